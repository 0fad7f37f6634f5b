from collections.abc import Iterable

from segmenter.dictionary._table import HashTable
from segmenter.text._units import Folding

ATTRIBUTES: tuple[str, ...]
FIRST_HAN: int
HAN_COUNT: int
REACH: int

class Describer:
    def __init__(
        self, folding: Folding, lexicon: HashTable, characters: bytes | memoryview = ...
    ) -> None: ...
    def hashes(self, words: Iterable[str]) -> bytearray: ...
    def table(self, words: Iterable[str]) -> tuple[bytearray, bytearray, bytearray]: ...
