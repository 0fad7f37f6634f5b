"""A Chinese word segmenter that finds the words its dictionary lacks.

The names in `__all__` are the public interface; every submodule is private unless docs/api.md
lists it.
"""

from __future__ import annotations

from segmenter import _moved
from segmenter.base.errors import InputError, ModelError, SegmenterError
from segmenter.base.lazy import lazy_names
from segmenter.core import Segmenter
from segmenter.core.default import default_segmenter as _default_segmenter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from segmenter.base.tokens import Token
    from segmenter.classic.boundary import BoundaryTokenModel, boundary_tokens
    from segmenter.core.training import train
    from segmenter.discovery.local import discover
    from segmenter.discovery.rows import NewWord
    from segmenter.retrieval.idf import IdfTable
    from segmenter.retrieval.keywords import keywords
    from segmenter.retrieval.terms import terms
    from segmenter.tagging import Entity, entities, tag

__version__ = "0.1.0"
__all__ = [
    "BoundaryTokenModel",
    "Entity",
    "IdfTable",
    "InputError",
    "ModelError",
    "NewWord",
    "Segmenter",
    "SegmenterError",
    "Token",
    "boundary_tokens",
    "cut",
    "discover",
    "entities",
    "keywords",
    "tag",
    "terms",
    "tokenize",
    "train",
]

if not TYPE_CHECKING:
    # These cost more to import than all of `cut`.
    _lazy_name, __dir__ = lazy_names(
        globals(),
        {
            "BoundaryTokenModel": "classic.boundary",
            "Entity": "tagging",
            "IdfTable": "retrieval.idf",
            "NewWord": "discovery.rows",
            "Token": "base.tokens",
            "boundary_tokens": "classic.boundary",
            "discover": "discovery.local",
            "entities": "tagging",
            "tag": "tagging",
            "keywords": "retrieval.keywords",
            "terms": "retrieval.terms",
            "train": "core.training",
        },
    )

    def __getattr__(name):
        if name in _JIEBA_NAMES.split():
            raise AttributeError(
                f"module 'segmenter' has no attribute {name!r}, but segmenter.jieba has: "
                "write `import segmenter.jieba as jieba`"
            )
        return _lazy_name(name)


_JIEBA_NAMES = """
    Tokenizer add_word analyse cut_for_search del_word disable_parallel dt enable_paddle
    enable_parallel get_DAG get_FREQ initialize lcut lcut_for_search load_userdict posseg
    setLogLevel set_dictionary suggest_freq
"""

_moved.install()
_default: Segmenter | None = None


def _load_default() -> Segmenter:
    global _default
    _default = _default_segmenter()
    return _default


def cut(text: str) -> list[str]:
    """The words of `text` by the bundled model. They always join back to `text`."""
    return (_default or _load_default())._engine.cut(text)


def tokenize(text: str, *, search: bool = False) -> list[Token]:
    """The tokens of `text` by the bundled model. `search` adds the known words inside each."""
    return (_default or _load_default()).tokenize(text, search=search)
