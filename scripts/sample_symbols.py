"""The labelled samples of symbols in the open data, and the draw of the held-out one."""

import argparse
import gzip
import math
import random
import re
import zlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from scripts.builders.treebanks import read_sentences
from segmenter.reading.symbols.labelled import Example
from segmenter.reading.symbols.senses import Occurrence, occurrences
from segmenter.text._units import Folding

LEXICON = Path(__file__).resolve().parents[1] / "lexicon" / "symbols"
TEST = "test"
TRAINING = (
    "training-wikipedia",
    "training-sentences",
    "training-mixed",
    "training-retired",
    "training-doubtful",
)
FILES = tuple(
    f"raw/{name}.txt.gz"
    for name in (
        "cantonese-ctcpc",
        "docs-d2l",
        "docs-recipes",
        "fiction-luxun",
        "news-ntrex",
        "news-tainan",
        "news-taiwan-president",
        "prc-government-reports",
        "prc-laws",
        "speech-taiwan-transcripts",
        "wikipedia",
    )
)
_SEED, _SIZE = 2000, 600
_REACH = 8
_NEEDLESS_SPACE = re.compile("(?<![A-Za-z]) | (?![A-Za-z])")


class Place(NamedTuple):
    file: str
    line: int
    occurrence: Occurrence
    text: str

    @property
    def surroundings(self) -> str:
        start, end, _ = self.occurrence
        return self.text[max(start - _REACH, 0) : end + _REACH]


def is_set_aside(line: str) -> bool:
    """A quarter of the lines of `FILES` are for testing: nobody who writes rules may read them."""
    return zlib.crc32(line.encode()) % 4 == 0


def draw(data: Path) -> list[Place]:
    """The test sample. Here and below, `data` is the open data folder.

    A file's share goes by the square root of its symbols, so that no genre swamps the rest. A line
    gives one symbol at most. A line that training uses gives none, and nor does boilerplate, which
    recurs in the other lines.
    """
    taught = training_examples(data)
    used = {one.text for one in taught}
    familiar = {Place("", 0, one.occurrence, one.text).surroundings for one in taught}
    pools = []
    for file in FILES:
        aside = []
        for number, text in _texts(data, file).items():
            places = [Place(file, number, found, text) for found in occurrences(text)]
            if places and is_set_aside(text) and text not in used:
                aside += places
            else:
                familiar.update(place.surroundings for place in places)
        pools.append(aside)
    pools = [[place for place in pool if place.surroundings not in familiar] for pool in pools]
    chance = random.Random(_SEED)
    weights = [math.sqrt(len(pool)) for pool in pools]
    drawn: dict[str, Place] = {}
    while len(drawn) < _SIZE:
        place = chance.choice(chance.choices(pools, weights)[0])
        drawn.setdefault(place.text, place)
    return sorted(drawn.values())


def sample(data: Path, name: str) -> list[Example]:
    """A sample with its labels."""
    examples = []
    for row in (LEXICON / "samples" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        file, line, offset, sense = row.split("\t")
        text = _texts(data, file)[int(line)]
        (occurrence,) = (found for found in occurrences(text) if found.start == int(offset))
        examples.append(Example(text, occurrence, sense))
    return examples


def training_examples(data: Path) -> list[Example]:
    return [example for name in TRAINING for example in sample(data, name)]


@cache
def _texts(data: Path, file: str) -> dict[int, str]:
    """By line, or in a treebank by sentence, since gsd-train has words but no line of text."""
    if file.endswith(".conllu"):
        return {
            number: _NEEDLESS_SPACE.sub("", " ".join(word.text for word in words))
            for number, words in enumerate(read_sentences(data / file, Folding()), 1)
        }
    content = (data / file).read_bytes()
    text = (gzip.decompress(content) if file.endswith(".gz") else content).decode()
    return dict(enumerate(text.replace("▁", "").split("\n"), 1))  # CPP marks a character with ▁


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the test sample, for labelling.")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    for file, line, (start, end, _), text in draw(parser.parse_args().data / "open"):
        context = f"{text[max(start - 50, 0) : start]}⟦{text[start:end]}⟧{text[end : end + 35]}"
        print(file, line, start, " ".join(context.split()), sep="\t")


if __name__ == "__main__":
    main()
