"""The CRF's features. docs/crf.md lists them.

Most are classes of a string by what the training text did with it. While training, a string's
class comes from the other folds alone: otherwise the model would trust its dictionary blindly.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from segmenter.crf import _tagger
from segmenter.crf._tagger import ECHOES, TYPES
from segmenter.crf.fitting import Feature
from segmenter.crf.stream import Stream
from segmenter.dictionary.tables import SEED, Array, as_keys, hash_rows, mix, positions_in
from segmenter.text.folded import EDGE, FOLDS, han_mask

Lexicon = Mapping[str, int]  # a folded string's class, from 0 up

HAN, SYMBOL, NUMERAL, NUMBER, LETTERS, BEYOND = range(6)
PAIR_STATES = 6

_NUMERALS = as_keys("〇零一二三四五六七八九十百千万亿两萬億兩几幾")
_RATE = 0.12
_VOUCHED_COUNT = 4
_UNIT_DROPOUT = 0.1
_FIRST_WORD_BONUS = 1.5  # so that even a tiny corpus's words count


def types_of(keys: Array) -> Array:
    conditions = [
        np.isin(keys, _NUMERALS),
        han_mask(keys),
        np.isin(keys, as_keys("12345678")),
        np.isin(keys, as_keys("Aab")),
        keys == ord(EDGE),
    ]
    return np.select(conditions, [NUMERAL, HAN, NUMBER, LETTERS, BEYOND], SYMBOL)


class Counts(NamedTuple):
    """How often strings occur, how often as a word, and how often with a cut at each offset."""

    seen: Array
    as_word: Array
    cuts: list[Array]


@dataclass
class Family:
    """The features of all strings of one shape. Their weights compile into one row a string."""

    keys: Array  # a row for each string
    seen: Array  # whether the corpus has each string; else only a list does
    features: list[Feature] = field(default_factory=list)
    final_rows: list[Array] = field(default_factory=list)  # each string's row a feature, or -1

    def total(self, weights: Sequence[Array]) -> Array:
        total = np.zeros((len(self.keys), len(self.features[0].lanes)), np.float32)
        for rows, table in zip(self.final_rows, weights, strict=True):
            total[rows >= 0] += table[rows[rows >= 0]]
        return total


class Side(NamedTuple):
    """A unit together with what is known of the pair that it opens, or of the one it closes."""

    feature: Feature
    unit_ids: Array  # for each pair
    states: Array  # for each pair: unseen (0), seen, or a word; and 3 more if it is listed


class _Tally(NamedTuple):
    places: Array
    ids: Array  # of the string at each place
    held_out: Counts  # at each place, from the other folds
    final: Counts  # for each string


class FeatureSet:
    """`vouched` words count as seen a few times, in the compiled model only."""

    def __init__(
        self, stream: Stream, lexicons: Sequence[Lexicon], vouched: Sequence[str], skips: bool
    ) -> None:
        self._stream = stream
        self._places = np.arange(stream.size, dtype=np.int32)
        self._lexicons = [_by_length(lexicon) for lexicon in lexicons]
        self._vouched = _by_length(dict.fromkeys(vouched, 0))
        keys = stream.keys[: stream.size]
        self.types = self._type_triples(keys)
        self.echo = self._echo(keys)
        self.skips = self._skips(keys) if skips else None
        self.grams: dict[int, Family] = {}
        self._tallies: dict[int, _Tally] = {}
        hashes = np.full(stream.size, SEED)
        for length in range(1, _tagger.LONGEST_GRAM + 1):
            hashes = mix(hashes, stream.keys[length - 1 : stream.size + length - 1])
            self.grams[length] = self._strings(length, hashes)
        self.characters_only = [self.types, self.echo, *self.grams[1].features]
        self.characters_only.append(self.grams[2].features[-1])
        self._add_rivalry()
        self.sides = [self._side(0), self._side(1)]
        self.unit_counts = self._tallies[1].final.seen
        self._tallies.clear()

    def families(self) -> list[Family]:
        return [*self.grams.values(), *filter(None, [self.skips])]

    def all(self) -> list[Feature]:
        in_families = [feature for family in self.families() for feature in family.features]
        return [self.types, self.echo, *in_families, *(side.feature for side in self.sides)]

    def _unit_ids(self, offset: int) -> Array:
        """The id of each pair's first or second unit, or -1."""
        units, pairs = self.grams[1].keys, self.grams[2].keys
        return positions_in(hash_rows(units), hash_rows(pairs[:, offset : offset + 1]))

    def _add_rivalry(self) -> None:
        """How often a pair is a word, beside how often each of its two units is."""
        units, pairs = self._tallies[1], self._tallies[2]

        def classes(counts: Counts, first: Array, second: Array) -> Array:
            alone = bucket(first, 1, 5, 30, 200) * 5 + bucket(second, 1, 5, 30, 200)
            return np.where(counts.seen > 0, alone * 4 + bucket(counts.as_word, 1, 3, 10), -1)

        now, later = units.held_out.as_word, units.final.as_word
        _add(
            self.grams[2],
            pairs.places,
            classes(pairs.held_out, now[pairs.places], now[pairs.places + 1]),
            classes(pairs.final, later[self._unit_ids(0)], later[self._unit_ids(1)]),
            _tagger.gram_lanes(2),
        )

    def _side(self, offset: int) -> Side:
        units, pairs = self._tallies[1], self._tallies[2]
        listed = np.zeros(len(self.grams[2].keys), int)
        if self._lexicons and 2 in self._lexicons[0]:
            listed[
                positions_in(hash_rows(self.grams[2].keys), hash_rows(self._lexicons[0][2][0]))
            ] = 3

        def states(counts: Counts) -> Array:
            return bucket(counts.seen, 1) + bucket(counts.as_word, 1)

        places = pairs.places + offset
        rows = units.ids[places] * PAIR_STATES + states(pairs.held_out) + listed[pairs.ids]
        size = len(self.grams[1].keys) * PAIR_STATES
        feature = _feature(places, rows, _tagger.TYPE_TRIPLES, size)
        return Side(feature, self._unit_ids(offset), states(pairs.final) + listed)

    def _type_triples(self, keys: Array) -> Feature:
        types = types_of(keys)
        rows = (np.roll(types, 1) * TYPES + types) * TYPES + np.roll(types, -1)
        return _feature(self._places, rows, _tagger.TYPE_TRIPLES, TYPES**3)

    def _echo(self, keys: Array) -> Feature:
        echo = ((keys == np.roll(keys, 1)) + 2 * (keys == np.roll(keys, 2))) * (keys != ord(EDGE))
        rows = echo + 4 * np.roll(echo, 1) + 16 * np.roll(echo, 2)
        return _feature(self._places[echo > 0], rows[echo > 0], _tagger.ECHO, ECHOES)

    def _skips(self, keys: Array) -> Family:
        places = self._places[keys != ord(EDGE)]
        pairs = np.stack([keys[places - 1], keys[places + 1]], axis=1)
        _, first, ids = np.unique(hash_rows(pairs), return_index=True, return_inverse=True)
        held_out, final = self._count(places - 1, ids, len(first), 3, with_cuts=True)
        family = Family(pairs[first], final.seen > 0)
        _add(family, places, _cut_class(held_out, 1), _cut_class(final, 1), _tagger.SKIPS)
        return family

    def _strings(self, length: int, hashes: Array) -> Family:
        keys, places, ids = self._vocabulary(length, hashes)
        known = hash_rows(keys)
        lanes = _tagger.UNITS if length == 1 else _tagger.gram_lanes(length)
        held_out, final = self._count(places, ids, len(keys), length, with_cuts=length in (2, 3))
        if length in self._vouched:
            vouched = np.searchsorted(known, hash_rows(self._vouched[length][0]))
            for column in final.seen, final.as_word, *final.cuts[::length]:
                column[vouched] += _VOUCHED_COUNT
        family = Family(keys, final.seen > 0)

        classes = zip(_classes(length, held_out), _classes(length, final), strict=True)
        for now, later in classes:
            _add(family, places, now, later, lanes)
        if length > 1:
            family.features[0].start[:, 0] = _FIRST_WORD_BONUS
        for lexicon in self._lexicons:
            if length in lexicon:
                rows = np.full(len(keys), -1)
                rows[np.searchsorted(known, hash_rows(lexicon[length][0]))] = lexicon[length][1]
                _add(family, places, rows[ids], rows, lanes)
        if length <= 2:
            self._tallies[length] = _Tally(places, ids, held_out, final)
            rows = np.where(family.seen, np.cumsum(family.seen) - 1, -1)
            _add(family, places, rows[ids], rows, lanes, _UNIT_DROPOUT if length == 1 else 0)
        return family

    def _vocabulary(self, length: int, hashes: Array) -> tuple[Array, Array, Array]:
        """The strings worth a row, in order of their hashes; their places; the id at each."""
        stream = self._stream
        edge = stream.keys == ord(EDGE)
        if length == 1:
            samples: Array = self._places
        elif length == 2:
            samples = self._places[~(edge[: stream.size] & edge[1 : stream.size + 1])]
        else:
            samples = np.flatnonzero(stream.lengths[: stream.counted] == length)
        if length == 3:
            inside = np.flatnonzero(~edge[1 : stream.counted + 1])
            _, first, counts = np.unique(hashes[inside], return_index=True, return_counts=True)
            samples = np.concatenate([samples, inside[first[counts > 1]]])
        samples = samples[np.unique(hashes[samples], return_index=True)[1]]
        lists = (*self._lexicons, self._vouched)
        listed = [words[length][0] for words in lists if length in words]
        if length == 1:
            listed += [words[2][0].reshape(-1, 1) for words in lists if 2 in words]
        keys = np.concatenate([stream.keys[samples[:, None] + np.arange(length)], *listed])
        known, first = np.unique(hash_rows(keys), return_index=True)
        ids = positions_in(known, hashes)
        return keys[first], self._places[ids >= 0], ids[ids >= 0]

    def _count(
        self, places: Array, ids: Array, size: int, length: int, *, with_cuts: bool
    ) -> tuple[Counts, Counts]:
        """The counts at each place from the other folds, and each string's counts in all."""
        stream = self._stream
        cells, cell_at = np.unique(ids * FOLDS + stream.folds[places], return_inverse=True)
        events = [np.ones(len(places), bool), stream.lengths[places] == length]
        events += [stream.cuts[places + offset] for offset in range(length + 1) if with_cuts]
        elsewhere, everywhere = [], []
        for event in events:
            event &= places < stream.counted
            in_cell = np.bincount(cell_at[event], minlength=len(cells))
            total = np.bincount(ids[event], minlength=size)
            elsewhere.append((total[cells // FOLDS] - in_cell).astype(np.int32)[cell_at])
            everywhere.append(total)
        return (
            Counts(elsewhere[0], elsewhere[1], elsewhere[2:]),
            Counts(everywhere[0], everywhere[1], everywhere[2:]),
        )


def bucket(values: Array, *bounds: float) -> Array:
    """How many of `bounds` each value reaches."""
    total = np.zeros(len(values), np.int16)
    for bound in bounds:
        total += values >= bound
    return total


def _classes(length: int, counts: Counts) -> Iterator[Array]:
    seen, as_word = counts.seen, counts.as_word
    if length == 1:
        yield bucket(as_word, 1, 2, 4, 10, 50) * 6 + bucket(seen, 1, 3, 10, 30, 100)
        return
    yield bucket(as_word, 1, 2, 3, 5, 10, 30, 100, 500) - 1
    odds = bucket((as_word + 0.5) / (seen + 1), 0.02, 0.06, 0.15, 0.3, 0.5, 0.7, 0.8, 0.9, 0.97)
    yield np.where(as_word > 0, odds * 3 + bucket(as_word, 2, 5), -1)
    if length == 2:
        yield np.where(seen > 0, _cut_class(counts, 1) * 2 + (as_word > 0), -1)
    elif length == 3:
        yield _cut_class(counts, 2)


def _cut_class(counts: Counts, least: int) -> Array:
    """Whether each offset was cut seldom, sometimes or nearly always, and on how much evidence."""
    rows = bucket(counts.seen, 2, 4, 12)
    for cuts in counts.cuts:
        rows = rows * 3 + bucket(cuts / np.maximum(counts.seen, 1), 0.15, 0.85)
    return np.where(counts.seen >= least, rows, -1)


def _feature(
    places: Array, rows: Array, lanes: list[int], size: int, dropout: float = 0
) -> Feature:
    return Feature(places, rows, lanes, np.zeros((size, len(lanes)), np.float32), _RATE, dropout)


def _add(
    family: Family, places: Array, rows: Array, final: Array, lanes: list[int], dropout: float = 0
) -> None:
    size = max(rows.max(initial=0), final.max(initial=0)) + 1
    family.features.append(_feature(places[rows >= 0], rows[rows >= 0], lanes, size, dropout))
    family.final_rows.append(final)


def _by_length(lexicon: Lexicon) -> dict[int, tuple[Array, Array]]:
    """For each length, the keys of the strings that long, and their classes."""
    words: dict[int, list[str]] = {}
    for word in lexicon:
        words.setdefault(len(word), []).append(word)
    return {
        length: (as_keys("".join(some)).reshape(-1, length), np.array([lexicon[w] for w in some]))
        for length, some in words.items()
    }
