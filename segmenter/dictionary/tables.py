"""Compiles the flat tables that the kernels read. docs/model-format.md gives their layout."""

import struct
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from segmenter.dictionary import _placing, _table
from segmenter.dictionary._table import ALIGNMENT, HashTable, hash_of

Array = NDArray[Any]
Name = str | tuple[str | int, ...]

SCALE = _table.SCALE
SEED = np.uint64(hash_of(""))


def as_keys(folded: str) -> NDArray[np.uint32]:
    return np.frombuffer(folded.encode("utf-32-le", "surrogatepass"), np.uint32)


def as_folded(keys: NDArray[np.uint32]) -> str:
    return keys.tobytes().decode("utf-32-le", "surrogatepass")


def pack_words(words: Sequence[str]) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """Folded words laid end to end, and their lengths."""
    return as_keys("".join(words)), np.fromiter(map(len, words), np.uint32, len(words))


def mix(hashes: Array | np.uint64, keys: Array | int) -> NDArray[np.uint64]:
    """One step of the kernels' hash, for many strings at once."""
    mixed: Array = np.atleast_1d(hashes ^ np.asarray(keys, np.uint64)) * np.uint64(
        0x9E3779B97F4A7C15
    )
    mixed ^= mixed >> 32
    return mixed


def hashes_of(names: Collection[Name]) -> NDArray[np.uint64]:
    return np.fromiter(map(hash_of, names), np.uint64, len(names))


def hash_rows(keys: Array) -> NDArray[np.uint64]:
    """The hash of each row of keys."""
    hashes = np.full(len(keys), SEED)
    for column in keys.T:
        hashes = mix(hashes, column)
    return hashes


def hash_spans(keys: Array, starts: Array, lengths: Array | int) -> NDArray[np.uint64]:
    """The hash of each stretch of `keys`."""
    hashes = np.full(len(starts), SEED)
    for place in range(int(np.max(lengths, initial=0))):
        longer = mix(hashes, keys.take(starts + place, mode="clip"))
        hashes = np.where(place < lengths, longer, hashes)
    return hashes


def values_in(table: HashTable, hashes: NDArray[np.uint64]) -> NDArray[np.int64]:
    """The value of each hash, or 0."""
    values = np.empty(len(hashes), np.int64)
    _placing.find_values(table, hashes, values)
    return values


def positions_in(known: NDArray[np.uint64], hashes: NDArray[np.uint64]) -> Array:
    """The index of each hash among the distinct `known` ones, or -1."""
    positions = np.full(len(hashes), -1)
    if len(known):
        builder = _Builder(known, positions[:0])
        index_at = np.zeros(len(builder.records), np.int32)
        index_at[builder.slots] = np.arange(len(known))
        _placing.find_slots(hashes, builder.pilots, len(index_at), positions)
        positions = index_at[positions].astype(int)
        positions[known[positions] != hashes] = -1
    return positions


def prefix_hashes(keys: NDArray[np.uint32], sizes: NDArray[np.uint32]) -> NDArray[np.uint64]:
    hashes = np.empty(len(keys), np.uint64)
    _placing.hash_prefixes(keys, sizes, hashes)
    return hashes


def build_table(hashes: NDArray[np.uint64], values: Array, *, trie: bool = True) -> bytes:
    """A table from each hash to its value, or to its row of values.

    With `trie` off, the values also take the two bytes that a trie keeps for a node's children.
    """
    builder = _Builder(hashes, values, trie)
    builder.records["value"][builder.slots] = values
    return builder.to_bytes()


def build_flags(hashes: NDArray[np.uint64], flags: NDArray[np.uint32], mask: int) -> bytes:
    """A table of four bytes a record: the flags take the place of the check's bits in `mask`."""
    builder = _Builder(hashes, np.empty((0, 0), np.uint8), trie=False)
    builder.records["check"][builder.slots] = hashes.astype(np.uint32) & ~np.uint32(mask) | flags
    return builder.to_bytes()


def build_map(values: Mapping[Any, int]) -> bytes:
    """A table from each `Name` to a 16-bit value."""
    return build_table(hashes_of(values), to_int16(list(values.values())))


def to_int16(values: ArrayLike) -> NDArray[np.int16]:
    return np.rint(values).clip(-32767, 32767).astype(np.int16)


def build_trie(keys: NDArray[np.uint32], sizes: NDArray[np.uint32], values: ArrayLike) -> bytes:
    """A table of words and all their prefixes. A prefix that is no word has the value 0."""
    rows = np.asarray(values)
    hashes = prefix_hashes(keys, sizes)
    builder = _Builder(hashes, rows)
    last = np.cumsum(sizes, dtype=np.int64) - 1
    children = np.roll(1 << (keys & 15), -1).astype(np.uint16)
    children[last] = 0
    np.bitwise_or.at(builder.records["children"], builder.slots, children)
    builder.records["value"][builder.slots[last]] = rows
    return builder.to_bytes()


def sorted_distinct(hashes: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """What `np.unique` gives, which is slower on hashes."""
    ordered = np.sort(hashes)
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])


def place(distinct: Array, bucket_size: int = 4, spare: float = 0.05) -> tuple[Array, int]:
    """The pilots that give each of these sorted hashes a slot of its own, and how many slots."""
    buckets, slots = len(distinct) // bucket_size + 1, len(distinct)
    firsts = np.empty(buckets + 1, np.int64)
    _placing.find_buckets(distinct, firsts)
    sizes = np.diff(firsts).astype(np.int16)  # numpy sorts 16 bits in linear time
    fullest_first, pilots = np.argsort(-sizes, kind="stable"), np.zeros(buckets, np.uint16)
    while True:
        slots += int(slots * spare) + 8
        taken = np.zeros(slots // 8 + 1, np.uint8)
        if _placing.find_pilots(distinct, firsts, fullest_first, pilots, slots, taken):
            return pilots, slots


def table_head(pilots: Array, slots: int, width: int) -> bytes:
    """What stands before the records."""
    parts = struct.pack("<III", len(pilots), slots, width), pilots.tobytes()
    return b"".join(part + bytes(-len(part) % ALIGNMENT) for part in parts)


class _Builder:
    """An empty record for every distinct hash."""

    def __init__(self, hashes: NDArray[np.uint64], values: Array, trie: bool = True) -> None:
        self.pilots, size = place(sorted_distinct(hashes))
        self.slots = np.empty(len(hashes), np.int64)
        _placing.find_slots(hashes, self.pilots, size, self.slots)
        fields = [("check", "<u4"), ("children", "<u2"), ("value", values.dtype, values.shape[1:])]
        self.records = np.zeros(size, fields if trie else fields[::2])
        self.records["check"][self.slots] = hashes.astype(np.uint32) | 1

    def to_bytes(self) -> bytes:
        head = table_head(self.pilots, len(self.records), self.records.itemsize)
        return head + self.records.tobytes()
