"""Draw the seeded samples of symbols in open/raw, and print one with its contexts for labelling."""

import argparse
import random
import re
from pathlib import Path
from typing import NamedTuple

from segmenter.reading.symbols.labelled import Example
from segmenter.reading.symbols.senses import Occurrence, occurrences

SEED = 2000
FILES = ("cmrc_hans.txt", "drcd_hant.txt")
HELD_OUT = ("test-random", "test-alphanumeric")
SAMPLES = (*HELD_OUT, "training")
LEXICON = Path(__file__).resolve().parents[1] / "lexicon" / "symbols"
_TEST_SHARE = 0.6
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
    for name, lines in _paragraphs(data).items():
        for number, text in enumerate(lines, 1):
            places = [Place(name, number, found, text) for found in occurrences(text)]
            everywhere += places
            if chance.random() < _TEST_SHARE:
                test += places
    chance.shuffle(test)
    held_out = test[:500], _alphanumeric(test[500:])[:250]
    used = {place.text for places in held_out for place in places}
    samples = (*held_out, [place for place in everywhere if place.text not in used])
    return {name: sorted(places) for name, places in zip(SAMPLES, samples, strict=True)}


def sample(data: Path, name: str) -> list[Example]:
    """A sample with its labels. Here and in `draw`, `data` is the open data folder."""
    texts = _paragraphs(data)
    examples = []
    for row in (LEXICON / "samples" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        file, line, offset, sense = row.split("\t")
        text = texts[file][int(line) - 1]
        (occurrence,) = (found for found in occurrences(text) if found.start == int(offset))
        examples.append(Example(text, occurrence, sense))
    return examples


def _paragraphs(data: Path) -> dict[str, list[str]]:
    return {name: (data / "raw" / name).read_text(encoding="utf-8").split("\n") for name in FILES}


def _alphanumeric(places: list[Place]) -> list[Place]:
    def touches(text: str, start: int, end: int) -> bool:
        return bool(_ALPHANUMERIC.search(text, max(start - 1, 0), end + 1))

    return [place for place in places if touches(place.text, *place.occurrence[:2])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", choices=SAMPLES)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    for file, line, (start, end, _), text in draw(arguments.data / "open")[arguments.sample]:
        context = f"{text[max(start - 16, 0) : start]}⟦{text[start:end]}⟧{text[end : end + 12]}"
        print(file, line, start, context, sep="\t")


if __name__ == "__main__":
    main()
