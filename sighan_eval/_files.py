"""Reading word lists and segmented text, and writing the report."""

import codecs
import gzip
import os
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from sighan_eval._corpus import ScoringError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_LINE_END = re.compile(r"\r*\n|\r")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_CONLLU_ROW = re.compile(r"([0-9]+(?:[-.][0-9]+)?)\t([^\t]+)(\t[^\t]+){4}\t([0-9]+|_)\t")
# A word and its count as spreadsheets save them: after a comma or a semicolon, or in quotes.
_CSV_ENTRY = re.compile(r'("?)([^\t"]+?)\1(?:[,;]\t?|\t(?="))"?[0-9]+(?:\.[0-9]+)?"?(?:[,;\t]|$)')
_TAGGED = re.compile(r".+/[A-Za-z]+")
_SAMPLE = 2000  # Words from which a file is judged.


def read_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    """The lines of a plain or gzipped file, by its byte-order mark, `encoding`, or as UTF-8."""
    data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error):
            raise ScoringError(f"{path}: the gzip data is damaged; get the file again") from None
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    lines = _LINE_END.split(_decode(data, marked or encoding or "utf-8", path))
    return iter(lines if lines[-1] else lines[:-1])


def _decode(data: bytes, encoding: str, path: str) -> str:
    try:
        text = data.decode(encoding)
        if "\0" not in text:  # A NUL is the sign of UTF-16 without a mark.
            return text
        before = text.partition("\0")[0]
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, errors="replace")
    except (LookupError, UnicodeError):
        raise ScoringError(f"unknown encoding {encoding!r}; try gb18030 or big5hkscs") from None
    raise ScoringError(
        f"{path}, line {len(_LINE_END.split(before))}: not {encoding} text; name its encoding "
        "with --encoding (gb18030, big5hkscs, utf-16-le), or let `segmenter score` detect it"
    )


def sentences(lines: Iterable[str], path: str) -> list[list[str]]:
    """The words of each line, or of each sentence of CoNLL-U."""
    # Joining files with `cat` leaves byte-order marks at the start of later lines too.
    rows = [line.lstrip("\ufeff") for line in lines]
    first = next((row for row in rows if row.strip() and not row.startswith("#")), "")
    return _conllu(rows, path) if _CONLLU_ROW.match(first) else [row.split() for row in rows]


def _conllu(rows: list[str], path: str) -> list[list[str]]:
    found: list[list[str]] = []
    for number, row in enumerate(rows, 1):
        if match := _CONLLU_ROW.match(row):
            if match[1].isdigit():  # Ranges and empty nodes are not words of the text.
                if match[1] == "1" or not found:
                    found.append([])
                found[-1] += match[2].split()
        elif row.strip() and not row.startswith("#"):
            raise ScoringError(f"{path}, line {number}: not a CoNLL-U row; it needs ten columns")
    return found


def known_words(lines: Iterable[str], path: str) -> set[str]:
    """The words of a list, of a dictionary with a count after each word, or of a corpus."""
    rows = [row for row in sentences(lines, path) if row]
    entries = [match[2] for row in rows if (match := _CSV_ENTRY.match("\t".join(row)))]
    if 2 * len(entries) > len(rows):
        # A row without a count is a word all the same.
        return {*entries, *(row[0].strip('",;') for row in rows)}
    wide = [row for row in rows if len(row) > 1]
    counted = sum(1 for row in wide if _NUMBER.fullmatch(row[1]))
    if 2 * counted > len(wide):
        return {row[0] for row in rows}
    return {word for row in rows for word in row}


def looks_tagged(words: Iterable[str]) -> bool:
    """km/h and and/or look tagged too, so only words beyond ASCII are asked."""
    sample = list(islice((word for word in words if not word.isascii()), _SAMPLE))
    return 2 * sum(1 for word in sample if _TAGGED.fullmatch(word)) > len(sample)


def write_whole(path: str, text: str) -> None:
    """Replace the file in one step, so that a failure leaves the old one as it was."""
    data = text.encode(errors="backslashreplace")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # A pipe or a device cannot be replaced.
            return
        target = Path(os.path.realpath(path))
        with tempfile.TemporaryDirectory(prefix=".report-", dir=target.parent) as folder:
            draft = Path(folder, target.name)
            with draft.open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        error.filename = path
        raise
