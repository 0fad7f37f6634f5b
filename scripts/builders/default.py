"""Builds the bundled segmentation model from the open data and our own sentences."""

from itertools import accumulate, pairwise
from pathlib import Path

from scripts.builders.names import vary_names
from scripts.builders.treebanks import read_treebanks
from scripts.builders.variants import build_variants
from scripts.builders.word_lists import WordLists
from segmenter.base.modelfile import ModelFile
from segmenter.base.progress import Progress
from segmenter.classic.boundary import THRESHOLD_F, THRESHOLD_P
from segmenter.classic.guards import TokenSettings
from segmenter.core import Segmenter
from segmenter.core.training import Plan, default_tokens, train_model
from segmenter.crf.training import CrfSettings
from segmenter.files.corpus import read_corpus
from segmenter.text._units import Folding
from segmenter.text.folded import FOLDS, FoldedCorpus

SENTENCES = Path(__file__).resolve().parents[2] / "lexicon" / "sentences"

_AGREEMENT = 0.93
_LISTED_TO_SEEN = 200  # the lists' counts come from about this many times more text than ours


def build(data: Path, output: Path) -> None:
    variants = build_variants(data)
    folding = Folding(variants)
    lists = WordLists(data, folding)
    genres = [list(read_corpus(path)) for path in sorted(SENTENCES.glob("*.txt"))]
    treebanks = read_treebanks(data, folding, lists, [words for genre in genres for words in genre])
    genres = vary_names(genres, folding, lists)
    ours = FoldedCorpus.fold(_interleaved(genres), {}, folding)
    boundary = TokenSettings(default_tokens(ours), THRESHOLD_P, THRESHOLD_F, "either")
    crf_settings = CrfSettings(lists.lexicons(), lists.sure_words(), skips=False, least_weight=1.5)
    crf_plan = Plan(["crf"], boundary, crf=crf_settings)

    def trained(corpus: FoldedCorpus, plan: Plan) -> ModelFile:
        model = train_model(corpus, plan, Progress(False, ""))
        return ModelFile.build(model.settings, {**model.sections(), "text/variants": variants})

    # Rules cannot recut every treebank sentence. Those still far from our standard would blur it.
    cut = Segmenter._from_model(trained(ours, crf_plan)).cut
    close = [words for words in treebanks if _agreement(words, cut("".join(words))) > _AGREEMENT]
    corpus = FoldedCorpus.fold(_interleaved([*genres, close]), {}, folding)
    crf = trained(corpus, crf_plan)

    # The lists hold phrases too. The dictionary takes only what is one word by our standard.
    cut = Segmenter._from_model(crf).cut
    listed = {
        word: lists.count(word) // _LISTED_TO_SEEN
        for word in lists.attested()
        if len(cut(word)) == 1
    }
    classic = trained(FoldedCorpus(corpus.sentences, listed), Plan(["classic"], boundary))
    settings = {**classic.settings, "methods": ["classic", "crf"]}
    ModelFile.build(settings, classic.sections() | crf.sections("crf/")).save(output)


def _agreement(first: list[str], second: list[str]) -> float:
    one, other = (
        set(pairwise(accumulate(map(len, words), initial=0))) for words in (first, second)
    )
    return 2 * len(one & other) / (len(one) + len(other))


def _interleaved(sources: list[list[list[str]]]) -> list[list[str]]:
    """A stretch of every source goes into each fold, so that no fold is a genre of its own."""
    return [
        words
        for fold in range(FOLDS)
        for source in sources
        for words in source[len(source) * fold // FOLDS : len(source) * (fold + 1) // FOLDS]
    ]
