"""Dictionaries kept as tables: TSV, and CSV as spreadsheets write it."""

import csv
import re
from collections.abc import Iterator

from segmenter.dictionary.notation import (
    BATCH,
    KEYWORDS,
    UNPARSED,
    Batch,
    Row,
    is_comment,
    split_keyword,
)
from segmenter.files.sources import StrPath, line_error
from segmenter.files.spreadsheet_layout import (
    SAMPLE,
    Cells,
    Columns,
    cell_at,
    find_columns,
    find_separator,
    read_header,
)

_ACTIONS = {
    name: action
    for action, names in {
        "whole": "whole add keep 整词 整詞 添加 新增",
        "soft": "soft hint 软 軟 提示",
        "removed": "remove removed delete 删除 刪除 移除",
        "split": "split 拆分 切分",
    }.items()
    for name in names.split()
}

_GROUPED = re.compile(r"\d{1,3}([,.' \xa0\u202f]\d{3})+")
_KEYWORD = re.compile("|".join(map(re.escape, KEYWORDS)), re.IGNORECASE)


def table_rows(lines: list[str], path: StrPath) -> Iterator[Row | Batch] | None:
    """The entries of a table, or None if the lines are a plain list."""
    declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0], re.IGNORECASE) if lines else None
    if declared:
        lines = ["", *lines[1:]]
    separator = declared[1] if declared else find_separator(lines, path)
    return None if separator is None else _read(lines, separator, path)


def _read(lines: list[str], separator: str, path: StrPath) -> Iterator[Row | Batch]:
    head, position = _split(lines, 0, separator, path)
    while len(head) < SAMPLE and position < len(lines):
        rows, position = _split(lines, position, separator, path)
        head += rows
    columns, start = find_columns(head)
    yield from _entries(head[start:], columns, path)
    while position < len(lines):
        if batch := _in_bulk(lines[position : position + BATCH], separator, columns):
            yield batch
            position += BATCH
        else:
            rows, position = _split(lines, position, separator, path)
            yield from _entries(rows, columns, path)


def _in_bulk(lines: list[str], separator: str, columns: Columns) -> Batch | None:
    """What `_entries` would give, if every line is one complete row for a whole word."""
    text = "\n" + "\n".join(lines)
    if "\n#" in text or '\n"#' in text or ("[" in text and _KEYWORD.search(text)):
        return None
    try:
        if '"' not in text:
            rows = [line.split(separator) for line in lines]
        elif separator in "\t\n":
            return None
        else:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        table = list(zip(*rows, strict=False))
        words = list(map(str.strip, table[columns.word]))
        if columns.action is not None and any(table[columns.action]):
            return None
        counts: list[int | None] = [None] * len(words)
        if columns.frequency is not None:
            cells = list(map(str.strip, table[columns.frequency]))
            if not all(map(str.isdecimal, cells)) or max(map(len, cells)) > 18:
                return None
            counts = list(map(int, cells))
    except (csv.Error, IndexError):
        return None
    complete = len(rows) == len(lines) and (columns.named or len(table) > 1)
    if not complete or not all(words) or 0 in counts or "\n'" in "\n".join(["", *words]):
        return None
    return Batch(words, counts)


def _split(lines: list[str], start: int, separator: str, path: StrPath) -> tuple[list[Cells], int]:
    """A batch of rows that are not empty, with their line numbers, and where the next starts."""
    rows = []
    position = start
    while position < min(start + BATCH, len(lines)):
        line = lines[position]
        if '"' not in line or is_comment(line):
            cells, length = line.split(separator), 1
        else:
            cells, length = _quoted_row(lines, position, separator, path)
            if line.startswith('"#') and cells[0][1:2].strip() and not read_header(cells):
                cells[0] = "'" + cells[0]  # Quotes make it a word, not a comment.
        if "".join(cells).strip():
            rows.append((position + 1, cells))
        position += length
    return rows, position


def _quoted_row(
    lines: list[str], start: int, separator: str, path: StrPath
) -> tuple[list[str], int]:
    """The cells of a row with quotes in it, and how many lines it takes up."""
    if separator == "\n":
        cell = lines[start].strip()
        return [cell[1:-1].replace('""', '"') if re.fullmatch('"([^"]|"")*"', cell) else cell], 1
    following = (lines[index] + "\n" for index in range(start, min(start + 100, len(lines))))
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        cells = None
    # Most programs write TSV without quoting, so a quote there may be only a character.
    if separator == "\t" and (cells is None or "\t" in "".join(cells[reader.line_num == 1 :])):
        return lines[start].split(separator), 1
    if cells is None:
        raise line_error(
            path, start + 1, 'a quoted cell is not closed properly; write a quote inside it as ""'
        )
    return cells, reader.line_num


def _entries(rows: list[Cells], columns: Columns, path: StrPath) -> Iterator[Row]:
    word_column, count_column, action_column, named = columns
    for number, cells in rows:
        word = cell_at(cells, word_column)
        if not word or (cells[0][:1] == "#" and is_comment(cells[0])):
            continue
        if "\n" in word:
            raise line_error(path, number, "the word has a line break in it; check its quotes")
        action = "whole" if named or len(cells) > 1 else UNPARSED
        if action_column is not None and (name := cell_at(cells, action_column).lower()):
            action = _ACTIONS.get(name.strip("[]"), "")
            if not action:
                raise line_error(
                    path, number, f"unknown action {name!r}; use whole, soft, remove or split"
                )
        elif action and "]" in "".join(cells):
            word, action = split_keyword(word)
            action = action or "whole"
            for cell in cells[word_column + 1 :]:
                action = KEYWORDS.get(cell.strip().lower(), action)
        count = cell_at(cells, count_column)
        if count.isdecimal() and len(count) < 19:
            yield number, word, int(count), action
        else:
            yield number, word, _formatted_count(count) if count else None, action


def _formatted_count(cell: str) -> int | None:
    """A count as a spreadsheet may show it: 12,500, 5.0 or 1.2E+03. Anything else is none."""
    if len(cell) > 24:
        return None
    if _GROUPED.fullmatch(cell) and cell[0] != "0":
        return int(re.sub(r"\D", "", cell))
    if re.fullmatch(r"\d+([.,]0+|([.,]\d+)?[eE]\+?\d\d?)", cell):
        return round(float(cell.replace(",", ".")))
    return None
