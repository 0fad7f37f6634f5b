"""The methods `bmm` and `fmm`: maximum matching and nothing more."""

from __future__ import annotations

from itertools import pairwise

from segmenter.classic._matching import Matcher
from segmenter.engine.resources import Resources

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_LOOKED_AHEAD = 256  # characters


def open_backward(resources: Resources) -> Matcher:
    return Matcher(resources.table("dictionary/trie"), resources.adapted_table("adapted/trie"))


def open_forward(resources: Resources) -> Matcher:
    words, learned = resources.table("dictionary/trie"), resources.adapted_table("adapted/trie")
    return Matcher(words, learned, forward=True)


def explain(resources: Resources, text: str) -> Iterator[str]:
    """The only evidence that matching has: the dictionary's words in a sentence."""
    from segmenter.dictionary.trie import dictionary_of

    dictionary = dictionary_of(resources.model, resources.folding)
    starts = resources.folding.starts(text)
    words = [
        word
        for start, second in pairwise(starts)
        for word in dictionary.prefixes(text[start : start + _LOOKED_AHEAD])
        if len(word) > second - start
    ]
    yield f"dictionary words: {' '.join(words) or 'none'}"
