"""Fits the weights of a set of features by averaged AdaGrad."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from segmenter.crf import _learning, _tagger
from segmenter.crf.stream import Stream
from segmenter.dictionary.tables import SEED, Array, mix

SLOTS = _tagger.SCORES_PER_UNIT
NO_SCORES = np.zeros((0, SLOTS), np.float32)

_SNAPSHOTS_PER_EPOCH = 3
_FIRST_SQUARE = 0.5


@dataclass
class Feature:
    """At each of `places`, the weights in the matching one of `rows` add to `lanes`."""

    places: Array
    rows: Array
    lanes: list[int]
    start: Array  # the weights before training, a row for each value of the feature
    rate: float
    dropout: float = 0.0

    def __post_init__(self) -> None:
        self.places = self.places.astype(np.int32, copy=False)
        self.rows = self.rows.astype(np.int32, copy=False)


def fit(
    stream: Stream,
    features: Sequence[Feature],
    sentences: Array,
    *,
    epochs: int,
    margin: float,
    offsets: Array = NO_SCORES,
    advance: Callable[[int], object] = int,
) -> list[Array]:
    """Each feature's weights, averaged over all epochs but the first."""
    groups, states = _groups(stream, features, [feature.start for feature in features])
    totals = [np.zeros_like(state[:, 0]) for state in states]
    for epoch in range(epochs):
        # A hash, unlike a random generator, gives the same order in every version of numpy.
        order = sentences[np.argsort(mix(mix(mix(SEED, epoch), sentences), 0))]
        for part in np.array_split(order, _SNAPSHOTS_PER_EPOCH):
            _learning.run(
                groups, stream.sentences, part, stream.lengths, offsets, margin, epoch + 1
            )
            advance(len(part))
            for total, state in zip(totals, states, strict=True):
                total += state[:, 0] * (epoch > 0)
    return [total / ((epochs - 1) * _SNAPSHOTS_PER_EPOCH) for total in totals]


def write_scores(
    stream: Stream,
    features: Sequence[Feature],
    weights: Sequence[Array],
    sentences: Array,
    offsets: Array,
    output: Array,
) -> None:
    groups, _ = _groups(stream, features, weights)
    _learning.run(groups, stream.sentences, sentences, stream.lengths, offsets, 0, 0, output)


def _groups(
    stream: Stream, features: Sequence[Feature], weights: Sequence[Array]
) -> tuple[list[_learning.Group], list[Array]]:
    states = [np.stack([w, np.full_like(w, _FIRST_SQUARE)], 1, dtype=np.float32) for w in weights]
    groups = [
        _learning.Group(
            f.places,
            f.rows,
            np.array(f.lanes, np.int32),
            stream.firsts(f.places),
            state,
            f.rate,
            f.dropout,
        )
        for f, state in zip(features, states, strict=True)
        if len(f.places)
    ]
    return groups, states
