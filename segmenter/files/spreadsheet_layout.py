"""Working out the layout of a table: its separator, its header and its columns."""

import os
import re
from itertools import islice, product, zip_longest
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.dictionary.notation import KEYWORDS, is_comment
from segmenter.files.list_forms import READING
from segmenter.files.list_lines import TAG
from segmenter.files.sources import StrPath, display_name

DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)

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
_CHINESE = re.compile(".*[\u3400-\u9fff].*")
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
    tag: int | None
    action: int | None = None
    named: bool = False
    keeps_zero: bool = False  # Whether a frequency of 0 only means "rare".


def _is_spreadsheet(path: StrPath) -> bool:
    return os.fspath(path).lower().removesuffix(".gz").endswith((".csv", ".tsv"))


def _body(lines: list[str]) -> list[str]:
    return list(islice((x for x in lines if x.strip(" \t,;") and not is_comment(x.lstrip())), 200))


def header_separator(lines: list[str], path: StrPath) -> str | None:
    if lines and (declared := DECLARATION.fullmatch(lines[0])):
        return declared[1]
    top, body = list(islice((line for line in lines if line.strip(" \t,;")), 10)), _body(lines)
    for separator, line in product("\t,;，|", top):
        if separator in line and (columns := read_header(line.replace('"', "").split(separator))):
            is_followed = any(separator in row for row in body if row is not line)
            is_first = _is_spreadsheet(path) and line is top[0]
            if columns.frequency is not None or is_followed or is_first:
                return separator
    return None


def may_be_table(lines: list[str], path: StrPath) -> bool:
    """Whether several words on a line are more likely its columns."""
    body = _body(lines)
    widths = {len(re.findall("[\t,;]", line)) for line in body}
    return len(body) > 1 and (_is_spreadsheet(path) or (len(widths) == 1 and widths != {0}))


def headless_separator(lines: list[str], path: StrPath) -> str | None:
    """Returns "\\n", which no line holds, for a spreadsheet of one column."""
    spreadsheet, body = _is_spreadsheet(path), _body(lines)
    if any("\t" in _QUOTED.sub("x", line.strip()) for line in body):
        return "\t"
    for separator in ";,，":
        if _separates(separator, body, spreadsheet and separator != "，", path):
            return separator
    quoted = body and all(len(line) > 2 and line[0] == line[-1] == '"' for line in body)
    return "\n" if quoted or spreadsheet else None


def _separates(separator: str, lines: list[str], spreadsheet: bool, path: StrPath) -> bool:
    """Whether this is a headless table's separator, and not a part of words such as 12,500."""
    bare = [_QUOTED.sub("x", line) for line in lines]
    if spreadsheet and 2 * sum(separator in line for line in bare) > len(lines):
        return True
    rows = [line.split(separator) for line in bare if separator in _THOUSANDS.sub("0", line)]
    others = [cell.strip() for row in rows for cell in row[1:]]
    if others and all(map(_FIELD.fullmatch, others)):
        if any(others):
            return (
                spreadsheet
                or 2 * len(rows) >= len(lines)
                or all(cell.isdecimal() or cell in KEYWORDS for cell in filter(None, others))
            )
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


def read_header(cells: list[str]) -> Columns | None:
    names = [cell.strip().lstrip("#").strip().lower() for cell in cells]
    words = [
        (match.lastindex, index)
        for index, name in enumerate(names)
        if (match := _WORD_HEADERS.fullmatch(name))
    ]
    if names[1:] in (["名词"], ["名詞"]) and names[0] not in ("序号", "序號"):
        return None  # A word and its part of speech.
    if any(_NUMBER.fullmatch(x) or _SHORT_TAG.fullmatch(x) or x in KEYWORDS for x in names):
        return None

    def find(pattern: re.Pattern[str], start: int = 0) -> int | None:
        found = (index for index, name in enumerate(names) if pattern.fullmatch(name))
        return next((index for index in found if index >= start), None)

    # Under a name that we do not know, the words stand just before their frequencies.
    frequency = find(_COUNT_HEADER, 0 if words else 1)
    word = min(words)[1] if words else (frequency or 0) - 1
    return (
        Columns(word, frequency, find(_TAG_HEADER), find(_ACTION_HEADER), True)
        if word >= 0
        else None
    )


def find_columns(head: list[list[str]], notes: list[str]) -> tuple[Columns, int]:
    """The columns, and how many rows of titles and header come before the entries."""
    rows = [cells for cells in head if not is_comment(cells[0])]
    width = max(map(_filled, rows), default=1)
    above: list[int] = []
    for index, cells in enumerate(head):
        comment = is_comment(cells[0])
        columns = read_header(cells) if _filled(cells) > 1 or (width == 1 and not comment) else None
        # The rows above a header are dropped, so below full rows it takes two names to prove one.
        if columns and ({*above} <= {1} or {columns.frequency, columns.action} != {None}):
            return columns, index + 1
        above += [] if comment else [_filled(cells)]
        if len(above) > (3 if width > 1 else 1):
            break
    return _unnamed_columns(rows, notes), 0


def _unnamed_columns(rows: list[list[str]], notes: list[str]) -> Columns:
    columns = enumerate(zip_longest(*rows, fillvalue=""))
    used = {at: found for at, cells in columns if (found := [*filter(None, map(str.strip, cells))])}

    def holding(pattern: re.Pattern[str], start: int = 0) -> list[int]:
        values = {
            at: [x for x in cells if x not in KEYWORDS] for at, cells in used.items() if at >= start
        }
        return [
            at
            for at, cells in values.items()
            if 2 * len([*filter(pattern.fullmatch, cells)]) > len(cells)
        ]

    textual = [column for column in used if column not in holding(_NUMBER)] or [0]
    word = textual[len(textual) > 1 and all(map(_CODE.fullmatch, used[textual[0]]))]
    if all(map(_FIELD.fullmatch, used.get(word, ()))):
        word = min(used, default=0)  # Only tags follow, so the words themselves are numbers.
    tags = holding(TAG, word + 1)
    if {*holding(_CHINESE, word + 1)} - {*tags}:
        notes.append(
            f"column {word + 1} was read ({used[word][0][:20]}, …); to choose another, add a header"
            " that names it `word`"
        )
    frequency = next(iter(holding(_NUMBER, word + 1)), None)
    # Input methods' lists have readings, and THUOCL has a space on both sides of its tab.
    keeps_zero = bool({*holding(re.compile(READING), word + 1)} - {*tags}) or all(
        cells[0].endswith(" ") and "".join(cells[1:2]).startswith(" ") for cells in rows
    )
    return Columns(word, frequency, next(iter(tags), None), keeps_zero=keeps_zero)


def _filled(cells: list[str]) -> int:
    return sum(1 for cell in cells if cell.strip())


def cell_at(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""
