"""The average Kullback-Leibler distance of Yang et al., equations 1 to 4 with N = 2.

For a pattern t made of u and v, summed over its neighbours s:

    d(t) = sum c(t s) log P(s | t) / P(s | v)  +  sum c(s t) log P(t | s) / (P(u | s) P(v | u))

The first term is what t tells of the next token beyond v; the second, what the token before
tells of v beyond u. The paper's P(t, s) is c(t s) over a constant, which changes no ranking.
"""

import numpy as np
from numpy.typing import NDArray

from segmenter.lm._counting import Counts
from segmenter.lm.smoothing import Floats
from segmenter.lm.vocabulary import Text

Integers = NDArray[np.int64]

_DISCOUNT = 0.8


def candidate_distances(text: Text, tokens: int) -> tuple[Integers, Integers, Floats, Floats]:
    """For each pair of neighbours in `text`: both tokens, its count, and its distance.

    Both terms come to c(a b c) log P(c | a b) / P(c | b), over the trigrams that begin with the
    pair and those that end with it.
    """
    counts = Counts(tokens, 3)
    counts.add(text)
    table = counts.table()
    size = len(table)
    trigrams = table.take(np.flatnonzero(table["length"] == 3))
    count, heads, tails = trigrams["mean"], trigrams["prefix"], trigrams["suffix"]
    middles = table["token"][heads]
    as_head, as_tail = np.bincount(heads, count, size), np.bincount(tails, count, size)
    alone = np.bincount(middles, count)[middles]
    gains = count * np.log(count * alone / (as_head[heads] * as_tail[tails]))
    distances = np.bincount(heads, gains, size) + np.bincount(tails, gains, size)
    pairs = np.flatnonzero(table["length"] == 2)
    left, right = (table[name][pairs].astype(np.int64) for name in ("prefix", "token"))
    return left, right, as_head[pairs].astype(float), distances[pairs].astype(float)


class Bigrams:
    """Expected bigram counts, from `counts` before it has its continuations."""

    def __init__(self, counts: Counts) -> None:
        table = counts.table()[counts.tokens :]
        self.tokens = counts.tokens
        keys = table["prefix"].astype(np.int64) * self.tokens + table["token"]
        order = np.argsort(keys)
        self._keys, self.counts = keys[order], table["mean"][order]
        self.left, self.right = np.divmod(self._keys, self.tokens)
        self.totals = np.bincount(self.left, self.counts, self.tokens).astype(float)
        # How many different tokens follow each token, and how many precede it.
        self.followers, self.leaders = (
            np.bincount(side, np.minimum(self.counts, 1), self.tokens)
            for side in (self.left, self.right)
        )

    def of(self, left: Integers, right: Integers) -> Floats:
        keys = left * self.tokens + right
        places = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
        return np.where(self._keys[places] == keys, self.counts[places], 0)

    def score(
        self, own: Floats, other: Floats | int, total: Floats, followers: Floats, leaders: Floats
    ) -> Floats:
        """The Kneser-Ney log probability of a bigram with one of its `own` occurrences left out.

        Without that, every rare pattern would seem to predict its few neighbours perfectly.
        """
        one, count = np.minimum(own, 1), own + other
        rest, lost = count - one, np.clip(2 * one - count, 0, one)
        kept = np.maximum(rest - _DISCOUNT, rest * (1 - _DISCOUNT))
        lower = (leaders - lost + 0.3) / self.leaders.sum()
        spare = _DISCOUNT * (followers - lost + 0.1)
        scores: Floats = np.log((kept + spare * lower) / (total - one + 0.1 * _DISCOUNT))
        return scores


def pattern_distances(bigrams: Bigrams, patterns: Integers, pieces: Integers) -> Floats:
    """The distance of each of `patterns` from its row of `pieces`, which is padded with 0.

    The denominators are those of a text in which the pattern is written as its pieces.
    """
    firsts, lasts = np.zeros((2, bigrams.tokens), np.int64)
    firsts[patterns] = pieces[:, 0]
    lasts[patterns] = pieces[np.arange(len(pieces)), (pieces > 0).sum(axis=1) - 1]
    distances = (_gains_after(bigrams, lasts) + _gains_before(bigrams, firsts))[patterns]
    own = bigrams.totals[patterns]
    for left, right in zip(pieces.T[:-1], pieces.T[1:], strict=True):
        joining = bigrams.score(
            own,
            bigrams.of(left, right),
            bigrams.totals[left] + own,
            bigrams.followers[left] + 1,
            bigrams.leaders[right] + 1,
        )
        distances -= (right > 0) * own * joining
    return distances


def _gains_after(bigrams: Bigrams, lasts: Integers) -> Floats:
    """For each pattern t that ends in v, the sum of c(t s) log P(s | t) / P(s | v)."""
    chosen = lasts[bigrams.left] > 0
    pattern, after, count = bigrams.left[chosen], bigrams.right[chosen], bigrams.counts[chosen]
    last = lasts[pattern]
    other = bigrams.of(last, after)
    common = np.bincount(pattern, np.minimum(other, np.minimum(count, 1)))[pattern]
    total, followers = bigrams.totals[pattern], bigrams.followers[pattern]
    whole = bigrams.score(count, 0, total, followers, bigrams.leaders[after])
    total, followers = total + bigrams.totals[last], followers + bigrams.followers[last] - common
    split = bigrams.score(count, other, total, followers, bigrams.leaders[after])
    return np.bincount(pattern, count * (whole - split), bigrams.tokens).astype(float)


def _gains_before(bigrams: Bigrams, firsts: Integers) -> Floats:
    """For each pattern t that begins with u, the sum of c(s t) log P(t | s) / P(u | s)."""
    chosen = firsts[bigrams.right] > 0
    before, pattern, count = bigrams.left[chosen], bigrams.right[chosen], bigrams.counts[chosen]
    first = firsts[pattern]
    other = bigrams.of(before, first)
    common = np.bincount(pattern, np.minimum(other, np.minimum(count, 1)))[pattern]
    total, followers = bigrams.totals[before], bigrams.followers[before]
    whole = bigrams.score(count, 0, total, followers, bigrams.leaders[pattern])
    leaders = bigrams.leaders[pattern] + bigrams.leaders[first] - common
    split = bigrams.score(count, other, total, followers, leaders)
    return np.bincount(pattern, count * (whole - split), bigrams.tokens).astype(float)
