"""How rare each word is among documents."""

import math
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from statistics import median

from segmenter.base.atomic import atomic_write
from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.core.default import default_segmenter
from segmenter.files.sources import StrPath, display_name, line_error, read_lines
from segmenter.retrieval.folding import fold

STEPS = 16  # the bundled table holds each weight as a byte, in sixteenths


class IdfTable:
    """Inverse document frequencies. Look-up ignores case, width and script.

    `weights` gives each word's. A word that it lacks gets `default`, by default their median.
    """

    __module__ = "segmenter"  # pickles name no private module

    def __init__(self, weights: Mapping[str, float], default: float | None = None) -> None:
        if not weights:
            raise InputError("an IDF table needs at least one word")
        self._weights: dict[str, float] = {}
        for word, weight in weights.items():
            key = fold(word)  # of two spellings, the commoner says how common the word is
            self._weights[key] = min(weight, self._weights.get(key, weight))
        self.default = median(self._weights.values()) if default is None else default

    @staticmethod
    @cache
    def bundled() -> "IdfTable":
        """The table that ships in the package."""
        model = ModelFile.bundled("idf")
        words = model.inflated("idf/words").decode().split("\n")
        values = [step / STEPS for step in range(256)]
        weights = map(values.__getitem__, model.inflated("idf/weights"))
        table = IdfTable.__new__(IdfTable)  # the words are folded already
        table._weights = dict(zip(words, weights, strict=True))
        table.default = model.settings["default"]
        return table

    @classmethod
    def load(cls, path: StrPath, encoding: str | None = None) -> "IdfTable":
        """Read the file at `path`, which has a word and its IDF on each line, as jieba's has.

        The `encoding` is by default recognised.
        """
        weights = {}
        for number, line in enumerate(read_lines(path, encoding), 1):
            if line.strip():
                word, weight = _entry(line)
                if not (word and 0 <= weight < math.inf):
                    problem = "expected a word and then its IDF, a number from 0 up, as in: 茶 6.5"
                    raise line_error(path, number, problem)
                weights[word] = weight
        if not weights:
            raise InputError(f"{display_name(path)}: no words; give a word and its IDF a line")
        return cls(weights)

    @classmethod
    def from_documents(
        cls, documents: Iterable[str], segmenter: Segmenter | None = None
    ) -> "IdfTable":
        """Count the words of `documents`, which are read once and cut by `segmenter`."""
        if isinstance(documents, str):
            raise TypeError("expected several documents, not one str; put it in a list")
        cut = (segmenter or default_segmenter()).cut
        holders: Counter[str] = Counter()
        total = 0
        for document in documents:
            words = {fold(word) for word in set(cut(document)) if any(map(str.isalnum, word))}
            holders.update(words)
            total += bool(words)
        if not holders:
            raise InputError("the documents hold no words to count; check the input")
        return cls({word: math.log((total + 1) / count) for word, count in holders.items()})

    def save(self, path: StrPath) -> None:
        """Write the table to `path` atomically, as `load` reads it."""
        with atomic_write(path) as stream:
            stream.write(self._written())

    def _written(self) -> bytes:
        rows = sorted(self._weights.items(), key=lambda row: (row[1], row[0]))
        lines = (f"{' '.join(word.split())} {weight!r}\n" for word, weight in rows)
        return "".join(lines).encode("utf-8", "backslashreplace")

    def __getitem__(self, word: str) -> float:
        return self._weights.get(fold(word), self.default)

    def __contains__(self, word: str) -> bool:
        return fold(word) in self._weights

    def __len__(self) -> int:
        return len(self._weights)

    __iter__ = None  # or Python would look up 0, 1, 2...

    def weight(self, parts: Sequence[str]) -> float:
        """The IDF of the phrase whose words are `parts`.

        Unless it is listed, its words are taken to be independent, up to the default.
        """
        listed = self._weights.get(fold("".join(parts)))
        if listed is not None:
            return listed
        each = [self[part] for part in parts]
        return max(min(sum(each), self.default), *each)


def _entry(line: str) -> tuple[str, float]:
    """A spreadsheet saves the two columns with a comma or a semicolon between them."""
    fields = line.strip().rsplit(None, 1)
    if len(fields) == 1:
        fields = fields[0].rsplit(";" if ";" in line else ",", 1)
    try:
        word, weight = (field.strip().strip('"') for field in fields)
        return word.rstrip(",;") or word, float(weight.replace(",", "."))
    except ValueError:
        return "", math.nan


def idf_sections(weights: Mapping[str, float]) -> dict[str, bytes]:
    """What `IdfTable.bundled` reads, given the weights of folded words."""
    words = sorted(weights)
    return {
        "idf/words": zlib.compress("\n".join(words).encode(), 9),
        "idf/weights": zlib.compress(bytes(round(weights[word] * STEPS) for word in words), 9),
    }
