"""CSV and TSV with running text in one column.

The csv module would respell the other cells, so the wanted ones are found by their offsets.
"""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.files.passages import Convert
from segmenter.files.sources import display_name, line_error, read_blocks

SEPARATORS = {"csv": ",;|", "tsv": "\t"}
_LONGEST_ROW = 1 << 24
_TITLE_LINES = 10
_LINE = re.compile(r"([^\r\n]*)(\r*\n|\r|$)")
_BREAK = re.compile(r"(\r*\n|\r)")
_QUOTED = re.compile(r' *"((?:[^"]++|"")*+)" *')


class Header(NamedTuple):
    text: str  # As written, with any titles above it.
    names: tuple[str, ...]
    separator: str
    column: int


class Rows(NamedTuple):
    header: Header
    frames: list[str]  # What stands before each cell, and after the last.
    cells: list[str]  # As written, quotes included.

    @property
    def texts(self) -> list[str]:
        return list(map(_unquoted, self.cells))

    def rewritten(self, convert: Convert, key: str) -> str:
        """A cell keeps its line breaks and its quotes, and gains quotes if it now needs them."""
        texts = [_BREAK.split(text) for text in self.texts]
        results = iter(convert([line for parts in texts for line in parts[::2]]))
        separator, written = self.header.separator, []
        for frame, cell, parts in zip(self.frames, self.cells, texts, strict=False):
            parts[::2] = islice(results, (len(parts) + 1) // 2)
            text = "".join(parts)
            # Most programs read TSV without quoting, so there a bare cell must stay bare.
            needs_quotes = separator in text or (separator != "\t" and '"' in text)
            if needs_quotes or ('"' in cell and _QUOTED.fullmatch(cell)):
                text = '"' + text.replace('"', '""') + '"'
            written += [frame, text]
        return "".join(written) + self.frames[-1]


def _unquoted(cell: str) -> str:
    quoted = '"' in cell and _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell


def read_table(path: str, encoding: str | None, column: str, format: str) -> Iterator[Rows]:
    """The first item holds the header alone. Line ends stay as they are."""
    blocks = read_blocks(path, encoding, verbatim=True)
    held = ""
    while (header := _header(held, column, path, format)) is None:
        block = next(blocks, "") if len(_BREAK.findall(held)) < _TITLE_LINES else ""
        if not block and not held.strip("\ufeff \r\n"):
            return
        if not block:
            raise _no_column(held, column, path, format)
        held += block
    yield Rows(header, [header.text], [])
    line, held = 1 + len(_BREAK.findall(header.text)), held[len(header.text) :]
    for more in chain([""], blocks, [None]):
        held += more or ""
        rows, done = _rows(held, header, more is None, path, line)
        line += held.count("\n", 0, done) or held.count("\r", 0, done)
        held = held[done:]
        if done:
            yield rows
        if held and (more is None or len(held) > _LONGEST_ROW):
            problem = 'a quoted cell is never closed; write a quote inside a cell as ""'
            raise line_error(path, line, problem)


def _rows(text: str, header: Header, is_last: bool, path: str, line: int) -> tuple[Rows, int]:
    """The whole rows that `text` begins with, and their length."""
    row = _row_pattern(header, is_last).match
    frames, cells = [], []
    position = copied = 0
    while position < len(text) and (match := row(text, position)):
        if match["extra"]:
            problem = "the row has more cells than the header; put a cell that holds "
            problem += f"{header.separator!r} in double quotes"
            raise line_error(path, line + len(_BREAK.findall(text, 0, position)), problem)
        start, end = match.span("cell")
        if start >= 0 and text[position] not in "\r\n":
            frames.append(text[copied:start])
            cells.append(text[start:end])
            copied = end
        position = match.end()
    return Rows(header, [*frames, text[copied:position]], cells), position


def _row_pattern(header: Header, is_last: bool) -> re.Pattern[str]:
    """Matches any row, unless it has a quoted cell that is still open where the text ends."""
    separator = re.escape(header.separator)
    if header.separator == "\t":
        # A lone quote is common in TSV. It must not swallow the cells of later rows.
        inside = r'(?:[^"\t]++|"")*+'
        quoted = rf'"{inside}"|"(?:[^"\r\n]++|"")*+"'
    else:
        inside = r'(?:[^"]++|"")*+'
        quoted = f'"{inside}"'
    closed = "" if is_last and header.separator == "\t" else rf'(?! *+"{inside}\Z)'
    cell = rf"(?> *+(?:{quoted}) *+(?![^{separator}\r\n])|{closed}[^{separator}\r\n]*+)"
    later = f"{{0,{len(header.names) - header.column - 1}}}" if header.names else "*"
    full = (
        rf"(?:{cell}{separator}){{{header.column}}}(?P<cell>{cell})(?:{separator}{cell}){later}+"
        rf"(?:[{separator} ]*+|(?P<extra>(?:{separator}{cell})++))"
    )
    return re.compile(rf"(?:{full}|{cell}(?:{separator}{cell})*+)(?:\r*\n|\r|\Z)")


def _separators(path: str, format: str) -> str:
    usual = "\t,;|" if named_format(path) == "tsv" else ",\t;|"
    return SEPARATORS.get(format, usual)


def named_format(path: str) -> str | None:
    suffix = path.lower().removesuffix(".gz").rpartition(".")[2]
    return suffix if suffix in SEPARATORS else None


def _names(line: str, separator: str) -> tuple[str, ...]:
    cells = csv.reader(
        [line[:100_000].lstrip("\ufeff")], delimiter=separator, skipinitialspace=True
    )
    return tuple(cell.strip() for cell in next(cells, []))


def _readings(head: str, path: str, format: str) -> list[Header]:
    """Each of the first lines as a header, by the separator that gives it the most cells."""
    readings = []
    for line in islice(_LINE.finditer(head), _TITLE_LINES):
        if line[1].strip("\ufeff ") and not re.match(r"\W*sep=", line[1]):
            splits = ((_names(line[1], each), each) for each in _separators(path, format))
            names, separator = max(splits, key=lambda split: len(split[0]))
            readings.append(Header(head[: line.end()], names, separator, 0))
    return readings


def _header(head: str, column: str, path: str, format: str) -> Header | None:
    readings = _readings(head, path, format)
    if column.isdecimal() and readings and column not in readings[0].names:
        if not 0 < int(column) <= len(readings[0].names):
            return None
        mark = "\ufeff" * head.startswith("\ufeff")
        return Header(mark, (), readings[0].separator, int(column) - 1)
    for spell in str, str.casefold:
        for reading in readings:
            names = [spell(name) for name in reading.names]
            if names.count(spell(column)) > 1:
                problem = f"two columns are named {column!r}; rename one"
                raise InputError(f"{display_name(path)}: {problem}")
            if spell(column) in names:
                return reading._replace(column=names.index(spell(column)))
    return None


def _no_column(head: str, column: str, path: str, format: str) -> InputError:
    names = max((reading.names for reading in _readings(head, path, format)), key=len, default=())
    present = ", ".join(repr(name[:20]) for name in names[:12])
    return InputError(
        f"{display_name(path)}: no column {column!r} among {present}; give --column a name from"
        " the header, or if there is none, a number from 1"
    )


def looks_like_table(head: str, path: str) -> bool:
    """Whether the first lines have columns. Prose has commas too, so there it takes more proof."""
    named = named_format(path)
    lines = head[:30_000].splitlines(keepends=True)[:50]
    for separator in "\t,;|":
        rows = [row for row in csv.reader(lines, delimiter=separator) if any(row)]
        widths = [len(row) for row in rows]
        width = max(widths, key=widths.count, default=0)
        if named and max(widths, default=0) > 1:
            return True
        even = width > 1 and widths.count(width) >= max(2, 0.8 * len(rows))
        last_cells = [row[-1].rstrip() for row in rows[:1]]
        if even and (separator == "\t" or not re.search("[。！？.!?”」]$", last_cells[0])):
            return True
    return False
