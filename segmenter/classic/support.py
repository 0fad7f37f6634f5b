"""The pair table of the word support model (Tsai 2006). docs/classic.md explains its use."""

from collections.abc import Collection, Sequence

import numpy as np

from segmenter.classic._pipeline import ADJACENT, TOGETHER, WINDOW
from segmenter.dictionary._table import HashTable, hash_of
from segmenter.dictionary.tables import SCALE, SEED, Array, build_table, hashes_of, mix, to_int16
from segmenter.text.folded import EDGE


def compile_pairs(
    sentences: list[list[str]],
    contested: Collection[str],
    least_count: int = 3,
    least_lift: float = 2.0,
) -> bytes:
    """Every pair of neighbours with its weight, and the pairs that share a sentence.

    The latter are stored for `contested` words only, and only if they meet `least_count` times
    and `least_lift` times as often as chance would have it. Each word's own entry gives the
    weight of its unseen pairs.
    """
    ids = {EDGE: 0}
    stream = np.array(
        [0, *(ids.setdefault(word, len(ids)) for words in sentences for word in (*words, EDGE))]
    )
    hashes, frequency = hashes_of(ids), np.bincount(stream)

    def tally(relation: int, codes: Array) -> tuple[Array, Array, Array]:
        """Each distinct pair's hash, its count, and the count that chance would give it."""
        codes, counts = np.unique(codes, return_counts=True)
        first, second = np.divmod(codes, len(ids))
        names = mix(mix(mix(SEED, relation), hashes[first]), hashes[second])
        return names, counts, frequency[first] * frequency[second] / len(stream)

    neighbours, counts, chance = tally(ADJACENT, stream[:-1] * len(ids) + stream[1:])
    weights = np.log(np.concatenate([frequency / len(stream) ** 0.5, (counts + 1) / (chance + 1)]))

    sentence_of = np.cumsum(stream == 0)
    places = np.flatnonzero(np.array([word in contested for word in ids])[stream])
    near = []
    for distance in (*range(-WINDOW, 0), *range(1, WINDOW + 1)):
        others = (places + distance).clip(0, len(stream) - 1)
        same = (sentence_of[places] == sentence_of[others]) & (stream[others] != 0)
        near.append(stream[places[same]] * len(ids) + stream[others[same]])
    together, counts, chance = tally(TOGETHER, np.concatenate(near))
    together = together[(counts >= least_count) & (counts >= least_lift * 2 * WINDOW * chance)]

    # The low bit is set because 0 would read as absent.
    values = np.concatenate([to_int16(SCALE * weights) | 1, np.ones(len(together), np.int16)])
    return build_table(np.concatenate([hashes, neighbours, together]), values)


def supporters(pairs: HashTable, word: str, others: Sequence[str]) -> list[str]:
    """Those of `others` with which `word` forms a stored pair. Their number is its degree."""
    return [other for other in others if pairs.value(hash_of((TOGETHER, word, other)))]
