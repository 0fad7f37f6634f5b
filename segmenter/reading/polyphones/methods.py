"""The methods of Huang (2008): dictionary matching, n-gram models, voting, and their union."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any, NamedTuple

from segmenter.base.errors import InputError
from segmenter.reading.polyphones.model import Model
from segmenter.reading.voting import (
    NgramClassifier,
    Scores,
    Scoring,
    VoteTable,
    best,
    ngrams,
    with_fallback,
)

DICTIONARY_WINDOW = 6
REACH = 6  # characters that a model keeps on each side of a labelled polyphone
_ORDERS = {"unigram": 1, "bigram": 2, "trigram": 3}


class Settings(NamedTuple):
    window: int = 2
    """Characters on each side that the n-gram models and the voters see."""
    tokens: int = 2
    """Characters in a voting token."""
    smoothing: float = 0.5
    threshold: float = 0.01
    """The unified method asks the bigram model when the lead per voter is no more than this."""

    def checked(self) -> Settings:
        for name, top in (("window", REACH), ("tokens", 3)):
            value = getattr(self, name)
            if not isinstance(value, int) or not 1 <= value <= top:
                raise InputError(f"{name} is a whole number from 1 to {top}, not {value!r}")
        if not isinstance(self.smoothing, int | float) or not 0 < self.smoothing <= 0.5:
            raise InputError(f"smoothing is above 0 and at most 0.5, not {self.smoothing!r}")
        if not isinstance(self.threshold, int | float) or not 0 <= self.threshold < math.inf:
            raise InputError(f"the threshold is a number from 0 up, not {self.threshold!r}")
        return self

    @classmethod
    def of(cls, model: Model, **changes: Any) -> Settings:
        """The settings saved in `model`, but for each of `changes` that is not None."""
        saved = model.file.settings
        try:
            settings = cls(*(saved[name] for name in cls._fields)).checked()
        except (InputError, KeyError):
            raise model.file.damaged("its settings are wrong") from None
        chosen = {name: value for name, value in changes.items() if value is not None}
        return cls(**settings._asdict() | chosen).checked()


def context_of(keys: str, at: int) -> str:
    """The polyphone in the middle of its neighbours. Full stops stand beyond the text."""
    left, right = keys[max(at - REACH, 0) : at], keys[at + 1 : at + 1 + REACH]
    return left.rjust(REACH, "。") + keys[at] + right.ljust(REACH, "。")


def dictionary_match(model: Model, keys: str, at: int) -> tuple[str, str] | None:
    """The longest, then most frequent, word that ends or starts at `at`, and the reading there."""
    names, found = model.syllables.names, []
    for length in range(2, DICTIONARY_WINDOW + 1):
        for start in (at + 1 - length, at):
            word = keys[max(start, 0) : start + length]
            entry = model.words.get(word) if start >= 0 and len(word) == length else None
            if entry and 0 < entry[0][at - start] < len(names):
                found.append((length, entry[1], word, names[entry[0][at - start]]))
    return max(found)[2:] if found else None


class PaperMethod:
    """Counts a character's stored contexts when it is first met."""

    def __init__(self, model: Model, method: str, settings: Settings) -> None:
        self._model, self._method, self._settings = model, method, settings
        self._voters: dict[str, VoteTable] = {}
        self._ngrams: dict[str, NgramClassifier] = {}

    def decide(self, text: str) -> dict[int, int]:
        """The syllable at each offset where the character has several readings."""
        model, decided = self._model, {}
        keys = model.scorer.fold(text)
        for at, form in enumerate(text):
            readings = model.readings(form)
            if len(readings) > 1:
                decided[at] = model.syllables.numbers[self._choose(keys, at, readings)]
        return decided

    def _choose(self, keys: str, at: int, readings: list[str]) -> str:
        method, key = self._method, keys[at]
        if method == "dictionary" and (match := dictionary_match(self._model, keys, at)):
            return match[1]
        counts = Counter(name for _, name in self._model.contexts.get(key, ()))
        seen = [name for name in readings if counts[name]]
        if len(seen) < 2 or method == "frequent":
            return max(readings, key=counts.__getitem__)
        context = self._window(context_of(keys, at))
        if method in _ORDERS:
            return best(self._likelihoods(key, context, seen))
        scoring: Scoring = "winner-take-all" if method == "winner-take-all" else "preference"
        tokens = ngrams(context, self._settings.tokens)
        votes = self._table(key).scores(
            tokens, scoring=scoring, smoothing=self._settings.smoothing, candidates=seen
        )
        if method in ("unified", "dictionary"):
            votes = with_fallback(
                votes,
                lambda: self._likelihoods(key, context, seen),
                self._settings.threshold,
                len(tokens),
            )
        return best(votes)

    def _window(self, context: str) -> str:
        return context[REACH - self._settings.window : REACH + self._settings.window + 1]

    def _examples(self, key: str) -> list[tuple[str, str]]:
        return [(self._window(context), name) for context, name in self._model.contexts[key]]

    def _table(self, key: str) -> VoteTable:
        if key not in self._voters:
            size = self._settings.tokens
            examples = ((ngrams(context, size), name) for context, name in self._examples(key))
            self._voters[key] = VoteTable.train(examples)
        return self._voters[key]

    def _likelihoods(self, key: str, context: str, readings: list[str]) -> Scores:
        if key not in self._ngrams:
            order = _ORDERS.get(self._method, 2)
            self._ngrams[key] = NgramClassifier.train(self._examples(key), order)
        smoothing = self._settings.smoothing
        return self._ngrams[key].scores(context, smoothing=smoothing, candidates=readings)
