"""Why the CRF cut a sentence as it did."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from segmenter.classic import baselines
from segmenter.crf.adaptation import learned_strings, scores_of
from segmenter.crf.evidence import chances_of
from segmenter.crf.method import open_tagger
from segmenter.dictionary.tables import as_folded, as_keys
from segmenter.engine._engine import Engine
from segmenter.engine.resources import Resources
from segmenter.text.display import UnitText

_WORTH_SHOWING = 0.02
_LONGEST_SCORED = 4


def explain(resources: Resources, text: str) -> Iterator[str]:
    units, tagger = UnitText(text, resources.folding), open_tagger(resources)
    yield from baselines.explain(resources, text)
    if "adapted/strings" in resources.adapted:
        plain = Engine(resources.folding, open_tagger(resources.replace(adapted={})))
        yield f"without adaptation: {'/'.join(plain.cut(text))}"
        yield from _input_evidence(resources, units)

    scores = scores_of(tagger, units.folded)
    chances = chances_of(as_keys(units.folded), scores)
    cuts, _ = Engine(resources.folding, tagger).inspect(text)
    words = list(pairwise([*np.flatnonzero(list(cuts)).tolist(), len(cuts)]))
    yield "words, each with its probability and that of a cut before each of its characters:"
    for start, end in words:
        if not units.piece(start, end).isspace():
            chance = chances[start, min(end - start, _LONGEST_SCORED + 1)]
            inner = " ".join(f"{cut:.2f}" for cut in chances[start:end, 0])
            yield f"  {units.piece(start, end)}  {chance:.2f}  ({inner})"
    rivals = [
        f"{units.piece(start, start + length)} {chances[start, length]:.2f}"
        for start in range(len(cuts))
        for length in range(2, _LONGEST_SCORED + 1)
        if chances[start, length] >= _WORTH_SHOWING and (start, start + length) not in words
    ]
    yield f"words passed over: {', '.join(rivals) or 'none likely'}"


def _input_evidence(resources: Resources, units: UnitText) -> Iterator[str]:
    learned = learned_strings(resources)
    learned = learned[learned["count"] > 1]
    possible = np.isin(learned["keys"], [0, *as_keys(units.folded)]).all(axis=1)
    yield "strings that recur in the input (left and right counts):"
    for row in learned[possible]:
        string = as_folded(row["keys"]).rstrip("\0")
        if (start := units.folded.find(string)) >= 0:
            yield "  {}: {} times, accessor variety {} and {}, boundary tokens {} and {}".format(
                units.piece(start, start + len(string)),
                row["count"],
                *row["variety"],
                *row["tokens"],
            )
