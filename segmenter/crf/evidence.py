"""What a block of raw text says about its own recurring strings: the evidence for adaptation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from segmenter.crf._learning import marginals
from segmenter.crf.features import bucket
from segmenter.dictionary.tables import SEED, Array, as_keys, mix
from segmenter.text.folded import EDGE, han_mask

LENGTHS = (2, 3, 4, 5, 6)
TEMPERATURE = 1.8  # the margin in training inflates scores by about this much
CLASS_COUNT = 256
FEATURE_COUNT = 10

_FORCED = 40.0


class Recurring(NamedTuple):
    """The strings of one length that occur more than once."""

    places: Array  # of every occurrence
    ids: Array  # which string stands at each
    firsts: Array  # one place for each string
    counts: Array
    left_variety: Array
    right_variety: Array
    left_tokens: Array
    right_tokens: Array
    classes: list[Array]


def chances_of(keys: Array, scores: Array) -> Array:
    """The probability of each cut and word, where whitespace always stands alone."""
    tempered = (scores / TEMPERATURE).astype(np.float32)
    edges = np.flatnonzero(keys[: len(scores)] == ord(EDGE))
    tempered[edges, 0] = _FORCED
    tempered[edges[edges + 1 < len(scores)] + 1, 0] = _FORCED
    chances = marginals(tempered)
    return np.concatenate([chances, np.ones((max(LENGTHS) + 1, chances.shape[1]), np.float32)])


def word_chances(chances: Array, places: Array, length: int) -> Array:
    """Long words share one probability, so theirs is an estimate."""
    word: Array = chances[places, min(length, 5)]
    return word if length < 5 else word * chances[places + length, 0]


def recurring_strings(keys: Array, scores: Array, tokens: Sequence[str]) -> Iterator[Recurring]:
    """One `Recurring` for each of LENGTHS. `scores` are the CRF's own, without adaptation."""
    chances = chances_of(keys, scores)
    keys = np.concatenate([keys, np.full(max(LENGTHS) + 1, ord(EDGE), np.uint32)])
    han = han_mask(keys) | (keys == ord("·"))
    # Each pause counts as a neighbour of its own kind, as accessor variety is defined.
    neighbours = np.where(han, keys, np.arange(len(keys)) + 0x110000)
    token = np.isin(keys, as_keys("".join(t for t in tokens if len(t) == 1))) | ~han
    occurrences = np.zeros(len(keys), np.int32)  # of the string one unit shorter, at each place
    occurrences[han] = np.bincount(keys[han])[keys[han]]

    places = np.flatnonzero(han)
    hashes = mix(SEED, keys[places])
    for length in LENGTHS:
        # A string recurs only if both of the shorter strings inside it do.
        possible = (occurrences[places] > 1) & (occurrences[places + 1] > 1)
        places = places[possible]
        hashes = mix(hashes[possible], keys[places + length - 1])
        _, ids, counts = np.unique(hashes, return_inverse=True, return_counts=True)
        recurs = counts > 1
        kept = recurs[ids]
        places, hashes, counts = places[kept], hashes[kept], counts[recurs]
        ids = (np.cumsum(recurs) - 1)[ids[kept]]
        firsts = np.zeros(len(counts), int)
        firsts[ids] = places

        before, after = places - 1, places + length
        left, right = (_variety(ids, neighbours[side], len(counts)) for side in (before, after))
        left_tokens, right_tokens = (np.bincount(ids, token[side]) for side in (before, after))
        word, start, end = (
            np.bincount(ids, values) / counts
            for values in (
                word_chances(chances, places, length),
                chances[places, 0],
                chances[after, 0],
            )
        )
        inner = (
            np.bincount(ids, np.max([chances[places + i, 0] for i in range(1, length)], 0)) / counts
        )
        head, tail = counts / occurrences[firsts], counts / occurrences[firsts + 1]

        often = bucket(counts, 3, 5, 10)
        variety = bucket(np.minimum(left, right), 2, 3, 5, 9)
        sure = bucket(word, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.9, 0.98)
        cohesion = bucket(np.minimum(head, tail), 0.02, 0.06, 0.2, 0.5, 0.9)
        doubt = bucket(inner, 0.1, 0.5, 0.9)
        faint = bucket(word, 1e-4, 0.002, 0.02, 0.15, 0.5, 0.9)
        classes = [
            (sure * 4 + often) * 5 + variety,
            (bucket(left, 2, 3, 5, 9) * 5 + bucket(right, 2, 3, 5, 9)) * 4 + often,
            (bucket(left_tokens, 1, 2, 4) * 4 + bucket(right_tokens, 1, 2, 4)) * 4 + doubt,
            (cohesion * 4 + often) * 4 + doubt,
            (bucket(head, 0.05, 0.2, 0.5, 0.9) * 5 + bucket(tail, 0.05, 0.2, 0.5, 0.9)) * 5
            + variety,
            (bucket(start, 0.1, 0.5, 0.9, 0.98) * 5 + bucket(end, 0.1, 0.5, 0.9, 0.98)) * 4 + doubt,
            bucket(inner, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98) * 4 + often,
            (cohesion * 5 + variety) * 4 + doubt,
            # A name in a book recurs far more than a new word in the news, and may look unlikely.
            (faint * 6 + bucket(counts, 3, 5, 10, 20, 50)) * 6 + cohesion,
            (faint * 5 + variety) * 6 + bucket(np.minimum(start, end), 0.1, 0.5, 0.7, 0.9, 0.98),
        ]
        yield Recurring(
            places, ids, firsts, counts, left, right, left_tokens, right_tokens, classes
        )
        occurrences[:] = 0
        occurrences[places] = counts[ids]


def _variety(ids: Array, neighbours: Array, size: int) -> Array:
    pairs = np.sort(ids << 32 | neighbours)
    return np.bincount(pairs[np.diff(pairs, prepend=-1) != 0] >> 32, minlength=size)
