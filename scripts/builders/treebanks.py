"""The Universal Dependencies treebanks, recut to the standard of docs/standard.md."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from scripts.builders.word_lists import WordLists
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

_FILES = ("gsd-train", "gsd-dev", "pud", "hk", "cfl")
_SUFFIXES = ("SFN", "SFV", "SFA")
_FUNCTION_TAGS = ("PUNCT", "PRON", "NUM", "DET", "CONJ", "CCONJ", "SCONJ", "X", "SYM")
_NUMERALS = "[〇零一二三四五六七八九十]"
_DATE = re.compile(f"(4|3|{_NUMERALS}{{4}})年|([12]|{_NUMERALS}{{1,3}})(月|月份|日)|[12][时点]")
_DATE_UNITS = ("年", "月", "月份", "日", "时", "点")
_LONGEST_DERIVED = 4


class Word(NamedTuple):
    text: str
    key: str
    tag: str
    detail: str


def read_treebanks(
    data: Path, folding: Folding, lists: WordLists, examples: list[list[str]]
) -> list[list[str]]:
    """`examples` are sentences in our standard. Where they speak, they overrule the treebank."""
    restyler = _Restyler(lists, [[folding.fold(word) for word in words] for words in examples])
    return [
        restyler.restyle(sentence)
        for name in _FILES
        for sentence in read_sentences(data / "ud" / f"{name}.conllu", folding)
    ]


def read_sentences(path: Path, folding: Folding) -> Iterator[list[Word]]:
    for block in path.read_text("utf-8").split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if re.match(r"\d+\t", line)]
        # Titles in quotation marks are single tokens in the Hong Kong treebank.
        if rows and not (path.stem == "hk" and any(len(row[1]) > 4 for row in rows)):
            yield [Word(row[1], folding.fold(row[1]), row[3], row[4]) for row in rows]


class _Restyler:
    def __init__(self, lists: WordLists, examples: list[list[str]]) -> None:
        self._lists = lists
        self._whole = Counter(word for words in examples for word in words)
        self._apart: defaultdict[str, Counter[int]] = defaultdict(Counter)
        for words in examples:
            for first, second in pairwise(words):
                self._apart[first + second][len(first)] += 1

    def restyle(self, sentence: list[Word]) -> list[str]:
        words: list[Word] = []
        for word in sentence:
            words.append(word)
            while count := self._joining(words):
                parts, words = words[-count:], words[:-count]
                text, key = "".join(p.text for p in parts), "".join(p.key for p in parts)
                tag = "NOUN" if parts[-1].detail in _SUFFIXES else parts[-1].tag
                words.append(Word(text, key, tag, "joined"))
        return [piece for word in words for piece in self._pieces(word)]

    def _joining(self, words: list[Word]) -> int:
        """How many of the last words form one."""
        if len(words) > 2 and words[-2].key == "·" and is_han(words[-3].key[-1] + words[-1].key):
            return 3
        if len(words) > 2 and self._is_set_phrase(words[-3:]):
            return 3
        return 2 if len(words) > 1 and self._belong_together(*words[-2:]) else 0

    def _is_set_phrase(self, words: list[Word]) -> bool:
        key = "".join(word.key for word in words)
        return len(key) <= _LONGEST_DERIVED and self._whole[key] > 0 and is_han(key)

    def _belong_together(self, first: Word, second: Word) -> bool:
        key = first.key + second.key
        if second.key in _DATE_UNITS and _DATE.fullmatch(key):
            return True
        if not is_han(key) or len(key) > _LONGEST_DERIVED or second.key == "们":
            return second.key == "们" and key in self._whole
        whole, apart = self._whole[key], self._apart[key][len(first.key)]
        if whole or apart:
            # Where our sentences have both readings, the treebank's cut may well be the right one.
            return whole > 3 * apart
        if second.detail in _SUFFIXES and len(second.key) == 1:
            return len(key) <= 3 or first.tag == "PROPN" or self._lists.count(key) > 3
        listed = self._lists.cedict.get(key, 0)
        if first.detail == "PFA":
            return len(key) <= 3 and (listed > 0 or self._lists.count(key) > 10)
        if first.tag == second.tag == "PROPN" and len(first.key) == 1 and len(second.key) <= 2:
            return bool(self._lists.cedict.get(first.key, 0) & 4)
        if second.key == "主义":
            return True
        plain = first.tag not in _FUNCTION_TAGS and second.tag not in (
            *_FUNCTION_TAGS,
            "PART",
            "AUX",
        )
        return plain and listed > 0 and len(key) <= 3 and self._lists.count(key) > 10

    def _pieces(self, word: Word) -> list[str]:
        if len(word.key) == len(word.text) and self._apart.get(word.key):
            cut, apart = self._apart[word.key].most_common(1)[0]
            if apart > 1 + 3 * self._whole[word.key]:
                return [word.text[:cut], word.text[cut:]]
        if (
            len(word.key) == len(word.text) > 2
            and word.key[-1] == "们"
            and word.key not in self._whole
        ):
            return [word.text[:-1], word.text[-1]]
        return [word.text]
