"""The n best segmentations of a text by the method `ngram`, and its explanation."""

import heapq
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.engine._engine import Engine
from segmenter.engine._method import Method
from segmenter.engine._user import UserTables
from segmenter.engine.resources import Resources
from segmenter.lm._decoder import Decoder
from segmenter.lm.method import open_decoder
from segmenter.text._units import Folding
from segmenter.text.display import UnitText

MOST_PATHS = 1000

_EXPLAINED_PATHS = 3
_LOG_10 = math.log(10)

# A path is its score and each word's length and running score; a stretch, its units and paths.
Path = tuple[float, list[tuple[int, float]]]
Stretch = tuple[int, int, list[Path]]


class Segmentation(NamedTuple):
    """Words that join back to the text, and their score, a logarithm to base 10."""

    words: list[str]
    score: float


class _Choice(NamedTuple):
    """A path for one stretch, and the choices before it. Stretches left out take their best."""

    loss: float
    path: Path | None = None
    first: int = 0
    earlier: "_Choice | None" = None


def best_segmentations(
    decoder: Method, folding: Folding, user: UserTables | None, text: str, count: int
) -> list[Segmentation]:
    if not isinstance(decoder, Decoder):
        raise InputError("only the method ngram gives the n best; train and load a model with it")
    if not isinstance(count, int) or not 1 <= count <= MOST_PATHS:
        raise InputError(f"ask for 1 to {MOST_PATHS} segmentations, not {count!r}")
    cuts, stretches = Engine(folding, decoder.recording(count), user).inspect(text)
    best = sum(paths[0][0] for _, _, paths in stretches)
    starts = folding.starts(text)
    found = []
    for choice in _combine(stretches, count):
        marks = bytearray(cuts + b"\1")
        link: _Choice | None = choice
        while link and link.path:
            place = link.first
            for length, _ in link.path[1]:
                marks[place : place + length] = b"\1" + bytes(length - 1)
                place += length
            link = link.earlier
        bounds = [start for start, mark in zip(starts, marks, strict=True) if mark]
        words = [text[a:b] for a, b in pairwise(bounds)]
        found.append(Segmentation(words, (best - choice.loss) / _LOG_10))
    return found


def _combine(stretches: list[Stretch], count: int) -> list[_Choice]:
    """Whitespace and the user's words part the text into stretches whose scores add up."""
    choices = [_Choice(0.0)]
    for first, _, paths in stretches:
        # Choice i with path j has (i + 1)(j + 1) - 1 better ones before it.
        others = [
            _Choice(choice.loss + paths[0][0] - path[0], path, first, choice)
            for rank, path in enumerate(paths[1:], 2)
            for choice in choices[: count // rank]
        ]
        choices = heapq.nsmallest(count, choices + others, key=lambda choice: choice.loss)
    return choices


def explain(resources: Resources, text: str) -> Iterator[str]:
    if "classic/templates" in resources.model:
        from segmenter.classic.explanation import explain as explain_classic

        yield "candidates, from the classic pipeline:"
        yield from (f"  {line}" for line in explain_classic(resources, text))
    units = UnitText(text, resources.folding)
    decoder = open_decoder(resources).recording(_EXPLAINED_PATHS)
    for first, end, paths in Engine(resources.folding, decoder).inspect(text)[1]:
        yield f"best paths through {units.piece(first, end)}, with log10 scores:"
        for score, words in paths:
            place, before, shown = first, 0.0, []
            for length, running in words:
                word = units.piece(place, place + length)
                shown.append(f"{word} {(running - before) / _LOG_10:.2f}")
                place, before = place + length, running
            shown.append(f"</s> {(score - before) / _LOG_10:.2f}")
            yield f"  {score / _LOG_10:.2f}: {' / '.join(shown)}"
