"""Builds the bundled segmentation model from the open data, the teacher's labels and our lists."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TypeVar

import numpy as np

from scripts.builders import training_text
from scripts.builders.coinage import Coinage
from scripts.builders.documents import (
    fit_on_documents,
    real_documents,
    reconciled,
    stories,
)
from scripts.builders.drills import Sentence, drills
from scripts.builders.labels import read_labels
from scripts.builders.name_lists import NameLists
from scripts.builders.pruning import prune
from scripts.builders.treebanks import read_treebanks
from scripts.builders.variants import build_variants
from scripts.builders.word_lists import WordLists
from scripts.spans import spans
from segmenter.base.modelfile import ModelFile
from segmenter.base.progress import Progress
from segmenter.classic.boundary import THRESHOLD_F, THRESHOLD_P
from segmenter.classic.guards import TokenSettings
from segmenter.core import Segmenter
from segmenter.core.training import Plan, default_tokens, train_model
from segmenter.crf.adaptation import WEIGHTS_SHAPE
from segmenter.crf.training import CrfSettings, Mixing
from segmenter.dictionary.tables import Array, hashes_of
from segmenter.text._units import Folding
from segmenter.text.folded import FOLDS, FoldedCorpus

Item = TypeVar("Item")

PARTS = ("teacher", "names")  # what a control can be built without

_AGREEMENT = 0.93
_LISTED_TO_SEEN = 50  # the lists' counts come from about this many times more text than ours
_DRAFT_EPOCHS, _EPOCHS = 2, 4
_MIXING = Mixing(margin=4.5, character_share=0.08, scale=0.75)


class Recipe:
    def __init__(self, data: Path) -> None:
        self._data = data
        self._variants = build_variants(data)
        self._folding = folding = Folding(self._variants)
        self._lists = lists = WordLists(data, folding)
        self._names = NameLists(data, folding, lists)
        self._ours = training_text.read_ours(folding, lists)
        labels = sorted(read_labels())
        self._entities = {
            folding.fold(s.place.text(data)[start:end])
            for s in labels
            for start, end, _ in s.entities
        }
        self._taught = [
            [(s.place, training_text.taught(s, data, folding)) for s in source]
            for _, source in groupby(labels, lambda s: s.place.source)
        ]
        words = [sentence.words for genre in self._ours for sentence in genre]
        self._boundary = TokenSettings(
            default_tokens(FoldedCorpus(words, {})), THRESHOLD_P, THRESHOLD_F, "either"
        )
        self._lexicons = lists.lexicons(), self._names.lexicons()
        self._common = hashes_of(
            [w for w in lists.words if lists.count(w) > 1 or w in lists.cedict]
        )
        self._vouched = lists.sure_words() + training_text.read_recent_words(folding)

    def crf(
        self, sentences: list[Sentence], evidence: Array, draft: bool = False, without: str = ""
    ) -> Segmenter:
        lexicons, vouched, varied = self._lexicons[0], self._vouched, []
        if without != "names":
            lexicons, vouched = lexicons + self._lexicons[1], vouched + self._names.sure_words()
            varied = list(drills(sentences, self._lists, self._names, self._folding))
        settings = CrfSettings(
            lexicons,
            vouched,
            skips=False,
            drills=varied,
            mixing=_MIXING,
            prune=None if draft else partial(prune, self._common),
            evidence=evidence,
            epochs=_DRAFT_EPOCHS if draft else _EPOCHS,
        )
        corpus = FoldedCorpus([sentence.words for sentence in sentences], {})
        return self._trained(corpus, Plan(["crf"], self._boundary, crf=settings))

    def _trained(self, corpus: FoldedCorpus, plan: Plan) -> Segmenter:
        model = train_model(corpus, plan, Progress(False, ""))
        sections = {**model.sections(), "text/variants": self._variants}
        return Segmenter._from_model(ModelFile.build(model.settings, sections))

    def draft(self) -> Segmenter:
        """It learns from our sentences, and the teacher's in the first half of each raw file."""
        halves = [[s for _, s in source[: len(source) // 2]] for source in self._taught]
        return self.crf(_interleaved([*self._ours, *halves]), np.zeros(WEIGHTS_SHAPE), draft=True)

    def evidence(self, draft: Segmenter) -> Array:
        """Learned on the text that the draft has not seen: as it is, and with made-up names."""
        unseen = [pair for source in self._taught for pair in source[len(source) // 2 :]]
        coin = Coinage(self._lists, self._names, seed=1)
        told = stories([sentence for _, sentence in unseen], coin, self._folding)
        sure, listed = self._entities.union(self._lists.cedict), set(self._lists.words)
        real = [
            ([reconciled(words, draft.cut("".join(words)), sure, listed) for words in cut], rest)
            for cut, rest in real_documents(unseen, self._data)
        ]
        return fit_on_documents(draft._resources, [*real, *told], self._boundary.tokens)

    def sentences(self, draft: Segmenter, without: str = "") -> list[Sentence]:
        data, folding = self._data, self._folding
        examples = [sentence.words for genre in self._ours for sentence in genre]
        # Rules cannot recut every treebank sentence. Those far from our standard would blur it.
        close = [
            Sentence(training_text.folded(words, folding))
            for words in read_treebanks(data, folding, self._lists, examples)
            if _agreement(words, draft.cut("".join(words))) > _AGREEMENT
        ]
        sources = [*self._ours, close, list(training_text.read_cantonese(data, folding))]
        if without != "teacher":
            sources += ([sentence for _, sentence in source] for source in self._taught)
        return _interleaved(sources)

    def with_classic(self, crf: Segmenter, sentences: list[Sentence]) -> ModelFile:
        # The lists hold phrases too. The dictionary takes only what is one word by our standard.
        listed = {
            word: self._lists.count(word) // _LISTED_TO_SEEN
            for word in [*self._lists.attested(), *self._vouched, *self._names.sure_words()]
            if len(crf.cut(word)) == 1
        }
        # Its tables grow with the text, so the classic pipeline learns from our sentences alone.
        ours = FoldedCorpus([sentence.words for sentence in _interleaved(self._ours)], {})
        seen = Counter(word for sentence in sentences for word in sentence.words) - ours.counts
        for word, count in seen.items():
            if count > 1 or word in listed:
                listed[word] = listed.get(word, 0) + count
        corpus = FoldedCorpus(ours.sentences, listed)
        classic = self._trained(corpus, Plan(["classic"], self._boundary))._resources.model
        settings = {**classic.settings, "methods": ["classic", "crf"]}
        return ModelFile.build(settings, classic.sections() | crf._resources.model.sections("crf/"))


def build(data: Path, output: Path) -> None:
    recipe = Recipe(data)
    draft = recipe.draft()
    sentences = recipe.sentences(draft)
    crf = recipe.crf(sentences, recipe.evidence(draft))
    recipe.with_classic(crf, sentences).save(output)


def _agreement(first: list[str], second: list[str]) -> float:
    one, other = set(spans(first)), set(spans(second))
    return 2 * len(one & other) / (len(one) + len(other))


def _interleaved(sources: Sequence[Sequence[Item]]) -> list[Item]:
    """A stretch of every source goes into each fold, so that no fold is a genre of its own."""
    return [
        item
        for fold in range(FOLDS)
        for source in sources
        for item in source[len(source) * fold // FOLDS : len(source) * (fold + 1) // FOLDS]
    ]
