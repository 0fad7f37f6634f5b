"""Choosing a label from context: token voting, n-gram classifiers, and the fallback between them.

The polyphone methods (Huang 2008) and the symbol classifier (Hwang, Yu and Wu 2000) share this.
A token is any string, so the caller decides what votes: a character, a word, a bigram, or one of
these joined to its side or position. Ties go to the label most frequent in training.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, get_args

from segmenter.base.errors import InputError

Scoring = Literal["preference", "winner-take-all"]
SCORINGS: tuple[Scoring, ...] = get_args(Scoring)
Scores = dict[str, float]
Examples = Iterable[tuple[Sequence[str], str]]
"""Pairs of an occurrence's tokens and its label."""

_START, _JOINT = "\x02", "\x1f"


def ballot(counts: Sequence[float], scoring: Scoring, smoothing: float = 0.0) -> list[float]:
    """Share one token's vote among the labels, given its count with each. The shares sum to one."""
    if scoring == "winner-take-all":
        top = max(counts)
        share = 1 / sum(count == top for count in counts)
        return [share if count == top else 0.0 for count in counts]
    if scoring != "preference":
        raise InputError(f"unknown scoring {scoring!r}; choose from {', '.join(SCORINGS)}")
    total = sum(counts) + smoothing * len(counts)
    if not total:
        return [1 / len(counts)] * len(counts)
    return [(count + smoothing) / total for count in counts]


def ngrams(tokens: Sequence[str], order: int) -> list[str]:
    """Each run of `order` tokens as one token: the paper's bitokens and tritokens."""
    return [_JOINT.join(tokens[at : at + order]) for at in range(len(tokens) - order + 1)]


def best(scores: Mapping[str, float]) -> str:
    """The label with the top score; of equals, the first."""
    return max(scores, key=scores.__getitem__)


def margin(scores: Mapping[str, float]) -> float:
    """How far the top score leads the second. A lone candidate leads without limit."""
    ranked = sorted(scores.values(), reverse=True)
    return ranked[0] - ranked[1] if len(ranked) > 1 else math.inf


def with_fallback(
    scores: Scores, alternative: Callable[[], Scores], threshold: float, voters: float = 1
) -> Scores:
    """`scores`, or those of `alternative` when the lead per voter is `threshold` or less."""
    return alternative() if margin(scores) <= threshold * voters else scores


class _Counts:
    """How often each key was seen with each label. Labels run from the most frequent down."""

    def __init__(self, priors: Mapping[str, int], counts: Mapping[str, Mapping[str, int]]) -> None:
        self.priors = dict(sorted(priors.items(), key=lambda item: (-item[1], item[0])))
        self.labels = tuple(self.priors)
        self.counts = counts

    def state(self) -> dict[str, Any]:
        """The constructor's arguments, ready for `json.dumps(..., sort_keys=True)`."""
        return {"priors": self.priors, "counts": self.counts}

    def _ranked(self, candidates: Iterable[str] | None) -> Sequence[str]:
        if candidates is None:
            return self.labels
        return sorted(candidates, key=lambda label: (-self.priors.get(label, 0), label))


def _count(examples: Examples) -> tuple[Counter[str], dict[str, Counter[str]]]:
    priors: Counter[str] = Counter()
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for keys, label in examples:
        priors[label] += 1
        for key in keys:
            counts[key][label] += 1
    return priors, dict(counts)


class VoteTable(_Counts):
    """Each token of the context votes for the labels that it was seen with."""

    @classmethod
    def train(cls, examples: Examples) -> VoteTable:
        return cls(*_count(examples))

    def scores(
        self,
        tokens: Sequence[str],
        *,
        scoring: Scoring = "preference",
        smoothing: float = 0.5,
        weights: Sequence[float] | None = None,
        candidates: Iterable[str] | None = None,
    ) -> Scores:
        """The votes for each candidate. A token, times its weight, has one vote to share out."""
        labels = self._ranked(candidates)
        if not labels:
            return {}
        totals = [0.0] * len(labels)
        undecided = 0.0
        for token, weight in zip(tokens, weights or [1.0] * len(tokens), strict=True):
            seen = self.counts.get(token)
            if seen is None:
                undecided += weight
                continue
            shares = ballot([seen.get(label, 0) for label in labels], scoring, smoothing)
            for index, share in enumerate(shares):
                totals[index] += weight * share
        even = undecided / len(labels)
        return {label: total + even for label, total in zip(labels, totals, strict=True)}


class NgramClassifier(_Counts):
    """One additively smoothed n-gram model a label; the likeliest to have made the context wins."""

    def __init__(
        self, priors: Mapping[str, int], counts: Mapping[str, Mapping[str, int]], order: int
    ) -> None:
        super().__init__(priors, counts)
        self.order = order
        self._histories: defaultdict[str, Counter[str]] = defaultdict(Counter)
        vocabulary = set()
        for gram, seen in counts.items():
            history, _, token = gram.rpartition(_JOINT)
            vocabulary.add(token)
            self._histories[history].update(seen)
        self._events = len(vocabulary) + 1  # one more for every unseen token

    @classmethod
    def train(cls, examples: Examples, order: int) -> NgramClassifier:
        if order < 1:
            raise InputError(f"an n-gram's order is 1 or more, not {order}")
        priors, counts = _count((_padded(tokens, order), label) for tokens, label in examples)
        return cls(priors, counts, order)

    def state(self) -> dict[str, Any]:
        return {**super().state(), "order": self.order}

    def scores(
        self,
        tokens: Sequence[str],
        *,
        smoothing: float = 0.5,
        candidates: Iterable[str] | None = None,
        prior: bool = True,
    ) -> Scores:
        """Each candidate's log probability of the tokens, plus its log prior if `prior`."""
        if smoothing <= 0:
            raise InputError(f"an n-gram model needs smoothing above 0, not {smoothing}")
        labels = self._ranked(candidates)
        scores = dict.fromkeys(labels, 0.0)
        if prior:
            total = sum(self.priors.values()) + smoothing * len(labels)
            for label in labels:
                scores[label] = math.log((self.priors.get(label, 0) + smoothing) / total)
        unseen: Mapping[str, int] = {}
        for gram in _padded(tokens, self.order):
            seen = self.counts.get(gram, unseen)
            history = self._histories.get(gram.rpartition(_JOINT)[0], unseen)
            for label in labels:
                events = history.get(label, 0) + smoothing * self._events
                scores[label] += math.log((seen.get(label, 0) + smoothing) / events)
        return scores


def _padded(tokens: Sequence[str], order: int) -> list[str]:
    return ngrams([_START] * (order - 1) + list(tokens), order)
