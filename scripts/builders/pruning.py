"""Drops the rows that the CRF can do without. Its table's size sets start-up time and speed."""

import numpy as np

from segmenter.crf import _tagger
from segmenter.crf.adaptation import scores_of
from segmenter.crf.compiling import Grams, compile_grams
from segmenter.crf.fitting import SLOTS
from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import Array, as_folded, hash_rows
from segmenter.text.folded import EDGE

_LEAST_WEIGHT, _LEAST_RARE_WEIGHT = 1.0, 2.6
_LEAST_PAIR_WEIGHT, _LEAST_RARE_PAIR_WEIGHT = 0.3, 1.0
# By how much a string, standing alone, must beat its best split for its row to be needless; and by
# how much it may lose, with its row, and still be taken for a word.
_SAFE_LEAD = 6.0
_HOPELESS = -1.5
_GAP = 3
_LONG = SLOTS - 1


def prune(common: Array, units: bytes, grams: Grams, seen: list[Array]) -> Grams:
    """A rare string that only a list has keeps its row if the row decides that it is a word.

    `common` holds the hashes of the listed strings that are not rare.
    """
    kept: Grams = []
    for (keys, rows), in_corpus in zip(grams, seen, strict=True):
        length, in_use = keys.shape[1], in_corpus | np.isin(hash_rows(keys), common)
        weight = np.abs(rows).max(axis=1, initial=0) / _tagger.SCALE
        wanted = weight >= np.where(in_use, _LEAST_WEIGHT, _LEAST_RARE_WEIGHT)
        if length == 2:
            wanted = weight >= np.where(in_use, _LEAST_PAIR_WEIGHT, _LEAST_RARE_PAIR_WEIGHT)
        elif (doubtful := np.flatnonzero(wanted & ~in_use)).size:
            scores = _scores_alone(units, kept, keys[doubtful])
            without = _lead(scores, length)
            scores[:, _tagger.gram_lanes(length)] += rows[doubtful] / _tagger.SCALE
            lead = _lead(scores, length)
            wanted[doubtful] = (without < _SAFE_LEAD) & (lead > _HOPELESS) & (lead > without)
        kept.append((keys[wanted], rows[wanted]))
    return kept


def _scores_alone(units: bytes, shorter: Grams, keys: Array) -> Array:
    """For each string, the scores of its units and of the edges after it, in one row."""
    table = HashTable(compile_grams(shorter), _tagger.GRAM_RECORD)
    tagger = _tagger.Tagger(_tagger.Layer(units, table))
    padded = np.pad(keys, ((0, 0), (0, _GAP)), constant_values=ord(EDGE))
    return scores_of(tagger, as_folded(padded.ravel())).reshape(len(keys), -1)


def _lead(scores: Array, length: int) -> Array:
    """The string's score as one word, less that of its best split."""
    best = {length: np.zeros(len(scores))}
    for start in reversed(range(length)):
        ends = range(start + 1, length + (start > 0))
        words = [scores[:, start * SLOTS + min(end - start, _LONG)] + best[end] for end in ends]
        best[start] = np.max(words, axis=0) + scores[:, start * SLOTS] * (start > 0)
    lead: Array = scores[:, min(length, _LONG)] - best[0]
    return lead
