"""The one bundled segmenter that functions share when they are given none."""

from segmenter.core.segmenter import Segmenter

_loaded: Segmenter | None = None  # functools.cache would add to the start-up time


def default_segmenter() -> Segmenter:
    global _loaded
    if _loaded is None:
        _loaded = Segmenter.load()
    return _loaded
