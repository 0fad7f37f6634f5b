"""Dictionaries kept as tables: TSV, and CSV as spreadsheets write it."""

import csv
import re
from collections.abc import Iterator

from segmenter.dictionary.entries import REMOVED, SOFT, SPLIT, WHOLE
from segmenter.dictionary.notation import (
    BATCH,
    KEYWORDS,
    Batch,
    Row,
    is_comment,
    split_keyword,
)
from segmenter.files.list_lines import Fields, bare
from segmenter.files.sources import StrPath, line_error
from segmenter.files.spreadsheet_layout import (
    DECLARATION,
    Columns,
    cell_at,
    find_columns,
    is_spaced_header,
    read_header,
)

_ACTIONS = {
    **dict.fromkeys(["whole", "add", "keep", "整词", "整詞", "添加", "新增"], WHOLE),
    **dict.fromkeys(["soft", "hint", "软", "軟", "提示"], SOFT),
    **dict.fromkeys(["remove", "removed", "delete", "删除", "刪除", "移除"], REMOVED),
    **dict.fromkeys(["split", "拆分", "切分"], SPLIT),
}
_GROUPED = re.compile(r"[1-9]\d{0,2}([,.' \xa0\u202f]\d{3}){1,5}")
_SPECIAL = re.compile(r"""^#|["']|\[[A-Za-z]+\]""", re.MULTILINE)


def table_rows(
    lines: list[str],
    separator: str,
    fields: Fields,
    path: StrPath,
    notes: list[str],
    *,
    keeps_zero: bool,
) -> Iterator[Row | Batch]:
    rows, position = _split(lines, int(bool(DECLARATION.fullmatch(lines[0]))), separator, path)
    columns, start = find_columns([cells for _, cells in rows], notes)
    columns = columns._replace(keeps_zero=keeps_zero or columns.keeps_zero)
    del rows[:start]
    while True:
        yield from (row for cells in rows if (row := _entry(*cells, columns, fields, path)))
        while batch := _in_bulk(lines[position : position + BATCH], separator, columns):
            yield batch
            position += BATCH
        if position >= len(lines):
            return
        rows, position = _split(lines, position, separator, path)


def _in_bulk(lines: list[str], separator: str, columns: Columns) -> Batch | None:
    """What `_entry` would give, if every line is one complete row for a whole word."""
    if _SPECIAL.search("\n".join(lines)):
        return None
    table = list(zip(*(line.split(separator) for line in lines), strict=False))
    if len(table) < 2 or any(column and column >= len(table) for column in columns[:4]):
        return None
    words, counts, tags, actions = (
        [""] * len(lines) if column is None else list(map(str.strip, table[column]))
        for column in columns[:4]
    )
    numbers = [_count(cell) if cell else None for cell in counts]
    return (
        Batch(words, numbers, tags, WHOLE)
        if all(words) and not (any(actions) or 0 in numbers)
        else None
    )


def _split(
    lines: list[str], position: int, separator: str, path: StrPath
) -> tuple[list[tuple[int, list[str]]], int]:
    """A batch of rows that are not empty, with their line numbers, and where the next starts."""
    rows: list[tuple[int, list[str]]] = []
    while position < len(lines) and len(rows) < BATCH:
        line = lines[position]
        cells, length = line.split(separator), 1
        if '"' in line and not is_comment(line):
            cells, length = _quoted_row(lines, position, separator, path) or (cells, 1)
            if line.startswith('"#') and cells[0][1:2].strip() and not read_header(cells):
                cells[0] = "'" + cells[0]  # Quotes make it a word, not a comment.
        if "".join(cells).strip():
            rows.append((position + 1, cells))
        position += length
    return rows, position


def _quoted_row(
    lines: list[str], start: int, separator: str, path: StrPath
) -> tuple[list[str], int] | None:
    """The cells of a row and how many lines it takes up, unless its quotes are only characters."""
    if separator == "\n":
        quoted = re.fullmatch('"((?:[^"]|"")*)"', lines[start].strip())
        return ([quoted[1].replace('""', '"')], 1) if quoted else None
    following = (lines[index] + "\n" for index in range(start, min(start + 100, len(lines))))
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        if separator == "\t":  # Most programs write TSV without quoting.
            return None
        problem = 'a quoted cell is not closed properly; write a quote inside it as ""'
        raise line_error(path, start + 1, problem) from None
    swallowed = separator == "\t" and "\t" in "".join(cells[reader.line_num == 1 :])
    return None if swallowed else (cells, reader.line_num)


def _entry(
    number: int, cells: list[str], columns: Columns, fields: Fields, path: StrPath
) -> Row | None:
    word = cell_at(cells, columns.word)
    if not word or is_comment(cells[0]):
        return None
    if "\n" in word:
        raise line_error(path, number, "the word has a line break in it; check its quotes")
    if len(cells) == 1 and not columns.named:
        is_entry = (word := bare(word)) and not is_spaced_header(word)
        return fields.row(number, word) if is_entry else None
    if name := cell_at(cells, columns.action).lower():
        if not (action := _ACTIONS.get(name.strip("[]"))):
            problem = f"unknown action {name!r}; use whole, soft, remove or split"
            raise line_error(path, number, problem)
    else:
        word, action = split_keyword(word)
        for cell in cells[columns.word + 1 :]:
            action = KEYWORDS.get(cell.strip().lower(), action)
    count = _count(cell_at(cells, columns.frequency))
    count = count or (None if columns.keeps_zero else count)
    return Row(number, word, count, cell_at(cells, columns.tag), action or WHOLE)


def _count(cell: str) -> int | None:
    """A count as a spreadsheet may show it: 12,500, 5.0 or 1.2E+03. Anything else is none."""
    if cell.isdecimal() and len(cell) < 19:
        return int(cell)
    if _GROUPED.fullmatch(cell):
        return int(re.sub(r"\D", "", cell))
    if len(cell) <= 24 and re.fullmatch(r"\d+([.,]0+|([.,]\d+)?[eE]\+?\d\d?)", cell):
        return round(float(cell.replace(",", ".")))
    return None
