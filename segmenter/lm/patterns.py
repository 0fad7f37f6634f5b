"""Extracts a lexicon of segment patterns from raw text (Yang et al., section 2)."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from segmenter.lm._counting import Lexicon, merge
from segmenter.lm.distances import Bigrams, Integers, candidate_distances, pattern_distances
from segmenter.lm.reestimation import LEFT_OUT, RawText
from segmenter.lm.smoothing import Floats, estimate
from segmenter.lm.vocabulary import Vocabulary
from segmenter.text.folded import is_han

LONGEST_PATTERN = 4

_FIRST_BATCH = 200
_GROWN_SHARE = 0.4
_PRUNED_SHARE = 0.15


def grow(raw: RawText, wanted: int, min_count: int) -> list[str]:
    """Phase one: up to `wanted` patterns, the best joins of two tokens, in growing batches."""
    tokens, text = list(raw.names), raw.units
    numbers: dict[str, int] = {}
    # A token that is not Han counts as full, so that nothing joins it.
    lengths = [len(name) if is_han(name) else LONGEST_PATTERN for name in tokens]
    while len(numbers) < wanted:
        left, right, counts, distances = candidate_distances(text, len(tokens))
        sizes = np.array(lengths)
        fit = (sizes[left] + sizes[right] <= LONGEST_PATTERN) & (counts >= min_count)
        batch = min(max(_FIRST_BATCH, int(_GROWN_SHARE * len(numbers))), wanted - len(numbers))
        best = np.flatnonzero(fit)[np.argsort(-distances[fit], kind="stable")[:batch]]
        merges = []
        for first, second in zip(left[best].tolist(), right[best].tolist(), strict=True):
            pattern = tokens[first] + tokens[second]
            if pattern not in numbers:
                numbers[pattern] = len(tokens)
                tokens.append(pattern)
                lengths.append(len(pattern))
            merges.append((first, second, numbers[pattern]))
        if not merges:
            break
        text = merge(text, merges)
    return list(numbers)


def prune(raw: RawText, patterns: list[str], sizes: Sequence[int]) -> Iterator[list[str]]:
    """Phase two: the patterns that are left at each of `sizes`, which fall.

    Each round segments the text anew, re-estimates the bigram, and drops the lowest distances.
    """
    vocabulary = raw.vocabulary(patterns)
    spellings: dict[int, Sequence[int]] = {
        vocabulary.numbers[pattern]: [vocabulary.numbers[unit] for unit in pattern]
        for pattern in patterns
    }
    splits = _Splits(vocabulary, len(raw.names))
    counts = raw.matched_counts(Lexicon(len(vocabulary), spellings), 2)
    for size in sizes:
        while len(spellings) > size:
            counts.add_continuations()
            reader = estimate(counts, raw.unknown, LEFT_OUT)
            counts = raw.expected_counts(Lexicon(len(vocabulary), spellings), reader, 2)
            bigrams, kept = Bigrams(counts), np.fromiter(spellings, np.int64)
            distances = pattern_distances(bigrams, kept, splits.likeliest(kept, bigrams.totals))
            dropped = min(int(_PRUNED_SHARE * len(kept)) + 1, len(kept) - size)
            for pattern in kept[np.argsort(distances, kind="stable")[:dropped]].tolist():
                del spellings[pattern]
        yield [vocabulary.tokens[pattern] for pattern in spellings]


class _Splits:
    """Every way to write each pattern as other tokens. The first `units` tokens are no patterns."""

    def __init__(self, vocabulary: Vocabulary, units: int) -> None:
        self._units = units
        ways = [
            (0, *cuts, LONGEST_PATTERN)
            for count in range(1, LONGEST_PATTERN)
            for cuts in combinations(range(1, LONGEST_PATTERN), count)
        ]
        # Beyond a short pattern's end, a piece is 0. One that is no token is -1.
        number = {"": 0, **vocabulary.numbers}.get
        patterns = vocabulary.tokens[units:]
        spans = {
            span: np.array([number(pattern[slice(*span)], -1) for pattern in patterns], np.int32)
            for span in {span for way in ways for span in pairwise(way)}
        }
        self._pieces = np.zeros((len(patterns), len(ways), LONGEST_PATTERN), np.int32)
        for i, way in enumerate(ways):
            for j, span in enumerate(pairwise(way)):
                self._pieces[:, i, j] = spans[span]

    def likeliest(self, kept: Integers, totals: Floats) -> Integers:
        """For each kept pattern, its best split into units and kept patterns, padded with 0."""
        usable = np.concatenate([np.arange(self._units), kept])
        scores = np.full(len(totals) + 1, -np.inf)
        scores[usable] = np.log((totals[usable] + 0.1) / (totals.sum() + 1))
        scores[0] = 0
        pieces = self._pieces[kept - self._units]
        whole = pieces[:, :, 1] == 0
        best = np.where(whole, -np.inf, scores[pieces].sum(axis=2)).argmax(axis=1)
        chosen: Integers = pieces[np.arange(len(pieces)), best].astype(np.int64)
        return chosen
