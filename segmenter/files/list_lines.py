"""A dictionary's lines in jieba's form: `word [frequency] [tag]`, and perhaps a keyword."""

import re
from collections.abc import Iterable

from segmenter.dictionary.entries import SPLIT, WHOLE
from segmenter.dictionary.notation import Batch, Row, is_comment, split_keyword

# The tags of jieba, ICTCLAS, LAC, the treebanks and OntoNotes, and their Chinese names.
TAG = re.compile(
    "a[dgnl]?|b[gl]?|cc?|d[fgl]?|e|eng|f|g|h|i|j|k|l|m[gq]?|n[bdghilrstwxz]?|nr(fg|t|f|j|1|2)|nsf"
    "|nt[co]|o|p|q[gtv]?|r[grsyz]?|s|tg?|u[dgjlvz]?|v[dfgilnqx]?|w[pn]?|xc?|yg?|zg?|un"
    "|[ABDMNRTVY]g|PER|LOC|ORG|TIME|NN|NR|NT|VV|VA|JJ|NOUN|PROPN|VERB|ADJ|ADV"
    "|PERSON|GPE|FAC|NORP|PRODUCT|EVENT|LAW|WORK_OF_ART|DATE|MISC"
    "|([专專]有)?名[词詞]|([动動]|形容|副)[词詞]|(人|地|机构|機構)名"
)
_ORDINARY_LINE = re.compile(
    r"^([^\s#'\ufeff]\S*)(?:(?<![\0-\u2e7f]) ([1-9][0-9]{0,17})(?: ([a-z]+))?)?$", re.MULTILINE
)
_LATIN_END = re.compile(r" (?<=[\0-\u2e7f] )")
_TAG = re.compile(r"[a-z]+")
_KEYWORD = re.compile(r"\[[A-Za-z]+\]")
_WEIGHT = re.compile(r"0\.\d+")
_TRAILING_COMMENT = re.compile(r"\s#\s")


def in_bulk(lines: list[str]) -> Batch | None:
    """What `Fields` would give, if there is nothing special about any of the lines."""
    if batch := _in_columns(lines):
        return batch
    text = "\n".join(lines)
    found = _ORDINARY_LINE.findall(text)
    if len(found) != len(lines) or _KEYWORD.search(text):
        return None
    words, counts, tags = zip(*found, strict=True)
    return Batch(words, [int(count) if count else None for count in counts], tags, WHOLE)


def _in_columns(lines: list[str]) -> Batch | None:
    """The same without a match for each line, if all are `word`, `word 3` or `word 3 tag` alike."""
    text = " | ".join(lines)
    width, size = lines[0].count(" ") + 1, len(lines)
    if width > 3 or not text.isprintable() or any(map(text.__contains__, "#'[")):
        return None
    if text.count(" ") != (width + 1) * size - 2:
        return None
    if width == 1:
        return Batch(lines, [None] * size, [""] * size, WHOLE) if all(lines) else None
    fields = text.split(" ")
    words, counts, *rest = (fields[i :: width + 1] for i in range(width))
    if text.count("|") != size - 1 or fields[width :: width + 1].count("|") != size - 1:
        return None
    if not all(words) or _LATIN_END.search(" ".join([*words, ""])):
        return None
    if not (all(counts) and "".join(counts).isdecimal() and max(map(len, counts)) < 19):
        return None
    numbers = list(map(int, counts))
    if not (all(numbers) and all(map(_TAG.fullmatch, set(*rest)))):
        return None
    return Batch(words, numbers, rest[0] if rest else [""] * size, WHOLE)


def bare(line: str) -> str:
    """The line without its comment and the space around it."""
    line = line.lstrip("\ufeff").strip()
    if "#" in line:
        return "" if is_comment(line) else _TRAILING_COMMENT.split(line, 1)[0].rstrip()
    return line


class Fields:
    """Tells a frequency and a tag from the end of a name such as `Windows 10` or `vitamin c`.

    A field in doubt is a field only if at least half of the lines beyond doubt have one.
    """

    def __init__(self, sample: Iterable[str]) -> None:
        entries = [split_keyword(line)[0] for line in sample]
        self._counted = self._tagged = True
        eager = [self._parse(entry) for entry in entries]
        self._counted = self._tagged = False
        sure = [row for row, entry in zip(eager, entries, strict=True) if row == self._parse(entry)]
        self._counted = 0 < len(sure) <= 2 * sum(count is not None for _, count, _ in sure)
        self._tagged = 0 < len(sure) <= 2 * sum(bool(tag) for _, _, tag in sure)

    def row(self, number: int, line: str) -> Row:
        """The entry on a line that is `bare` and not empty."""
        entry, action = split_keyword(line)
        if action in (WHOLE, SPLIT):
            return Row(number, entry, action=action)
        return Row(number, *self._parse(entry), action or WHOLE)

    def _parse(self, entry: str) -> tuple[str, int | None, str]:
        pieces = entry.rsplit(None, 1)
        if len(pieces) == 1:
            return entry, None, ""
        head, last = pieces
        if _WEIGHT.fullmatch(last) and not _ends_in_latin(head):
            return head, None, ""
        if _is_count(last):
            *word, tag = head.rsplit(None, 1)
            if word and TAG.fullmatch(tag) and not _ends_in_latin(word[0]):  # HanLP's order
                return word[0], int(last), tag
            if self._counted or not _ends_in_latin(head) or last == "0":
                return head, int(last), ""
            return entry, None, ""
        known = TAG.fullmatch(last) is not None
        if known or (last.isascii() and last.islower() and last.replace("_", "").isalpha()):
            pieces = head.rsplit(None, 1)
            if len(pieces) == 2 and _is_count(pieces[1]):
                if known or self._tagged or not _ends_in_latin(pieces[0]):
                    return pieces[0], int(pieces[1]), last
            elif (known and self._tagged) if _ends_in_latin(head) else (known or self._tagged):
                return head, None, last
        return entry, None, ""


def _is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 19


def _ends_in_latin(word: str) -> bool:
    return word[-1] < "\u2e80" and word[-1].isalnum()
