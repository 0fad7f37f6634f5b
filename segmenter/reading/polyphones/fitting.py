"""Fits the weights of the context model: a softmax over each polyphone's readings."""

from collections.abc import Collection

import numpy as np

from segmenter.dictionary.tables import build_table
from segmenter.reading.polyphones._descent import descend
from segmenter.reading.polyphones._scorer import TEMPLATES
from segmenter.reading.polyphones.characters import SLOTS
from segmenter.reading.polyphones.labelled import Labelled
from segmenter.reading.polyphones.model import Model

SCALE = 40  # a weight is stored as one byte, in steps of 1/40
EPOCHS = 10
DROPOUT = 0.25
LEAST_WEIGHT = 0.025
MOST_WEIGHTS = 325_000  # the strongest are kept: about 4 MB
# The step size of each template. Features that come in dozens take small steps.
RATE = 0.15
RATES = {
    **{"bias": 0.5, "matched": 0.4, "word": 0.4, "vote": 0.4, "part vote": 0.4},
    **{"inner": 0.3, "neighbour": 0.25, "piece": 0.25},
    **{"clause": 0.1, "topic": 0.06, "kind": 0.1, "role context": 0.07, "role place": 0.07},
}


class Fitter:
    """Collects examples, then learns the weights to add to those that `model` has."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._hashes, self._targets, self._templates = bytearray(), bytearray(), bytearray()
        self._roles, self._allowed, self._answers = bytearray(), bytearray(), bytearray()
        self._sizes: list[int] = []
        self._base: list[int] = []
        self._importance: list[float] = []
        self._visible: list[int] = []

    def add(
        self,
        sentence: Labelled,
        words: list[str],
        importance: float = 1.0,
        templates: Collection[str] = TEMPLATES,
    ) -> None:
        """Learn from the sentence's labels, through the features of `templates` alone."""
        model, (text, readings) = self._model, sentence
        visible = sum(1 << TEMPLATES.index(name) for name in templates)
        found = model.scorer.evidence(text, words, readings)
        for (at, name), (hashes, targets, kinds, scores, _) in zip(
            readings.items(), found, strict=True
        ):
            character, syllable = model.character(text[at]), model.syllables.numbers[name]
            if not character or len(character.readings) < 2 or syllable not in character.readings:
                continue
            self._hashes += hashes
            self._targets += targets
            self._templates += kinds
            self._sizes.append(len(targets))
            self._roles += bytes(character.roles).ljust(SLOTS, b"\0")
            self._allowed.append(character.allowed & 0xFF)
            self._answers.append(character.syllables.index(syllable))
            self._base += scores
            self._importance.append(importance)
            self._visible.append(visible)

    def fit(self, seed: int = 0, epochs: int = EPOCHS) -> bytes:
        """The table of weights."""
        count = len(self._sizes)
        owners = np.repeat(np.arange(count, dtype=np.int32), self._sizes)
        templates = np.frombuffer(self._templates, np.uint8)
        shown = (np.array(self._visible, np.int32)[owners] >> templates & 1).astype(bool)
        hashes, features = np.unique(
            np.frombuffer(self._hashes, np.uint64)[shown], return_inverse=True
        )
        rates = np.zeros(len(hashes), np.float32)
        rates[features] = np.array([RATES.get(name, RATE) for name in TEMPLATES])[templates[shown]]
        examples = (
            np.searchsorted(owners[shown], np.arange(count + 1)).astype(np.int64),
            features.astype(np.int32),
            np.frombuffer(self._targets, np.int8)[shown],
            np.frombuffer(self._allowed, np.uint8),
            np.frombuffer(self._roles, np.uint8).reshape(count, SLOTS),
            np.frombuffer(self._answers, np.uint8),
            np.array(self._importance, np.float32),
            np.array(self._base, np.float32).reshape(count, SLOTS) / np.float32(SCALE),
        )
        weights = np.zeros((len(hashes), SLOTS), np.float32)
        squares = np.zeros(len(hashes), np.float32)
        chance = np.random.RandomState(seed)  # its stream is frozen across numpy's releases
        for epoch in range(epochs):
            order = chance.permutation(count).astype(np.int64)
            descend(order, *examples, rates, weights, squares, DROPOUT, seed + epoch)
        strength = np.abs(weights).max(axis=1)
        kept = strength >= LEAST_WEIGHT
        kept[np.argsort(-strength, kind="stable")[MOST_WEIGHTS:]] = False
        return build_table(
            hashes[kept], np.rint(weights[kept] * SCALE).clip(-127, 127).astype(np.int8)
        )
