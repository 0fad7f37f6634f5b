"""A Chinese word segmenter that finds the words its dictionary lacks.

The names in `__all__` are the public interface; every submodule is private unless docs/api.md
lists it.
"""

from __future__ import annotations

from segmenter.core import Segmenter
from segmenter.errors import InputError, ModelError, SegmenterError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from segmenter.tokens import Token
    from segmenter.training import train
    from segmenter.unknown.boundary import BoundaryTokenModel, boundary_tokens
    from segmenter.unknown.discovery.local import discover
    from segmenter.unknown.discovery.rows import NewWord

__version__ = "0.1.0"
__all__ = [
    "BoundaryTokenModel",
    "InputError",
    "ModelError",
    "NewWord",
    "Segmenter",
    "SegmenterError",
    "Token",
    "boundary_tokens",
    "cut",
    "discover",
    "tokenize",
    "train",
]

# These cost more to import than all of `cut`.
_LAZY = {
    "BoundaryTokenModel": "unknown.boundary",
    "NewWord": "unknown.discovery.rows",
    "Token": "tokens",
    "boundary_tokens": "unknown.boundary",
    "discover": "unknown.discovery.local",
    "train": "training",
}
_default: Segmenter | None = None


def _load_default() -> Segmenter:
    global _default
    _default = Segmenter.load()
    return _default


def cut(text: str) -> list[str]:
    """The words of `text` by the bundled model. They always join back to `text`."""
    return (_default or _load_default())._engine.cut(text)


def tokenize(text: str, *, search: bool = False) -> list[Token]:
    """`Segmenter.tokenize` with the bundled model."""
    return (_default or _load_default()).tokenize(text, search=search)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
