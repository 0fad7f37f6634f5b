"""A user's words that keep changing, over segmenters that never do."""

from __future__ import annotations

from _thread import RLock
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache

from segmenter.core import Segmenter
from segmenter.dictionary.entries import REMOVED, SOFT, WHOLE, Action
from segmenter.engine._user import LONGEST_ENTRY
from segmenter.jieba._frequencies import bundled, by_chance, model_frequency

_KEY = 4  # bytes to a unit of a spelling
# Rough costs in microseconds: compiling any entries at all, each entry more, and one look-up.
_COMPILING, _ENTRY, _LOOK_UP = 700, 3, 0.2


@cache
def _plain(guessing: bool, with_model: bool) -> Segmenter:
    if guessing:
        return bundled()
    if with_model:
        return bundled().with_method("bmm")
    from segmenter.core.training import train

    return train(words=["的"], methods=["bmm"])  # a single character adds no word


class Lexicon:
    """Compiles all entries only when going without has cost as much as that would.

    Until then a text is cut with just the entries that it holds, which gives the same words.
    Without `with_model`, the entries are the only dictionary.
    """

    def __init__(self, with_model: bool = True) -> None:
        self.with_model = with_model
        self.frequencies: dict[str, int | None] = {}  # None where the user gave none
        self.cut: Callable[[str], list[str]] | None = None  # a short cut, while nothing changes
        self._lock = RLock()
        self._actions: dict[str, Action] = {}
        self._changed: dict[str, Action | None] = {}  # None where the frequency is to decide
        self._compiled: dict[bool, Segmenter] = {}
        self._current: dict[bool, Segmenter] = {}  # the same, while no entry is newer
        self._newer: set[str] = set()
        self._index = _Index()
        self._spent = 0.0

    def add(self, word: str, frequency: int | None, action: Action | None = None) -> None:
        with self._lock:
            self.frequencies[word] = frequency
            if 1 < len(word) <= LONGEST_ENTRY:
                self._changed.pop(word, None)
                self._changed[word] = action
                self._current, self.cut = {}, None

    def segmenter_for(self, text: str, guessing: bool) -> Segmenter:
        """A segmenter that is right for `text`. Only one that is `guessing` finds new words."""
        return self._current.get(guessing) or self._catch_up(text, guessing)

    def _catch_up(self, text: str, guessing: bool) -> Segmenter:
        plain = _plain(guessing, self.with_model)
        with self._lock:
            self._settle()
            whole_cost = _COMPILING + _ENTRY * len(self._actions)
            if guessing in self._compiled and 0 < 2 * len(self._newer) < len(self._actions):
                self._spent += _LOOK_UP * len(text) * len(self._index.lengths) + _ENTRY
                if self._spent + _COMPILING < whole_cost:
                    found = set(self._index.find(text))
                    if found.isdisjoint(self._newer):
                        return self._compiled[guessing]
                    self._spent += _COMPILING + _ENTRY * len(found)
                    return self._with_entries(plain, found)
            if self._newer:
                self._compiled, self._newer, self._spent = {}, set(), 0
            compiled = self._with_entries(plain, self._index.words.values())
            self._compiled[guessing] = self._current[guessing] = compiled
            if guessing:
                self.cut = compiled._engine.cut_spaced
            return compiled

    def _with_entries(self, plain: Segmenter, words: Iterable[str]) -> Segmenter:
        """Entries compile much faster when those of one action stand together."""
        ordered = sorted(words, key=lambda word: str(self._actions[word]))
        return plain._with_entries({w: self._actions[w] for w in ordered}) if ordered else plain

    def _settle(self) -> None:
        for word, action in self._changed.items():
            self._actions[word] = action or _action(word, self.frequencies[word])
        self._newer.update(self._changed)
        self._index.add(self._changed)
        self._changed = {}


def _action(word: str, frequency: int | None) -> Action:
    """As in jieba, a word that is known already, or rarer than chance, breaks no other word."""
    if frequency is not None and frequency <= 0:
        return REMOVED
    if model_frequency(word) or (word.isascii() and word.isalnum()):
        return SOFT
    if frequency and len(word) == 2 and frequency <= by_chance(list(map(model_frequency, word))):
        return SOFT
    return WHOLE


class _Index:
    """Finds the entries that a text holds, by the spellings that the engine matches."""

    def __init__(self) -> None:
        self.words: dict[bytes, str] = {}  # of two that are spelled alike, the later holds
        self.lengths: set[int] = set()

    def add(self, words: Mapping[str, object]) -> None:
        spellings, sizes = _spell(words)
        start = 0
        for word, size in zip(words, sizes, strict=True):
            self.words[spellings[start : start + _KEY * size]] = word
            start += _KEY * size
        self.lengths.update(sizes)

    def find(self, text: str) -> Iterator[str]:
        spelled, _ = _spell([text])
        for length in self.lengths:
            width = _KEY * length
            pieces = (spelled[i : i + width] for i in range(0, len(spelled) - width + 1, _KEY))
            yield from filter(None, map(self.words.get, pieces))


def _spell(texts: Iterable[str]) -> tuple[bytes, list[int]]:
    spellings, sizes = bundled()._resources.folding.encode(texts, spelled=True)
    return bytes(spellings), memoryview(sizes).cast("I").tolist()
