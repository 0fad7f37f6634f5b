"""Keywords by their frequency in a text and their rarity elsewhere."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from segmenter import jieba
from segmenter.core.default import default_segmenter
from segmenter.jieba import posseg
from segmenter.jieba._input import Path, Text, existing
from segmenter.jieba.analyse._extractor import KeywordExtractor, best
from segmenter.retrieval.idf import IdfTable

__all__ = ["TFIDF", "KeywordExtractor"]


class TFIDF(KeywordExtractor):
    """`idf_path` is as for `set_idf_path`. By default the bundled table is used."""

    def __init__(self, idf_path: Path | None = None) -> None:
        self.tokenizer, self.postokenizer = jieba.dt, posseg.dt
        self._own = IdfTable.load(existing(idf_path)) if idf_path else None

    def set_idf_path(self, idf_path: Path) -> None:
        """Weigh words by the file at `idf_path`, which has a word and its IDF on each line."""
        self._own = IdfTable.load(existing(idf_path))

    @property
    def idf_freq(self) -> dict[str, float]:
        """Each listed word's IDF. The words are in lower case and simplified characters."""
        return self._table()._weights

    @property
    def median_idf(self) -> float:
        """The IDF of a word that is not listed."""
        return self._table().default

    def _table(self) -> IdfTable:
        return self._own or IdfTable.bundled()

    def _idf(self, word: str) -> float:
        table = self._table()
        if self._own or word in table:
            return table[word]
        return table.weight(default_segmenter().cut(word))  # it lists fine words alone

    def extract_tags(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Iterable[str] = (),
        withFlag: bool = False,
    ) -> list[Any]:
        """The `topK` best words of `sentence`, or all for None; `withWeight`, each with its weight.

        `allowPOS` names the only tags to keep, and then `withFlag` gives pairs instead of words.
        """
        counts: Counter[Any]
        if allowPOS:
            allowed = frozenset(allowPOS)
            pairs = (pair for pair in self.postokenizer.cut(sentence) if pair.flag in allowed)
            counts = Counter(pair if withFlag else pair.word for pair in pairs)
        else:
            counts = Counter(self.tokenizer.cut(sentence))
        words = {key: getattr(key, "word", key) for key in counts}
        kept = {key: word for key, word in words.items() if self._may_be_keyword(word)}
        total = sum(counts[key] for key in kept)
        weights = {key: counts[key] * self._idf(word) / total for key, word in kept.items()}
        return best(weights, topK, withWeight)
