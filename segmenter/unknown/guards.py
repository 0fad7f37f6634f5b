"""Boundary tokens as the pipeline uses them: the paper's test, behind guards.

Taken literally the test lowers F, because frequent pairs of words pass it.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from segmenter.dictionary._table import HashTable, hash_of
from segmenter.dictionary.tables import (
    SEED,
    Array,
    as_keys,
    build_table,
    hash_rows,
    mix,
    to_int16,
)
from segmenter.errors import InputError
from segmenter.modelfile import ModelFile
from segmenter.text.folded import EDGE, han_mask
from segmenter.unknown.boundary import WINDOW_SIZES, rivals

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
        matches = re.finditer(f"(?={re.escape(token)})", folded)
        places = np.array([match.start() for match in matches], int)
        for n in WINDOW_SIZES:
            for side, starts in (LEFT, places + len(token)), (RIGHT, places[places >= n] - n):
                starts = starts[others_before[starts + n] == others_before[starts]]
                names = mix(mix(SEED, hash_rows(keys[starts[:, None] + np.arange(n)])), side)
                _, once = np.unique(mix(names, sentence_of[starts]), return_index=True)
                found.append(names[once])
    names, counts = np.unique(np.concatenate(found), return_counts=True)
    return build_table(names, to_int16(counts))


def guarded_words(
    folded: str,
    plausible: Iterable[tuple[int, int]],
    settings: TokenSettings,
    trained: HashTable,
    stops: HashTable | None,
) -> Iterator[Finding]:
    """The `plausible` (start, length) spans of `folded` that recur and pass the paper's test.

    The system corpus is the training text, whose counts are in `trained`, and `folded` itself.
    """
    tables = (trained, HashTable(compile_frequencies(folded, settings.tokens)))
    enough = all if settings.sides == "both" else any

    def frequency(string: str, side: int) -> int:
        hashed = hash_of((string, side))
        return tables[0].value(hashed) + tables[1].value(hashed)

    places = defaultdict(list)
    for start, length in plausible:
        places[folded[start : start + length]].append(start)
    for string, starts in places.items():
        if len(starts) < _LEAST_OCCURRENCES or (stops and stops.value(hash_of(string))):
            continue
        own = frequency(string, LEFT), frequency(string, RIGHT)
        if any(
            enough(
                own[side] >= settings.threshold_f
                and own[side] >= settings.threshold_p * (own[side] + frequency(rival, side))
                for side in (LEFT, RIGHT)
            )
            for start in starts
            for rival in rivals(folded, start, len(string))
        ):
            yield Finding(string, len(starts), *own)
