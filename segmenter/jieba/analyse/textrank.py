"""Keywords by PageRank over the words that stand near each other (Mihalcea and Tarau, 2004)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from segmenter.jieba import posseg
from segmenter.jieba._input import Text
from segmenter.jieba.analyse._extractor import KeywordExtractor, best

__all__ = ["TextRank"]

_TAGS = ("ns", "n", "vn", "v")
_DAMPING = 0.85
_ROUNDS = 20


class TextRank(KeywordExtractor):
    """Two words are linked each time that they fall within `span` items of the text."""

    def __init__(self) -> None:
        self.tokenizer = self.postokenizer = posseg.dt
        self.pos_filt = frozenset(_TAGS)
        self.span = 5

    def pairfilter(self, wp: posseg.pair) -> bool:
        """Whether the tagged word `wp` may be a keyword."""
        return wp.flag in self.pos_filt and self._may_be_keyword(wp.word)

    def textrank(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Iterable[str] = _TAGS,
        withFlag: bool = False,
    ) -> list[Any]:
        """The `topK` best words of `sentence`, or all for None; `withWeight`, each with its weight.

        `allowPOS` names the only tags to keep. `withFlag` gives pairs instead of words.
        """
        self.pos_filt = frozenset(allowPOS)
        nodes = [
            (pair if withFlag else pair.word) if self.pairfilter(pair) else None
            for pair in self.tokenizer.cut(sentence)
        ]
        links: defaultdict[Any, Counter[Any]] = defaultdict(Counter)
        for place, node in enumerate(nodes):
            for other in filter(None, nodes[place + 1 : place + self.span] if node else ()):
                links[node][other] += 1
                links[other][node] += 1
        return best(_ranks(links), topK, withWeight)

    extract_tags = textrank


def _ranks(links: Mapping[Any, Counter[Any]]) -> dict[Any, float]:
    """Scaled so that the highest is 1."""
    totals = {node: others.total() for node, others in links.items()}
    ranks = dict.fromkeys(links, 1.0)
    for _ in range(_ROUNDS):
        shares = {node: _DAMPING * rank / totals[node] for node, rank in ranks.items()}
        ranks = {
            node: 1 - _DAMPING + sum(shares[other] * count for other, count in others.items())
            for node, others in links.items()
        }
    highest = max(ranks.values(), default=1)
    return {node: rank / highest for node, rank in ranks.items()}
