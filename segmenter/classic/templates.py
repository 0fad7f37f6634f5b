"""Learns the rules that join pieces into unknown words: templates, junctions and stop strings.

A candidate is two to four neighbouring pieces of Han text, four characters at most. Its shape
is the pieces' lengths as decimal digits: 21 for 服务/器. A template keeps one piece literal and
makes the others length wildcards.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from segmenter.classic._pipeline import BOUND, LONGEST_CANDIDATE, STANDS_ALONE
from segmenter.classic.matching import rematch, split_word
from segmenter.dictionary.tables import SCALE, Array, Name
from segmenter.text.folded import EDGE, FoldedCorpus, is_han

_BOUND_SHARE = 0.9
_RARE_WORD = 30
_SHRINKAGE = 1.0
_EAGERNESS = 0.85  # log odds; a missed word costs more F than a false one
_NEGLIGIBLE = 4
_FITTING_ROUNDS = 60


def candidates(pieces: Sequence[str], han: Sequence[bool]) -> Iterator[tuple[int, int, int, str]]:
    """(first piece, end piece, shape, string) for each candidate among `pieces`."""
    for first in range(len(pieces) - 1):
        if han[first]:
            string = pieces[first]
            shape = len(string)
            for last in range(first + 1, min(first + LONGEST_CANDIDATE, len(pieces))):
                string += pieces[last]
                if len(string) > LONGEST_CANDIDATE or not han[last]:
                    break
                shape = shape * 10 + len(pieces[last])
                yield first, last + 1, shape, string


class TemplateLearner:
    def __init__(self, corpus: FoldedCorpus) -> None:
        self._corpus = corpus
        self._is_han = cache(is_han)
        self._widespread = corpus.widespread_words()
        self._stop_folds: Counter[str] = Counter()
        for fold in corpus.folds:
            self._stop_folds.update({found[3] for words in fold for found in self._among(words)})

    def stop_strings(self) -> dict[Name, int]:
        """The strings that the training text shows to be several words, and never one."""
        return {string: 1 for string in self._stop_folds if string not in self._corpus.counts}

    def junctions(self) -> dict[Name, int]:
        """For each character, whether it is nearly always inside a longer word."""
        inside: Counter[str] = Counter()
        for word, count in self._corpus.counts.items():
            for character in word:
                inside[character] += count
        return {
            character: BOUND
            if 1 - self._corpus.counts[character] / total >= _BOUND_SHARE
            else STANDS_ALONE
            for character, total in inside.items()
        }

    def templates(self) -> tuple[dict[Name, int], dict[Name, int]]:
        """The triple context templates, and the word context templates with their weights.

        Both are tried on training text that is matched without the words of a single fold, so
        that they meet unknown words as they will in new text.
        """
        triples = self._triple_templates()
        ids: dict[Name, int] = {}
        features: list[int] = []
        owners: list[int] = []
        labels: list[bool] = []
        sentences = self._corpus.sentences
        for gold, pieces in zip(sentences, rematch(sentences, self._widespread), strict=True):
            ends = dict(zip(accumulate(map(len, gold)), gold, strict=True))
            offsets = list(accumulate(map(len, pieces)))
            padded = [*pieces, EDGE]
            for first, end, shape, string in self._among(pieces):
                is_word = ends.get(offsets[end - 1]) == string
                if not is_word:
                    for place, piece in enumerate(pieces[first:end]):
                        triples.pop((shape, place, piece, padded[first - 1], padded[end]), None)
                if self._stop_folds[string] > 1:
                    continue
                stop = offsets[end - 1]
                if not is_word and ends.keys().isdisjoint(range(stop - len(string) + 1, stop)):
                    continue  # joining part of a longer word is neither right nor wrong
                features.append(ids.setdefault((shape,), len(ids)))
                for place, piece in enumerate(pieces[first:end]):
                    features.append(ids.setdefault((shape, place, piece), len(ids)))
                owners += [len(labels)] * (end - first + 1)
                labels.append(is_word)
        weights = _fit(np.array(features, int), np.array(owners, int), np.array(labels, float))
        weights[[i for name, i in ids.items() if len(name) == 1]] += _EAGERNESS
        steps = np.rint(weights * SCALE).astype(int).tolist()
        return triples, {name: steps[i] for name, i in ids.items() if abs(steps[i]) > _NEGLIGIBLE}

    def _among(self, pieces: list[str]) -> Iterator[tuple[int, int, int, str]]:
        return candidates(pieces, list(map(self._is_han, pieces)))

    def _triple_templates(self) -> dict[Name, int]:
        counts = self._corpus.counts
        # A frequent word's neighbours say little about unknown words, which are rare.
        splits = {
            word: split_word(word, counts)
            for word, count in counts.items()
            if 1 < len(word) <= LONGEST_CANDIDATE and count <= _RARE_WORD and is_han(word)
        }
        triples: Counter[Name] = Counter()
        for words in self._corpus.sentences:
            padded = [*words, EDGE]
            for i, word in enumerate(words):
                if pieces := splits.get(word):
                    shape = int("".join(str(len(piece)) for piece in pieces))
                    for place, piece in enumerate(pieces):
                        if len(piece) == 1:  # a longer literal is a word, and joins too readily
                            triples[shape, place, piece, padded[i - 1], padded[i + 1]] += 1
        return dict(triples)


def _fit(features: Array, owners: Array, labels: Array) -> Array:
    """Logistic regression by damped diagonal Newton steps; feature i belongs to case owners[i]."""
    weights = np.zeros(features.max(initial=-1) + 1)
    velocity = np.zeros_like(weights)
    for _ in range(_FITTING_ROUNDS if len(labels) else 0):
        scores = np.bincount(owners, weights[features], len(labels))
        chance = 1 / (1 + np.exp(-scores.clip(-30, 30)))
        slope = np.bincount(features, (labels - chance)[owners]) - _SHRINKAGE * weights
        curve = np.bincount(features, (chance * (1 - chance))[owners]) + _SHRINKAGE
        velocity = 0.7 * velocity + (0.25 * slope / curve).clip(-0.3, 0.3)
        weights += velocity
    return weights
