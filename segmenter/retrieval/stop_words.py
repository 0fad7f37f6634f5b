"""Words that are never keywords."""

from functools import cache

from segmenter.base.modelfile import ModelFile
from segmenter.files.sources import StrPath, read_lines
from segmenter.retrieval.folding import fold


@cache
def bundled_stop_words() -> frozenset[str]:
    """Chinese and English stop words, folded."""
    return frozenset(ModelFile.bundled("idf").inflated("stop/words").decode().split("\n"))


def read_stop_words(path: StrPath, encoding: str | None = None) -> frozenset[str]:
    """The folded words of a file that has one on each line."""
    return frozenset(fold(line).strip() for line in read_lines(path, encoding)) - {""}
