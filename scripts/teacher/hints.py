"""What the word lists say of the strings around each character, as input to the teacher's heads."""

import gzip
import math
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from scripts.builders.variants import build_variants, read_cedict

_LONGEST = 7
_LENGTH_CLASSES = 5
_LISTS = 5
WIDTH = _LENGTH_CLASSES * 3 * _LISTS


class Hints:
    def __init__(self, data: Path) -> None:
        self.variants = np.frombuffer(build_variants(data), "<u4").tolist()
        self._values: dict[str, list[float]] = {}
        for column, name in enumerate(("jieba.txt", "mcbopomofo.txt")):
            rows = map(str.split, (data / "words" / name).read_text("utf-8").splitlines())
            self._enter(column, ((row[0], math.log(3 + int(row[1])) / 5) for row in rows if row))
        for entry in read_cedict(data):
            self._enter(2 + entry.pinyin[0].isupper(), [(entry.simplified, 1.0)])
        with gzip.open(data / "words" / "zhwiki-titles.txt.gz", "rt", encoding="utf-8") as titles:
            self._enter(4, ((title, 1.0) for title in titles.read().split()))

    def _enter(self, column: int, values: Iterable[tuple[str, float]]) -> None:
        for word, value in values:
            if len(word) <= _LONGEST:
                row = self._values.setdefault(word.translate(self.variants), [0.0] * _LISTS)
                row[column] = max(row[column], value)

    def of(self, text: str) -> NDArray[np.float32]:
        """For each character: the listed words, by length, that it begins, continues or ends."""
        folded = text.translate(self.variants)
        hints = np.zeros((len(text), _LENGTH_CLASSES, 3, _LISTS), np.float32)
        for start in range(len(text)):
            for end in range(start + 1, min(start + _LONGEST, len(text)) + 1):
                if values := self._values.get(folded[start:end]):
                    kind = min(end - start, _LENGTH_CLASSES) - 1
                    inside = hints[start + 1 : end - 1, kind, 1]
                    for slot in hints[start, kind, 0], inside, hints[end - 1, kind, 2]:
                        np.maximum(slot, values, out=slot)
        return hints.reshape(len(text), WIDTH)
