"""An analyzer for Whoosh. A saved index names `ChineseTokenizer`, so it must stay here."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

from whoosh import analysis
from whoosh.lang.porter import stem

from segmenter import jieba

__all__ = ["ChineseAnalyzer", "ChineseTokenizer"]

STOP_WORDS = frozenset({*analysis.STOP_WORDS, "的", "了", "和"})


class ChineseTokenizer(analysis.Tokenizer):  # type: ignore[misc]
    """Gives the words of search mode, less marks and lone letters or digits."""

    def __call__(self, text: str, **options: Any) -> Iterator[Any]:
        token = analysis.Token()
        for word, start, end in jieba.tokenize(text, mode="search"):
            if any(map(str.isalnum, word)) and (len(word) > 1 or "\u3400" <= word < "\ufb00"):
                token.original = token.text = word
                token.pos, token.startchar, token.endchar = start, start, end
                yield token


def ChineseAnalyzer(
    stoplist: Collection[str] = STOP_WORDS,
    minsize: int = 1,
    stemfn: Callable[[str], str] = stem,
    cachesize: int = 50000,
) -> Any:
    """Cuts, lowers the case, and drops the words in `stoplist` or shorter than `minsize`.

    `stemfn` then stems each word, and `cachesize` of its results are kept.
    """
    return (
        ChineseTokenizer()
        | analysis.LowercaseFilter()
        | analysis.StopFilter(stoplist=stoplist, minsize=minsize)
        | analysis.StemFilter(stemfn=stemfn, cachesize=cachesize)
    )
