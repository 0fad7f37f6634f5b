"""The words that GNU diff does not try to match.

To save time, diff passes over a frequent word that stands deep in a run of words which the other
side lacks, so the official script counts it as wrong. On poor output that is worth over a point
of recall. The thresholds here are those of diffutils, and the tests compare with the real program.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

# A line is described by a letter for each word: the other side (l)acks it, has it (o)ften, or ".".
_RUN = re.compile("l[lo]*l")
_OFTEN = 5

# The shortest run with a word passed over is "lllolll".
FEWEST_LACKING = 6


def passed_over(words: Sequence[str], other: Sequence[str]) -> Iterator[int]:
    """The indices in `words` of those that diff leaves unmatched although `other` has them."""
    start = _shared_start(words, other)
    end = _shared_start(words[start:][::-1], other[start:][::-1])
    words, other = words[start : len(words) - end], other[start : len(other) - end]
    if len(other) - len(set(other)) < _OFTEN:
        return
    counts, often = Counter(other), _OFTEN * _rough_root(len(words) // 64)
    letters = ["l" if not n else "o" if n > often else "." for n in map(counts.get, words)]
    for run in _RUN.finditer("".join(letters)):
        yield from (start + run.start() + i for i in _deep_inside(run[0]))


def _deep_inside(run: str) -> list[int]:
    if not 0 < 4 * run.count("o") <= len(run):
        return []
    longest = _rough_root(len(run) // 4)
    run = re.sub(f"o{{{longest + 1},}}", lambda too_long: "." * len(too_long[0]), run)
    return [i for i in range(_margin(run), len(run) - _margin(run[::-1])) if run[i] == "o"]


def _margin(run: str) -> int:
    """The inside begins at three lacking words in a row, or at the first one eight words in."""
    return min((i for i in (run.find("lll"), run.find("l", 8)) if i >= 0), default=len(run))


def _rough_root(number: int) -> int:
    """The largest power of two whose square is at most `number`, and at least 1."""
    return 1 << max(number.bit_length() - 1, 0) // 2


def _shared_start(words: Sequence[str], other: Sequence[str]) -> int:
    differences = (i for i, (a, b) in enumerate(zip(words, other, strict=False)) if a != b)
    return next(differences, min(len(words), len(other)))
