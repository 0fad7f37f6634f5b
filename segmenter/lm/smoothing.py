"""Interpolated modified Kneser-Ney smoothing, for whole counts and for expected ones.

A count is a random number here, as in Zhang and Chiang (2014): each rule of Chen and Goodman
(1998) is applied in expectation. With whole counts, that is their method exactly.
"""

import numpy as np
from numpy.typing import NDArray

from segmenter.lm._automaton import BEGIN, ROOT, UNKNOWN
from segmenter.lm._counting import Counts
from segmenter.lm.vocabulary import Text

Floats = NDArray[np.float64]

GRAM = np.dtype(
    [("prefix", "<u4"), ("suffix", "<u4"), ("token", "<u4"), ("score", "<f4"), ("backoff", "<f4")]
)
MOST_ORDER = 6

_NEVER = 1e-99  # ARPA's probability for <s>, which is never predicted
_FALLBACK_DISCOUNTS = np.array([0.5, 1.0, 1.5])
_LEAST_DISCOUNT = 0.01


def discounts(spectrum: Floats) -> Floats:
    """For counts of 1, 2 and more, from how many n-grams were seen 1, 2, 3 and 4 times."""
    if spectrum.min() < 1:
        return _FALLBACK_DISCOUNTS
    ratio = spectrum[0] / (spectrum[0] + 2 * spectrum[1])
    counts = np.arange(1, 4)
    found: Floats = counts - (counts + 1) * ratio * spectrum[1:] / spectrum[:-1]
    return found if found.min() > _LEAST_DISCOUNT else _FALLBACK_DISCOUNTS


def count_unknown(units: Text) -> int:
    """Good and Turing's estimate: new units are as frequent as those that were seen once."""
    return int((np.bincount(units) == 1).sum())


def estimate(counts: Counts, unknown: int, left_out: float = 0) -> bytes:
    """The table of n-grams, from counts that have their continuations.

    `unknown` is added to the unigram count of <unk>, and `left_out` to the higher discounts.
    """
    tallies = counts.table()
    size = len(tallies)
    lengths = np.ascontiguousarray(tallies["length"])
    probabilities, backoffs = np.empty(size), np.ones(size)
    probabilities[ROOT] = 1 / (counts.tokens - 2)
    for length in range(1, counts.order + 1):
        grams = np.flatnonzero(lengths == length)
        level = tallies.take(grams)
        means, chances, prefixes = level["mean"], level["chances"], level["prefix"].astype(np.intp)
        once, twice, more = discounts(chances[:, 1:].sum(axis=0, dtype=float))
        taken = more * (1 - chances[:, 0].astype(float))
        taken += (once - more) * chances[:, 1] + (twice - more) * chances[:, 2]
        if length > 1:
            taken += left_out
        taken = np.minimum(np.maximum(taken, _LEAST_DISCOUNT * np.minimum(means, 1)), means)
        if length == 1:
            means[grams == UNKNOWN] += unknown
        totals = np.bincount(prefixes, means, size)
        np.divide(np.bincount(prefixes, taken, size), totals, out=backoffs, where=totals > 0)
        own = (means - taken) / np.maximum(totals[prefixes], 1e-300)
        probabilities[grams] = own + backoffs[prefixes] * probabilities[level["suffix"]]

    probabilities[[ROOT, BEGIN]] = _NEVER
    table = np.empty(size, GRAM)
    for name in ("prefix", "suffix", "token"):
        table[name] = tallies[name]
    table["score"] = np.log(probabilities.clip(_NEVER, 1))
    table["backoff"] = np.log(backoffs.clip(_NEVER, 1))
    return table.tobytes()


def tempered(ngrams: bytes, power: float) -> bytes:
    """Every probability raised to `power`, which makes posteriors less sure of themselves."""
    table = np.frombuffer(ngrams, GRAM).copy()
    table["score"] *= power
    table["backoff"] *= power
    return table.tobytes()


def smooth(texts: list[Text], tokens: int, order: int, unknown: int) -> bytes:
    counts = Counts(tokens, order)
    for text in texts:
        counts.add(text)
    counts.add_continuations()
    return estimate(counts, unknown)
