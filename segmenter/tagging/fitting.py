"""Fits a labeller to examples, and packs it into the sections of a model."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from segmenter.dictionary.tables import Array, build_table, positions_in, to_int16
from segmenter.tagging._labeller import lanes_for
from segmenter.tagging._learning import Learner
from segmenter.tagging._words import ATTRIBUTES
from segmenter.tagging.examples import UNKNOWN, Examples
from segmenter.tagging.model import section
from segmenter.text._units import KINDS

_FORBIDDEN = -12_000
_WIDEST_BEAM = 4_000
_LARGEST_WEIGHT = 127
_MOST_WEIGHTS = 50_000_000
_TEMPLATE_SIZE = 3
_SHUFFLING = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True)
class Recipe:
    """`templates` are apart by whitespace. word-1,last joins the word before to this one's end."""

    templates: str
    by_kind: Mapping[str, str]  # the label of every word of a kind; "space" must have one
    most_features: int
    passes: int = 6
    margin: int = 24
    dropout: float = 0.1
    # A word seen this often, with one label this large a share of the time, always gets it.
    settled_count: int = 40
    settled_share: float = 0.995
    # Which label may follow which; None is either end of a sentence.
    allowed: Callable[[str | None, str | None], bool] | None = None


def fit(name: str, examples: Examples, recipe: Recipe) -> dict[str, bytes]:
    names = examples.names + sorted({*recipe.by_kind.values()} - {*examples.names})
    by_kind = [
        names.index(recipe.by_kind[kind]) if kind in recipe.by_kind else UNKNOWN for kind in KINDS
    ]
    templates = [_distances(template) for template in recipe.templates.split()]
    forbidden = _forbidden(names, len(examples.names), recipe)
    settled_words, settled_labels = _settled(examples, recipe)
    settled = np.append(settled_labels, UNKNOWN)[positions_in(settled_words, examples.hashes)]
    of_kind = np.array(by_kind)[examples.kinds]
    settled = np.where(of_kind == UNKNOWN, settled, of_kind).astype(np.int16)
    # A label that is forced by the next one may start far behind.
    beam = _WIDEST_BEAM if recipe.allowed else recipe.margin

    def learned(room: int, features: Array) -> tuple[Array, Array, Array, Array]:
        learner = Learner(templates, forbidden, room, recipe.margin, beam, recipe.dropout)
        learner.admit(features)
        order = np.arange(len(examples.sentences), dtype=np.uint64)
        for _ in range(recipe.passes):
            order = np.argsort((order + 1) * _SHUFFLING).astype(np.uint64)
            learner.learn(examples.rows, examples.labels, settled, examples.sentences[order])
        used, steps = slice(1, learner.size + 1), np.float32(learner.steps + 1)
        return (
            np.asarray(learner.features)[used],
            np.asarray(learner.uses)[used],
            np.asarray(learner.weights)[used] - np.asarray(learner.weight_history)[used] / steps,
            np.asarray(learner.transitions) - np.asarray(learner.transition_history) / steps,
        )

    room = min(len(examples.labels) * len(templates), _MOST_WEIGHTS // forbidden.shape[1])
    features, uses, weights, transitions = learned(room, np.zeros(0, np.uint64))
    if len(features) > recipe.most_features:
        worth = np.ptp(weights, axis=1) * np.sqrt(np.sqrt(uses))
        kept = features[np.argsort(-worth, kind="stable")[: recipe.most_features]]
        features, _, weights, transitions = learned(len(kept), kept)

    scale = _LARGEST_WEIGHT / float(max(np.abs(weights).max(initial=0), recipe.margin))
    transitions = np.where(forbidden, forbidden, (transitions * scale).clip(-1000, 1000))
    settings = {
        "labels": names,
        "templates": templates,
        "by_kind": by_kind,
        "beam": min(int(beam * scale), _WIDEST_BEAM),
    }
    parts = {
        "settings": json.dumps(settings).encode(),
        "weights": build_table(features, np.rint(weights * scale).astype(np.int8), trie=False),
        "settled": build_table(settled_words, to_int16(settled_labels + 1)),
        "transitions": to_int16(transitions).tobytes(),
    }
    return {section(name, part): content for part, content in parts.items()}


def _distances(template: str) -> list[int]:
    parts = re.findall(r"([a-z_]+)([-+]\d)?", template)
    found = [int(word or 0) * len(ATTRIBUTES) + ATTRIBUTES.index(name) for name, word in parts]
    return found + [0] * (_TEMPLATE_SIZE - len(found))


def _forbidden(names: list[str], taught: int, recipe: Recipe) -> Array:
    """The fixed scores of the transitions. No word is given a label that no example has."""
    scores = np.zeros((len(names) + 2, lanes_for(len(names))), np.int16)
    scores[:-1, taught:] = _FORBIDDEN
    if allowed := recipe.allowed:
        for column, label in enumerate(names):
            fine = [*(allowed(before, label) for before in (*names, None)), allowed(label, None)]
            scores[np.logical_not(fine), column] = _FORBIDDEN
    return scores


def _settled(examples: Examples, recipe: Recipe) -> tuple[Array, Array]:
    counts = examples.counts()
    most = counts.max(1)
    sure = (most >= recipe.settled_count) & (most >= recipe.settled_share * counts.sum(1))
    return examples.vocabulary[sure], counts.argmax(1)[sure]
