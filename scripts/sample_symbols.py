"""Draw the samples of symbols in the open data, and print one with its contexts for labelling."""

import argparse
import random
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from scripts.builders.treebanks import read_sentences
from scripts.sample_polyphones import passages
from segmenter.reading.symbols.labelled import Example
from segmenter.reading.symbols.model import bundled_tables
from segmenter.reading.symbols.script import Script
from segmenter.reading.symbols.senses import Occurrence, occurrences
from segmenter.text._units import Folding

SEED = 2000
FILES = ("cmrc_hans.txt", "drcd_hant.txt")
HELD_OUT = ("test-random", "test-alphanumeric", "test-remainder")
SAMPLES = (*HELD_OUT, "training")
SENTENCE_FILES = ("cpp/dev.sent", "ud/gsd-train.conllu", "ud/gsd-dev.conllu", "ud/pud.conllu")
SENTENCES = "training-sentences"
LEXICON = Path(__file__).resolve().parents[1] / "lexicon" / "symbols"
_TEST_SHARE = 0.6
_STRETCH = 15
_NEEDLESS_SPACE = re.compile("(?<![A-Za-z]) | (?![A-Za-z])")
_ALPHANUMERIC = re.compile("[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]")


class Place(NamedTuple):
    file: str
    line: int
    occurrence: Occurrence
    text: str


def draw(data: Path) -> dict[str, list[Place]]:
    """The samples by name. Training has every symbol of the paragraphs that no test sample uses."""
    chance = random.Random(SEED)
    everywhere: list[Place] = []
    test: list[Place] = []
    for name in FILES:
        for number, text in _texts(data, name).items():
            places = [Place(name, number, found, text) for found in occurrences(text)]
            everywhere += places
            if chance.random() < _TEST_SHARE:
                test += places
    chance.shuffle(test)
    held_out = test[:500], _alphanumeric(test[500:])[:250]
    used = {place.text for places in held_out for place in places}
    drawn = {place for places in held_out for place in places}
    remainder = [place for place in everywhere if place.text in used and place not in drawn]
    samples = (*held_out, remainder, [place for place in everywhere if place.text not in used])
    return {name: sorted(places) for name, places in zip(SAMPLES, samples, strict=True)}


def draw_sentences(data: Path) -> list[Place]:
    """Every symbol of the other corpora, but for repeats and sentences that overlap open/raw."""
    script = Script(*bundled_tables()["script"])

    def plain(text: str) -> str:
        """The corpora spell one passage in different scripts and widths."""
        return script.fold(text).replace("，", ",").replace("；", ";").replace(" ", "")

    def stretches(text: str) -> set[str]:
        return {text[at : at + _STRETCH] for at in range(len(text) - _STRETCH + 1)}

    sentences: dict[str, list[Place]] = {}
    for name in SENTENCE_FILES:
        for number, text in _texts(data, name).items():
            if places := [Place(name, number, found, text) for found in occurrences(text)]:
                sentences.setdefault(plain(text), places)
    wanted = {stretch for text in sentences for stretch in stretches(text)}
    shared = {
        stretch
        for name in FILES
        for paragraph in _texts(data, name).values()
        for stretch in stretches(plain(paragraph)) & wanted
    }
    kept = (places for text, places in sentences.items() if shared.isdisjoint(stretches(text)))
    return [place for places in kept for place in places]


def sample(data: Path, name: str) -> list[Example]:
    """A sample with its labels. Here and in `draw`, `data` is the open data folder."""
    examples = []
    for row in (LEXICON / "samples" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        file, line, offset, sense = row.split("\t")
        text = _texts(data, file)[int(line)]
        (occurrence,) = (found for found in occurrences(text) if found.start == int(offset))
        examples.append(Example(text, occurrence, sense))
    return examples


def training_examples(data: Path) -> list[Example]:
    return sample(data, "training") + sample(data, SENTENCES)


@cache
def _texts(data: Path, file: str) -> dict[int, str]:
    """By line, or in a treebank by sentence, since gsd-train has words but no line of text."""
    if file in FILES:
        return dict(enumerate((data / "raw" / file).read_text(encoding="utf-8").split("\n"), 1))
    if not file.endswith(".conllu"):
        return passages(data, file)
    return {
        number: _NEEDLESS_SPACE.sub("", " ".join(word.text for word in words))
        for number, words in enumerate(read_sentences(data / file, Folding()), 1)
    }


def _alphanumeric(places: list[Place]) -> list[Place]:
    def touches(text: str, start: int, end: int) -> bool:
        return bool(_ALPHANUMERIC.search(text, max(start - 1, 0), end + 1))

    return [place for place in places if touches(place.text, *place.occurrence[:2])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", choices=(*SAMPLES, SENTENCES))
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    data, name = arguments.data / "open", arguments.sample
    places = draw_sentences(data) if name == SENTENCES else draw(data)[name]
    for file, line, (start, end, _), text in places:
        context = f"{text[max(start - 16, 0) : start]}⟦{text[start:end]}⟧{text[end : end + 12]}"
        print(file, line, start, context, sep="\t")


if __name__ == "__main__":
    main()
