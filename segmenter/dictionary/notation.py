"""What all forms of dictionary file share: comments, keywords, guards, and the rows they give."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from segmenter.dictionary.entries import REMOVED, SOFT, SPLIT, WHOLE

KEYWORDS = {
    "[whole]": WHOLE,
    "[soft]": SOFT,
    "[remove]": REMOVED,
    "[removed]": REMOVED,
    "[split]": SPLIT,
}
BATCH = 256

_TOPIC = re.compile(r"#[^#\s][^#\t]*(?<!\s)#(?!#)")
_NEEDS_GUARD = re.compile("""'*[-=+@＝＋－＠#"]""")
_BREAKS = re.compile("[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")


class Row(NamedTuple):
    line: int
    word: str  # That of a split has spaces between its parts.
    frequency: int | None = None
    tag: str = ""
    action: str = WHOLE


class Batch(NamedTuple):
    """The columns of some rows that have the same action."""

    words: Sequence[str]
    counts: Sequence[int | None]
    tags: Sequence[str]
    action: str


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
    """The entry without a trailing keyword such as [soft], and its action if it has one."""
    head, bracket, last = entry.rpartition("[")
    if head.strip() and (keyword := bracket + last.lower()) in KEYWORDS:
        return head.rstrip(), KEYWORDS[keyword]
    return entry, ""
