"""Word frequencies on jieba's scale: the user's own, and behind them the bundled model's."""

import math
from collections.abc import Callable, Iterator, MutableMapping
from functools import cache

from segmenter.core import Segmenter
from segmenter.core.default import default_segmenter
from segmenter.dictionary._table import SCALE, HashTable, hash_of

TOTAL = 60_000_000  # about the sum of jieba's own frequencies, which users' figures go by
_COMMONEST, _ITS_SHARE = "的", 0.05  # gives the model's total without reading its whole dictionary


@cache
def bundled() -> Segmenter:
    return default_segmenter().with_granularity("coarse")


@cache
def _table() -> HashTable:
    return bundled()._open_trie()


def _count(word: str) -> float | None:
    """Folding makes all Latin words alike, and all numbers, so those are never known."""
    key = bundled()._resources.folding.fold(word)
    value = _table().value(hash_of(key)) if key and min(key) > "\x7f" else 0
    return math.expm1((value - 1) / SCALE) if value else None


@cache
def _scale() -> float:
    return TOTAL * _ITS_SHARE / (_count(_COMMONEST) or 1)


def model_frequency(word: str) -> int | None:
    count = _count(word)
    return None if count is None else max(round(count * _scale()), 1)


def by_chance(frequencies: list[int | None]) -> int:
    """How often words of these frequencies would meet if they were independent."""
    return int(TOTAL * math.prod((frequency or 1) / TOTAL for frequency in frequencies))


class Frequencies(MutableMapping[str, int]):
    """What `Tokenizer.FREQ` is. Setting an item adds the word, and deleting one removes it."""

    def __init__(
        self,
        own: dict[str, int | None],
        with_model: bool,
        add: Callable[[str, int], None],
        suggest: Callable[[str], int],
    ) -> None:
        self._own, self._with_model, self._add, self._suggest = own, with_model, add, suggest

    def __getitem__(self, word: str) -> int:
        if word in self._own:
            given = self._own[word]
            return self._suggest(word) if given is None else given
        if self._with_model and isinstance(word, str):
            if frequency := model_frequency(word):
                return frequency
            if min(word, default="") > "\x7f" and _is_listed_term(word):
                return 1
        raise KeyError(word)

    def __setitem__(self, word: str, frequency: int) -> None:
        self._add(word, frequency)

    def __delitem__(self, word: str) -> None:
        self._add(word, 0)

    def __iter__(self) -> Iterator[str]:
        yield from list(self._own)
        if self._with_model:
            yield from (word for word in _model_words() if word not in self._own)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _is_listed_term(word: str) -> bool:
    first = bundled().tokenize(word)[0]
    return first.known and first.kind == "han" and first.text == word


@cache
def _model_words() -> list[str]:
    from segmenter.dictionary.trie import read_counts

    return [word for word in read_counts(bundled()._resources.model) if min(word) > "\x7f"]
