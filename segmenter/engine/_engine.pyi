from collections.abc import Iterable
from typing import Any

from segmenter.base.tokens import Token
from segmenter.dictionary._table import HashTable
from segmenter.engine._joiner import Joiner
from segmenter.engine._method import Method
from segmenter.engine._user import UserTables
from segmenter.text._units import Folding

class Engine:
    def __init__(
        self,
        folding: Folding,
        method: Method,
        user: UserTables | None = ...,
        joiner: Joiner | None = ...,
    ) -> None: ...
    def cut(self, text: str) -> list[str]: ...
    def cut_spaced(self, text: str) -> list[str]: ...
    def matches(self, text: str, dictionary: HashTable) -> list[tuple[int, int]]: ...
    def cut_batch(self, texts: Iterable[str]) -> list[list[str]]: ...
    def tokens(self, text: str, dictionary: HashTable, search: bool = ...) -> list[Token]: ...
    def inspect(self, text: str) -> tuple[bytes, Any]: ...
