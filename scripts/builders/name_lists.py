"""The open lists of names and titles. Gathered automatically, they are only evidence."""

import gzip
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from scripts.builders.labels import LABELS
from scripts.builders.word_lists import WordLists
from segmenter.crf.features import Lexicon
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

_LEVELS = ("province", "city", "county", "township")
_NO_NAME = re.compile("辖|自治|[新地矿林城特市]区$(?<=....)|发区|园区|理区")
_LONGEST_TITLE = 4
_LONGEST_NAME = 7
# The endings of generic drug names: the Chinese for the stems of international names.
_DRUG_STEMS = (
    "霉素 西林 沙星 环素 地平 洛尔 普利 沙坦 他汀 唑 替尼 单抗 西泮 巴比妥 卡因 韦 定 啶 胺 酮 松 "
    "平 嗪 芬 汀 林 特 坦 司他 沙班 格雷 曲坦 列净 列汀 司琼 鲁肽 昔布 昔康 莫司 贝特 帕尼 拉唑"
)


class NameLists:
    def __init__(self, data: Path, folding: Folding, words: WordLists) -> None:
        def read(name: str) -> list[str]:
            content = (data / "words" / name).read_bytes()
            text = (gzip.decompress(content) if name.endswith(".gz") else content).decode()
            return [line for line in text.splitlines() if len(line) < 30]

        def folded(lines: Iterable[str], longest: int = _LONGEST_NAME) -> list[str]:
            short = " ".join(line for line in lines if 0 < len(line) <= longest)
            return [word for word in folding.fold(short).split() if is_han(word)]

        self._words = words
        titles = read("zhwiki-titles.txt.gz")
        self.titles = set(folded(titles, _LONGEST_TITLE))
        self.surnames = set(folded(read("surnames.txt")))
        self.historical = set(
            filter(self.is_chinese, folded(read("names-chinese-historical.txt.gz")))
        )
        self.japanese = sorted(set(folded(read("names-japanese.txt.gz"), 5)))
        self.cantonese = set(folded(read("cantonese-words.txt.gz"), 3))
        dotted = read("names-foreign-from-wiki.txt.gz")
        parts = Counter(folded(part for name in dotted for part in name.split("·")))
        self._sounds = self._transliterating(parts)
        self.foreign = Counter({p: n for p, n in parts.items() if self.is_transliterated(p)})

        self.divisions = {
            code: (folding.fold(name), _LEVELS.index(level))
            for name, level, code in map(str.split, read("places-china.tsv"))
        }
        # Those who have an article or are in jieba's list, less titles that merely look like names.
        tagged = [word for word, tag in words.tags.items() if tag in ("nr", "nrfg")]
        self.chinese = sorted(
            name
            for name in {*self.titles, *tagged}
            if len(name) == 3 and self.is_chinese(name) and not self._is_ordinary(name)
        )
        given = Counter(name[1:] for name in {*self.historical, *tagged} if self.is_chinese(name))
        # Given names that are ordinary words too, such as 胜利.
        self.meaningful = sorted(
            word
            for word, count in given.items()
            if len(word) == 2 and count > 3 and word in words.cedict and words.count(word) > 30
        )
        medical = {word for word, domain in words.domains.items() if domain == words.MEDICAL}
        stems = tuple(map(folding.fold, _DRUG_STEMS.split()))
        candidates = {*medical, *folded((t for t in titles if t.endswith(stems)), 6)}
        self.drugs = sorted(
            word
            for word in candidates
            if len(word) > 2 and word.endswith(stems) and self._is_drug(word, medical, stems)
        )

    def is_chinese(self, name: str) -> bool:
        return len(name) in (2, 3) and name[0] in self.surnames

    def is_transliterated(self, word: str) -> bool:
        return len(word) > 1 and self._sounds.issuperset(word)

    def _is_ordinary(self, name: str) -> bool:
        count = self._words.count
        return (
            count(name[:2]) > 60
            or count(name[1:]) > 600
            or name[2] in "县市区镇乡村站路街属科族语寺桥河湖岛州郡报队党"
            or self.is_transliterated(name)
        )

    def _is_drug(self, word: str, medical: set[str], stems: tuple[str, ...]) -> bool:
        if max(self._words.count(word[i : i + 2]) for i in range(len(word) - 2)) > 100:
            return False
        distinctive = any(word.endswith(stem) for stem in stems if len(stem) > 1)
        return word in medical or (distinctive and not self.is_transliterated(word))

    def _transliterating(self, parts: Counter[str]) -> set[str]:
        """The characters that spell foreign names far more often than they spell words."""
        in_names = Counter("".join(parts))
        in_words = Counter("".join(self._words.cedict))
        return {c for c, count in in_names.items() if count >= 12 and count > in_words[c] / 3}

    def sure_words(self) -> list[str]:
        """Drugs, and the short names of counties and larger divisions."""
        divisions = (name for name, level in self.divisions.values() if level < 3)
        return [
            *self.drugs,
            *(name for name in divisions if 2 < len(name) < 6 and not _NO_NAME.search(name)),
        ]

    def lexicons(self) -> list[Lexicon]:
        places: dict[str, int] = {}
        for name, level in self.divisions.values():
            if is_han(name) and len(name) <= (4 if level == 3 else 6):
                places[name] = min(level, places.get(name, level))
        chinese = set(self.chinese)

        def kind_of_title(title: str) -> int:
            listed = title in self._words.jieba or title in self._words.cedict
            return self._kind_of_title(title, chinese) * 2 + listed

        return [
            places,
            {title: kind_of_title(title) for title in self.titles if len(title) > 1},
            _counted(self.foreign, 2, 4, 15),
            dict.fromkeys(self.drugs, 0),
            {word: int(word in self._words.cedict) for word in self.cantonese},
            *self._pairs(),
            *self._characters(),
        ]

    def _kind_of_title(self, title: str, chinese: set[str]) -> int:
        if title in chinese:
            return 0
        if self.is_transliterated(title):
            return 1
        count = self._words.count
        return (
            2 + 2 * (count(title[:2]) > 20) + (count(title[-2:]) > 20) + 4 * self.is_chinese(title)
        )

    def _pairs(self) -> list[Lexicon]:
        people = [name for name in self.historical.union(self.chinese) if len(name) == 3]
        inside = Counter(name[i : i + 2] for name in self.foreign for i in range(len(name) - 1))
        counters = Counter(n[1:] for n in people), Counter(n[:2] for n in people), inside
        return [_counted(counts, 5, 10, 25, 80, least=3) for counts in counters]

    def _characters(self) -> list[Lexicon]:
        """Each character's group by meaning, and how much of its use is in each part of a name."""
        uses = Counter[str]()
        for word in self._words.cedict:
            for character in word:
                uses[character] += self._words.count(word) + 20
        roles = [
            Counter(name[0] for name in self.chinese),
            Counter(name[1] for name in self.chinese),
            Counter(name[2] for name in self.chinese),
            Counter("".join(name[1:] for name in self.historical)),
            Counter("".join(self.foreign)),
            Counter("".join(name[:2] for name in self.japanese)),
            Counter("".join(name[2:] for name in self.japanese)),
            Counter("".join(self.drugs)),
        ]
        bounds = (0.1, 0.3, 1, 3, 10, 30, 100)
        total = uses.total()
        shares: list[Lexicon] = [
            {c: bisect_right(bounds, role[c] * scale / (count + 500)) for c, count in uses.items()}
            for role in roles
            for scale in [total / role.total()]
        ]
        rows = map(str.split, (LABELS / "characters.tsv").read_text("utf-8").splitlines())
        characters, *groups = zip(*(row for row in rows if row[0] in uses), strict=True)
        return [*shares, *(dict(zip(characters, map(int, g), strict=True)) for g in groups)]


def _counted(counts: Counter[str], *bounds: int, least: int = 1) -> Lexicon:
    return {word: bisect_right(bounds, count) for word, count in counts.items() if count >= least}
