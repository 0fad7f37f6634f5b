"""What the two methods share."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from segmenter.jieba._input import Path, existing
from segmenter.retrieval.folding import fold
from segmenter.retrieval.stop_words import bundled_stop_words, read_stop_words

_NUMBER_OR_MARKS = re.compile(r"[\W\d_]+[年月日时時万萬亿億]?")


class KeywordExtractor:
    @cached_property
    def stop_words(self) -> set[str]:
        """The words that are never keywords. A program may change the set."""
        return set(bundled_stop_words())

    def set_stop_words(self, stop_words_path: Path) -> None:
        """Add the words in the file at `stop_words_path` to the stop words."""
        self.stop_words |= read_stop_words(existing(stop_words_path))

    def _may_be_keyword(self, word: str) -> bool:
        return (
            len(word) > 1
            and not _NUMBER_OR_MARKS.fullmatch(word)
            and self.stop_words.isdisjoint((word, word.lower(), fold(word)))
        )


def best(weights: Mapping[Any, float], count: int | None, with_weight: bool) -> list[Any]:
    """Of equal weights, the one that came first stays first. A `count` of 0 means all."""
    ranked = sorted(weights.items(), key=lambda item: -item[1])[: count or None]
    return ranked if with_weight else [keyword for keyword, _ in ranked]
