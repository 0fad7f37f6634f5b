"""What all forms of dictionary file share: comments, keywords, guards, and the rows they give."""

import re
from collections.abc import Sequence
from typing import NamedTuple

Row = tuple[int, str, int | None, str]  # Line number, word, frequency, action.
UNPARSED = ""  # The action of a row whose word is still a line in jieba's format.
KEYWORDS = {
    "[whole]": "whole",
    "[soft]": "soft",
    "[remove]": "removed",
    "[removed]": "removed",
    "[split]": "split",
}
BATCH = 256

_TOPIC = re.compile(r"#[^#\s][^#\t]*(?<!\s)#(?!#)")
_NEEDS_GUARD = re.compile("""'*[-=+@＝＋－＠#"]""")
_BREAKS = re.compile("[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")


class Batch(NamedTuple):
    """Whole words from lines with nothing special about them, which are read in bulk for speed."""

    words: Sequence[str]
    counts: Sequence[int | None]


def spreadsheet_safe(cell: str) -> str:
    """A TSV cell that is taken for no formula, comment or quotation, and stays on its row."""
    cell = _BREAKS.sub(" ", cell)
    return "'" + cell if _NEEDS_GUARD.match(cell.lstrip()) else cell


def unguarded(cell: str) -> str:
    """Undo `spreadsheet_safe`."""
    return cell[1:] if cell.startswith("'") and _NEEDS_GUARD.match(cell) else cell


def is_comment(line: str) -> bool:
    """A leading # starts a comment, unless a second one closes a topic such as #话题#."""
    return line.startswith("#") and not _TOPIC.match(line)


def split_keyword(entry: str) -> tuple[str, str]:
    """The entry without a trailing keyword such as [soft], and its action or UNPARSED."""
    head, bracket, last = entry.rpartition("[")
    if head.strip() and (keyword := bracket + last.lower()) in KEYWORDS:
        return head.rstrip(), KEYWORDS[keyword]
    return entry, UNPARSED
