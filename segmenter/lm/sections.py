"""Opens the sections that language models and the method `ngram` have in common."""

from segmenter.base.modelfile import ModelFile
from segmenter.lm._automaton import Automaton, Pairs

NGRAMS = "lm/ngrams"
PAIRS = "lm/pairs"
VOCABULARY = "lm/vocabulary"


def open_tables(model: ModelFile) -> tuple[Automaton, Pairs | None]:
    ngrams, pairs = model.section(NGRAMS), model.section(PAIRS) if PAIRS in model else None
    try:
        automaton = Automaton(ngrams)
        return automaton, Pairs(pairs, automaton.tokens) if pairs else None
    except ValueError as error:
        raise model.damaged(str(error)) from None
