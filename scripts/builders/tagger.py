"""Builds the bundled tagger: labellers of UPOS, of jieba's letters and of entities."""

from functools import cache
from pathlib import Path

from scripts.builders.tagger_corpus import Corpus, Sentence, upos_of
from scripts.builders.tagger_letters import letters_of
from scripts.builders.tagger_lists import Lists
from scripts.builders.tagger_names import labelled, swapped
from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.dictionary._table import HashTable
from segmenter.tagging._labeller import Labeller
from segmenter.tagging._words import Describer
from segmenter.tagging.examples import Example, Examples, History, hashes_of
from segmenter.tagging.fitting import Recipe, fit
from segmenter.tagging.model import CHARACTERS, ENTITIES, LEXICON, open_labeller
from segmenter.tagging.names import OUTSIDE, may_follow
from segmenter.tagging.training import lexicon_table, plain_describer
from segmenter.text._units import Folding
from segmenter.text.folded import FOLDS

Worded = tuple[Sentence, list[str], int]  # with its words and its fold

UPOS = Recipe(
    """
    word seen,listed,shape usage,named,shape first,last_family last,seen personal,foreign
    word-1 word+1 word,seen+1 word,seen-1 seen-1,listed listed,seen+1
    """,
    {
        "space": "X",
        "punctuation": "PUNCT",
        "symbol": "SYM",
        "emoji": "SYM",
        "url": "X",
        "email": "X",
    }
    | {"number": "NUM"},
    most_features=36_000,
    settled_count=12,
    settled_share=0.98,
)
LETTERS = Recipe(
    """
    word seen,listed listed,named,shape usage,listed last,shape first,shape word-1 word+1
    seen-1,listed listed,seen+1 listed-1,seen seen,listed+1 personal,foreign
    """,
    dict.fromkeys(("space", "punctuation", "symbol", "emoji", "url", "email"), "x")
    | {"letters": "eng", "number": "m"},
    most_features=20_000,
    passes=4,
    settled_count=10,
    settled_share=0.98,
)
NAMES = Recipe(
    """
    word first,shape last last,shape head tail seen listed,shape named named,seen named,usage,shape
    stem,last_family stem,last personal personal,usage foreign foreign,usage span span,named
    first_group last_group first_family,last_family
    word-1 word+1 word-2 word+2 last-1 last+1 first+1 last+2 word-1,word word,word+1
    seen-1 seen+1 seen-1,seen seen,seen+1 named-1,named named,named+1 listed-1 listed+1
    word-1,personal word+1,personal word-1,named word+1,named last+1,seen seen-1,last
    last_group-1 last_group+1 personal-1,personal personal,personal+1 foreign-1,foreign
    foreign,foreign+1 span-1 span+1 seen+1,last+2 named-2,seen-1 word-1,word+1
    """,
    {"space": OUTSIDE},
    most_features=80_000,
    passes=10,
    margin=30,
    dropout=0.3,
    settled_count=500,
    settled_share=0.999,
    allowed=may_follow,
)
_RUN = 40  # sentences that share a fold, so that an article's names are new to the other folds


def build(data: Path, output: Path) -> None:
    folding = Segmenter.load()._resources.folding
    lists = Lists(data, folding)
    builder = Builder(folding, lists, Corpus(data, folding, lists))
    builder.add_upos()
    builder.add_entities()
    builder.add_letters()
    builder.model().save(output)


class Builder:
    """It learns from text cut by the default model, since that is what it will be given."""

    def __init__(self, folding: Folding, lists: Lists, corpus: Corpus) -> None:
        self._lists, self._corpus = lists, corpus
        self._folding = folding
        self._fold = cache(self._folding.fold)
        self._cut = Segmenter.load().cut
        plain = plain_describer(self._folding)
        self._swapped = self._with_other_names()
        self._tagged = [
            Example(words, upos_of(sentence, words, self._fold), fold)
            for sentence, words, fold in self._worded(corpus.others, corpus.news, corpus.taught)
        ]
        self._history = History(Examples(self._tagged, plain))
        seen = {self._fold(word) for example in self._tagged for word in example.words}
        words = sorted({*lists.words(), *(word for word in seen if not word.isascii())})
        hashes, entries = hashes_of(plain, words), lists.entries(words)
        entries[:, 1] = self._history.classes(hashes)
        lexicon, characters = lexicon_table(hashes, entries), lists.characters()
        self._describer = Describer(self._folding, HashTable(lexicon), characters)
        self.sections = {LEXICON: lexicon, CHARACTERS: characters}

    def model(self) -> ModelFile:
        return ModelFile.build({}, self.sections)

    def add_upos(self, recipe: Recipe = UPOS) -> None:
        named = [Example(w, upos_of(s, w, self._fold), fold) for s, w, fold in self._swapped[::2]]
        self._add("upos", self._tagged + named, recipe)

    def add_entities(self, recipe: Recipe = NAMES) -> None:
        corpus = self._corpus
        sentences = self._worded(corpus.others, corpus.taught, *[corpus.news, corpus.written] * 2)
        examples = [
            Example(*labelled(sentence, words, self._lists, self._fold), fold)
            for sentence, words, fold in sentences + self._swapped
            if sentence.names is not None
        ]
        self._add(ENTITIES, examples, recipe)

    def add_letters(self, recipe: Recipe = LETTERS) -> None:
        corpus, model = self._corpus, self.model()
        upos, entities = (open_labeller(model, name, self._folding) for name in ("upos", ENTITIES))
        sources = corpus.gsd, corpus.others, corpus.news, corpus.taught, corpus.ours
        examples = [self._lettered(*pair, upos, entities) for pair in _folded(*sources)]
        self._add("jieba", examples, recipe)

    def _lettered(self, sentence: Sentence, fold: int, upos: Labeller, names: Labeller) -> Example:
        words = self._cut(sentence.text)
        known = upos_of(sentence, words, self._fold)
        tags = [tag or guess for tag, guess in zip(known, upos.labels(words), strict=True)]
        keys = list(map(self._fold, words))
        return Example(words, letters_of(keys, tags, names.labels(words), self._lists), fold)

    def _with_other_names(self) -> list[Worded]:
        corpus = self._corpus
        sources = corpus.gsd, corpus.others, corpus.news, corpus.news, *[corpus.written] * 8
        sure = [pair for pair in _folded(*sources) if pair[0].names]
        changed = swapped((sentence for sentence, _ in sure), self._lists, self._cut)
        return [(s, self._cut(s.text), fold) for s, (_, fold) in zip(changed, sure, strict=True)]

    def _worded(self, *sources: list[Sentence]) -> list[Worded]:
        """GSD and `sources`. GSD comes in its own shorter words too, for other standards."""
        gsd = self._corpus.gsd
        ours = [(s, self._cut(s.text), fold) for s, fold in _folded(gsd, *sources)]
        return ours + [(s, [s.text[a:b] for a, b in s.upos], n) for s, n in _folded(gsd) if s.upos]

    def _add(self, name: str, given: list[Example], recipe: Recipe) -> None:
        examples = Examples(given, self._describer)
        self._history.describe(examples)
        self.sections |= fit(name, examples, recipe)


def _folded(*sources: list[Sentence]) -> list[tuple[Sentence, int]]:
    return [(s, number // _RUN % FOLDS) for source in sources for number, s in enumerate(source)]
