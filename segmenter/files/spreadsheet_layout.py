"""Working out the layout of a table: its separator, its header and its columns."""

import os
import re
from itertools import islice
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.dictionary.notation import KEYWORDS, is_comment
from segmenter.files.sources import StrPath, display_name

Cells = tuple[int, list[str]]  # A row and the number of its first line.
SAMPLE = 200

# In order of preference, for a table that has several of them.
_WORD_HEADERS = re.compile(
    "(words?|[词詞][语語条條汇彙组組]?|[单單新][词詞])"
    "|(terms?|tokens?|phrases?|patterns?|keywords?|entry|[术術][语語]|关键[词字]|關鍵[詞字]|短[语語])"
    "|(text|name|chinese|中文|名[称稱词詞])"
    "|(.{0,6}[名简簡全][称稱])"
)
_COUNT_HEADER = re.compile("counts?|freq|frequency|[词詞][频頻]|[频頻][率次数數]|次[数數]")
_ACTION_HEADER = re.compile("action|操作|[动動]作")
_TAG_HEADER = re.compile("tag|pos|[词詞]性")
_NUMBER = re.compile(r"[-+]?\d[\d,.' \xa0\u202f]*([eE][-+]?\d+)?%?")
_CODE = re.compile(r"[A-Za-z]{0,4}[-.]?\d{4,}(\.[A-Za-z]{2})?")  # 600401.SH, SKU-0017
_THOUSANDS = re.compile(r"(?<![\d,])\d{1,3}(,\d{3})+(?!\d)")
_QUOTED = re.compile('"[^"]*"')
_SHORT_TAG = re.compile("(?!id|no)[a-z]{1,2}")
_FIELD = re.compile(r"[\d.]*|[a-z]{1,4}|\[[a-z]+\]")


def is_spaced_header(line: str) -> bool:
    """Whether the line is a header such as `word freq tag`."""
    first, *rest = line.lower().split()
    return bool(rest and _WORD_HEADERS.fullmatch(first)) and all(
        _COUNT_HEADER.fullmatch(name) or _TAG_HEADER.fullmatch(name) for name in rest
    )


class Columns(NamedTuple):
    word: int
    frequency: int | None
    action: int | None
    named: bool


def find_separator(lines: list[str], path: StrPath) -> str | None:
    """Returns "\\n", which no line holds, for a spreadsheet of one column."""
    spreadsheet = os.fspath(path).lower().removesuffix(".gz").endswith((".csv", ".tsv"))
    filled = list(islice((line for line in lines if line.strip(" \t,;")), SAMPLE))
    body = [line for line in filled if not is_comment(line.lstrip())]
    for separator in "\t,;，|":
        for line in filled[:10]:
            cells = [cell.strip(' "') for cell in line.split(separator)]
            columns = read_header(cells) if len(cells) > 1 else None
            if columns and columns.frequency is not None:
                return separator
            others = sum(separator in row for row in body if row is not line)
            if columns and (others or (spreadsheet and line is filled[0])):
                return separator
    if any("\t" in _QUOTED.sub("x", line.strip()) for line in body):
        return "\t"
    if len(body) == 1 and _is_row_of_words(body[0]):
        raise InputError(
            f"{display_name(path)}: its one line looks like several words; give each word a line"
            " of its own, or if this is one entry, put it in double quotes"
        )
    for separator in ";,，":
        if _separates(separator, body, spreadsheet and separator != "，", path):
            return separator
    quoted = body and all(len(line) > 2 and line[0] == line[-1] == '"' for line in body)
    return "\n" if quoted or spreadsheet else None


def _is_row_of_words(line: str) -> bool:
    """Two cells may be a word and a note, or a saying; more would be lost without notice."""
    cells = re.split("[,;]", _QUOTED.sub("词", line))
    return sum(not cell.isascii() for cell in cells) > 2


def _separates(separator: str, lines: list[str], spreadsheet: bool, path: StrPath) -> bool:
    """Whether this is a headless table's separator, and not a part of words such as 12,500."""
    bare = [_QUOTED.sub("x", line) for line in lines]
    if spreadsheet and 2 * sum(separator in line for line in bare) > len(lines):
        return True
    rows = [line.split(separator) for line in bare if separator in _THOUSANDS.sub("0", line)]
    others = [cell.strip() for row in rows for cell in row[1:]]
    if others and all(map(_FIELD.fullmatch, others)):
        if any(others):
            return spreadsheet or 2 * len(rows) >= len(lines) or all(map(_is_mark, others))
        return spreadsheet or len(rows) == len(lines) > 1
    if len(rows) < max(2, len(lines) - 1) or len({len(row) for row in rows}) > 1:
        return False
    if all(any(_NUMBER.fullmatch(cell.strip()) for cell in row) for row in rows[1:]):
        return True
    if len(rows) > 2 and separator != "，":
        raise InputError(
            f"{display_name(path)}: every line has a {separator!r}; if this is a table, give it a"
            " header that names the column `word`, and if not, put each line in double quotes"
        )
    return False


def _is_mark(cell: str) -> bool:
    return not cell or cell.isdecimal() or cell in KEYWORDS


def read_header(cells: list[str]) -> Columns | None:
    names = [cell.strip().lstrip("#").strip().lower() for cell in cells]
    words = [
        (match.lastindex, index)
        for index, name in enumerate(names)
        if (match := _WORD_HEADERS.fullmatch(name))
    ]
    if any(_NUMBER.fullmatch(x) or _SHORT_TAG.fullmatch(x) or x in KEYWORDS for x in names):
        return None

    def find(pattern: re.Pattern[str], start: int = 0) -> int | None:
        found = (index for index, name in enumerate(names) if pattern.fullmatch(name))
        return next((index for index in found if index >= start), None)

    if words:
        return Columns(min(words)[1], find(_COUNT_HEADER), find(_ACTION_HEADER), True)
    # Under a name that we do not know, the words stand just before their frequencies.
    frequency = find(_COUNT_HEADER, 1)
    return Columns(frequency - 1, frequency, find(_ACTION_HEADER), True) if frequency else None


def find_columns(head: list[Cells]) -> tuple[Columns, int]:
    """The columns, and how many rows of titles and header come before the entries."""
    rows = [(index, cells) for index, (_, cells) in enumerate(head) if not is_comment(cells[0])]
    width = max((_filled(cells) for _, cells in rows), default=1)
    above: list[list[str]] = []
    for index, (_, cells) in enumerate(head):
        comment = is_comment(cells[0])
        columns = read_header(cells) if _filled(cells) > 1 or (width == 1 and not comment) else None
        # The rows above a header are dropped, so below full rows it takes two names to prove one.
        if columns and (
            columns.frequency is not None
            or columns.action is not None
            or all(_filled(row) == 1 for row in above)
        ):
            return columns, index + 1
        if not comment:
            above.append(cells)
            if len(above) > (3 if width > 1 else 1):
                break

    def numeric(column: int, rows: list[Cells]) -> bool:
        values = [cell for _, cells in rows if (cell := cell_at(cells, column))]
        values = [value for value in values if value not in KEYWORDS]
        return 2 * sum(1 for value in values if _NUMBER.fullmatch(value)) > len(values)

    used = sorted(
        {column for _, cells in rows for column, cell in enumerate(cells) if cell.strip()}
    )
    textual = [column for column in used if not numeric(column, rows)] or [0]
    codes = all(_CODE.fullmatch(cell_at(cells, textual[0])) for _, cells in rows)
    word = textual[1] if codes and len(textual) > 1 else textual[0]
    if all(_FIELD.fullmatch(cell_at(cells, word)) for _, cells in rows):
        word = min(used, default=0)  # Only tags follow, so the words themselves are numbers.
    count = next((column for column in used if column > word and numeric(column, rows[1:])), None)
    if count is None and numeric(word + 1, rows):
        count = word + 1
    return Columns(word, count, None, False), 0


def _filled(cells: list[str]) -> int:
    return sum(1 for cell in cells if cell.strip())


def cell_at(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""
