"""The teacher's labels, as offsets into the open raw text. lexicon/README.md has the format."""

import gzip
import lzma
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

LABELS = Path(__file__).resolve().parents[2] / "lexicon" / "teacher"


class Place(NamedTuple):
    """Characters `start` to `end` of a line of a file in raw/. Lines count from 0."""

    source: str
    line: int
    start: int
    end: int

    def text(self, data: Path) -> str:
        return raw_lines(data, self.source)[self.line][self.start : self.end]


class Labelled(NamedTuple):
    place: Place
    running: bool  # part of an unbroken stretch of its source, and not picked for being hard
    lengths: Sequence[int]
    upos: Sequence[str]
    entities: Sequence[tuple[int, int, str]]

    def words(self, data: Path) -> list[str]:
        text = self.place.text(data)
        return [text[a:b] for a, b in pairwise(accumulate(self.lengths, initial=0))]


@cache
def raw_lines(data: Path, source: str) -> list[str]:
    (path,) = (data / "raw").glob(f"{source}.txt*")
    content = path.read_bytes()
    return (gzip.decompress(content) if path.suffix == ".gz" else content).decode().split("\n")


def write_labels(path: Path, sentences: Iterable[Labelled]) -> None:
    rows = (
        (
            *map(str, sentence.place[:3]),
            "running" if sentence.running else "hard",
            " ".join(map(str, sentence.lengths)),
            " ".join(sentence.upos),
            " ".join(f"{start},{end},{kind}" for start, end, kind in sentence.entities),
        )
        for sentence in sorted(sentences)
    )
    draft = path.with_suffix(".part")
    draft.write_bytes(lzma.compress("".join("\t".join(row) + "\n" for row in rows).encode()))
    draft.replace(path)


def read_labels(folder: Path = LABELS) -> Iterator[Labelled]:
    for path in sorted(folder.glob("*.tsv.xz")):
        for row in lzma.decompress(path.read_bytes()).decode().splitlines():
            source, line, start, chosen, words, upos, entities = row.split("\t")
            lengths = [int(length) for length in words.split()]
            spans = (entity.split(",") for entity in entities.split())
            yield Labelled(
                Place(source, int(line), int(start), int(start) + sum(lengths)),
                chosen == "running",
                lengths,
                upos.split(),
                [(int(first), int(end), kind) for first, end, kind in spans],
            )
