"""jieba's keywords, which are single words. `segmenter.keywords` finds phrases too."""

from typing import Any

from segmenter.base.lazy import imported
from segmenter.jieba._input import Path
from segmenter.jieba.analyse.textrank import TextRank
from segmenter.jieba.analyse.tfidf import TFIDF

__all__ = [
    "TFIDF",
    "TextRank",
    "default_textrank",
    "default_tfidf",
    "extract_tags",
    "set_idf_path",
    "set_stop_words",
    "textrank",
    "tfidf",
]

default_tfidf, default_textrank = TFIDF(), TextRank()
# As in jieba, two of the functions hide the modules of the same names.
extract_tags = tfidf = default_tfidf.extract_tags
textrank = default_textrank.textrank
set_idf_path = default_tfidf.set_idf_path


def set_stop_words(stop_words_path: Path) -> None:
    """Add the words in the file at `stop_words_path` to those that both methods leave out."""
    default_tfidf.set_stop_words(stop_words_path)
    default_textrank.set_stop_words(stop_words_path)


def __getattr__(name: str) -> Any:
    """Whoosh is optional, and slow to import."""
    if name == "ChineseAnalyzer":
        try:
            return imported("jieba.analyse.analyzer:ChineseAnalyzer")
        except ModuleNotFoundError:
            raise AttributeError("ChineseAnalyzer needs Whoosh; run: pip install whoosh") from None
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
