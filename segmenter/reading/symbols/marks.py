"""Folded text in which each symbol is replaced by a mark for its sense, for patterns to match."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from segmenter.reading.symbols.senses import SENSES

if TYPE_CHECKING:
    from segmenter.reading.symbols.model import SymbolDecision

_SENSES = [(symbol, sense) for symbol, senses in SENSES.items() for sense in senses]
_MARKS = {pair: chr(0xE000 + at) for at, pair in enumerate(_SENSES)}
_SYMBOLS = {ord(mark): symbol for (symbol, _), mark in _MARKS.items()}


def marks(symbols: str, *senses: str) -> str:
    """The marks of these senses, or of all senses, of these symbols."""
    return "".join(
        mark
        for (symbol, sense), mark in _MARKS.items()
        if symbol in symbols and (sense in senses or not senses)
    )


SLASH, COLON, DASH = marks("/"), marks(":"), marks("-")
DATE = marks("/-", "date")
FRACTION = marks("/", "fraction")
METRE = marks("/", "metre")
PATH = marks("/", "path")
PER = marks("/", "per")
TIME = marks(":", "time")
VERSUS = marks(":-", "versus")
DIAL = marks(":", "telephone")
FIGURE = marks("-", "figure")
INTERVAL = marks("-", "interval")
NAME = marks("-", "product", "computer")
GROUP = marks("-", "telephone")
MINUS = marks("-", "minus")
NEGATIVE = marks("-", "negative")
# A pattern for what joins the two ends of a range.
TO = f" ?(?:[{INTERVAL}~]{{1,3}}|[至到]) ?"


def unmarked(text: str) -> str:
    return text.translate(_SYMBOLS)


def marked(folded: str, decisions: Iterable["SymbolDecision"]) -> str:
    pieces, done = [], 0
    for start, end, symbol, sense, *_ in decisions:
        pieces += [folded[done:start], _MARKS[symbol, sense] * (end - start)]
        done = end
    return "".join([*pieces, folded[done:]])
