"""The bundled table of terms and names that the coarse granularity joins words by."""

from __future__ import annotations

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.engine._joiner import BODY, COMMON_BODY, OPENS, ORDINARY, PLACE_TAIL, Joiner

GRANULARITIES = ("fine", "coarse")

_opened: dict[bool, Joiner] = {}


def joiner_for(granularity: str, model: ModelFile) -> Joiner | None:
    if granularity not in GRANULARITIES:
        raise InputError(f"the granularity must be fine or coarse, not {granularity!r}")
    return _joiner("text/variants" in model) if granularity == "coarse" else None


def name_kind(fine_words: list[str]) -> str | None:
    """ORG or LOC, if the words that were joined make such a name."""
    first, last = map(_joiner().roles, (fine_words[0], fine_words[-1]))
    if len(fine_words) == 1 or first & (ORDINARY | OPENS) == ORDINARY:
        return None
    return "ORG" if last & (BODY | COMMON_BODY) else "LOC" if last & PLACE_TAIL else None


def _joiner(folds_scripts: bool = True) -> Joiner:
    if folds_scripts not in _opened:
        table = ModelFile.bundled("coarse")
        characters, strings = table.section("coarse/characters"), table.section("coarse/strings")
        _opened[folds_scripts] = Joiner(characters, strings, folds_scripts)
    return _opened[folds_scripts]
