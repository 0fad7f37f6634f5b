"""Reading word lists and segmented text."""

import re

from zh_textio.corpora import read_sentences
from zh_textio.corpora.sentence import Sentence

_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
# A word and its count as spreadsheets save them: after a comma or a semicolon, or in quotes.
_CSV_ENTRY = re.compile(r'("?)([^\t"]+?)\1(?:[,;]\t?|\t(?="))"?[0-9]+(?:\.[0-9]+)?"?(?:[,;\t]|$)')


def tagged_sentences(
    path: str, encoding: str | None, format: str = "auto", field: str | None = None
) -> list[Sentence]:
    """The words and tags of each line, or of each sentence where those are not lines."""
    return list(read_sentences(path, format, encoding, field))


def sentences(
    path: str, encoding: str | None, format: str = "auto", field: str | None = None
) -> list[list[str]]:
    return [words for words, _ in tagged_sentences(path, encoding, format, field)]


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
