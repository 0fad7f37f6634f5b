"""Language models over characters, words and segment patterns. See docs/language-models.md."""

from __future__ import annotations

from segmenter.base.lazy import lazy_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from segmenter.lm.model import LanguageModel, Perplexity
    from segmenter.lm.nbest import Segmentation
    from segmenter.lm.training import train_characters, train_patterns, train_words

__all__ = [
    "LanguageModel",
    "Perplexity",
    "Segmentation",
    "train_characters",
    "train_patterns",
    "train_words",
]

if not TYPE_CHECKING:
    # The method `ngram` lives here too, and cutting text should not import numpy.
    __getattr__, __dir__ = lazy_names(
        globals(),
        {
            "LanguageModel": "lm.model",
            "Perplexity": "lm.model",
            "Segmentation": "lm.nbest",
            "train_characters": "lm.training",
            "train_patterns": "lm.training",
            "train_words": "lm.training",
        },
    )
