"""jieba's other ways to cut, in its order: for search, in full, and by frequencies alone."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from segmenter.core import Segmenter

Span = tuple[str, int, int]

_SPACE = r"(\r\n|\s)"
_WORD_SIGNS = "+#&._%-"


def spans_of(words: list[str], start: int = 0) -> Iterator[Span]:
    for word in words:
        yield word, start, (start := start + len(word))


def search_spans(segmenter: Segmenter, text: str) -> Iterator[Span]:
    """Each word comes after the words inside it, and of those the shorter come first."""
    tokens = segmenter.tokenize(text, search=True)
    place = 0
    while place < len(tokens):
        word, first = tokens[place], place + 1
        place = first
        while place < len(tokens) and tokens[place].start < word.end:
            place += 1
        if place > first:
            yield from sorted((token[:3] for token in tokens[first:place]), key=_length)
        if word.kind == "space":
            yield from spans_of(re.findall(_SPACE, word.text), word.start)
        else:
            yield word[:3]


def _length(span: Span) -> int:
    return len(span[0])


def matches(segmenter: Segmenter, text: str) -> list[tuple[int, int]]:
    return segmenter._engine.matches(text, segmenter._trie or segmenter._open_trie())


def with_inner_words(segmenter: Segmenter, words: list[str]) -> Iterator[Span]:
    """As `search_spans`, for `words` that `segmenter` did not cut."""
    for word, start, end in spans_of(words):
        inner = [(word[a:b], start + a, start + b) for a, b in matches(segmenter, word)]
        yield from sorted((span for span in inner if 1 < _length(span) < len(word)), key=_length)
        yield word, start, end


def word_graph(segmenter: Segmenter, text: str) -> dict[int, list[int]]:
    """For each offset, the last offsets of the words that start there. Each unit is a word."""
    lasts: dict[int, set[int]] = {start: set() for start in range(len(text))}
    for start, end in (
        *matches(segmenter, text),
        *pairwise(segmenter._resources.folding.starts(text)),
    ):
        lasts[start].add(end - 1)
    return {start: sorted(found) or [start] for start, found in lasts.items()}


def best_routes(
    text: str, graph: dict[int, list[int]], frequency: Callable[[str], int | None], total: int
) -> dict[int, tuple[float, int]]:
    """For each offset, the best log probability of the rest, and its first word's last offset."""
    routes = {len(text): (0.0, 0)}
    for start in reversed(range(len(text))):
        routes[start] = max(
            (
                math.log(max(frequency(text[start : last + 1]) or 1, 1) / total)
                + routes[last + 1][0],
                last,
            )
            for last in graph[start]
        )
    return routes


def first_words(text: str, routes: dict[int, tuple[float, int]]) -> Iterator[str]:
    start = 0
    while start < len(text):
        word = text[start : (start := routes[start][1] + 1)]
        yield from re.findall(_SPACE, word) if word.isspace() else [word]


def all_words(segmenter: Segmenter, text: str) -> Iterator[str]:
    """Every word of two characters or more, and each character that none of them covers."""
    for is_gap, words in groupby(_covering(segmenter, text), _is_gap):
        if is_gap:
            yield from re.split(_SPACE, "".join(words))  # with jieba's empty strings
        else:
            yield from words


def _covering(segmenter: Segmenter, text: str) -> Iterator[str]:
    covered = 0
    for start, spans in groupby(matches(segmenter, text), lambda span: span[0]):
        ends = [end for _, end in spans]
        if longer := [end for end in ends if end > start + 1]:
            yield from (text[start:end] for end in longer if _adds(text[start:end], start, covered))
        elif start >= covered:
            yield text[start]
        covered = max(covered, ends[-1])


def _adds(word: str, start: int, covered: int) -> bool:
    return start >= covered or not _is_gap(word)


def _is_gap(word: str) -> bool:
    return not (word[0] in _WORD_SIGNS or any(map(str.isalnum, word)))
