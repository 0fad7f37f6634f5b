"""The methods `bmm` and `fmm`: maximum matching and nothing more."""

from __future__ import annotations

from segmenter.classic._matching import Matcher
from segmenter.engine.resources import Resources

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def open_backward(resources: Resources) -> Matcher:
    return Matcher(resources.table("dictionary/trie"), resources.adapted_table("adapted/trie"))


def open_forward(resources: Resources) -> Matcher:
    words, learned = resources.table("dictionary/trie"), resources.adapted_table("adapted/trie")
    return Matcher(words, learned, forward=True)


def explain(resources: Resources, text: str) -> Iterator[str]:
    """The only evidence that matching has: the dictionary's words in a sentence."""
    from segmenter.dictionary.trie import Dictionary
    from segmenter.text.display import UnitText

    units, dictionary = UnitText(text, resources.folding), Dictionary.read(resources.model)
    words = [
        units.piece(start, start + length)
        for start in range(len(units.folded))
        for length in dictionary.lengths_at(units.folded, start)
        if length > 1
    ]
    yield f"dictionary words: {' '.join(words) or 'none'}"
