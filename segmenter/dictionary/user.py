"""A user's entries, and the tables that they compile to. docs/dictionaries.md has the rules."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, repeat

import numpy as np

from segmenter.dictionary._user import SIEVE_MASKS, UserTables
from segmenter.dictionary.tables import (
    Array,
    build_table,
    build_trie,
    mix,
    prefix_hashes,
    sorted_distinct,
)
from segmenter.errors import InputError
from segmenter.modelfile import ModelFile
from segmenter.text._units import Folder

WHOLE, SOFT, REMOVED = "whole", "soft", "removed"
LONGEST_ENTRY = 255

Action = str | tuple[str, ...]  # one of the three above, or the pieces of a forced split

_CODES: dict[Action, int] = {WHOLE: 1, SOFT: 3, REMOVED: 4}
_SPLIT = 2
_HUGE_PAGE = 1 << 21
_OPENING = 3  # units, as in the kernel


class BadEntry(InputError):
    def __init__(self, message: str, word: str = "") -> None:
        super().__init__(message)
        self.word = word

    def located(self, path: str | os.PathLike[str], encoding: str | None) -> InputError:
        """Lines are not kept while a dictionary loads, so the file is searched again."""
        from segmenter.text.sources import line_error, read_lines

        wanted = "".join(self.word.split())
        lines = read_lines(path, encoding) if os.path.isfile(path) else ()
        for number, line in enumerate(lines, 1):
            if wanted in "".join(line.split()):
                return line_error(path, number, str(self))
        return InputError(f"{path}: {self}")


def cleaned(words: Iterable[str]) -> list[str]:
    """The words without the whitespace around them. Blank ones are left out."""
    if isinstance(words, str | bytes):
        raise InputError(f"expected a list of words, not the one string {words[:20]!r}")
    try:
        return list(filter(None, map(str.strip, words)))
    except TypeError as error:
        raise InputError(f"every word must be a str ({error})") from None


def split_entries(splits: Iterable[Sequence[str]]) -> dict[str, Action]:
    entries: dict[str, Action] = {}
    for split in splits:
        pieces = tuple(cleaned(split))
        if len(pieces) < 2:
            raise InputError(f"a split needs two pieces or more, not {list(pieces)}")
        entries["".join(pieces)] = pieces
    return entries


def file_entries(path: str | os.PathLike[str], encoding: str | None) -> dict[str, Action]:
    from segmenter.dictionary.entries import read_entries

    found = read_entries(path, encoding)
    entries = split_entries(found.splits)
    for words, action in (found.whole, WHOLE), (found.soft, SOFT), (found.removed, REMOVED):
        entries.update(dict.fromkeys(words, action))
    return entries


class UserWords:
    """Entries in the order given; of two that are spelled alike, the later one holds."""

    def __init__(self, entries: Mapping[str, Action], folder: Folder) -> None:
        self.entries = entries
        self._tables = _compile(entries, folder)

    def updated(self, entries: Mapping[str, Action], folder: Folder) -> UserWords:
        kept = {word: action for word, action in self.entries.items() if word not in entries}
        return UserWords({**kept, **entries}, folder)

    def tables(self) -> UserTables:
        return UserTables(*self._tables)

    def sections(self) -> dict[str, bytes]:
        return {"user/entries": json.dumps(self.entries, separators=(",", ":")).encode()}

    @classmethod
    def read(cls, model: ModelFile, folder: Folder) -> UserWords:
        content = bytes(model.section("user/entries"))
        try:
            saved = json.loads(content).items()
            return cls({w: a if a in tuple(_CODES) else tuple(a) for w, a in saved}, folder)
        except (ValueError, TypeError, AttributeError, IndexError):
            raise model.damaged("its user words cannot be read") from None


def _compile(
    entries: Mapping[str, Action], folder: Folder
) -> tuple[Array | None, bytes | None, Array | None, list[Array]]:
    words = list(entries)
    keys, sizes = (np.frombuffer(data, np.uint32) for data in folder.encode(words, spelled=True))
    if len(words) and sizes.max() > LONGEST_ENTRY:
        word = words[sizes.argmax()]
        raise BadEntry(
            f"the entry {word[:20]}… is longer than {LONGEST_ENTRY} characters; "
            "list words, not paragraphs",
            word,
        )
    codes = np.fromiter(map(_CODES.get, entries.values(), repeat(_SPLIT)), int, len(words))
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
        mix(hashes[i], np.array(_split_points(words[i], entries[words[i]], folder)))
        for i in np.flatnonzero(current & (codes == _SPLIT))
    ]
    points = np.concatenate(parts) if parts else None
    openings = np.minimum(sizes, _OPENING)
    opening_hashes = prefixes[ends - sizes + openings - 1]
    fixed = current & (codes <= _SPLIT)
    return (
        trie(fixed, codes),
        None if points is None else build_table(points, np.ones(len(points), np.int16)),
        trie(current & ~fixed, np.where(codes == _CODES[SOFT], 1, -1)),
        [_sieve(opening_hashes[openings == n]) for n in range(1, _OPENING + 1)],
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


def _split_points(word: str, pieces: Iterable[str], folder: Folder) -> list[int]:
    starts = folder.starts(word)
    offsets = list(accumulate(map(len, pieces)))[:-1]
    if not set(offsets) <= set(starts):
        raise BadEntry(
            f"cannot split {word} as {' '.join(pieces)}: no cut may fall inside a Latin word, "
            "a number or a grapheme cluster",
            word,
        )
    return [starts.index(offset) for offset in offsets]
