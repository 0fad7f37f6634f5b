from segmenter.dictionary._table import HashTable
from segmenter.dictionary._user import UserTables
from segmenter.dictionary.tables import Array
from segmenter.text._units import Folder

LONGEST_WORD: int
EXAMPLE_SIZE: int
CHANCE_SCALE: int

class Counter:
    tallied: int
    proposed: int
    def __init__(
        self,
        folder: Folder,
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
