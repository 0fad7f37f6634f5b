"""The bundled table of terms and names that the coarse granularity joins words by."""

from __future__ import annotations

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.engine._joiner import Joiner

GRANULARITIES = ("fine", "coarse")

_bundled: Joiner | None = None


def joiner_for(granularity: str) -> Joiner | None:
    """What joins words to this granularity. The table is mapped when it is first needed."""
    global _bundled
    if granularity not in GRANULARITIES:
        raise InputError(f"the granularity must be fine or coarse, not {granularity!r}")
    if granularity == "fine":
        return None
    _bundled = _bundled or open_joiner(ModelFile.bundled("coarse"))
    return _bundled


def open_joiner(model: ModelFile) -> Joiner:
    try:
        return Joiner(model.section("coarse/characters"), model.section("coarse/strings"))
    except ValueError:
        raise model.damaged("its tables cannot be read") from None
