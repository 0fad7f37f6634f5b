"""The `Segmenter`, the table of methods, training and the bakeoff."""

from segmenter.core.segmenter import Segmenter

__all__ = ["Segmenter"]
