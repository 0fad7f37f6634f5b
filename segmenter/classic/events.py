"""What the rules of the classic pipeline did to a text."""

import numpy as np

from segmenter.classic.method import open_pipeline
from segmenter.dictionary.tables import Array
from segmenter.engine._engine import Engine
from segmenter.engine.resources import Resources

# The struct Event of _scratch.pxd.
_EVENT = np.dtype(
    [
        ("start", "u4"),
        ("length", "u1"),
        ("rule", "u1"),
        ("cuts", "i2"),
        ("score", "i2"),
        ("support", "i2"),
    ]
)


def trace(resources: Resources, text: str) -> tuple[bytes, Array]:
    """A byte for each unit, 1 where a word starts; and a row for each event."""
    cuts, report = Engine(resources.folding, open_pipeline(resources)).inspect(text)
    return cuts, np.frombuffer(report, _EVENT)
