"""The tables that a user's entries compile to."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from itertools import accumulate, repeat
from types import MappingProxyType

import numpy as np

from segmenter.base.modelfile import ModelFile
from segmenter.dictionary.entries import REMOVED, SOFT, WHOLE, Action, BadEntry
from segmenter.dictionary.tables import (
    Array,
    build_table,
    build_trie,
    mix,
    prefix_hashes,
    sorted_distinct,
)
from segmenter.engine._user import (
    LONGEST_ENTRY,
    OPENING,
    SIEVE_MASKS,
    SPLIT_ENTRY,
    WHOLE_ENTRY,
    UserTables,
)
from segmenter.text._units import Folding

_Tables = tuple[Array | None, bytes | None, Array | None, list[Array]]

_CODES: dict[Action, int] = {WHOLE: WHOLE_ENTRY, SOFT: SPLIT_ENTRY + 1, REMOVED: SPLIT_ENTRY + 2}
_HUGE_PAGE = 1 << 21


class UserWords:
    """Entries in the order given; of two that are spelled alike, the later one holds."""

    tags: Mapping[str, str] = MappingProxyType({})

    def __init__(self, entries: Mapping[str, Action], folding: Folding) -> None:
        self.entries = entries
        self._tables: _Tables | None = _compile(entries, folding)

    def __setstate__(self, state: dict[str, Mapping[str, Action]]) -> None:
        """The first release pickled its tables too. They are compiled anew."""
        self.entries, self._tables = state["entries"], None

    def updated(self, entries: Mapping[str, Action], folding: Folding) -> UserWords:
        kept = {word: action for word, action in self.entries.items() if word not in entries}
        return UserWords({**kept, **entries}, folding)

    def tables(self, folding: Folding) -> UserTables:
        self._tables = self._tables or _compile(self.entries, folding)
        return UserTables(*self._tables)

    def sections(self) -> dict[str, bytes]:
        parts = {"user/entries": self.entries, **({"user/tags": self.tags} if self.tags else {})}
        return {name: json.dumps(x, separators=(",", ":")).encode() for name, x in parts.items()}

    @classmethod
    def read(cls, model: ModelFile, folding: Folding) -> UserWords:
        content = bytes(model.section("user/entries"))
        try:
            saved = json.loads(content).items()
            user = cls({w: a if a in tuple(_CODES) else tuple(a) for w, a in saved}, folding)
            if "user/tags" in model:
                user.tags = dict(json.loads(bytes(model.section("user/tags"))))
            return user
        except (ValueError, TypeError, AttributeError, IndexError):
            raise model.damaged("its user words cannot be read") from None


def _compile(entries: Mapping[str, Action], folding: Folding) -> _Tables:
    words = list(entries)
    keys, sizes = (np.frombuffer(data, np.uint32) for data in folding.encode(words, spelled=True))
    if len(words) and sizes.max() > LONGEST_ENTRY:
        word = words[sizes.argmax()]
        raise BadEntry(
            f"the entry {word[:20]}… is longer than {LONGEST_ENTRY} characters; "
            "list words, not paragraphs",
            word,
        )
    codes = np.fromiter(map(_CODES.get, entries.values(), repeat(SPLIT_ENTRY)), int, len(words))
    for i in np.flatnonzero(codes == _CODES[SOFT]).tolist():
        if len(words[i].split()) > 1:  # no method joins across whitespace of its own accord
            codes[i] = _CODES[WHOLE]

    prefixes, ends = prefix_hashes(keys, sizes), np.cumsum(sizes, dtype=np.int64)
    hashes = prefixes[ends - 1]
    _, from_the_end = np.unique(hashes[::-1], return_index=True)
    current = np.zeros(len(words), bool)
    current[len(words) - 1 - from_the_end] = True

    def trie(chosen: Array, values: Array) -> Array | None:
        if not chosen.any():
            return None
        some = keys[chosen.repeat(sizes)], sizes[chosen], values[chosen].astype(np.int16)
        return _in_huge_pages(build_trie(*some))

    parts = [
        mix(hashes[i], np.array(_split_points(words[i], entries[words[i]], folding)))
        for i in np.flatnonzero(current & (codes == SPLIT_ENTRY))
    ]
    points = np.concatenate(parts) if parts else None
    openings = np.minimum(sizes, OPENING)
    opening_hashes = prefixes[ends - sizes + openings - 1]
    fixed = current & (codes <= SPLIT_ENTRY)
    return (
        trie(fixed, codes),
        None if points is None else build_table(points, np.ones(len(points), np.int16)),
        trie(current & ~fixed, np.where(codes == _CODES[SOFT], 1, -1)),
        [_sieve(opening_hashes[openings == n]) for n in range(1, OPENING + 1)],
    )


def _sieve(hashes: Array) -> Array:
    """A Bloom filter with three bits for each hash, all in one 64-bit word."""
    hashes = sorted_distinct(hashes)
    words = np.zeros(len(hashes) // 8 + 64 if len(hashes) else 0, np.uint64)
    bits = np.array(SIEVE_MASKS, np.uint64)[hashes & 255]
    np.bitwise_or.at(words, (hashes >> 32) * len(words) >> 32, bits)
    return _in_huge_pages(words.tobytes())


def _in_huge_pages(table: bytes) -> Array:
    """Look-ups are much faster there. numpy asks for them, but only in arrays of two or more."""
    content = np.frombuffer(table, np.uint8)
    if len(table) < _HUGE_PAGE // 16:
        return content
    room = np.empty(len(table) + 2 * _HUGE_PAGE, np.uint8)
    aligned = room[-room.ctypes.data % _HUGE_PAGE :][: len(table)]
    aligned[:] = content
    return aligned


def _split_points(word: str, pieces: Iterable[str], folding: Folding) -> list[int]:
    starts = folding.starts(word)
    offsets = list(accumulate(map(len, pieces)))[:-1]
    if not set(offsets) <= set(starts):
        raise BadEntry(
            f"cannot split {word} as {' '.join(pieces)}: no cut may fall inside a Latin word, "
            "a number or a grapheme cluster",
            word,
        )
    return [starts.index(offset) for offset in offsets]
