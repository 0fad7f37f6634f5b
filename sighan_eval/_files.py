"""Reading word lists and segmented text, and writing the report."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from sighan_eval._corpus import ScoringError
from zh_textio.lines import read_blocks

_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_CONLLU_ROW = re.compile(r"([0-9]+(?:[-.][0-9]+)?)\t([^\t]+)(\t[^\t]+){4}\t([0-9]+|_)\t")
# A word and its count as spreadsheets save them: after a comma or a semicolon, or in quotes.
_CSV_ENTRY = re.compile(r'("?)([^\t"]+?)\1(?:[,;]\t?|\t(?="))"?[0-9]+(?:\.[0-9]+)?"?(?:[,;\t]|$)')
_TAGGED = re.compile(r".+/[A-Za-z]+")
_SAMPLE = 2000  # Words from which a file is judged.


def sentences(path: str, encoding: str | None) -> list[list[str]]:
    """The words of each line, or of each sentence of CoNLL-U."""
    # Joining files with `cat` leaves byte-order marks at the start of later lines too.
    rows = [line.lstrip("\ufeff") for line in "".join(read_blocks(path, encoding)).split("\n")[:-1]]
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


def known_words(path: str, encoding: str | None) -> set[str]:
    """The words of a list, of a dictionary with a count after each word, or of a corpus."""
    rows = [row for row in sentences(path, encoding) if row]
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
