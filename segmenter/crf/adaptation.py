"""Adapts the CRF: weighs each recurring string of the input, and compiles those weights."""

from collections.abc import Iterable, Iterator

import numpy as np

from segmenter.base.modelfile import ModelFile
from segmenter.crf import _tagger, evidence
from segmenter.crf.compiling import compile_grams, quantise
from segmenter.crf.fitting import SLOTS
from segmenter.crf.method import open_tagger
from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import Array, as_keys, hash_rows, hash_spans, values_in
from segmenter.engine.resources import Resources

_LANES = len(_tagger.gram_lanes(2))
_LONGEST = max(evidence.LENGTHS)
WEIGHTS_SHAPE = (len(evidence.LENGTHS), evidence.FEATURE_COUNT, evidence.CLASS_COUNT, _LANES)

# What is kept of a string. Keys past its length are 0.
LEARNED = np.dtype(
    [
        ("keys", "<u4", _LONGEST),
        ("count", "<u4"),
        ("variety", "<u2", 2),
        ("tokens", "<u2", 2),
        ("weights", "i1", _LANES),
    ]
)
_BYTES_PER_STRING = 600  # at the peak, while the trie is built
# What settles a new word: its uses, its neighbours on each side, and the share that is cut whole.
_SETTLED = ((3, 2, 0.5), (15, 2, 0.3))
# For a book's cast. A user's own corpus may have good reason to split a frequent phrase.
_SETTLED_BUNDLED = (*_SETTLED, (20, 2, 0.1))
_SETTLING = 8.0


def read_weights(model: ModelFile) -> Array:
    """An earlier model has weights for the first eight features alone."""
    weights = np.zeros(WEIGHTS_SHAPE, np.float32)
    try:
        stored = np.frombuffer(model.section("crf/evidence"), "<f2")
        stored = stored.reshape(len(weights), -1, *WEIGHTS_SHAPE[2:])
        weights[:, : max(stored.shape[1], 8)] = stored
    except ValueError:
        raise model.damaged("its crf/evidence section has a wrong size") from None
    return np.nan_to_num(weights)


def learned_strings(resources: Resources) -> Array:
    try:
        return np.frombuffer(resources.adapted.get("adapted/strings", b""), LEARNED)
    except ValueError:
        raise resources.model.damaged("its adapted strings cannot be read") from None


def scores_of(tagger: _tagger.Tagger, *folded: str) -> Array:
    """A row for each unit. Each text is scored alone."""
    steps = np.frombuffer(b"".join(map(tagger.score, folded)), np.int16).reshape(-1, SLOTS)
    return steps / np.float32(_tagger.SCALE)


def adapt(resources: Resources, blocks: Iterable[str], memory: int) -> dict[str, bytes]:
    """Sections with what was learned before and what `blocks` add, within `memory` bytes."""
    most = memory // _BYTES_PER_STRING
    pending, held = [learned_strings(resources)], 0
    for found in _weigh(resources, blocks):
        pending.append(found)
        held += len(found)
        if held > most:
            pending, held = [_best_attested(pending, most)], 0
    learned = _best_attested(pending, most)
    sizes = np.count_nonzero(learned["keys"], axis=1)
    by_length = [learned[sizes == length] for length in evidence.LENGTHS]
    grams = [
        (strings["keys"][:, :length], strings["weights"])
        for length, strings in zip(evidence.LENGTHS, by_length, strict=True)
    ]
    return {"adapted/strings": learned.tobytes(), "adapted/grams": compile_grams(grams)}


def _weigh(resources: Resources, blocks: Iterable[str]) -> Iterator[Array]:
    tagger, weights = open_tagger(resources.replace(adapted={})), read_weights(resources.model)
    tokens = bytes(resources.model.section("crf/tokens")).decode(errors="replace").split()
    known = resources.table("dictionary/trie")
    levels = np.array(_SETTLED_BUNDLED if resources.from_bundled else _SETTLED)
    for block in blocks:
        folded = resources.folding.fold(block)
        keys, scores = as_keys(folded), scores_of(tagger, folded)
        found = list(evidence.recurring_strings(keys, scores, tokens))
        totals = [
            np.sum([table[c] for table, c in zip(tables, strings.classes, strict=True)], axis=0)
            for tables, strings in zip(weights, found, strict=True)
        ]
        chances = _adapted_chances(keys, scores, found, totals)
        for length, total, strings in zip(evidence.LENGTHS, totals, found, strict=True):
            total[_settled(keys, chances, strings, length, known, levels)] += _whole(length)
            rows = _rows(keys, strings.firsts, length, strings.counts, total)
            rows["variety"] = np.stack([strings.left_variety, strings.right_variety], 1).clip(
                0, 9999
            )
            rows["tokens"] = np.stack([strings.left_tokens, strings.right_tokens], 1).clip(0, 9999)
            yield rows
        yield from _kept_whole(keys, evidence.chances_of(keys, scores), chances, known)


def _rows(keys: Array, places: Array, length: int, counts: Array | int, weights: Array) -> Array:
    rows = np.zeros(len(places), LEARNED)
    rows["keys"][:, :length] = keys[places[:, None] + np.arange(length)]
    rows["count"], rows["weights"] = counts, quantise(weights)
    return rows


def _whole(length: int) -> Array:
    """Weights that make a string one word."""
    lanes = _tagger.gram_lanes(length)
    inside = [0 < lane < length * SLOTS and lane % SLOTS == 0 for lane in lanes[1:]]
    return _SETTLING * np.array([1, *(-int(is_cut) for is_cut in inside)], np.float32)


def _adapted_chances(
    keys: Array, scores: Array, found: list[evidence.Recurring], totals: list[Array]
) -> Array:
    adapted = np.pad(scores, ((1, _LONGEST + 1), (0, 0))).ravel()
    for length, strings, total in zip(evidence.LENGTHS, found, totals, strict=True):
        for lane, weights in zip(_tagger.gram_lanes(length), total.T, strict=True):
            adapted[(strings.places + 1) * SLOTS + lane] += weights[strings.ids]
    return evidence.chances_of(keys, adapted.reshape(-1, SLOTS)[1 : len(keys) + 1])


def _settled(
    keys: Array,
    chances: Array,
    strings: evidence.Recurring,
    length: int,
    known: HashTable,
    levels: Array,
) -> Array:
    """Which new words the evidence accepts so often that they should be cut one way."""
    whole = np.bincount(strings.ids, evidence.word_chances(chances, strings.places, length))
    variety = np.minimum(strings.left_variety, strings.right_variety)
    measures = np.stack([strings.counts, variety, whole / strings.counts], axis=1)
    settled: Array = np.any([(measures >= level).all(axis=1) for level in levels], axis=0)
    settled &= values_in(known, hash_spans(keys, strings.firsts, length)) == 0
    return settled


def _kept_whole(keys: Array, before: Array, after: Array, known: HashTable) -> Iterator[Array]:
    """Rows for the known words that their recurring parts would break up.

    Each counts as seen once, so that the row of a word that recurs takes its place.
    """
    for length in evidence.LENGTHS[1:]:
        places = np.arange(len(keys) - length + 1)
        places = places[evidence.word_chances(before, places, length) > 0.5]
        places = places[evidence.word_chances(after, places, length) < 0.6]
        places = places[values_in(known, hash_spans(keys, places, length)) != 0]
        yield _rows(keys, places, length, 1, _whole(length) / 2)


def _best_attested(parts: list[Array], most: int) -> Array:
    """Each string as the block with the most of it saw it; and only the `most` commonest."""
    rows = np.concatenate(parts)
    order = np.argsort(~rows["count"], kind="stable")
    _, firsts = np.unique(hash_rows(rows["keys"])[order], return_index=True)
    kept: Array = rows[order[np.sort(firsts)[:most]]]
    return kept
