"""Reading text aloud. Each name is imported, and its model opened, only when first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from segmenter.reading.polyphones.reader import PinyinReader, pinyin
    from segmenter.reading.symbols.model import SymbolDecision, SymbolModel
    from segmenter.reading.symbols.verbalizer import symbol_senses, verbalize

# Each public name and the module that defines it. Type checkers need the same names imported
# under TYPE_CHECKING.
_HOMES = {
    "PinyinReader": "polyphones.reader",
    "SymbolDecision": "symbols.model",
    "SymbolModel": "symbols.model",
    "pinyin": "polyphones.reader",
    "symbol_senses": "symbols.verbalizer",
    "verbalize": "symbols.verbalizer",
}

__all__ = ["PinyinReader", "SymbolDecision", "SymbolModel", "pinyin", "symbol_senses", "verbalize"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
