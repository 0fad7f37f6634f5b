"""Reading dictionary files: one word a line, jieba's format, TSV and CSV. See docs/files.md."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import cast

from segmenter.dictionary.notation import (
    BATCH,
    UNPARSED,
    Batch,
    Row,
    is_comment,
    split_keyword,
    spreadsheet_safe,
    unguarded,
)
from segmenter.files.sources import StrPath, line_error, read_blocks, split_block
from segmenter.files.spreadsheet_layout import is_spaced_header
from segmenter.files.spreadsheets import table_rows

__all__ = ["Entries", "read_entries", "spreadsheet_safe"]

# The tags of jieba, ICTCLAS, LAC, the treebanks and OntoNotes, and their Chinese names.
_TAG = re.compile(
    "a[dgnl]?|b[gl]?|cc?|d[fgl]?|e|eng|f|g|h|i|j|k|l|m[gq]?|n[bdghilrstwxz]?|nr(fg|t|f|j|1|2)|nsf"
    "|nt[co]|o|p|q[gtv]?|r[grsyz]?|s|tg?|u[dgjlvz]?|v[dfgilnqx]?|w[pn]?|xc?|yg?|zg?|un"
    "|[ABDMNRTVY]g|PER|LOC|ORG|TIME|NN|NR|NT|VV|VA|JJ|NOUN|PROPN|VERB|ADJ|ADV"
    "|PERSON|GPE|FAC|NORP|PRODUCT|EVENT|LAW|WORK_OF_ART|DATE|MISC"
    "|([专專]有)?名[词詞]|([动動]|形容|副)[词詞]|(人|地|机构|機構)名"
)
_ORDINARY_LINE = re.compile(
    r"^([^\s#'\ufeff]\S*)(?:(?<![\0-\u2e7f]) ([1-9][0-9]{0,17})(?: [a-z]+)?)?$", re.MULTILINE
)
_KEYWORD = re.compile(r"\[[A-Za-z]+\]")
_WEIGHT = re.compile(r"0\.\d+")
_TRAILING_COMMENT = re.compile(r"\s#\s")


@dataclass
class Entries:
    """What a dictionary file asks for. A word stands in one list only: that of its last entry."""

    whole: list[str] = field(default_factory=list)
    soft: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    splits: list[tuple[str, ...]] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)


def read_entries(path: StrPath, encoding: str | None = None) -> Entries:
    """Read a dictionary file in any of the forms that docs/files.md describes."""
    lines = split_block("".join(read_blocks(path, encoding)))
    fields = _Fields(lines[:: len(lines) // 2000 + 1])
    counts: dict[str, int | None] = {}  # Every word, in the order of the file.
    actions: dict[str, str] = {}  # Only the words that are not whole.
    parts: dict[str, tuple[str, ...]] = {}
    for row in table_rows(lines, path) or _list_rows(lines):
        if isinstance(row, Batch):
            counts.update(zip(row.words, row.counts, strict=True))
            for word in actions.keys() & row.words if actions else ():
                del actions[word]
            continue
        number, word, count, action = row
        if action == UNPARSED:
            if (entry := _entry(word)) is None or (not counts and is_spaced_header(word)):
                continue
            word, action = entry
            if action not in ("whole", "split"):
                word, count, _ = fields.parse(word)
        word = unguarded(word)
        if action == "split":
            pieces = tuple(word.split())
            if len(pieces) < 2:
                raise line_error(path, number, "a split needs spaces between its parts")
            word, count = "".join(pieces), None
            parts[word] = pieces
        elif count == 0 or action == "removed":
            action, count = "removed", None
        counts[word] = count
        if action in ("whole", UNPARSED):
            actions.pop(word, None)
        else:
            actions[word] = action

    def marked(wanted: str) -> list[str]:
        return [word for word, action in actions.items() if action == wanted]

    return Entries(
        whole=[word for word in counts if word not in actions] if actions else list(counts),
        soft=marked("soft"),
        removed=marked("removed"),
        splits=[parts[word] for word in marked("split")],
        counts=_without_none(counts),
    )


def _without_none(counts: dict[str, int | None]) -> dict[str, int]:
    if all(counts.values()):  # Copying a million entries takes a good part of a second.
        return cast(dict[str, int], counts)
    return {word: count for word, count in counts.items() if count}


def _list_rows(lines: list[str]) -> Iterator[Row | Batch]:
    """Lines of the form `word [frequency] [tag] [keyword]`."""
    for start in range(0, len(lines), BATCH):
        batch = lines[start : start + BATCH]
        text = "\n".join(batch)
        found = _ORDINARY_LINE.findall(text)
        if len(found) == len(batch) and not _KEYWORD.search(text):
            words, counts = zip(*found, strict=True)
            yield Batch(words, [int(count) if count else None for count in counts])
        else:
            for number, line in enumerate(batch, start + 1):
                yield number, line.strip(), None, UNPARSED


def _entry(line: str) -> tuple[str, str] | None:
    """A stripped line without its comment and keyword, and its action; None if it is no entry."""
    line = line.lstrip("\ufeff").lstrip()
    if "#" in line:
        if is_comment(line):
            return None
        line = _TRAILING_COMMENT.split(line, 1)[0].rstrip()
    if not line:
        return None
    return split_keyword(line) if line[-1] == "]" else (line, UNPARSED)


class _Fields:
    """Tells a frequency and a tag from the end of a name such as `Windows 10` or `vitamin c`.

    A field in doubt is a field only if at least half of the lines beyond doubt have one.
    """

    def __init__(self, sample: Iterable[str]) -> None:
        entries = [entry[0] for line in sample if (entry := _entry(line.strip()))]
        self._counted = self._tagged = True
        eager = [self.parse(entry) for entry in entries]
        self._counted = self._tagged = False
        sure = [row for row, entry in zip(eager, entries, strict=True) if row == self.parse(entry)]
        self._counted = 0 < len(sure) <= 2 * sum(count is not None for _, count, _ in sure)
        self._tagged = 0 < len(sure) <= 2 * sum(tagged for _, _, tagged in sure)

    def parse(self, entry: str) -> tuple[str, int | None, bool]:
        """The word, its frequency, and whether it had a tag."""
        pieces = entry.rsplit(None, 1)
        if len(pieces) == 1:
            return entry, None, False
        head, last = pieces
        if _WEIGHT.fullmatch(last) and not _ends_in_latin(head):
            return head, None, False
        if _is_count(last):
            *word, tag = head.rsplit(None, 1)
            if word and _TAG.fullmatch(tag) and not _ends_in_latin(word[0]):  # HanLP's order
                return word[0], int(last), True
            if self._counted or not _ends_in_latin(head) or last == "0":
                return head, int(last), False
            return entry, None, False
        known = _TAG.fullmatch(last) is not None
        if known or (last.isascii() and last.islower() and last.replace("_", "").isalpha()):
            pieces = head.rsplit(None, 1)
            if len(pieces) == 2 and _is_count(pieces[1]):
                if known or self._tagged or not _ends_in_latin(pieces[0]):
                    return pieces[0], int(pieces[1]), True
            elif (known and self._tagged) if _ends_in_latin(head) else (known or self._tagged):
                return head, None, True
        return entry, None, False


def _is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 19


def _ends_in_latin(word: str) -> bool:
    return word[-1] < "\u2e80" and word[-1].isalnum()
