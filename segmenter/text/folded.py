"""A training corpus in the folded form that models store."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from segmenter.base.errors import InputError
from segmenter.text._units import EDGE_KEY, Folding

FOLDS = 10
EDGE = EDGE_KEY  # the key of whitespace, and of either end of a sentence

_HAN_RANGES = [
    (0x3005, 0x3005),
    (0x3007, 0x3007),
    (0x3400, 0x9FFF),
    (0xF900, 0xFAFF),
    (0x20000, 0x3FFFF),
]
_HAN = re.compile("[{}]+".format("".join(f"{chr(low)}-{chr(high)}" for low, high in _HAN_RANGES)))


def is_han(folded: str) -> bool:
    return _HAN.fullmatch(folded) is not None


def han_mask(keys: NDArray[np.uint32]) -> NDArray[np.bool_]:
    mask = np.zeros(len(keys), bool)
    for low, high in _HAN_RANGES:
        mask |= (keys >= low) & (keys <= high)
    return mask


class FoldedCorpus:
    """Sentences of folded words, and the words that were only listed."""

    def __init__(self, sentences: list[list[str]], listed: dict[str, int]) -> None:
        self.sentences = sentences
        self.listed = listed

    @classmethod
    def fold(
        cls, sentences: Iterable[Sequence[str]], listed: dict[str, int], folding: Folding
    ) -> "FoldedCorpus":
        @cache
        def pieces(word: str) -> list[str]:
            if not isinstance(word, str):
                raise InputError(f"a word must be a str, not {type(word).__name__}")
            return [folding.fold(piece) for piece in word.split()]

        folded = []
        for number, sentence in enumerate(sentences, 1):
            if isinstance(sentence, str):
                raise InputError(
                    f"sentence {number} is a string; pass each sentence as a list of its words"
                )
            given = list(sentence)
            words = [piece for word in given for piece in pieces(word)]
            text = "".join("".join(given).split())
            if folding.fold(text) != "".join(words):
                words = _whole_units(" ".join(given).split(), folding)
            if words:
                folded.append(words)
        counts: Counter[str] = Counter()
        for word, count in listed.items():
            if len(keys := pieces(word)) == 1:
                counts[keys[0]] += count
        return cls(folded, dict(counts))

    @cached_property
    def counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for sentence in self.sentences:
            counts.update(sentence)
        return counts

    @cached_property
    def folds(self) -> list[list[list[str]]]:
        """Consecutive parts, so that an article's own names fall in one part, as in new text."""
        total = len(self.sentences)
        return [self.sentences[total * i // FOLDS : total * (i + 1) // FOLDS] for i in range(FOLDS)]

    def widespread_words(self) -> set[str]:
        """The words that every fold could have learned from elsewhere."""
        seen: Counter[str] = Counter()
        for fold in self.folds:
            seen.update({word for sentence in fold for word in sentence})
        return {word for word, folds in seen.items() if folds > 1} | self.listed.keys()


def _whole_units(words: list[str], folding: Folding) -> list[str]:
    """Fold words of which some meet inside a unit, as 15 and % do: no method could cut there."""
    text = "".join(words)
    folded, ends = folding.fold(text), {0, *accumulate(map(len, words))}
    bounds = [unit for unit, offset in enumerate(folding.starts(text)) if offset in ends]
    return [folded[start:end] for start, end in pairwise(bounds)]
