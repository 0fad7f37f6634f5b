"""Turns trained weights into the tables that the tagger reads."""

from collections.abc import Callable, Sequence

import numpy as np

from segmenter.crf import _tagger
from segmenter.crf.features import BEYOND, PAIR_STATES, SYMBOL, FeatureSet, types_of
from segmenter.crf.fitting import SLOTS
from segmenter.dictionary.tables import Array, build_table, build_trie, hash_rows

Grams = list[tuple[Array, Array]]  # for each length: the strings' keys, and their weights
# Chooses the rows to keep, given the units' table, the rows, and which strings the corpus has.
Pruner = Callable[[bytes, Grams, list[Array]], Grams]

_UNSEEN_SYMBOL_BONUS = 10.0


def quantise(weights: Array) -> Array:
    steps: Array = np.rint(weights * _tagger.SCALE).clip(-127, 127).astype(np.int8)
    return steps


def compile_grams(grams: Grams) -> bytes:
    """A trie from (keys, quantised weights) pairs, each for strings of one length."""
    kept = []
    for keys, rows in grams:
        weighty = rows.any(axis=1)
        kept.append((keys[weighty], rows[weighty]))
    return build_trie(
        np.concatenate([keys.ravel() for keys, _ in kept]).astype(np.uint32),
        np.concatenate([np.full(len(keys), keys.shape[1], np.uint32) for keys, _ in kept]),
        np.concatenate([rows for _, rows in kept]),
    )


def compile_layer(
    features: FeatureSet, weights: Sequence[Array], first: bool, prune: Pruner | None = None
) -> dict[str, bytes]:
    """`weights` are in the order of `features.all()`. `first` says that no layer lies below."""
    by_feature = {id(f): table for f, table in zip(features.all(), weights, strict=True)}
    totals = {
        id(family): family.total([by_feature[id(feature)] for feature in family.features])
        for family in features.families()
    }
    units, *grams = features.grams.values()
    for offset, side in enumerate(features.sides):
        # Every unit gets the weights of an unseen pair; a known pair's row makes up the difference.
        table = by_feature[id(side.feature)].reshape(-1, PAIR_STATES, len(_tagger.TYPE_TRIPLES))
        in_unit = [_tagger.UNITS.index(lane) for lane in _tagger.TYPE_TRIPLES]
        in_pair = [
            _tagger.gram_lanes(2).index(lane + offset * SLOTS) for lane in _tagger.TYPE_TRIPLES
        ]
        totals[id(units)][:, in_unit] += table[:, 0]
        totals[id(grams[0])][:, in_pair] += (
            table[side.unit_ids, side.states] - table[side.unit_ids, 0]
        )
    unseen = by_feature[id(units.features[0])][0]
    common_first = np.argsort(-features.unit_counts, kind="stable")  # to share cache lines
    keys = units.keys[common_first, 0]
    unit_rows = _compile_units(keys, totals[id(units)][common_first], unseen, weights[:2], first)
    strings = [(family.keys, quantise(totals[id(family)])) for family in grams]
    if prune:
        strings = prune(unit_rows, strings, [family.seen for family in grams])
    sections = {"units": unit_rows, "grams": compile_grams(strings)}
    if features.skips:
        rows = quantise(totals[id(features.skips)])
        sections["skips"] = build_table(hash_rows(features.skips.keys), rows, trie=False)
    return sections


def _compile_units(
    keys: Array, weights: Array, unseen: Array, shared: Sequence[Array], first: bool
) -> bytes:
    """The row of each key in the basic plane, the type and echo weights, then the rows.

    A key that training never showed has the row of its type.
    """
    generic = np.tile(unseen, (BEYOND + 1, 1))
    if first:  # an emoji or a URL is a word of its own, whatever stands beside it
        cuts = [_tagger.UNITS.index(lane) for lane in (0, SLOTS)]
        generic[SYMBOL, cuts] += _UNSEEN_SYMBOL_BONUS
    order = np.flatnonzero(keys < _tagger.PLANE)[: _tagger.PLANE - len(generic)]
    row_of = types_of(np.arange(_tagger.PLANE)).astype(np.uint16)
    row_of[keys[order]] = np.arange(len(order)) + len(generic)
    types = np.concatenate([np.arange(len(generic)), types_of(keys[order])]).astype(np.int8)
    rows = np.column_stack([quantise(np.concatenate([generic, weights[order]])), types])
    return b"".join(part.tobytes() for part in (row_of, *map(quantise, shared), rows))
