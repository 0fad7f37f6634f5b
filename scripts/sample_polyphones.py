"""Draw the held-out sample of running text, and print its polyphones in context for labelling."""

import argparse
import gzip
import random
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

SEED = 2008
# Each file of the open data, and how many sentences are drawn from it.
SIZES = {
    "raw/cmrc_hans.txt": 130,
    "raw/drcd_hant.txt": 110,
    "ud/hk.conllu": 300,
    "ud/cfl.conllu": 130,
}
_SENTENCE = re.compile("[^。！？]+[。！？]*")
_TEXT = "# text = "


class Sentence(NamedTuple):
    file: str
    line: int
    start: int
    end: int


@cache
def passages(data: Path, file: str) -> dict[int, str]:
    """The texts of a file by line number: its lines, or a treebank's `# text` comments."""
    opened = gzip.open if file.endswith(".gz") else open
    with opened(data / file, "rt", encoding="utf-8") as stream:
        lines = enumerate(stream.read().split("\n"), 1)
    if file.endswith(".conllu"):
        return {number: line[len(_TEXT) :] for number, line in lines if line.startswith(_TEXT)}
    return {number: line.replace("▁", "") for number, line in lines if line}


def draw(data: Path) -> list[Sentence]:
    chance = random.Random(SEED)
    drawn = []
    for file, size in SIZES.items():
        sentences = [
            Sentence(file, number, *found.span())
            for number, text in passages(data, file).items()
            for found in _SENTENCE.finditer(text)
        ]
        drawn += sorted(chance.sample(sentences, size))
    return drawn


def polyphones(data: Path) -> set[str]:
    """The characters with several readings in the 2013 standard, and their traditional forms."""
    standard = (data / "readings" / "char_kTGHZ2013.txt").read_text(encoding="utf-8")
    found = {line[-1] for line in standard.splitlines() if "," in line and line[0] == "U"}
    entries = (data / "words" / "cedict.txt").read_text(encoding="utf-8")
    pairs = re.findall(r"^(\S) (\S) \[", entries, re.MULTILINE)
    return found | {traditional for traditional, simplified in pairs if simplified in found}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    data = parser.parse_args().data / "open"
    wanted = polyphones(data)
    for file, line, start, end in draw(data):
        text = passages(data, file)[line]
        for at in range(start, end):
            if text[at] in wanted:
                context = f"{text[max(at - 5, 0) : at]}[{text[at]}]{text[at + 1 : at + 5]}"
                print(file, line, at, text[at], context, sep="\t")


if __name__ == "__main__":
    main()
