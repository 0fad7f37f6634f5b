from collections.abc import Iterable, Sequence

from segmenter.dictionary._table import HashTable
from segmenter.tagging._words import Describer

MOST_LABELS: int

def lanes_for(labels: int) -> int: ...

class Labeller:
    names: tuple[str, ...]
    def __init__(
        self,
        describer: Describer,
        names: Iterable[str],
        templates: Sequence[Sequence[int]],
        by_kind: Sequence[int],
        beam: int,
        weights: HashTable,
        settled: HashTable,
        transitions: bytes | memoryview,
    ) -> None: ...
    def labels(self, words: Iterable[str]) -> list[str]: ...
    def pairs(self, words: Iterable[str]) -> list[tuple[str, str]]: ...
