"""The pattern table: fixed expressions, such as I/O, whose sense is assigned without a vote."""

import re
from collections.abc import Iterable, Sequence

from segmenter.reading.symbols.context import Context


class PatternTable:
    """Rows of folded left text, symbol, right text and sense. # on the right is any number."""

    def __init__(self, rows: Iterable[Sequence[str]]) -> None:
        self._rows: dict[tuple[str, str], list[tuple[str, re.Pattern[str], str]]] = {}
        for left, symbol, right, sense in rows:
            pattern = re.escape(right.lower()).replace(r"\#", "[0-9]+")
            if _is_code(right[-1:]):
                pattern += "(?![a-z0-9])"
            entry = (left.lower(), re.compile(pattern), sense)
            self._rows.setdefault((left[-1:].lower(), symbol), []).append(entry)

    def sense(self, context: Context) -> str | None:
        left = context.left.lower()
        for key in (left[-1:], ""):
            for ending, right, sense in self._rows.get((key, context.symbol), ()):
                if not left.endswith(ending) or not right.match(context.right.lower()):
                    continue
                if not (_is_code(ending[:1]) and _is_code(left.removesuffix(ending)[-1:])):
                    return sense
        return None


def _is_code(character: str) -> bool:
    """A pattern must not start or end inside a Latin word or a number."""
    return character.isascii() and character.isalnum()
