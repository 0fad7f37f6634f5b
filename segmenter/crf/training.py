"""Trains the CRF: its own weights, and those by which it weighs the input's evidence."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from segmenter.base.errors import ModelError
from segmenter.base.progress import Progress
from segmenter.crf.adaptation import read_weights, scores_of
from segmenter.crf.compiling import Pruner, compile_layer
from segmenter.crf.evidence_training import Block, fit_evidence
from segmenter.crf.features import FeatureSet, Lexicon, bucket
from segmenter.crf.fitting import NO_SCORES, SLOTS, fit, write_scores
from segmenter.crf.method import MOST_LAYERS, layer_count, open_tagger
from segmenter.crf.stream import Drill, Stream
from segmenter.dictionary.tables import Array
from segmenter.engine.resources import Resources
from segmenter.text.folded import FOLDS, FoldedCorpus

_LEAST_EPOCHS, _MOST_EPOCHS = 6, 30
_LEAST_STEPS = 1_000_000  # units; a small corpus gets more epochs

_CHARACTER_RATE = 0.25

_PARTS = 5
_PART_EPOCHS = 3
_HELD_OUT_UNITS = 700_000


@dataclass(frozen=True)
class Mixing:
    margin: float = 2.5
    character_share: float = 0.22
    scale: float = 1.0  # undoes what a wider margin adds to every score


@dataclass(frozen=True)
class CrfSettings:
    lexicons: Sequence[Lexicon] = ()
    vouched: Sequence[str] = ()
    # The bundled model gives these up for speed; with its word lists they gain it nothing.
    skips: bool = True
    mixing: Mixing = Mixing()
    drills: Sequence[Drill] = ()
    prune: Pruner | None = None
    evidence: Array | None = None  # its weights, where they were learned from other text
    epochs: int = 0  # by default, as many as the corpus's size calls for


def train_crf(
    corpus: FoldedCorpus,
    tokens: Sequence[str],
    base: Resources | None,
    settings: CrfSettings,
    progress: Progress,
) -> dict[str, bytes]:
    stream = Stream(corpus.sentences, settings.drills)
    lexicons, vouched = _use_of_list(corpus)
    lexicons, vouched = [*settings.lexicons, *lexicons], [*settings.vouched, *vouched]
    features = FeatureSet(stream, lexicons, vouched, settings.skips)
    sections, offsets, layer = {}, NO_SCORES, 0
    if base:
        layer = layer_count(base.model)
        if layer == MOST_LAYERS:
            raise ModelError(
                f"{base.model.name} is {MOST_LAYERS} trainings deep; start from an earlier model"
            )
        sections = base.model.sections("crf/")
        offsets = scores_of(open_tagger(base), stream.text)

    everything = np.arange(len(stream.sentences))
    epochs = settings.epochs or int(
        np.clip(_LEAST_STEPS // stream.size, _LEAST_EPOCHS, _MOST_EPOCHS)
    )
    parts = _held_out_parts(stream) if settings.evidence is None else []
    progress.expect(
        len(everything) * epochs + sum(len(everything) - len(p) for p in parts) * _PART_EPOCHS
    )

    fit_on = partial(
        fit_mixed, stream, features, settings.mixing, offsets=offsets, advance=progress.advance
    )
    held_out_scores = np.zeros((stream.size, SLOTS), np.float32)

    def score_held_out(part: Array) -> None:
        weights = fit_on(np.setdiff1d(everything, part), _PART_EPOCHS)
        write_scores(stream, features.all(), weights, part, offsets, held_out_scores)

    for part in parts:
        score_held_out(part)
    weights = settings.evidence
    if weights is None:
        # Inputs come in all sizes, so the blocks do too.
        blocks = [Block(b) for p in parts for b in np.split(p, [len(p) // 16, len(p) // 4])]
        start = read_weights(base.model) if base else None
        weights = fit_evidence(stream, held_out_scores, blocks, tokens, start)
    compiled = compile_layer(features, fit_on(everything, epochs), not base, settings.prune)
    return {
        **sections,
        **{f"crf/{layer}/{name}": content for name, content in compiled.items()},
        "crf/evidence": weights.astype("<f2").tobytes(),
        "crf/tokens": " ".join(tokens).encode("utf-8", "surrogatepass"),
    }


def fit_mixed(
    stream: Stream,
    features: FeatureSet,
    mixing: Mixing,
    sentences: Array,
    epochs: int,
    offsets: Array = NO_SCORES,
    advance: Callable[[int], object] = int,
) -> list[Array]:
    """Dictionary features crowd the characters out, so a model without them is mixed in."""
    run = partial(
        fit, stream, sentences=sentences, epochs=epochs, margin=mixing.margin, offsets=offsets
    )
    full = run(features.all(), advance=advance)
    eager = [replace(feature, rate=_CHARACTER_RATE) for feature in features.characters_only]
    alone = dict(zip(map(id, features.characters_only), run(eager), strict=True))
    return [
        mixing.scale * (weights + mixing.character_share * (alone.get(id(feature), 0) - weights))
        for feature, weights in zip(features.all(), full, strict=True)
    ]


def _use_of_list(corpus: FoldedCorpus) -> tuple[list[Lexicon], list[str]]:
    """A word list is a feature if the corpus can show how far to trust it; else it is vouched for.

    The corpus cannot, if it has few of the list's words, or if the list was drawn from it.
    """
    rare = [word for word, count in corpus.counts.items() if count == 1 and len(word) > 1]
    listed = sum(word in corpus.listed for word in rare)
    if not 200 <= listed <= 0.9 * len(rare):
        return [], [word for word in corpus.listed if word not in corpus.counts]
    classes = bucket(np.array(list(corpus.listed.values())), 1, 4, 10, 30, 100, 1000, 10000)
    return [dict(zip(corpus.listed, classes.tolist(), strict=True))], []


def _held_out_parts(stream: Stream) -> list[Array]:
    """Stretches of the corpus to score with a model that has not seen them."""
    wanted = min(_PARTS, int(-(-_HELD_OUT_UNITS * _PARTS // stream.size)))
    part_of = stream.sentence_folds * _PARTS // FOLDS
    parts = (np.flatnonzero(part_of == i * _PARTS // wanted) for i in range(wanted))
    return [part for part in parts if len(part)]
