"""Numbers and tables as plain text."""

import unicodedata
from collections.abc import Container, Sequence

UNDEFINED = "--"


def rate(value: float | None, digits: int = 3) -> str:
    return UNDEFINED if value is None else f"{value:.{digits}f}"


def percent(value: float | None) -> str:
    return UNDEFINED if value is None else f"{value:.1%}"


def pad(text: str, columns: int, *, left: bool = True) -> str:
    space = " " * (columns - width(text))
    return text + space if left else space + text


def width(text: str) -> int:
    """The columns that `text` fills in a terminal."""
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)


def text_table(rows: Sequence[Sequence[str]], left: Container[int] = (0,)) -> str:
    """Align the columns: those in `left` to the left, the others to the right."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(pad(cell, widths[i], left=i in left) for i, cell in enumerate(row)).rstrip()
        for row in rows
    )
