"""The open word lists, as classes of strings that the CRF learns how far to trust."""

import math
import re
from bisect import bisect_right
from collections import Counter
from pathlib import Path

from scripts.builders.variants import read_cedict
from segmenter.crf.features import Lexicon
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

_TAGS = (
    "n",
    "nr",
    "nrt",
    "nrfg",
    "ns",
    "nt",
    "nz",
    "v",
    "vn",
    "i",
    "l",
    "m",
    "a",
    "z",
    "d",
    "t",
    "j",
    "r",
)
_DOMAINS = (
    "chengyu",
    "lishimingren",
    "diming",
    "medical",
    "food",
    "animal",
    "IT",
    "caijing",
    "law",
)
_MIXED = re.compile("[A-Z][\u4e00-\u9fff]{1,2}")  # T恤, X光
_PERSON = re.compile(r"[A-Z][^/(]+ \((c\. )?\d+( BC)?-\d*( BC| AD)?\)")  # a name, then its dates
_PLAIN_COUNT = 3  # jieba's count for a word that it never saw in text
_COMMON_COUNT = 30_000
_PHRASE_END_COUNT = 500  # an entry that ends in a word this common is a phrase
_LONGEST = 7


class WordLists:
    MEDICAL = _DOMAINS.index("medical")

    def __init__(self, data: Path, folding: Folding) -> None:
        def usable(word: str) -> str:
            folded = folding.fold(word)
            return folded if len(folded) <= _LONGEST and is_han(folded) else ""

        self.jieba: Counter[str] = Counter()
        self.tags: dict[str, str] = {}
        for word, count, tag in _rows(data / "words" / "jieba.txt"):
            if (key := usable(word)) and int(count) > self.jieba[key]:
                self.jieba[key], self.tags[key] = int(count), tag

        self.taiwan: Counter[str] = Counter()
        for word, count in _rows(data / "words" / "mcbopomofo.txt"):
            self.taiwan[usable(word)] += int(count)

        self.cedict: dict[str, int] = {}  # bits: a common word, a name, an idiom or a surname
        self.people: list[str] = []
        self.mixed: list[str] = []
        for entry in read_cedict(data):
            if _MIXED.fullmatch(entry.simplified):
                self.mixed.append(folding.fold(entry.simplified))
            elif _PERSON.match(entry.gloss) and entry.pinyin[0].isupper():
                self.people.append(usable(entry.simplified))
            special = "(idiom" in entry.gloss or entry.gloss.startswith("surname ")
            kind = 4 if special else 2 if entry.pinyin[0].isupper() else 1
            key = usable(entry.simplified)
            self.cedict[key] = self.cedict.get(key, 0) | kind

        self.domains: dict[str, int] = {}
        for number, domain in enumerate(_DOMAINS):
            for word, *_ in _rows(data / "words" / "thuocl" / f"THUOCL_{domain}.txt"):
                if len(key := usable(word)) <= 4:
                    self.domains.setdefault(key, number)
        historical = (word for word, domain in self.domains.items() if domain == 1)
        self.people = sorted({name for name in (*self.people, *historical) if len(name) > 2})
        for words in self.taiwan, self.cedict, self.domains:
            words.pop("", None)
        self.words = sorted(
            filter(self._worth_keeping, {*self.jieba, *self.taiwan, *self.cedict, *self.domains})
        )

    def _worth_keeping(self, word: str) -> bool:
        """A long entry that only one list has, and has no count for, is mostly a phrase."""
        if len(word) <= 3 or word in self.cedict:
            return True
        if self.tags.get(word) in ("i", "nr", "nrt") or self.domains.get(word) == 0:
            return True
        return len(word) == 4 and (
            self.jieba[word] > _PLAIN_COUNT or self.taiwan[word] > 0 or word in self.domains
        )

    def attested(self) -> list[str]:
        """The words that were counted in text, or that more than one list has."""
        sources = (self.jieba, self.taiwan, self.domains)
        return [
            word
            for word in self.words
            if word in self.cedict
            or self.count(word) > _PLAIN_COUNT
            or sum(word in s for s in sources) > 1
        ]

    def sure_words(self) -> list[str]:
        """Words of kinds that our sentences are too few to teach.

        They are people, words with a Latin letter, and terms that are not made of other words.
        """
        terms = [
            word
            for word, domain in self.domains.items()
            if _DOMAINS[domain] in ("medical", "animal")
            and len(word) == 4
            and self.count(word[:2]) <= _PLAIN_COUNT >= self.count(word[1:3])
            and self.count(word[1:]) <= _PLAIN_COUNT >= self.count(word[:3])
        ]
        long_names = [name for name in self.people if len(name) > 3]
        mixed = [word for word in self.mixed if self.count(word[1:]) < _COMMON_COUNT]
        plain = [word for word in long_names + terms if self.count(word[-2:]) < _PHRASE_END_COUNT]
        return sorted({*plain, *mixed})

    def count(self, word: str) -> int:
        """Occurrences in about sixty million words."""
        return max(self.jieba[word], 3 * self.taiwan[word])

    def lexicons(self) -> list[Lexicon]:
        words = self.words
        return [
            {word: self._membership(word) for word in words},
            {
                w: bisect_right((4, 8, 20, 60, 200, 1000, 5000, 50000), self.jieba[w])
                for w in words
                if w in self.jieba
            },
            {w: self._tag(w) for w in words if w in self.tags},
            {
                w: bisect_right((1, 3, 10, 50, 300, 3000), self.taiwan[w])
                for w in words
                if w in self.taiwan
            },
            {w: self.cedict[w] for w in words if w in self.cedict},
            {w: self.domains[w] for w in words if w in self.domains},
            {w: self._cohesion(w) for w in words if len(w) > 1},
            *self._roles_in_names(),
        ]

    def _membership(self, word: str) -> int:
        counted = (word in self.jieba) + (self.jieba[word] > _PLAIN_COUNT)
        return (counted * 2 + (word in self.cedict)) * 2 + (word in self.taiwan)

    def _tag(self, word: str) -> int:
        tag = self.tags[word]
        return (_TAGS.index(tag) + 1 if tag in _TAGS else 0) * 2 + (self.jieba[word] > _PLAIN_COUNT)

    def _cohesion(self, word: str) -> int:
        """How far a word beats its likeliest split in two, and where that split falls."""
        chance, cut = max(
            (self.count(word[:i]) * self.count(word[i:]) / 6e7, i) for i in range(1, len(word))
        )
        lead = math.log((self.count(word) + 1) / (chance + 1e-4))
        place = 0 if cut == 1 else 1 if cut == len(word) - 1 else 2
        return bisect_right((-2, -0.5, 1, 2.5, 4, 6, 8, 10), lead) * 3 + place

    def _roles_in_names(self) -> list[Lexicon]:
        """For each character, how much of its use is as a surname, in given names, and so on."""
        uses = Counter(character for word in self.jieba for character in word)
        roles: list[Counter[str]] = [Counter() for _ in range(5)]
        surname, given, foreign, place, suffix = roles
        for word, tag in self.tags.items():
            if tag in ("nr", "nrfg") and len(word) == 3:
                surname[word[0]] += 1
                given.update(word[1:])
            elif tag == "nrt" or (
                self.cedict.get(word) == 2 and len(word) > 3 and word[-1] not in "县市区"
            ):
                foreign.update(word)
            elif tag == "ns" and len(word) == 3:
                place[word[-1]] += 1
            elif len(word) == 3 and word[:2] in self.cedict:
                suffix[word[-1]] += 1
        return [
            {
                c: bisect_right((0.01, 0.03, 0.08, 0.16, 0.3, 0.5), role[c] / (total + 3))
                for c, total in uses.items()
            }
            for role in roles
        ]


def _rows(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text("utf-8-sig").splitlines() if line.strip()]
