"""Trains a tagger on a user's own corpus, in whatever tag set it has."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from segmenter.base.errors import InputError
from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import Array, build_table
from segmenter.tagging._labeller import MOST_LABELS
from segmenter.tagging._words import Describer
from segmenter.tagging.examples import Example, Examples, History
from segmenter.tagging.fitting import Recipe, fit
from segmenter.tagging.model import LEXICON, OWN
from segmenter.text._units import Folding
from segmenter.text.folded import FOLDS

RECIPE = Recipe(
    """
    word seen,shape first last head tail last,seen first,seen
    word-1 word+1 word-2 word+2 word-1,word word,word+1 word-1,seen word+1,seen last-1,seen
    seen-1,seen seen,seen+1 seen-1,seen,seen+1 seen,seen+1,seen+2 seen-2,seen-1,seen
    word,seen+1 word,seen-1 shape,shape+1,last+1
    """,
    {"space": "X"},
    most_features=150_000,
)
_ENOUGH_STUDIED, _MOST_PASSES = 500_000, 40  # a small corpus is gone through more often


def lexicon_table(hashes: Array, entries: Array) -> bytes:
    """`entries` has a row for each word: its attributes listed, seen, named and usage."""
    return build_table(hashes, entries.astype(np.uint8), trie=False)


def plain_describer(folding: Folding) -> Describer:
    """One that knows no word."""
    return Describer(folding, HashTable(lexicon_table(np.zeros(0, np.uint64), np.zeros((0, 4)))))


def train_tagger(
    sentences: Iterable[Sequence[tuple[str, str | None]]], folding: Folding
) -> dict[str, bytes]:
    columns = [_columns(sentence, number) for number, sentence in enumerate(sentences, 1)]
    count = len({tag for _, tags in columns for tag in tags} - {None})
    if count >= MOST_LABELS:
        raise InputError(
            f"the corpus has {count:,} different tags, and a tagger can learn "
            f"{MOST_LABELS - 1:,}; merge some"
        )
    # Consecutive parts, so that an article's own words fall in one, as in new text.
    folded = [Example(*pair, i * FOLDS // len(columns)) for i, pair in enumerate(columns)]
    examples = Examples(folded, plain_describer(folding)) if count else None
    if examples is None or not len(examples.vocabulary):
        raise InputError("no word has a tag; give each sentence as a list of (word, tag)")
    history = History(examples)
    history.describe(examples)
    entries = np.zeros((len(history.vocabulary), 4))
    entries[:, 1] = history.classes(history.vocabulary)
    passes = min(max(RECIPE.passes, _ENOUGH_STUDIED // len(examples.labels)), _MOST_PASSES)
    sections = fit(OWN, examples, replace(RECIPE, passes=passes))
    return {LEXICON: lexicon_table(history.vocabulary, entries), **sections}


def _columns(
    sentence: Sequence[tuple[str, str | None]], number: int
) -> tuple[list[str], list[str | None]]:
    words, tags = [], []
    for pair in sentence:
        match pair:
            case (str(word), str() | None as tag) if tag is None or tag.split() == [tag]:
                words.append(word)
                tags.append(tag)
            case _:
                raise InputError(
                    f"sentence {number}: expected a word and a tag without spaces, not {pair!r:.60}"
                )
    return words, tags
