"""The open lists that the coarse table is chosen from, folded to one script."""

import gzip
import math
import re
from collections import Counter
from collections.abc import Collection
from pathlib import Path

import numpy as np

from scripts.builders.variants import build_variants, read_cedict
from segmenter.dictionary.tables import SEED, as_keys, hashes_of, mix
from segmenter.engine._joiner import END_OF_HAN, FIRST_HAN, LONGEST_TERM, OPENING

_HAN = f"[{chr(FIRST_HAN)}-{chr(END_OF_HAN - 1)}]"
_DOMAINS = ("IT", "caijing", "car", "food", "law", "medical", "animal", "chengyu", "diming")
_PROSE = ("prc-government-reports", "news-taiwan-president")
_PLACE_GLOSS = re.compile(
    r"\b(?:[Cc]ity|[Pp]rovince|[Cc]ounty|capital|[Dd]istrict|state|country)\b"
)
_LONGEST_PART = 4
_LEAST_PART_COUNT = 5
_COMMON_COUNT = 200
_UNKNOWN_COST = 20
_PROSE_SIZE = 1_200_000

_LEAST_PLACE_COUNT = 10


def is_han(text: str) -> bool:
    return ord(min(text)) >= FIRST_HAN and ord(max(text)) < END_OF_HAN


class Sources:
    """No segmenter is used, so the table does not change when the default model does."""

    def __init__(self, data: Path) -> None:
        keys = np.frombuffer(build_variants(data), "<u4")[:END_OF_HAN].tolist()
        self.keys = [
            key if min(key, code) >= FIRST_HAN and key < END_OF_HAN else code
            for code, key in enumerate(keys)
        ]
        words = data / "words"
        self.titles = re.findall(
            f"(?m)^{_HAN}{{{OPENING},{LONGEST_TERM}}}$", self._read(words / "zhwiki-titles.txt.gz")
        )
        self.counts: Counter[str] = Counter()
        self.tags: dict[str, str] = {}
        for word, count, tag in self._rows(words / "jieba.txt"):
            if int(count) > self.counts[word]:
                self.counts[word], self.tags[word] = int(count), tag
        self.common: set[str] = set()
        self.proper: set[str] = set()
        self.idioms: set[str] = set()
        glossed = set()
        for entry in read_cedict(data):
            word = self.fold(entry.simplified)
            (self.proper if entry.pinyin[0].isupper() else self.common).add(word)
            if "(idiom" in entry.gloss:
                self.idioms.add(word)
            if entry.pinyin[0].isupper() and _PLACE_GLOSS.search(entry.gloss):
                glossed.add(word)
        self.domains = {
            name: {row[0] for row in self._rows(words / "thuocl" / f"THUOCL_{name}.txt")}
            for name in _DOMAINS
        }
        self.divisions = {row[0]: row[1] for row in self._rows(words / "places-china.tsv")}
        self.places = self._places(glossed)
        self._prose = [
            self._read(data / "raw" / f"{name}.txt.gz")[-_PROSE_SIZE:] for name in _PROSE
        ]

        total = self.counts.total()
        parts = {word for word, count in self.counts.items() if count >= _LEAST_PART_COUNT}
        parts = {word for word in parts | self.common | self.proper if len(word) < _LONGEST_PART}
        # A longer name is a part only if it does not end in a common word, as 北京大学 does.
        parts |= {
            name
            for name in self.proper
            if len(name) == _LONGEST_PART and self.counts[name[-2:]] < _COMMON_COUNT
        }
        self._costs = {
            word: math.log(total / (self.counts[word] + _LEAST_PART_COUNT)) for word in parts
        }

    def fold(self, text: str) -> str:
        return text.translate(self.keys)

    def _read(self, path: Path) -> str:
        content = path.read_bytes()
        if path.suffix == ".gz":
            content = gzip.decompress(content)
        return self.fold(content.decode("utf-8-sig"))

    def _rows(self, path: Path) -> list[list[str]]:
        return [row for line in self._read(path).splitlines() if (row := line.split())]

    def _places(self, glossed: set[str]) -> set[str]:
        """jieba's tag for places is noisy, so a common word needs a second opinion."""
        tagged = {word for word, tag in self.tags.items() if tag == "ns"}
        large = {name for name, level in self.divisions.items() if level != "township"}
        stems = {name[:-1] for name in large if name[-1] in "省市"}
        places = large | stems & (tagged | self.proper) | tagged & glossed
        places |= (glossed | tagged & self.proper) - self.common
        places |= {
            word
            for word in tagged - self.common
            if len(word) < OPENING and self.counts[word] >= _LEAST_PLACE_COUNT
        }
        return {place for place in places if len(place) > 1 and is_han(place)}

    def rates_in_prose(self, strings: Collection[str]) -> dict[str, float]:
        """How often each string occurs in a million characters, where it is commonest."""
        wanted = hashes_of(strings)
        rates = np.zeros(len(strings))
        for text in self._prose:
            keys, counts = as_keys(text), np.zeros(len(strings))
            hashes = np.full(len(keys), SEED)
            for place in range(max(map(len, strings))):
                hashes = mix(hashes[: len(keys) - place], keys[place:])
                ordered = np.sort(hashes)
                counts += ordered.searchsorted(wanted, "right") - ordered.searchsorted(wanted)
            rates = np.maximum(rates, counts * 1e6 / len(keys))
        return dict(zip(strings, rates.tolist(), strict=True))

    def is_part(self, word: str) -> bool:
        return word in self._costs

    def parts(self, text: str) -> list[str]:
        """The likeliest short words that make up `text`, which is never left whole."""
        best: list[tuple[float, int]] = [(0, 0)]
        costs = self._costs
        for end in range(1, len(text) + 1):
            cheapest = best[-1][0] + costs.get(text[end - 1], _UNKNOWN_COST), end - 1
            for start in range(max(end - _LONGEST_PART, end == len(text)), end - 1):
                if (cost := costs.get(text[start:end])) and best[start][0] + cost < cheapest[0]:
                    cheapest = best[start][0] + cost, start
            best.append(cheapest)
        parts, end = [], len(text)
        while end:
            parts.append(text[best[end][1] : end])
            end = best[end][1]
        return parts[::-1]
