from collections.abc import Callable

from segmenter.dictionary._table import HashTable
from segmenter.engine._engine import Engine

FORMATS: tuple[str, ...]

class Writer:
    def __init__(
        self,
        engine: Engine,
        format_name: str,
        dictionary: HashTable | None = ...,
        search: bool = ...,
        sink: Callable[[bytes], object] | None = ...,
    ) -> None: ...
    def write(self, lines: str | list[str], number: int = ...) -> memoryview: ...
