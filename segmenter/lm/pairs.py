"""The distance-dependent pairs of MI-Ngram (Zhou 2003): which to keep, and their weights."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenter.base.errors import InputError
from segmenter.lm._automaton import BEGIN, DISTANCES, FARTHEST, Automaton, Pairs
from segmenter.lm._predicting import Mixture, fit_weights
from segmenter.lm.smoothing import Floats, smooth
from segmenter.lm.vocabulary import Text, sentence_starts

Integers = NDArray[np.int64]

PAIR = np.dtype([("trigger", "<u4"), ("target", "<u4"), ("weight", "<f4")])

# These were tuned on held-out training text.
_POOLING = 150  # the count over all distances at which a pair's own count gets half the say
_REPEAT_COUNT, _RARE = 0.02, 20  # a rare word's expected returns at one distance, per occurrence
_PRECISIONS = (20.0, 5.0, 1.0)  # a priori, of a pair's own part, its words', and a repeat's
_DRAWS = 6
_FOLDS = 5
_HEAVIEST = 8


class Ranked(NamedTuple):
    """Pairs in falling order of average mutual information, with their mutual information."""

    first: Integers
    second: Integers
    distance: Integers
    information: Floats

    def top(self, count: int) -> "Ranked":
        """The first `count`, in the order of a table."""
        kept = np.lexsort((self.second[:count], self.distance[:count], self.first[:count]))
        first, second, distance, information = self
        return Ranked(first[kept], second[kept], distance[kept], information[kept])

    def table(self, weights: Floats) -> bytes:
        table = np.empty(len(weights), PAIR)
        table["trigger"], table["target"] = self.first * DISTANCES + self.distance, self.second
        table["weight"] = weights.clip(-_HEAVIEST, _HEAVIEST)
        return table.tobytes()


def check_pairs(pairs: int) -> None:
    if not isinstance(pairs, int) or pairs < 0:
        raise InputError(f"the number of pairs must be 0 or more, not {pairs!r}")


def train_pairs(text: Text, tokens: int, order: int, unknown: int, most: int) -> bytes:
    chosen = rank_pairs(text, tokens, order, most).top(most)
    return chosen.table(fit(chosen, text, tokens, order, draw_noise(text, tokens, order, unknown)))


def average_information(joint: Floats, first: Floats, second: Floats) -> Floats:
    """Over the four cells of A or not by B or not, from P(A, B), P(A) and P(B)."""
    total = np.zeros(len(joint))
    for cell, chance in (
        (joint, first * second),
        (first - joint, first * (1 - second)),
        (second - joint, (1 - first) * second),
        (1 - first - second + joint, (1 - first) * (1 - second)),
    ):
        total += cell * np.log(np.maximum(cell, 1e-300) / np.maximum(chance, 1e-300))
    return total


def rank_pairs(text: Text, tokens: int, nearest: int, most: int) -> Ranked:
    """The best `most` of the pairs that met twice in the window, and of words with themselves.

    The count at one distance is too thin to trust, so it is smoothed towards the mean of all.
    """
    padded = np.insert(text, sentence_starts(text), BEGIN).astype(np.int64)
    begun = np.flatnonzero(padded == BEGIN)
    places = np.arange(len(padded)) - np.repeat(begun, np.diff(begun, append=len(padded)))

    def keys_at(distance: int) -> Integers:
        ends = np.flatnonzero(places >= distance)
        return padded[ends - distance] * tokens + padded[ends]

    distances = range(nearest, min(FARTHEST, int(places.max())) + 1)
    every = np.concatenate([np.empty(0, np.int64), *map(keys_at, distances)])
    every.sort()
    repeats = np.flatnonzero(np.bincount(text)) * (tokens + 1)
    candidates = np.sort(np.concatenate([every[1:][every[1:] == every[:-1]], repeats]))
    candidates = candidates[np.diff(candidates, prepend=-1) != 0]
    pooled, total = _occurrences(candidates, every), len(every)
    del every
    first, second = np.divmod(candidates, tokens)
    trust = pooled / (pooled + _POOLING)

    # The candidate and distance of each pair so far, its information, and the average of that.
    best, information, average = np.empty(0, np.int64), np.empty(0), np.empty(0)
    for distance in distances:
        keys = np.sort(keys_at(distance))
        size, share = len(keys), len(keys) / total
        rows = np.bincount(keys // tokens, minlength=tokens)[first]
        columns = np.bincount(keys % tokens, minlength=tokens)[second]
        mean = np.maximum(pooled - 1, 0) * share
        mean += (first == second) * _REPEAT_COUNT * np.minimum(rows, _RARE)
        joint = trust * _occurrences(candidates, keys) + (1 - trust) * mean
        joint = joint.clip(np.maximum(rows + columns - size, 0), np.minimum(rows, columns))
        seen = np.flatnonzero(rows * columns)
        joint, row, column = joint[seen] / size, rows[seen] / size, columns[seen] / size
        shrunk = (joint + 1 / total) / (row * column + 1 / total)
        best = np.append(best, seen * DISTANCES + distance)
        information = np.append(information, np.log(shrunk))
        average = np.append(average, average_information(joint, row, column))
        if len(best) > most:
            kept = average >= np.partition(average, -most)[-most]
            best, information, average = best[kept], information[kept], average[kept]
    order = np.argsort(-average, kind="stable")[:most]
    chosen, apart = np.divmod(best[order], DISTANCES)
    return Ranked(first[chosen], second[chosen], apart, information[order])


def _occurrences(wanted: Integers, ordered: Integers) -> Integers:
    return np.searchsorted(ordered, wanted, "right") - np.searchsorted(ordered, wanted)


def draw_noise(text: Text, tokens: int, order: int, unknown: int) -> Text:
    """For each token, others that the n-grams expect there, when trained without its fold."""
    starts = np.append(sentence_starts(text), len(text))
    noise = np.empty((len(text), _DRAWS), np.uint32)
    for first, end in pairwise(starts[np.arange(_FOLDS + 1) * (len(starts) - 1) // _FOLDS]):
        if first < end:
            others = Automaton(smooth([text[:first], text[end:]], tokens, order, unknown))
            Mixture(others).sample(text[first:end], noise[first:end], int(first))
    return noise


def fit(chosen: Ranked, text: Text, tokens: int, nearest: int, noise: Text) -> Floats:
    """Each pair's information beyond what the n-grams and the other pairs already give.

    Plain mutual information counts the same evidence many times over. So the weights are those
    that best tell the real token from the noise. Each is a sum of three parts: the pair's own,
    one for its two words at any distance, and for a repeated word one for words as frequent.
    """
    count = len(chosen.first)
    if not count:
        return np.empty(0)
    _, frequency = np.frexp(np.bincount(text, minlength=tokens)[chosen.first])
    names = (
        np.arange(count),
        chosen.first * tokens + chosen.second,
        (chosen.first == chosen.second) * (frequency * DISTANCES + chosen.distance),
    )
    parts, precisions = np.empty((count, len(names)), np.uint32), np.empty(0)
    for column, precision in enumerate(_PRECISIONS):
        distinct, numbers = np.unique(names[column], return_inverse=True)
        parts[:, column] = numbers + len(precisions)
        precisions = np.append(precisions, np.full(len(distinct), precision))
    beliefs = np.zeros((len(precisions), 2), np.float32)
    beliefs[:, 1] = precisions
    starts = sentence_starts(text)
    scattered = np.arange(len(starts), dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    pairs = Pairs(chosen.table(np.zeros(count)), tokens)
    fit_weights(pairs, nearest, text, noise, starts[np.argsort(scattered)], parts, beliefs)
    weights: Floats = beliefs[parts, 0].sum(axis=1, dtype=float)
    return weights
