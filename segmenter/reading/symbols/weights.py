"""Fitting the weight of each position, which the paper leaves to experiment."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from segmenter.reading.voting import Scoring, VoteTable, ballot

_STEPS, _RATE, _PENALTY = 300, 0.5, 0.3


def fit_weights(
    table: VoteTable,
    cases: Sequence[tuple[Sequence[str], Sequence[str], Sequence[str], str]],
    scoring: Scoring,
    smoothing: float,
    scales: Mapping[str, float] | None,
) -> tuple[dict[str, float], dict[str, float]]:
    """The weights and priors, none below zero, under which the totals best predict the senses.

    A case is its voters' slots and keys, its candidates and its true sense. Its own counts are
    left out of its ballots, or a token seen once would look infallible. A prior is the votes that
    a sense starts with; only the senses whose counts are scaled get one.
    """
    cases = [case for case in cases if len(case[2]) > 1 and case[3] in case[2]]
    if not cases:
        return {}, {}
    scales = scales or {}
    slots = sorted({slot for case in cases for slot in case[0]})
    column = {slot: at for at, slot in enumerate(slots)}
    rows: list[list[float]] = []
    owners: list[int] = []
    truth: list[bool] = []
    for number, (own_slots, keys, candidates, sense) in enumerate(cases):
        block = [
            [0.0] * len(slots) + [float(one == other) for one in scales] for other in candidates
        ]
        factors = [(other, other == sense, scales.get(other, 1)) for other in candidates]
        for slot, key in zip(own_slots, keys, strict=True):
            seen, own = table.counts[key], keys.count(key)
            counts = [(seen.get(other, 0) - own * true) * scale for other, true, scale in factors]
            for row, share in zip(block, ballot(counts, scoring, smoothing), strict=True):
                row[column[slot]] += share
        rows += block
        owners += [number] * len(candidates)
        truth += [other == sense for other in candidates]
    fitted = _fit(np.array(rows), np.array(owners), np.array(truth))
    return dict(zip(slots, fitted, strict=False)), dict(
        zip(scales, fitted[len(slots) :], strict=True)
    )


def _fit(
    votes: NDArray[np.float64], owners: NDArray[np.int_], truth: NDArray[np.bool_]
) -> list[float]:
    """AdaGrad on the log loss of a softmax over each case's rows, drawn gently towards ones."""
    starts = np.flatnonzero(np.diff(owners, prepend=-1))
    weights, history = np.ones(votes.shape[1]), np.full(votes.shape[1], 1e-9)
    for _ in range(_STEPS):
        totals = votes @ weights
        chances = np.exp(totals - np.maximum.reduceat(totals, starts)[owners])
        chances /= np.add.reduceat(chances, starts)[owners]
        slope = (chances - truth) @ votes + _PENALTY * (weights - 1)
        history += slope**2
        weights = np.maximum(weights - _RATE * slope / np.sqrt(history), 0)
    return [round(float(weight), 2) for weight in weights]
