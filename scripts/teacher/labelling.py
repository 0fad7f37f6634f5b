"""Runs the teacher over the chosen text, and decodes its scores into words, tags and entities."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from scripts.builders.labels import Labelled, Place
from scripts.teacher.examples import ENTITIES, PLACES, UPOS
from scripts.teacher.network import Teacher, batches, quantized

Scores = NDArray[np.float32]


def label(teacher: Teacher, chosen: Sequence[tuple[Place, bool]], data: Path) -> Iterator[Labelled]:
    texts = [place.text(data) for place, _ in chosen]
    for number, (places, entities, upos) in scores(teacher, texts):
        starts = [i for i, tag in enumerate(best_path(places, PLACES)) if tag in "BS"]
        words = list(pairwise([*starts, len(places)]))
        yield Labelled(
            *chosen[number],
            [end - start for start, end in words],
            [UPOS[upos[start:end].sum(0).argmax()] for start, end in words],
            list(_entities(entities, words)),
        )


def scores(teacher: Teacher, texts: Sequence[str]) -> Iterator[tuple[int, list[Scores]]]:
    """Each text's number, and each head's log probabilities for its characters."""
    top = quantized(teacher.top)
    for numbers in batches(texts):
        states, hints = teacher.encode([texts[number] for number in numbers])
        with torch.no_grad():
            heads = teacher.heads(top(states.float()), hints.float())
        arrays = [head.log_softmax(-1).numpy() for head in heads]
        for row, number in enumerate(numbers):
            yield number, [array[row] for array in arrays]


def best_path(scored: Scores, tags: Sequence[str]) -> list[str]:
    """The likeliest tags in which every B is followed, through any Ms, by an E of its kind."""
    opens = np.array([tag[0] in "BM" for tag in tags])
    continues = np.array([tag[0] in "ME" for tag in tags])
    alike = np.array([[before[1:] == after[1:] for after in tags] for before in tags])
    steps = np.where(np.where(opens[:, None], continues & alike, ~continues), 0, -np.inf)
    totals, links = np.where(continues, -np.inf, scored[0]), []
    for row in scored[1:]:
        candidates = totals[:, None] + steps
        links.append(candidates.argmax(0))
        totals = candidates.max(0) + row
    path = [int(np.where(opens, -np.inf, totals).argmax())]
    for link in reversed(links):
        path.append(link[path[-1]])
    return [tags[tag] for tag in reversed(path)]


def _entities(scored: Scores, words: list[tuple[int, int]]) -> Iterator[tuple[int, int, str]]:
    """An entity may begin and end only where a word does, which rules out fragments."""
    allowed = scored.copy()
    for start, end in words:
        allowed[start + 1 : end, [tag[0] in "BS" for tag in ENTITIES]] = -np.inf
        allowed[start : end - 1, [tag[0] in "ES" for tag in ENTITIES]] = -np.inf
    first = 0
    for position, tag in enumerate(best_path(allowed, ENTITIES)):
        first = position if tag[0] in "BS" else first
        if tag[0] in "ES":
            yield first, position + 1, tag[2:]
