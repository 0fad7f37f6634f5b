"""The interface of jieba 0.42.1 over the bundled model: `import segmenter.jieba as jieba`.

docs/from-jieba.md lists what differs. Only this package keeps words that change in place.
"""

from __future__ import annotations

import sys

from segmenter.base.lazy import imported
from segmenter.jieba._input import strdecode
from segmenter.jieba._tokenizer import Tokenizer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.42.1"  # of the interface, since programs check it
__all__ = [
    "DEFAULT_DICT",
    "Tokenizer",
    "add_word",
    "calc",
    "cut",
    "cut_for_search",
    "del_word",
    "disable_parallel",
    "dt",
    "enable_paddle",
    "enable_parallel",
    "get_DAG",
    "get_FREQ",
    "get_dict_file",
    "initialize",
    "install",
    "lcut",
    "lcut_for_search",
    "load_userdict",
    "setLogLevel",
    "set_dictionary",
    "strdecode",
    "suggest_freq",
    "tokenize",
    "user_word_tag_tab",
]

DEFAULT_DICT = None

dt = Tokenizer()
cut, lcut, tokenize = dt.cut, dt.lcut, dt.tokenize
cut_for_search, lcut_for_search = dt.cut_for_search, dt.lcut_for_search
add_word, del_word, suggest_freq = dt.add_word, dt.del_word, dt.suggest_freq
initialize, set_dictionary, load_userdict = dt.initialize, dt.set_dictionary, dt.load_userdict
get_FREQ, get_DAG, calc, get_dict_file = dt.get_FREQ, dt.get_DAG, dt.calc, dt.get_dict_file
user_word_tag_tab = dt.user_word_tag_tab


def setLogLevel(log_level: int | str) -> None:
    """Give `default_logger` the `log_level`. Nothing is ever logged."""
    __getattr__("default_logger").setLevel(log_level)


def enable_parallel(processnum: int | None = None) -> None:
    """Starts none of the `processnum` processes: sending them text is slower than cutting it."""


def disable_parallel() -> None:
    """There is nothing to stop."""


def enable_paddle() -> None:
    """Installs nothing. `use_paddle=True` uses the bundled model."""


def install() -> None:
    """Make every later `import jieba` in this process get this package."""
    import warnings
    from importlib.util import find_spec

    if sys.modules.get("jieba") not in (None, sys.modules[__name__]):
        warnings.warn(
            "jieba is imported already, and whatever imported it keeps it; call install() earlier",
            RuntimeWarning,
            stacklevel=2,
        )
    for name in [name for name in sys.modules if name.startswith("jieba.")]:
        del sys.modules[name]
    # Any that were left to be found under the other name would be run a second time.
    names = ["", ".posseg", ".analyse", ".analyse.tfidf", ".analyse.textrank"]
    for name in names + [".analyse.analyzer"] * bool(find_spec("whoosh")):
        sys.modules[f"jieba{name}"] = imported(f"jieba{name}")


def __getattr__(name: str) -> Any:
    """These would slow the start of a program that only cuts."""
    if name in ("analyse", "posseg"):
        return imported(f"jieba.{name}")
    if name == "default_logger":
        import logging

        return logging.getLogger("jieba")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
