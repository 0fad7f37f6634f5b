"""Compiles a user's entries, a batch at a time, into the tables that `UserTables` reads."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from segmenter.dictionary._table import NARROW_RECORD, HashTable
from segmenter.dictionary.entries import REMOVED, SOFT, SPLIT, WHOLE, BadEntry
from segmenter.dictionary.tables import Array, build_table, hash_rows, mix, place, table_head
from segmenter.engine import _entering
from segmenter.engine._user import LONGEST_ENTRY, OPENING, SPLIT_ENTRY, WHOLE_ENTRY
from segmenter.text._units import Folding

_FIXED = {WHOLE: WHOLE_ENTRY, SPLIT: SPLIT_ENTRY}
_HINTS = {SOFT: 1, REMOVED: -1}
_BUCKET_SIZE, _SPARE_SLOTS = 3, 0.25  # roomier than a model's tables, and so quicker to build


def compile_entries(
    batches: Iterable[tuple[str, Sequence[Any]]], folding: Folding
) -> list[memoryview]:
    """The trie of fixed entries, their splits, the trie of hints, then the sieves.

    A batch is an action and its words; for a split, each word is a list of its pieces.
    """
    all_keys, all_sizes, fixed, hints = (bytearray() for _ in range(4))
    splits: dict[int, list[int]] = {}
    for action, given in batches:
        words = list(map("".join, given)) if action == SPLIT else given
        spellings, lengths = folding.encode(words, spelled=True)
        all_keys += spellings
        all_sizes += _checked(words, np.frombuffer(lengths, np.uint32))
        fixed += bytes([_FIXED.get(action, 0)]) * len(words)
        hints += bytes([_HINTS.get(action, 0) % 256]) * len(words)
        if action == SOFT:  # no method joins across whitespace of its own accord
            for i in (i for i, word in enumerate(words, -len(words)) if len(word.split()) > 1):
                fixed[i], hints[i] = WHOLE_ENTRY, 0
        elif action == SPLIT:
            splits.update(_split_points(pieces, folding) for pieces in given)

    keys, sizes = np.frombuffer(all_keys, np.uint32), np.frombuffer(all_sizes, np.uint8)
    points = [mix(np.uint64(hashed), np.array(units)) for hashed, units in splits.items()]
    tables: list[Any] = [
        _trie(keys, sizes, np.frombuffer(fixed, np.int8)),
        build_table(cuts := np.concatenate(points), np.ones(len(cuts), np.int16))
        if points
        else b"",
        _trie(keys, sizes, np.frombuffer(hints, np.int8)),
        *(_sieve(keys, sizes, length) for length in range(1, OPENING + 1)),
    ]
    return [memoryview(table) for table in tables]


def _checked(words: Sequence[str], sizes: Array) -> bytes:
    if sizes.max(initial=0) > LONGEST_ENTRY:
        word = words[int(sizes.argmax())]
        raise BadEntry(
            f"the entry {word[:20]}… is longer than {LONGEST_ENTRY} characters; "
            "list words, not paragraphs",
            word,
        )
    return sizes.astype(np.uint8).tobytes()


def _trie(keys: Array, sizes: Array, values: Array) -> Array | bytes:
    if not values.any():
        return b""
    nodes = np.maximum(sizes[values != 0], OPENING) - (OPENING - 1)
    hashes = np.empty(int(nodes.sum()), np.uint64)
    _entering.hash_nodes(keys, sizes, values, hashes)
    hashes.sort()
    pilots, slots = place(hashes[: _entering.drop_repeats(hashes)], _BUCKET_SIZE, _SPARE_SLOTS)
    del hashes  # the table takes their place in memory
    head = table_head(pilots, slots, NARROW_RECORD)
    table = np.zeros(len(head) + slots * NARROW_RECORD, np.uint8)
    table[: len(head)] = np.frombuffer(head, np.uint8)
    _entering.fill_trie(keys, sizes, values, HashTable(table.data))
    return table


def _sieve(keys: Array, sizes: Array, length: int) -> Array:
    count = np.count_nonzero(np.minimum(sizes, OPENING) == length)
    sieve = np.zeros(count // 8 + 64 if count else 0, np.uint64)
    _entering.fill_sieve(keys, sizes, length, sieve)
    return sieve.view(np.uint8)


def _split_points(pieces: Sequence[str], folding: Folding) -> tuple[int, list[int]]:
    """The word's hash, and the units at which it parts."""
    word = "".join(pieces)
    starts, offsets = folding.starts(word), list(accumulate(map(len, pieces)))[:-1]
    if not set(offsets) <= set(starts):
        raise BadEntry(
            f"cannot split {word} as {' '.join(pieces)}: no cut may fall inside a Latin word, "
            "a number or a grapheme cluster",
            word,
        )
    spelling = np.frombuffer(folding.encode([word], spelled=True)[0], np.uint32)
    return int(hash_rows(spelling[None])[0]), [starts.index(offset) for offset in offsets]
