"""Word boundary tokens, exactly as Tsai (2008) gives them. The guards are in `guards.py`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from segmenter.base.errors import InputError

Side = Literal["L", "R"]
Tokens = str | Sequence[str]
Query = tuple[str, str, str]  # string, token, side

WINDOW_SIZES = (2, 3, 4)
THRESHOLD_P = 0.95
THRESHOLD_F = 1


class RankedTokens(NamedTuple):
    """Each list holds (token, how many different words it bounds that way), best first."""

    left: list[tuple[str, int]]
    right: list[tuple[str, int]]
    bidirectional: list[tuple[str, int]]


def boundary_tokens(
    sentences: Iterable[Sequence[str]], top: int = 5, *, punctuation: bool = False
) -> RankedTokens:
    """The paper's Table 1: the `top` tokens of segmented `sentences`, maybe with `punctuation`."""
    pairs = {pair for words in sentences for pair in pairwise(words)}

    def rank(tokens: Iterable[str]) -> list[tuple[str, int]]:
        counts = [item for item in Counter(tokens).items() if punctuation or item[0].isalpha()]
        return sorted(counts, key=lambda item: (-item[1], item[0]))[:top]

    return RankedTokens(
        rank(first for first, _ in pairs),
        rank(second for _, second in pairs),
        rank(first for first, second in pairs if (second, first) in pairs),
    )


def count_queries(sentences: Iterable[str], tokens: Sequence[str]) -> Counter[Query]:
    """In how many sentences each string of two to four characters stands beside each token."""
    if not all(tokens):
        raise InputError("a boundary token cannot be empty")
    counts: Counter[Query] = Counter()
    if not tokens:
        return counts
    by_initial = defaultdict(list)
    for token in tokens:
        by_initial[token[0]].append(token)
    initials = re.compile("|".join(map(re.escape, by_initial)))
    for sentence in sentences:
        queries = set()
        for match in initials.finditer(sentence):
            start = match.start()
            for token in by_initial[match[0]]:
                if sentence.startswith(token, start):
                    end = start + len(token)
                    for n in WINDOW_SIZES:
                        if end + n <= len(sentence):
                            queries.add((sentence[end : end + n], token, "L"))
                        if n <= start:
                            queries.add((sentence[start - n : start], token, "R"))
        counts.update(queries)
    return counts


class BoundaryTokenModel:
    """WBT_F, WBT_P and WBTM for the boundary `tokens`, over a corpus of unsegmented `sentences`.

    Wherever a token is asked for, several may be given; their frequencies add up.
    """

    def __init__(self, sentences: Iterable[str], tokens: Sequence[str]) -> None:
        self.tokens = tuple(dict.fromkeys(tokens))
        self._counts = count_queries(sentences, self.tokens)
        self._strings = {string for string, _, _ in self._counts}

    def frequency(self, string: str, token: Tokens, side: Side) -> int:
        """WBT_F: how many sentences have `token` next to `string`, on the `side` "L" or "R"."""
        tokens = (token,) if isinstance(token, str) else token
        if side not in ("L", "R") or len(string) not in WINDOW_SIZES:
            raise InputError('WBT_F takes a string of 2 to 4 characters and the side "L" or "R"')
        if unknown := [each for each in tokens if each not in self.tokens]:
            raise InputError(f"{unknown[0]} is not among this model's boundary tokens")
        return sum(self._counts[string, each, side] for each in tokens)

    def probability(self, string: str, rival: str, token: Tokens, side: Side) -> float:
        """WBT_P: the share of `string` in its and `rival`'s WBT_F for `token` and `side`, or 0."""
        own = self.frequency(string, token, side)
        return own / (own + self.frequency(rival, token, side)) if own else 0.0

    def accepts(
        self,
        string: str,
        rival: str,
        token: Tokens,
        threshold_p: float = THRESHOLD_P,
        threshold_f: int = THRESHOLD_F,
        sides: Literal["both", "either"] = "both",
    ) -> bool:
        """Whether `string` by `token` reaches `threshold_f`, and `threshold_p` against `rival`.

        The paper's pseudocode asks that of "both" `sides`; its Table 2 is content with "either".
        """
        if sides not in ("both", "either"):
            raise InputError(f'sides must be "both" or "either", not {sides!r}')
        each_side: tuple[Side, Side] = ("L", "R")
        return (all if sides == "both" else any)(
            self.frequency(string, token, side) >= threshold_f
            and self.probability(string, rival, token, side) >= threshold_p
            for side in each_side
        )

    def extract(
        self,
        sentence: str,
        n: int,
        token: Tokens,
        threshold_p: float = THRESHOLD_P,
        threshold_f: int = THRESHOLD_F,
        sides: Literal["both", "either"] = "both",
    ) -> list[str]:
        """WBTM: the `n`-character words of `sentence`, in order. The rest is as in `accepts`."""
        if n not in WINDOW_SIZES:
            raise InputError(f"WBTM takes a window of 2 to 4 characters, not {n}")
        self.accepts(" " * n, " " * n, token, sides=sides)  # a bad setting fails on any sentence
        found: dict[str, None] = {}
        for start in range(len(sentence) - n + 1):
            string = sentence[start : start + n]
            if string in self._strings or threshold_f <= 0:
                for rival in rivals(sentence, start, n):
                    if self.accepts(string, rival, token, threshold_p, threshold_f, sides):
                        found[string] = None
        return list(found)


def rivals(sentence: str, start: int, n: int) -> Iterator[str]:
    """The windows one character to either side of the one at `start`."""
    if start > 0:
        yield sentence[start - 1 : start - 1 + n]
    if start + n < len(sentence):
        yield sentence[start + 1 : start + 1 + n]
