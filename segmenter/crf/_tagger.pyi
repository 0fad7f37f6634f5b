from segmenter.dictionary._table import HashTable
from segmenter.engine._method import Method

PLANE: int
TYPES: int
ECHOES: int
LONGEST_GRAM: int
SCALE: int
GRAM_RECORD: int
SCORES_PER_UNIT: int
UNITS: list[int]
TYPE_TRIPLES: list[int]
ECHO: list[int]
SKIPS: list[int]

def gram_lanes(length: int) -> list[int]: ...

class Layer:
    def __init__(
        self, units: bytes | memoryview, grams: HashTable, skips: HashTable | None = ...
    ) -> None: ...

class Tagger(Method):
    def __init__(
        self,
        layer: Layer,
        base: Tagger | None = ...,
        adapted: HashTable | None = ...,
        words: HashTable | None = ...,
    ) -> None: ...
    def score(self, folded: str) -> memoryview: ...
