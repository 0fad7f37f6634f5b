"""Learns how the input's counts should correct scores that were made without them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from segmenter.crf import _tagger, evidence
from segmenter.crf.adaptation import WEIGHTS_SHAPE
from segmenter.crf.fitting import NO_SCORES, Feature, fit
from segmenter.crf.stream import LEAD, TRAIL, Stream
from segmenter.dictionary.tables import Array, as_keys

_EPOCHS = 3
_MARGIN = 0.8
_RATE = 0.017


class Block(NamedTuple):
    """Consecutive sentences that count as one input, with any unlabelled text of their document."""

    sentences: Array
    context: str = ""  # folded
    context_scores: Array = NO_SCORES


def fit_evidence(
    stream: Stream,
    scores: Array,
    blocks: Iterable[Block],
    tokens: Sequence[str],
    start: Array | None = None,
) -> Array:
    """`scores` must come from a model that has not seen the blocks, and `blocks` be in order."""
    start = np.zeros(WEIGHTS_SHAPE, np.float32) if start is None else start
    places: list[list[Array]] = [[] for _ in evidence.LENGTHS]
    classes: list[list[Array]] = [[] for _ in evidence.LENGTHS]
    learned = []
    for sentences, context, context_scores in blocks:
        if not len(sentences):
            continue
        learned.append(sentences)
        first = stream.sentences[sentences[0], 0] - LEAD
        end = stream.sentences[sentences[-1], 1] + TRAIL
        keys = np.concatenate([stream.keys[first:end], as_keys(context)])
        scored = np.concatenate([scores[first:end], context_scores])
        for i, strings in enumerate(evidence.recurring_strings(keys, scored, tokens)):
            labelled = strings.places < end - first
            places[i].append(strings.places[labelled] + first)
            classes[i].append(np.stack(strings.classes)[:, strings.ids[labelled]])
    features = [
        Feature(
            np.concatenate(places[i]),
            rows,
            _tagger.gram_lanes(length),
            start[i, k] / evidence.TEMPERATURE,
            _RATE,
        )
        for i, length in enumerate(evidence.LENGTHS)
        for k, rows in enumerate(np.concatenate(classes[i], axis=1))
    ]
    tempered = scores / np.float32(evidence.TEMPERATURE)
    weights = fit(
        stream, features, np.concatenate(learned), epochs=_EPOCHS, margin=_MARGIN, offsets=tempered
    )
    return np.reshape([table * evidence.TEMPERATURE for table in weights], WEIGHTS_SHAPE)
