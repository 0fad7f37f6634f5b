"""What the open word lists say of each word and character, for the bundled tagger."""

import gzip
import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from scripts.builders.name_lists import NameLists
from scripts.builders.variants import read_cedict
from scripts.builders.word_lists import WordLists
from segmenter.dictionary.tables import Array
from segmenter.tagging._words import FIRST_HAN, HAN_COUNT
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

LEXICON = Path(__file__).resolve().parents[2] / "lexicon"

# What a word's senses in CC-CEDICT are, as bits.
VERB, OTHER, PROPER = 1, 2, 4

# Where a name was found, surest first.
SOURCES = (
    "drug",  # no entity, though it looks like a foreign name
    *("our ORG", "our LOC", "province", "city", "glossed LOC", "glossed PER", "glossed ORG"),
    *("glossed other", "county", "county stem", "title ORG", "jieba nt", "foreign", "title LOC"),
    *("jieba ns", "jieba nrt", "title stem", "title PER", "jieba nr", "common place"),
)

_GLOSSES = {
    "glossed other": "language|dynasty|ethnic|festival|novel|ism\\b|games|war\\b|film|book|people$",
    "glossed PER": r"\d+( BC)?-|\(name\)|\(\d+ BC|emperor|king |politician|president|writer|actor"
    "|poet|singer|philosopher|player|minister",
    "glossed ORG": "company|corporation|university|bank\\b|club|team|ministry|party|agency|airline"
    "|committee|commission|council|association|organi[sz]ation|institut|manufacturer|brand|group"
    "|bureau|department|college|newspaper|academy|union|chain|administration|maker",
    "glossed LOC": "city|county|district|capital|town|province|river|island|mount|lake|state\\b"
    "|prefecture|region|sea\\b|country|republic|banner|strait|peninsula|temple|park|gulf|bay\\b"
    "|ocean|desert|plateau|airport|palace|place|area|village|resort",
}
_BODY = re.compile(
    "(.{2,}?)(足球俱乐部|俱乐部|(?:股份)?有限公司|公司|集团|银行|证券|航空|汽车|电子|科技|控股|工作室)"
    "|.{2,}(大学|学院|中学|委员会|协会|学会|基金会|联合会|研究所|研究院|电视台|出版社|医院|[^当格结]局"
    "|总署|组织|民主党|日报|晚报|时报|法院|交易所|足球队|国家队|乐团)"
)
_SITE = re.compile(
    ".{2,}(公园|机场|广场|大桥|大厦|水库|群岛|半岛|海峡|山脉|大道|博物馆|体育场|[寺湖河岛山])"
)
_STREET = re.compile(".{2,5}(路|街|村|镇|乡|桥|胡同|社区|小区|大厦|广场|公园|花园)")
_DIVISION = re.compile("(..+?)(?:(?:.族|..族|维吾尔)*自治[区州县]|特别行政区|地区|[省市县区盟旗])")
_RENAMED = {"nrt": "nr", "nrfg": "nr", "mq": "m", "zg": "", "g": "", "x": "", "df": "v"}
_KEPT_WHOLE = ("nr", "ns", "nt", "nz", "vn", "ad", "an")
_PLAIN_COUNT = 3  # jieba's count for a word that it never saw in text
_LONGEST_BODY = 7


def read_own(name: str) -> Iterator[tuple[str, list[str]]]:
    for row in (LEXICON / "tagging" / name).read_text("utf-8").splitlines()[1:]:
        label, words = row.split("\t")
        yield label, words.split()


class Lists:
    """Words are folded, but for those with Latin letters, which would lose their spelling."""

    def __init__(self, data: Path, folding: Folding) -> None:
        def read(name: str) -> list[str]:
            content = (data / "words" / name).read_bytes()
            return (
                (gzip.decompress(content) if name[-3:] == ".gz" else content).decode().splitlines()
            )

        def folded(words: Iterable[str]) -> list[str]:
            return folding.fold(" ".join(filter(is_han, words))).split()

        self.counts: Counter[str] = Counter()
        self.tags: dict[str, str] = {}
        for word, count, tag in map(str.split, read("jieba.txt")):
            if is_han(word) and int(count) > self.counts[key := folding.fold(word)]:
                self.counts[key], self.tags[key] = int(count), tag
        self.own = {
            word: letters.split()
            for letters, words in read_own("letters.tsv")
            for word in folded(words)
        }
        self.found: defaultdict[str, set[str]] = defaultdict(set)
        self.senses: dict[str, int] = {}
        self.found["drug"].update(NameLists(data, folding, WordLists(data, folding)).drugs)
        self._read_glosses(data, folding)
        for kind, names in read_own("names.tsv"):
            self.found[f"our {kind}"].update(folding.fold(n) if is_han(n) else n for n in names)
        for name, level, _ in map(str.split, read("places-china.tsv")):
            self.found[level].update(folded([name]))
            if level != "township" and (division := _DIVISION.fullmatch(name)):
                self.found["county stem" if level == "county" else level].update(
                    folded([division[1]])
                )
        places = [row.split() for row in read("thuocl/THUOCL_diming.txt") if row.strip()]
        self.found["street"].update(folded(row[0] for row in places if _STREET.fullmatch(row[0])))
        self.found["common place"].update(folded(row[0] for row in places[:20_000]))
        for word, tag in self.tags.items():
            if tag != "nr" or self.counts[word] > _PLAIN_COUNT:
                self.found[f"jieba {tag}"].add(word)

        dotted = [name.split("·") for name in read("names-foreign-from-wiki.txt.gz")]
        parts = Counter(folded(part for name in dotted for part in name))
        self.found["foreign"].update(p for p, count in parts.items() if count > 1 and len(p) > 1)
        self.found["dotted"].update("·".join(name) for name in dotted[::10] if len(name) == 2)
        self.found["japanese"].update(folded(read("names-japanese.txt.gz")[::20]))
        self._foreign = Counter("".join(parts))
        self._surnames = set(folded(read("surnames.txt")))
        historical = folded(read("names-chinese-historical.txt.gz"))
        self._people = [name for name in historical if len(name) == 3 and name[0] in self._surnames]
        self._read_titles(read("zhwiki-titles.txt.gz"), folding)

        self.named: dict[str, int] = {}
        for number, source in enumerate(SOURCES, 1):
            for name in self.found[source]:
                if len(name) <= _LONGEST_BODY or source != "title ORG":
                    self.named.setdefault(name, number)

    def _read_glosses(self, data: Path, folding: Folding) -> None:
        patterns = {source: re.compile(words, re.I) for source, words in _GLOSSES.items()}
        for entry in read_cedict(data):
            word, first = folding.fold(entry.simplified), entry.gloss.split("/")[0]
            if not is_han(word) or first.startswith(("surname ", "variant of", "old variant")):
                continue
            senses = self.senses.get(word, 0)
            if entry.pinyin[0].isupper():
                senses |= PROPER
                hits = [(m.start(), s) for s, p in patterns.items() if (m := p.search(entry.gloss))]
                if len(word) > 1:
                    self.found[min(hits)[1] if hits else "glossed other"].add(word)
            else:
                for gloss in re.sub(r"\(.*?\) ?", "", entry.gloss).split("/"):
                    if gloss and gloss.isascii():
                        senses |= VERB if gloss.startswith("to ") else OTHER
            self.senses[word] = senses

    def _read_titles(self, titles: list[str], folding: Folding) -> None:
        common = Counter(word[0] for word in self.found["jieba nr"] if len(word) == 3)
        surnames = {surname for surname in self._surnames if common[surname] >= 15}
        endings = set("部司团行券空车子技股室学院会所台社局署织党报队园场桥厦库岛峡脉道馆寺湖河山")
        for title in titles:
            if len(title) > 12 or not (title[-1:] in endings or title[:1] in surnames):
                continue
            if not is_han(title := folding.fold(title)) or self.senses.get(title, PROPER) < PROPER:
                continue
            if body := _BODY.fullmatch(title):
                self.found["title ORG"].add(title)
                if body[1] and len(body[1]) <= 5 and self.senses.get(body[1], PROPER) >= PROPER:
                    self.found["title stem"].add(body[1])
            elif (
                len(title) == 3
                and title[0] in surnames
                and title[2] not in "县市区镇乡村站路街属科"
            ):
                if max(self.counts[title[:2]], self.counts[title[1:]] // 10) < 60:
                    self._people.append(title)
                    self.found["chinese"].add(title)
                    if title in self.counts:
                        self.found["title PER"].add(title)
            elif len(title) <= 6 and _SITE.fullmatch(title):
                self.found["title LOC" if title in self.counts else "site"].add(title)

    def letters(self, word: str) -> list[str]:
        """The letters that a word may have, the usual one first."""
        if word in self.own:
            return self.own[word]
        tag, senses = self.tags.get(word, ""), self.senses.get(word, 0)
        tag = _RENAMED.get(tag, tag if tag in _KEPT_WHOLE else tag[:1])
        # jieba's list guesses at many words. Where CC-CEDICT has no such sense, it is overruled.
        if tag in ("nr", "ns", "nt", "nz") and 0 < senses < PROPER:
            tag = ""
        if senses == VERB and len(word) < 4 and tag not in ("v", "vn", "a", "ad", "an", "p"):
            return ["v", tag] if tag in ("d", "n") else ["v"]
        if not tag:
            return []
        if tag in ("v", "vn") and senses == OTHER:
            return [tag, "n", "a", "d"]
        return [tag, "v"] if senses & VERB and tag[0] != "v" else [tag]

    def words(self) -> list[str]:
        """Those worth their room. The rest are mostly phrases, or names that look like names."""
        listed = (
            word
            for word, tag in self.tags.items()
            if (len(word) <= 4 and self.counts[word] > _PLAIN_COUNT)
            or (len(word) <= 3 and tag != "nr")
            or (len(word) == 4 and tag in ("i", "l", "z"))
        )
        glossed = (word for word in self.senses if len(word) <= 4)
        return sorted({*listed, *glossed, *self.own, *self.named})

    def entries(self, words: list[str]) -> Array:
        """The attributes listed, seen (left empty), named and usage of each word."""
        letters = [" ".join(self.letters(word)[:2]) for word in words]
        numbers = {name: number for number, name in enumerate(sorted({"", *letters}))}
        rows = [
            (
                numbers[listed],
                0,
                self.named.get(word, 0),
                self.senses.get(word, 0) * 4 + bisect_right((1, 10, 300), self.counts[word]),
            )
            for word, listed in zip(words, letters, strict=True)
        ]
        return np.array(rows, np.uint8)

    def characters(self) -> bytes:
        """Each character's two clusters, then how typical it is of each part of a name."""
        table = np.zeros((HAN_COUNT, 5), np.uint8)
        uses = Counter[str]()
        for word, senses in self.senses.items():
            for character in word if senses < PROPER else "":
                uses[character] += self.counts[word] + 20
        roles = (
            Counter(name[0] for name in self._people),
            Counter("".join(name[1:] for name in self._people)),
            self._foreign,
        )
        for column, role in enumerate(roles, 2):
            scale = uses.total() / role.total()
            for character, count in role.items():
                if count > 2 and 0 <= (row := ord(character) - FIRST_HAN) < HAN_COUNT:
                    share = count * scale / (uses[character] + 2000)
                    table[row, column] = bisect_right((0.1, 0.4, 1.5, 5, 20), share)
        clusters = (LEXICON / "teacher" / "characters.tsv").read_text("utf-8").splitlines()
        for character, family, group in map(str.split, clusters):
            if 0 <= (row := ord(character) - FIRST_HAN) < HAN_COUNT:
                table[row, :2] = int(family) + 1, int(group) % 255 + 1
        return table.tobytes()
