from collections.abc import Callable

GAP: int
SPACE: int
SYMBOL: int
LETTER: int
DIGIT: int
SYLLABLE: int
IGNORED: int
COMMON: int
FUNCTION: int
INFIX: int
IRREGULAR: int

class TermMaker:
    def __init__(
        self, describe: Callable[[str], tuple[str, int]], fold: Callable[[str], str]
    ) -> None: ...
    def terms(self, words: list[str], strict: bool) -> list[str]: ...
