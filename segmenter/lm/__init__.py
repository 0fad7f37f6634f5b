"""Language models over characters, words and segment patterns. See docs/language-models.md."""

from __future__ import annotations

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

    def __getattr__(name: str) -> object:
        # The method `ngram` lives here too, and cutting text should not import numpy.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        module = "training" if name.islower() else "nbest" if name == "Segmentation" else "model"
        return getattr(import_module(f"{__name__}.{module}"), name)
