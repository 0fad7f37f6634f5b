import numpy as np

from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import Array
from segmenter.engine._user import UserTables
from segmenter.text._units import Folding

LONGEST_WORD: int
CHANCE_SCALE: int
TALLY: np.dtype[np.void]
PROPOSAL: np.dtype[np.void]

class Counter:
    tallied: int
    proposed: int
    def __init__(
        self,
        folding: Folding,
        words: HashTable,
        tokens: HashTable,
        stops: HashTable | None,
        user: UserTables | None,
    ) -> None: ...
    def count(
        self,
        text: str,
        cuts: bytes,
        events: bytes,
        chances: Array | None,
        tallies: Array,
        proposals: Array,
    ) -> None: ...

def combine(records: Array, width: int) -> int: ...
