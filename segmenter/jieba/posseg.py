"""Words with their parts of speech, in jieba's letters."""

from __future__ import annotations

from collections.abc import Iterator

from segmenter import jieba
from segmenter.jieba._frequencies import bundled
from segmenter.jieba._input import Path, Text
from segmenter.tagging import tag_words

__all__ = ["POSTokenizer", "cut", "dt", "initialize", "lcut", "pair"]


class pair:
    """A `word` and its tag, the `flag`. It unpacks as the two, but is no tuple."""

    def __init__(self, word: str, flag: str) -> None:
        self.word, self.flag = word, flag

    def __iter__(self) -> Iterator[str]:
        return iter((self.word, self.flag))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, pair) and (self.word, self.flag) == (other.word, other.flag)

    def __lt__(self, other: pair) -> bool:
        return self.word < other.word

    def __hash__(self) -> int:
        return hash(self.word)

    def __str__(self) -> str:
        return f"{self.word}/{self.flag}"

    def __repr__(self) -> str:
        return f"pair({self.word!r}, {self.flag!r})"

    def encode(self, arg: str) -> bytes:
        """`word/flag` in the encoding `arg`."""
        return str(self).encode(arg)


class POSTokenizer:
    """Tags what `tokenizer` cuts. By default it has a new one of its own."""

    def __init__(self, tokenizer: jieba.Tokenizer | None = None) -> None:
        self.tokenizer = tokenizer or jieba.Tokenizer()
        self.word_tag_tab: dict[str, str] = {}  # a program's own, which win over the model's

    def __repr__(self) -> str:
        return f"<POSTokenizer tokenizer={self.tokenizer!r}>"

    def initialize(self, dictionary: Path | None = None) -> None:
        """As `Tokenizer.initialize`, with the same `dictionary`."""
        self.tokenizer.initialize(dictionary)

    def lcut(self, sentence: Text, HMM: bool = True, use_paddle: bool = False) -> list[pair]:
        """A pair for each item that `Tokenizer.lcut` gives for `sentence`, `HMM`, `use_paddle`."""
        words = self.tokenizer.lcut(sentence, HMM=HMM)
        tags = tag_words(words, "jieba", segmenter=bundled())
        tokenizer = self.tokenizer
        for own in tokenizer._dictionary_tags, self.word_tag_tab, tokenizer.user_word_tag_tab:
            if own:
                tags = list(map(own.get, words, tags))
        return list(map(pair, words, tags))

    def cut(self, sentence: Text, HMM: bool = True, use_paddle: bool = False) -> Iterator[pair]:
        """A generator of what `lcut` gives for `sentence`, `HMM` and `use_paddle`."""
        yield from self.lcut(sentence, HMM)


dt = POSTokenizer(jieba.dt)
cut, lcut, initialize = dt.cut, dt.lcut, dt.initialize
