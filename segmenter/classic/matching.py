"""Backward matching of folded text, for training."""

from collections.abc import Collection, Iterator

import numpy as np

from segmenter.classic._matching import match_backward
from segmenter.dictionary._table import HashTable
from segmenter.dictionary.tables import build_trie, pack_words


def rematch(sentences: list[list[str]], words: Collection[str]) -> Iterator[list[str]]:
    """Each sentence as backward maximum matching with `words` would cut it."""
    trie = HashTable(build_trie(*pack_words(list(words)), np.ones(len(words), np.int16)))
    for sentence in sentences:
        yield match_backward(trie, "".join(sentence))


def split_word(word: str, words: Collection[str]) -> list[str]:
    """Backward matching of a word as if the dictionary lacked it."""
    pieces, end = [], len(word)
    while end:
        first = 1 if end == len(word) else 0
        start = next((i for i in range(first, end - 1) if word[i:end] in words), end - 1)
        pieces.append(word[start:end])
        end = start
    return pieces[::-1]
