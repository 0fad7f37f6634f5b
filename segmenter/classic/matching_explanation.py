"""The evidence that maximum matching has: the dictionary's words in a sentence."""

from collections.abc import Iterator

from segmenter.dictionary.trie import Dictionary
from segmenter.engine.resources import Resources
from segmenter.text.display import UnitText


def explain(resources: Resources, text: str) -> Iterator[str]:
    units, dictionary = UnitText(text, resources.folding), Dictionary.read(resources.model)
    words = [
        units.piece(start, start + length)
        for start in range(len(units.folded))
        for length in dictionary.lengths_at(units.folded, start)
        if length > 1
    ]
    yield f"dictionary words: {' '.join(words) or 'none'}"
