from collections.abc import Callable

from segmenter.engine._engine import Engine

GAP: int
BLANK: int
SIGN: int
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
    def terms(self, engine: Engine, text: str, strict: bool) -> list[str]: ...
