"""Reading text aloud. Each name is imported, and its model opened, only when first used."""

from typing import TYPE_CHECKING

from segmenter.base.lazy import lazy_names

if TYPE_CHECKING:
    from segmenter.reading.polyphones.reader import PinyinReader, pinyin
    from segmenter.reading.symbols.model import SymbolDecision, SymbolModel
    from segmenter.reading.symbols.verbalizer import (
        SpokenSpan,
        Verbalization,
        symbol_senses,
        verbalize,
    )

__all__ = [
    "PinyinReader",
    "SpokenSpan",
    "SymbolDecision",
    "SymbolModel",
    "Verbalization",
    "pinyin",
    "symbol_senses",
    "verbalize",
]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_names(
        globals(),
        {
            "PinyinReader": "reading.polyphones.reader",
            "SpokenSpan": "reading.symbols.verbalizer",
            "Verbalization": "reading.symbols.verbalizer",
            "SymbolDecision": "reading.symbols.model",
            "SymbolModel": "reading.symbols.model",
            "pinyin": "reading.polyphones.reader",
            "symbol_senses": "reading.symbols.verbalizer",
            "verbalize": "reading.symbols.verbalizer",
        },
    )
