"""Opens the method `ngram`."""

import json
from typing import NamedTuple

from segmenter.classic.baselines import open_backward
from segmenter.classic.method import open_pipeline
from segmenter.engine.resources import Resources
from segmenter.lm._decoder import Decoder
from segmenter.lm.sections import open_tables

SETTINGS = "ngram/settings"
WORDS = "ngram/words"
SPELLING = "ngram/spelling"

WORD_WIDTH = 12
_HEAVIEST = 100


class Weights(NamedTuple):
    """What a word scores besides its token's probability, in natural logarithms.

    All but `favour` were tuned on held-out training text. A model keeps its own copy.
    """

    rare: float = -7.0  # a word of the dictionary that has no token of its own
    unknown: float = -4.2  # any other
    spelling: float = 0.55  # times the log probability of an unknown word's characters
    odds: float = 1.5  # times the log odds that its templates give
    learned: float = 3.0  # times log(1 + how often adaptation found the word)
    agreement: float = 0.9  # a word that the classic pipeline chose too
    favour: float = 4.0  # a user's soft entry
    pairs: float = 0.3  # times the weights of the word's pairs


def open_decoder(resources: Resources) -> Decoder:
    model = resources.model
    content = bytes(model.section(SETTINGS))
    try:
        settings = json.loads(content)
        nearest = int(settings["order"])
        weights = {name: float(settings["weights"][name]) for name in Weights._fields}
        if not (0 < nearest < 8 and all(abs(weight) <= _HEAVIEST for weight in weights.values())):
            raise ValueError
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        raise model.damaged("its ngram settings cannot be read") from None
    learned = resources.adapted_table("adapted/trie")
    classic = "classic/templates" in model
    proposer = open_pipeline(resources) if classic else open_backward(resources)
    automaton, pairs = open_tables(model)
    words = resources.table(WORDS, WORD_WIDTH)
    spelling = resources.table(SPELLING) if SPELLING in model else None
    try:
        return Decoder(
            proposer, classic, automaton, pairs, nearest, words, learned, spelling, weights
        )
    except ValueError as error:
        raise model.damaged(str(error)) from None
