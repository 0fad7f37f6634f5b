"""Labelled sentences, as the arrays that a labeller learns from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenter.dictionary.tables import Array, positions_in
from segmenter.tagging._words import ATTRIBUTES, REACH, Describer
from segmenter.text.folded import FOLDS

UNKNOWN = -1

_SEEN = ATTRIBUTES.index("seen")
_RARE_COUNT = 2
_RIVAL_SHARE = 0.05
_MOST_CLASSES = 255


class Example(NamedTuple):
    words: Sequence[str]
    labels: Sequence[str | None]  # None where the label is not known
    fold: int


def hashes_of(describer: Describer, words: Iterable[str]) -> NDArray[np.uint64]:
    return np.frombuffer(describer.hashes(words), np.uint64)


class Examples:
    """Each array has an item for each word, and some padding around each sentence."""

    def __init__(self, examples: Sequence[Example], describer: Describer) -> None:
        words = [word for example in examples for word in (*example.words, "\n")]
        labels = [label for example in examples for label in (*example.labels, None)]
        self.names = sorted({label for label in labels if label is not None})
        numbers = {None: UNKNOWN} | {name: number for number, name in enumerate(self.names)}
        rows, places, kinds = describer.table(words)
        rows += bytes(REACH * len(ATTRIBUTES) * np.uint32().itemsize)
        self.rows = np.frombuffer(rows, np.uint32).reshape(-1, len(ATTRIBUTES))
        self.kinds = np.frombuffer(kinds, np.uint8)
        place = np.frombuffer(places, np.intp)  # padding has -1, the line break after the last word
        self.real = place >= 0
        self.labels = np.fromiter(map(numbers.__getitem__, labels), np.int16, len(labels))[place]
        self.hashes = hashes_of(describer, words)[place]
        sizes = [len(example.words) + 1 for example in examples]
        self.folds = np.repeat([example.fold for example in examples], sizes)[place]
        edges = np.flatnonzero(np.diff(self.real, prepend=False, append=False))
        self.sentences = edges.astype(np.int64).reshape(-1, 2)

        labelled = self.labels != UNKNOWN
        self.vocabulary = np.unique(self.hashes[labelled])
        self._cells = positions_in(self.vocabulary, self.hashes[labelled]) * len(self.names)
        self._cells += self.labels[labelled]
        self._cell_folds = self.folds[labelled]

    def counts(self, without_fold: int = FOLDS) -> Array:
        """How often each word of the vocabulary has each label."""
        shape = len(self.vocabulary), len(self.names)
        cells = self._cells[self._cell_folds != without_fold]
        return np.bincount(cells, minlength=shape[0] * shape[1]).reshape(shape)


class History:
    """Sorts the words of a corpus into classes by the labels that they had there."""

    def __init__(self, examples: Examples) -> None:
        self.vocabulary = examples.vocabulary
        habits = [_habits(examples.counts(fold)) for fold in range(FOLDS + 1)]
        # Frequent words are few, but their classes matter most.
        uses = Counter[int]()
        for habit, count in zip(
            habits[-1].tolist(), examples.counts().sum(1).tolist(), strict=True
        ):
            uses[habit] += count
        kept = [habit for habit, _ in uses.most_common(_MOST_CLASSES)]
        numbers = np.zeros(max(habit.max() for habit in habits) + 1, np.uint8)
        numbers[kept] = np.arange(len(kept)) + 1
        self._classes = np.pad(numbers[np.array(habits)], [(0, 0), (0, 1)])

    def classes(self, hashes: NDArray[np.uint64], without_folds: Array | int = FOLDS) -> Array:
        """The class of each word, or 0."""
        classes: Array = self._classes[without_folds, positions_in(self.vocabulary, hashes)]
        return classes

    def describe(self, examples: Examples) -> None:
        """Give each word the class that it has in the other folds, so that some look new."""
        rows = np.flatnonzero(examples.real)
        classes = self.classes(examples.hashes[rows], examples.folds[rows])
        examples.rows[rows, _SEEN] = classes.astype(np.uint32) + 1


def _habits(counts: Array) -> Array:
    """A number for each word's usual label and its rival, and whether the word is rare."""
    words, totals = np.arange(len(counts)), counts.sum(1)
    usual = counts.argmax(1)
    counts[words, usual] = 0
    rival = counts.argmax(1)
    rival = np.where(counts[words, rival] > _RIVAL_SHARE * totals, rival, usual)
    rare = totals <= _RARE_COUNT
    habits = (usual * counts.shape[1] + np.where(rare, usual, rival)) * 2 + rare + 1
    return np.where(totals > 0, habits, 0)
