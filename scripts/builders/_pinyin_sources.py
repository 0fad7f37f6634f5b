"""Reads the open dictionaries and our own lists, with every syllable spelled as `lv4`."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from pypinyin.contrib.tone_convert import to_normal, to_tone
from pypinyin.style.bopomofo import converter as bopomofo

from segmenter.reading.polyphones.characters import HAN_RANGES
from segmenter.reading.polyphones.syllables import Syllables

LEXICON = Path(__file__).resolve().parents[2] / "lexicon" / "polyphones"
_ENTRY = re.compile(r"(\S+) (\S+) \[(.*?)\] /(.*)/")
_NASALS = {"m": "ㄇ", "n": "ㄋ", "ng": "ㄫ", "hm": "ㄏㄇ", "hng": "ㄏㄫ"}
_ZHUYIN_TONES = ("{}", "{}ˊ", "{}ˇ", "{}ˋ", "˙{}")
# A form in the mainland standard is its own key, but for these, which are also traditional forms.
_FOLDS = {"著": "着", "乾": "干", "瞭": "了", "祇": "只", "於": "于", "徵": "征", "夥": "伙"}
COMMON_SURNAMES = "王李张刘陈杨黄赵吴周徐孙朱胡郭林罗郑梁谢宋许韩冯邓曹彭"


class Entry(NamedTuple):
    traditional: str
    simplified: str
    readings: tuple[str, ...]
    proper: bool
    senses: str


def lines(path: Path) -> Iterator[str]:
    for line in path.read_text(encoding="utf-8-sig").splitlines():
        if line.strip() and not line.startswith("#"):
            yield line


def is_han(text: str) -> bool:
    return all(any(ord(form) in block for block in HAN_RANGES) for form in text)


def own_readings() -> dict[str, dict[str, str]]:
    """From our list of characters: each one's readings, with their roles."""
    rows = (line.split("\t") for line in lines(LEXICON / "characters.tsv"))
    return {form: dict(each.partition(":")[::2] for each in row.split()) for form, row in rows}


def own_words(name: str) -> Iterator[tuple[str, str, str]]:
    """From a list of ours: a word, a character in it, and that character's reading there."""
    for line in lines(LEXICON / name):
        form, reading, words = line.split("\t")
        for word in words.split():
            if form not in word:
                raise ValueError(f"{name}: {word} has no {form}")
            yield word, form, reading


class Sources:
    def __init__(self, data: Path) -> None:
        self.data = data

    @cached_property
    def syllable_table(self) -> str:
        spelled = {each for row in self._unihan("pinyin").values() for each in row}
        rows = []
        for base in sorted({to_normal(each) for each in spelled}):
            zhuyin = _NASALS.get(base) or bopomofo.to_bopomofo(to_tone(f"{base}1"))
            for tone, pattern in enumerate(_ZHUYIN_TONES, 1):
                marked = to_tone(f"{base}{tone}") if tone < 5 else base.replace("v", "ü")
                marked = unicodedata.normalize("NFC", marked)
                rows.append(f"{marked} {base}{tone} {pattern.format(zhuyin)}\n")
        return "".join(rows)

    @cached_property
    def syllables(self) -> Syllables:
        return Syllables(self.syllable_table)

    def parse(self, spellings: list[str]) -> tuple[str, ...]:
        """The names of the syllables, or nothing if any is none."""
        names = tuple(filter(None, map(self.syllables.parse, spellings)))
        return names if len(names) == len(spellings) else ()

    def characters(self, name: str) -> dict[str, tuple[str, ...]]:
        parsed = {
            form: tuple(filter(None, map(self.syllables.parse, row)))
            for form, row in self._unihan(name).items()
        }
        return {form: names for form, names in parsed.items() if names and is_han(form)}

    def taiwan_characters(self) -> dict[str, tuple[str, ...]]:
        """The first reading that the input method gives each character."""
        found: dict[str, tuple[str, ...]] = {}
        for line in lines(self.data / "readings" / "taiwan_chars.txt"):
            form, spelling, *_ = line.split()
            if len(form) == 1 and is_han(form) and (names := self.parse([spelling])):
                found.setdefault(form, names)
        return found

    def _unihan(self, name: str) -> dict[str, list[str]]:
        rows = (line.split() for line in lines(self.data / "readings" / f"char_{name}.txt"))
        return {chr(int(row[0][2:-1], 16)): row[1].split(",") for row in rows}

    @cached_property
    def cedict(self) -> list[Entry]:
        entries = []
        for line in lines(self.data / "words" / "cedict.txt"):
            found = _ENTRY.match(line)
            if found and is_han(found[1] + found[2]):
                readings = self.parse(found[3].split())
                if len(readings) == len(found[1]) == len(found[2]):
                    proper = found[3][0].isupper()
                    entries.append(Entry(found[1], found[2], readings, proper, found[4]))
        return entries

    def phrases(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        for line in lines(self.data / "readings" / "phrase_pinyin.txt"):
            word, _, spelled = line.partition("#")[0].partition(":")
            readings = self.parse(spelled.split())
            if len(readings) == len(word) and is_han(word):
                yield word, readings

    @cached_property
    def folds(self) -> dict[int, str]:
        """A table for `str.translate`, from each other form to the simplified one."""
        seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for entry in self.cedict:
            for old, new in zip(entry.traditional, entry.simplified, strict=True):
                seen[old][new] += 1
        folds = {old: counts.most_common(1)[0][0] for old, counts in seen.items()}
        folds |= {form: form for form in self.characters("kTGHZ2013")} | _FOLDS
        folds = {old: folds.get(new, new) for old, new in folds.items()}
        return {ord(old): new for old, new in folds.items() if old != new}

    def fold(self, text: str) -> str:
        return text.translate(self.folds)

    @cached_property
    def jieba(self) -> dict[str, tuple[int, str]]:
        """The frequency and the part of speech of each folded word."""
        words: dict[str, tuple[int, str]] = {}
        for line in lines(self.data / "words" / "jieba.txt"):
            word, count, tag = line.split()
            folded = self.fold(word)
            words[folded] = max(words.get(folded, (0, "")), (int(count), tag))
        return words
