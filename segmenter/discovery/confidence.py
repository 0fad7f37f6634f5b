"""The chance that a string is a word: logistic regression over its totals.

scripts/fit_discovery.py writes the weights, one column for each set of evidence. The bundled model
has a column of its own: it knows far more words, so a string that it doubts is less often one.
"""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files

import numpy as np

from segmenter.dictionary.tables import SCALE, Array
from segmenter.discovery._counting import CHANCE_SCALE

WEIGHTS_FILE = "weights.tsv"

_ENOUGH = 8  # different neighbours; in a large corpus any frequent string has more


def features(found: dict[str, Array], top_frequency: int) -> Iterator[tuple[str, str, Array]]:
    """(name, the source that it needs or "", values). Repeating a corpus changes none of them."""
    count = found["count"].astype(float)
    before, after = (np.bitwise_count(found[side]).clip(1, _ENOUGH) for side in ("before", "after"))
    contexts = np.log(np.maximum(before, after), dtype=float)
    variety = np.log(np.minimum(before, after), dtype=float)
    left, right = found["left"] / count, found["right"] / count
    crossed, vetoed = found["crossed"] / count, found["vetoed"] > 0
    length, pieces = found["size"], found["pieces"]
    rarest, commonest = (
        ((found[piece] - float(top_frequency)) / SCALE).clip(-8, 0) / 4
        for piece in ("rarest", "commonest")
    )

    yield "bias", "", np.ones(len(count))
    yield "three", "", length == 3
    yield "four", "", length == 4
    yield "longer", "", length > 4
    yield "pieces", "", pieces.clip(2, 4) - 2.0
    yield "crossed", "", crossed
    yield "rarest", "", rarest
    yield "commonest", "", commonest
    yield "recurs", "", contexts > 0
    yield "contexts", "", contexts

    yield "variety", "wbt", variety
    yield "variety-opaque", "wbt", variety * (pieces.clip(2, 5) - 2.0) * (length - pieces < 2)
    yield "variety-common", "wbt", variety * (commonest + 1).clip(0)
    yield "variety-crossed", "wbt", variety * crossed
    yield "left", "wbt", left
    yield "right", "wbt", right
    yield "both", "wbt", np.sqrt(left * right)
    yield "stuck-left", "wbt", (before == 1) * (1 - left) * contexts
    yield "stuck-right", "wbt", (after == 1) * (1 - right) * contexts

    accepted = found["accepted"] / count
    yield "accepted", "template", accepted
    yield "doubted", "template", found["doubted"] / count
    yield "vetoed", "template", vetoed
    yield "vetoed-often", "template", vetoed * contexts

    chance = found["crf"] / count / CHANCE_SCALE
    yield "chance", "crf", chance
    yield "odds", "crf", np.log((chance + 0.004) / (1.004 - chance))


@cache
def _weights(name: str) -> dict[str, float]:
    text = files(__package__).joinpath(WEIGHTS_FILE).read_text("utf-8")
    header, *rows = (line.split("\t") for line in text.splitlines())
    column = header.index(name)
    return {row[0]: float(row[column]) for row in rows}


def confidence_of(found: dict[str, Array], column: str, top_frequency: int) -> Array:
    """Summed term by term: a matrix product could round differently with the number of rows."""
    weights = _weights(column)
    odds = sum(weights[name] * values for name, _, values in features(found, top_frequency))
    chances: Array = 1 / (1 + np.exp(-odds))
    return chances
