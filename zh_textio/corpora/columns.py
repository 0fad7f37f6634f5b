"""A word or a character a line, and a blank line after each sentence: CoNLL-U, BMES and BIO."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from zh_textio.corpora.labels import LABEL
from zh_textio.corpora.sentence import SAMPLE, Malformed, Sentence, sentence_of

_CONLLU_ID = re.compile(r"[0-9]+([-.][0-9]+)?")
_CONLLU_ROW = re.compile(r"[0-9]+([-.][0-9]+)?(\t[^\t]+){5}\t([0-9]+|_)\t")
_TAG = re.compile(r"[A-Za-z][A-Za-z0-9_.-]*")
_COMMENT = re.compile(r"-DOCSTART-|# ?\S+( \S+)? = |#.*[^\0-\x7f]")
_SAVED_AS_CSV = re.compile(rf'("?)(\S)\1[,;\t]"?({LABEL.pattern.replace(".+", "[A-Za-z]+")})"?')
_SENTENCE_ENDS = ("。", "！", "？")


def is_conllu(lines: list[str]) -> bool:
    fitting = [bool(_CONLLU_ROW.match(x)) for x in lines if x.strip() and not x.startswith("#")]
    return any(fitting[:1]) or 2 * sum(fitting) > len(fitting)


def read_conllu(lines: Iterator[str]) -> Iterator[Sentence]:
    pairs: list[tuple[str, str | None]] = []
    for number, line in enumerate(lines, 1):
        if line.startswith("#"):
            continue
        blank = not line.strip()
        index, *cells = line.split("\t", 5)
        if not blank and not (any(cells) and _CONLLU_ID.fullmatch(index)):
            raise Malformed("not a CoNLL-U row; it needs a word number, a tab and the word", number)
        if pairs and (blank or index == "1"):
            yield sentence_of(pairs)
            pairs = []
        if index.isdigit():  # Ranges and empty nodes are not words of the text.
            pairs.append((cells[0], next((tag for tag in cells[2:4] if tag != "_"), None)))
    if pairs:
        yield sentence_of(pairs)


class _Layout(NamedTuple):
    width: int
    token: int
    tag: int
    has_labels: bool = True


def _cells(line: str) -> list[str]:
    match = _SAVED_AS_CSV.fullmatch(line)
    return [match[2], match[3]] if match else line.split()


def _rows(lines: list[str]) -> list[list[str]]:
    return [_cells(line) for line in lines if line.strip() and not _COMMENT.match(line)]


def _layout(rows: list[list[str]]) -> _Layout | None:
    """The tokens stand first, or after a number or a label. Labels are preferred to other tags."""
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
    full = [row for row in rows if len(row) == width]
    if width < 2 or len(full) < 0.8 * len(rows):
        return None
    if width == 2 and all(LABEL.fullmatch(first) and len(second) == 1 for first, second in full):
        return _Layout(2, 1, 0)
    token = int(width > 2 and all(row[0].isdecimal() for row in full))
    for pattern in LABEL, _TAG:
        for column in range(token + 1, width):
            if sum(1 for row in full if pattern.fullmatch(row[column])) > 0.8 * len(full):
                return _Layout(width, token, column, pattern is LABEL)
    return None


def fits(lines: list[str]) -> bool:
    """A dictionary has words and tags too, but no sentences."""
    rows = _rows(lines)
    if len(rows) < 2 or not (layout := _layout(rows)):
        return False
    full = [row for row in rows if len(row) == layout.width]
    tokens = [row[layout.token] for row in full]
    if sum(map(str.isascii, tokens)) > 0.8 * len(tokens):
        return False
    if layout.has_labels:
        return 2 * sum(len(token) == 1 for token in tokens) > len(tokens) or len(full) > 9
    breaks = sum(not line.strip() for line in lines)
    return 200 * breaks > len(rows) > 3 * breaks > 3 or not {*tokens}.isdisjoint(_SENTENCE_ENDS)


def _is_title(line: str, layout: _Layout) -> bool:
    cells = _cells(line)
    is_row = len(cells) == layout.width and LABEL.fullmatch(cells[layout.tag])
    return line.isascii() and not is_row and layout.has_labels


def read(lines: Iterator[str]) -> Iterator[Sentence]:
    head = list(islice(lines, SAMPLE))
    rows = _rows(head)
    layout = _layout(rows) or _Layout(2, 0, 1)
    has_breaks = "\n\n" in "\n".join(map(str.strip, head)).strip()
    pairs: list[tuple[str, str | None]] = []
    start = next((i for i, line in enumerate(head[:10]) if not _is_title(line, layout)), 0)
    for number, line in enumerate(chain(head[start:], lines), start + 1):
        cells = _cells(line)
        if cells and _COMMENT.match(line):
            continue
        if len(cells) == layout.width - 1 and (layout.token or line[0].isspace()):
            continue  # The token is a space.
        if 0 < len(cells) <= max(layout.token, layout.tag):
            raise Malformed("the row lacks its label; mend it, or check --format", number)
        if cells:
            pairs.append((cells[layout.token], cells[layout.tag]))
        if pairs and (not cells or (not has_breaks and pairs[-1][0] in _SENTENCE_ENDS)):
            yield sentence_of(pairs)
            pairs = []
    if pairs:
        yield sentence_of(pairs)
