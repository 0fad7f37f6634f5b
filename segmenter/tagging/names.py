"""Turns the labels of words into entities.

A word begins (B), is inside (I), ends (E) or is the whole of (S) a name, as in B-ORG. Three more
labels are for places within a word: each of 中美, the head of 美军 and the tail of 访华.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from segmenter.tagging.tagsets import as_upos, kind_of

OUTSIDE = "O"
PARTS: dict[str, Callable[[int, int], list[tuple[int, int]]]] = {
    "each": lambda start, end: [(place, place + 1) for place in range(start, end)],
    "head": lambda start, end: [(start, end - 1)],
    "tail": lambda start, end: [(end - 1, end)],
}
_LONGEST_ABBREVIATION = 4


class Entity(NamedTuple):
    """A name and its place: `text == original[start:end]`. `kind` is PER, LOC or ORG."""

    text: str
    start: int
    end: int
    kind: str


def may_follow(before: str | None, label: str | None) -> bool:
    """None stands for either end of a sentence."""
    if before and before[0] in "BI":
        return label is not None and label[0] in "IE" and label[1:] == before[1:]
    return label is None or label[0] not in "IE"


def overruled(labels: Iterable[str], tags: Iterable[str | None]) -> list[str]:
    """The labels as a user's tags have them. A name of several words may hold any word."""

    def decided(label: str, tag: str | None) -> str:
        if tag is None or label[0] in "BIE":
            return label
        if kind := kind_of(tag):
            return f"S-{kind}"
        return label if label in PARTS or as_upos(tag) in ("PROPN", "X") else OUTSIDE

    return list(map(decided, labels, tags))


def entities_in(text: str, words: Sequence[str], labels: Sequence[str]) -> Iterator[Entity]:
    end = first = 0
    for word, label in zip(words, labels, strict=True):
        start, end = end, end + len(word)
        if label == OUTSIDE:
            continue
        if label[0] in "BS":
            first = start
        if label[0] in "ES":
            yield Entity(text[first:end], first, end, label[2:])
        elif label in PARTS and 1 < len(word) <= _LONGEST_ABBREVIATION and min(word) > "\u33ff":
            for a, b in PARTS[label](start, end):
                yield Entity(text[a:b], a, b, "LOC")
