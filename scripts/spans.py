"""Where words stand in the text that they make up."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

Span = tuple[int, int]


def spans(words: Sequence[str]) -> list[Span]:
    return list(pairwise(accumulate(map(len, words), initial=0)))
