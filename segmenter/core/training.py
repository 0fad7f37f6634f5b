"""Trains a model from segmented sentences, a word list, or both."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, islice

from segmenter.base.batching import in_background
from segmenter.base.errors import InputError, ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.base.progress import Progress
from segmenter.classic.boundary import THRESHOLD_F, THRESHOLD_P, boundary_tokens
from segmenter.classic.guards import DEFAULT_TOKEN_COUNT, TokenSettings
from segmenter.classic.training import train_classic
from segmenter.core import methods as known_methods
from segmenter.core.segmenter import Segmenter
from segmenter.crf.training import CrfSettings, train_crf
from segmenter.dictionary.entries import cleaned
from segmenter.dictionary.trie import dictionary_sections, read_counts, storable_counts
from segmenter.engine.resources import Resources
from segmenter.files.corpus import check_segmented
from segmenter.lm.method_training import train_ngram
from segmenter.lm.pairs import check_pairs
from segmenter.text._units import Folding
from segmenter.text.folded import FoldedCorpus

DEFAULT_METHODS = ("classic", "crf")
_CHECKED_SENTENCES = 2000


def train(
    sentences: Iterable[Sequence[str]] = (),
    methods: Iterable[str] | None = None,
    *,
    words: Iterable[str] | Mapping[str, int] = (),
    base: Segmenter | None = None,
    tokens: Sequence[str] | None = None,
    threshold_p: float = THRESHOLD_P,
    threshold_f: int = THRESHOLD_F,
    sides: str = "either",
    pairs: int = 0,
    progress: bool = False,
) -> Segmenter:
    """Learn a segmenter from `sentences`, each a list of words.

    `methods` are by default classic and crf. `words` join the dictionary, with their counts if they
    are a mapping. `base` is a segmenter to start from. `tokens` are the boundary tokens, and
    `threshold_p`, `threshold_f` and `sides` set their test, as in `BoundaryTokenModel.accepts`.
    `pairs` is how many long-distance pairs ngram keeps. `progress` shows a bar on standard error.
    """
    if base is not None and not isinstance(base, Segmenter):
        raise InputError("base must be a Segmenter, such as Segmenter.load()")
    start = base._resources.replace(adapted={}) if base else None
    folding = start.folding if start else Folding()
    listed = dict.fromkeys(cleaned(words), 0)
    if isinstance(words, Mapping):
        listed.update(words)
    sentences = iter(sentences)
    head = list(islice(sentences, _CHECKED_SENTENCES))
    corpus = FoldedCorpus.fold(chain(head, sentences), listed, folding)
    check_segmented(head)
    if not corpus.sentences and not listed:
        raise InputError("there is nothing to train on; give segmented sentences or a word list")
    if base and not corpus.sentences:
        # Nothing could be learned anew, so the base stays as it is.
        for method in _named(methods or ()):
            known_methods.choose(base._resources.model, method)
        return base.with_words(listed, soft=True)
    wanted = _choose_methods(methods, corpus)
    check_pairs(pairs)
    if pairs and "ngram" not in wanted:
        raise InputError("only the method ngram has pairs; train with --method ngram")

    chosen = default_tokens(corpus) if tokens is None else map(folding.fold, cleaned(tokens))
    boundary = TokenSettings(list(dict.fromkeys(chosen)), threshold_p, threshold_f, sides).checked()
    plan = Plan(wanted, boundary, start, pairs)
    with closing(Progress(progress, "training")) as bar:
        trained = Segmenter._from_model(train_model(corpus, plan, bar))
    # Only a user's entry can span whitespace.
    spaced = [word for word in listed if len(word.split()) > 1]
    return trained.with_words(spaced) if spaced else trained


@dataclass(frozen=True)
class Plan:
    methods: Sequence[str]
    boundary: TokenSettings
    base: Resources | None = None
    pairs: int = 0
    crf: CrfSettings = field(default_factory=CrfSettings)


def default_tokens(corpus: FoldedCorpus) -> list[str]:
    ranked = boundary_tokens(corpus.sentences, DEFAULT_TOKEN_COUNT, punctuation=True)
    return [token for token, _ in ranked.bidirectional]


def train_model(corpus: FoldedCorpus, plan: Plan, progress: Progress) -> ModelFile:
    sections: dict[str, bytes] = {}
    matched, base = corpus, plan.base
    if base:
        if "crf" in plan.methods and "crf" not in known_methods.held_by(base.model):
            raise ModelError(f"{base.model.name} has no crf to start from; choose another base")
        sections = base.model.sections("text/") | base.model.sections("user/")
        inherited = dict.fromkeys(read_counts(base.model), 0)
        matched = FoldedCorpus(corpus.sentences, inherited | corpus.listed)
    counts = Counter(matched.listed)
    counts.update(corpus.counts)
    dictionary = storable_counts(counts)
    sections |= dictionary_sections(dictionary)

    def train_word_methods() -> dict[str, bytes]:
        trained: dict[str, bytes] = {}
        if {"classic", "ngram"} & set(plan.methods):
            trained |= train_classic(matched, dictionary, plan.boundary, progress)
        if "ngram" in plan.methods:
            trained |= train_ngram(matched, dictionary, plan.pairs)
        return trained

    # The CRF's loops run without the GIL, so the other methods train beside them.
    others = in_background(train_word_methods)
    if "crf" in plan.methods:
        sections |= train_crf(corpus, plan.boundary.tokens, base, plan.crf, progress)
    settings = {
        "methods": list(plan.methods),
        "sentences": len(corpus.sentences),
        "words": corpus.counts.total(),
        "dictionary": len(dictionary),
        "base": base.model.settings if base else None,
        **plan.boundary._asdict(),
    }
    return ModelFile.build(settings, sections | others.result())


def _named(methods: Iterable[str]) -> list[str]:
    return sorted({methods} if isinstance(methods, str) else set(methods))


def _choose_methods(methods: Iterable[str] | None, corpus: FoldedCorpus) -> list[str]:
    if methods is None:
        return list(DEFAULT_METHODS) if corpus.sentences else ["classic"]
    wanted = _named(methods)
    for method in wanted:
        known_methods.check_name(method)
        if method in ("crf", "ngram") and not corpus.sentences:
            raise InputError(f"{method} needs segmented sentences; a word list is not enough")
    return wanted
