"""Trains the classic pipeline's tables."""

import json
from collections.abc import Collection, Iterator

from segmenter.base.progress import Progress
from segmenter.classic.guards import TokenSettings, compile_frequencies
from segmenter.classic.matching import rematch
from segmenter.classic.patterns import compile_patterns, learn_patterns
from segmenter.classic.support import compile_pairs
from segmenter.classic.templates import TemplateLearner
from segmenter.dictionary.tables import build_map
from segmenter.text.folded import EDGE, FoldedCorpus

_SECTION_COUNT = 8


def train_classic(
    corpus: FoldedCorpus, dictionary: Collection[str], settings: TokenSettings, progress: Progress
) -> dict[str, bytes]:
    step = len(corpus.sentences)
    progress.expect(_SECTION_COUNT * step)
    sections = {}
    for name, content in _sections(corpus, dictionary, settings):
        sections[f"classic/{name}"] = content
        progress.advance(step)
    return sections


def _sections(
    corpus: FoldedCorpus, dictionary: Collection[str], settings: TokenSettings
) -> Iterator[tuple[str, bytes]]:
    yield "token-settings", json.dumps(settings._asdict()).encode()
    text = EDGE.join(map("".join, corpus.sentences))
    yield "tokens", compile_frequencies(text, settings.tokens)

    learner = TemplateLearner(corpus)
    yield "junctions", build_map(learner.junctions())
    yield "stops", build_map(learner.stop_strings())
    triples, templates = learner.templates()
    yield "triples", build_map(triples)
    yield "templates", build_map(templates)

    patterns = learn_patterns(list(rematch(corpus.sentences, dictionary)), corpus.sentences)
    yield "patterns", compile_patterns(patterns)
    contested = {word for pattern in patterns for word in pattern.matched + pattern.other}
    yield "pairs", compile_pairs(corpus.sentences, contested)
