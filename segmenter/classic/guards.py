"""Boundary tokens as the pipeline uses them: the paper's test, behind guards.

Taken literally the test lowers F, because frequent pairs of words pass it.
"""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.classic.boundary import WINDOW_SIZES
from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import (
    SEED,
    Array,
    as_keys,
    build_table,
    hash_spans,
    mix,
    to_int16,
    values_in,
)
from segmenter.text.folded import EDGE, han_mask

LEFT, RIGHT = 0, 1
DEFAULT_TOKEN_COUNT = 20

_LEAST_OCCURRENCES = 2


class TokenSettings(NamedTuple):
    tokens: Sequence[str]
    threshold_p: float
    threshold_f: int
    sides: str

    def checked(self) -> "TokenSettings":
        if isinstance(self.tokens, str) or not all(
            token.split() == [token] for token in self.tokens
        ):
            raise InputError("boundary tokens must be a list of words without spaces")
        if not (0 <= self.threshold_p <= 1 and self.threshold_f >= 1):
            raise InputError("threshold_p must lie between 0 and 1, and threshold_f be 1 or more")
        if self.sides not in ("both", "either"):
            raise InputError(f'sides must be "both" or "either", not {self.sides!r}')
        return self

    @classmethod
    def read(cls, model: ModelFile) -> "TokenSettings":
        content = bytes(model.section("classic/token-settings"))
        try:
            return cls(**json.loads(content)).checked()
        except (ValueError, TypeError, AttributeError):
            raise model.damaged("its boundary tokens cannot be read") from None


class Finding(NamedTuple):
    word: str
    occurrences: int
    left: int
    right: int


def compile_frequencies(folded: str, tokens: Sequence[str]) -> bytes:
    """WBT_F of each Han string and side, summed over the tokens. Whitespace parts sentences."""
    keys = as_keys(folded + EDGE * max(WINDOW_SIZES))
    sentence_of = np.cumsum(keys == ord(EDGE))
    others_before = np.concatenate([[0], np.cumsum(~han_mask(keys))])
    found: list[Array] = [np.empty(0, np.uint64)]
    for token in tokens:
        places = _places_of(as_keys(token), keys[: len(folded)])
        for n in WINDOW_SIZES:
            for side, starts in (LEFT, places + len(token)), (RIGHT, places[places >= n] - n):
                starts = starts[others_before[starts + n] == others_before[starts]]
                names = mix(mix(SEED, hash_spans(keys, starts, n)), side)
                _, once = np.unique(mix(names, sentence_of[starts]), return_index=True)
                found.append(names[once])
    names, counts = np.unique(np.concatenate(found), return_counts=True)
    return build_table(names, to_int16(counts))


def _places_of(token: Array, keys: Array) -> Array:
    places = np.flatnonzero(keys[: max(len(keys) - len(token) + 1, 0)] == token[0])
    for offset in range(1, len(token)):
        places = places[keys[places + offset] == token[offset]]
    return places


def guarded_words(
    folded: str,
    starts: Array,
    lengths: Array,
    settings: TokenSettings,
    trained: HashTable | None,
    stops: HashTable | None,
) -> Iterator[Finding]:
    """Of the plausible spans of `folded`, the strings that recur and pass the paper's test.

    The system corpus is the training text, whose counts are in `trained`, and `folded` itself.
    With no `trained` every span passes the test, which shows what the guards bring alone.
    """
    keys = as_keys(folded)
    tables = [HashTable(compile_frequencies(folded, settings.tokens)), *filter(None, [trained])]
    enough = np.all if settings.sides == "both" else np.any

    def frequencies(hashes: Array) -> Array:
        """A row for each side."""
        names = (mix(mix(SEED, hashes), side) for side in (LEFT, RIGHT))
        return np.array([sum(values_in(table, name) for table in tables) for name in names])

    hashes = hash_spans(keys, starts, lengths)
    own, passes = frequencies(hashes), np.full(len(starts), trained is None)
    for rivals in (starts - 1, starts + 1):
        totals = own + frequencies(hash_spans(keys, rivals, lengths))
        leads = (own >= settings.threshold_f) & (own >= settings.threshold_p * totals)
        passes |= enough(leads, axis=0) & (rivals >= 0) & (rivals + lengths <= len(keys))
    distinct, firsts, counts = np.unique(hashes, return_index=True, return_counts=True)
    kept = (counts >= _LEAST_OCCURRENCES) & np.isin(distinct, hashes[passes])
    if stops:
        kept &= values_in(stops, distinct) == 0
    rows = np.stack([starts[firsts], lengths[firsts], counts, *own[:, firsts]], axis=1)
    for start, length, *evidence in rows[kept].tolist():
        yield Finding(folded[start : start + length], *evidence)
