"""Cutting a line into stretches that are right or wrong, and naming the kind of each mistake."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from sighan_eval._align import align, gaps, match_spans
from sighan_eval._corpus import Known

KINDS = {
    "unknown": "unknown word",
    "overlap": "overlap",
    "combination": "combination",
    "text": "text differs",
}


class Stretch(NamedTuple):
    kind: str | None
    """None where the output is right."""
    gold: Sequence[str]
    test: Sequence[str]


def crossings(gold: Sequence[str], test: Sequence[str]) -> int:
    """The stretches between two shared cuts inside which both sides cut."""
    return sum(stretch.kind == "overlap" for stretch in stretches(gold, test, None))


def stretches(gold: Sequence[str], test: Sequence[str], words: Known) -> Iterator[Stretch]:
    """Cover the line. A mistake runs from one boundary that both sides have to the next."""
    # A word that diff matches out of place is still a mistake to whoever reads the line.
    matches = match_spans(gold, test) if "".join(gold) == "".join(test) else align(gold, test)
    done = 0
    for in_gold, in_test in gaps(matches, len(gold), len(test)):
        if right := gold[done : in_gold.start]:
            yield Stretch(None, right, right)
        done = in_gold.stop
        yield from _mistakes(gold[in_gold], test[in_test], words)
    if right := gold[done:]:
        yield Stretch(None, right, right)


def _mistakes(gold: Sequence[str], test: Sequence[str], words: Known) -> Iterator[Stretch]:
    if "".join(gold) != "".join(test):
        yield Stretch("text", gold, test)
        return
    words_before = {end: j for j, end in enumerate(accumulate(map(len, test)), 1)}
    gold_at = test_at = 0
    for i, end in enumerate(accumulate(map(len, gold)), 1):
        if j := words_before.get(end):
            truth, output = gold[gold_at:i], test[test_at:j]
            yield Stretch(_kind(truth, output, words), truth, output)
            gold_at, test_at = i, j


def _kind(gold: Sequence[str], test: Sequence[str], words: Known) -> str | None:
    if gold == test:
        return None
    if words is not None and any(word not in words for word in gold):
        return "unknown"
    # With no inner boundary in common, several words on both sides must cross.
    return "overlap" if len(gold) > 1 and len(test) > 1 else "combination"
