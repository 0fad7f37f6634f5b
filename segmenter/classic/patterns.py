"""Ambiguity patterns: where backward matching and the training text's own cuts part ways."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from segmenter.classic._pipeline import LONGEST_PATTERN, MOST_WORDS, OPENS_LONGER
from segmenter.dictionary.tables import SCALE, build_table, hashes_of

Reading = tuple[str, ...]

_PSEUDO_COUNT = 0.4
_HOPELESS = -4.0  # log odds that no support overcomes


class Row(NamedTuple):
    """What the table of patterns holds for a matched reading, as 16-bit numbers."""

    odds: int = 0
    cuts: int = 0
    matched_count: int = 0
    other_count: int = 0
    padding: int = 0


class Pattern(NamedTuple):
    matched: Reading
    other: Reading  # the commonest way in which the training text differs
    matched_count: int
    other_count: int

    @property
    def odds(self) -> int:
        """The other reading's log odds by training frequency alone."""
        ratio = (self.other_count + _PSEUDO_COUNT) / (self.matched_count + _PSEUDO_COUNT)
        return round(SCALE * math.log(ratio))

    @property
    def cuts(self) -> int:
        """Bit i is set where the other reading starts a word."""
        return sum(1 << offset for offset in accumulate(map(len, self.other[:-1]), initial=0))


def differences(matched: list[str], gold: list[str]) -> Iterator[tuple[int, int, Reading]]:
    """(first, end, gold's words) for each least stretch of `matched` that gold cuts otherwise."""
    gold_ends = {offset: i + 1 for i, offset in enumerate(accumulate(map(len, gold)))}
    first = gold_first = 0
    for end, offset in enumerate(accumulate(map(len, matched)), 1):
        if gold_end := gold_ends.get(offset):
            if end - first > 1 or gold_end - gold_first > 1:
                yield first, end, tuple(gold[gold_first:gold_end])
            first, gold_first = end, gold_end


def learn_patterns(matched: list[list[str]], gold: list[list[str]]) -> list[Pattern]:
    others: defaultdict[Reading, Counter[Reading]] = defaultdict(Counter)
    for ours, theirs in zip(matched, gold, strict=True):
        for first, end, reading in differences(ours, theirs):
            if end - first <= MOST_WORDS and sum(map(len, reading)) <= LONGEST_PATTERN:
                others[tuple(ours[first:end])][reading] += 1

    kept: Counter[Reading] = Counter()
    openers = {reading[0] for reading in others}
    for words in gold:
        for first, word in enumerate(words):
            if word in openers:
                for end in range(first + 1, min(first + MOST_WORDS, len(words)) + 1):
                    if (reading := tuple(words[first:end])) in others:
                        kept[reading] += 1

    patterns = []
    for reading, counts in others.items():
        other, count = counts.most_common(1)[0]
        patterns.append(Pattern(reading, other, kept[reading], count))
    # A hopeless pair stays: it keeps the rule for unseen overlaps away from these two words.
    return [p for p in patterns if len(p.matched) == 2 or p.odds > _HOPELESS * SCALE]


def compile_patterns(patterns: list[Pattern]) -> bytes:
    """A trie over words."""
    rows = {
        p.matched: Row(p.odds, p.cuts, min(p.matched_count, 0x7FFF), min(p.other_count, 0x7FFF))
        for p in patterns
    }
    for opening in (p.matched[:count] for p in patterns for count in range(1, len(p.matched))):
        row = rows.get(opening, Row())
        rows[opening] = row._replace(cuts=row.cuts | OPENS_LONGER)
    values = np.array(list(rows.values()), int).reshape(-1, len(Row._fields))
    return build_table(hashes_of(rows), values.astype(np.int16))
