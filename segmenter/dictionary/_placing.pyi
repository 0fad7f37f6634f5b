import numpy as np
from numpy.typing import NDArray

from segmenter.dictionary._table import HashTable

def hash_prefixes(
    keys: NDArray[np.uint32], sizes: NDArray[np.uint32], hashes: NDArray[np.uint64]
) -> None: ...
def find_buckets(hashes: NDArray[np.uint64], firsts: NDArray[np.int64]) -> None: ...
def find_pilots(
    hashes: NDArray[np.uint64],
    firsts: NDArray[np.int64],
    order: NDArray[np.int64],
    pilots: NDArray[np.uint16],
    slots: int,
    taken: NDArray[np.uint8],
) -> bool: ...
def find_slots(
    hashes: NDArray[np.uint64], pilots: NDArray[np.uint16], slots: int, found: NDArray[np.int64]
) -> None: ...
def find_values(table: HashTable, hashes: NDArray[np.uint64], found: NDArray[np.int64]) -> None: ...
