from collections.abc import Iterable

TEMPLATES: tuple[str, ...]
_Bytes = bytes | memoryview

class Words:
    def __init__(self, trie: _Bytes, pool: memoryview) -> None: ...
    def get(self, keys: str) -> tuple[list[int], int] | None: ...

class Region:
    def __init__(self, changes: _Bytes, words: Words) -> None: ...

class Scorer:
    def __init__(
        self, characters: _Bytes, words: Words, tags: _Bytes, layers: Iterable[_Bytes]
    ) -> None: ...
    def fold(self, text: str) -> str: ...
    def read(
        self,
        text: str,
        words: list[str],
        spellings: list[str],
        region: Region | None = ...,
        decided: dict[int, int] | None = ...,
    ) -> list[str]: ...
    def evidence(
        self, text: str, words: list[str], offsets: Iterable[int]
    ) -> list[tuple[bytes, bytes, bytes, list[int], int]]: ...
