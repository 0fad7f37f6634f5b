"""What surrounds one symbol, as the rules and the voters see it."""

import re
from functools import cached_property

from segmenter.reading.symbols.senses import Occurrence

# Nothing looks further than this, so a line takes time in proportion to its length.
REACH = 120

_NUMBER = r"[0-9]{1,20}(?:,[0-9]{3}){0,5}(?:\.[0-9]{1,20})?"
_BREAKS = re.compile("[\n\r。]")
_GLUED = re.compile(r"[A-Za-z0-9_.:/~%?=&#@+\\-]*")
# The first of each pair reads the text on the left, backwards.
_CHAINS = {
    symbol: (
        re.compile(
            rf" ?(?:[0-9]+\.)?(?:[0-9]{{3}},)*[0-9]+(?:{symbol}(?:[0-9]+\.)?[0-9]+)*",
        ),
        re.compile(rf" ?{_NUMBER}(?:{symbol}{_NUMBER})*"),
    )
    for symbol in "/:-"
}


class Context:
    """The folded text on each side of a symbol, within its sentence.

    The chain is the numbers that this symbol and its like join: 2021, 3 and 4 for either slash
    of 2021/3/4. `before` and `after` are the text outside the chain.
    """

    def __init__(self, text: str, folded: str, occurrence: Occurrence) -> None:
        start, end, self.symbol = occurrence
        self.form = text[start : min(end, start + 3)]
        self.left = _BREAKS.split(folded[max(start - REACH, 0) : start])[-1]
        self.right = _BREAKS.split(folded[end : end + REACH], 1)[0]
        self.opens_line = (
            not self.left.strip() and folded[start - len(self.left) - 1 : start][:1] != "。"
        )
        backwards, forwards = _CHAINS[self.symbol]
        behind = _prefix(backwards, self.left[::-1])[::-1]
        ahead = _prefix(forwards, self.right)
        self.left_numbers = behind.strip().split(self.symbol) if behind else []
        self.right_numbers = ahead.strip().split(self.symbol) if ahead else []
        self.before = self.left[: len(self.left) - len(behind)]
        self.after = self.right[len(ahead) :]

    @cached_property
    def chain(self) -> list[str]:
        """Empty unless a number stands on both sides."""
        if self.left_numbers and self.right_numbers:
            return self.left_numbers + self.right_numbers
        return []

    @cached_property
    def glued(self) -> tuple[str, str]:
        """The unbroken ASCII on each side: the rest of an address, a path or a code."""
        return _prefix(_GLUED, self.left[::-1])[::-1], _prefix(_GLUED, self.right)

    def near(self, reach: int) -> str:
        """The text on both sides of the chain, with a gap that no word can span."""
        return f"{self.before[-reach:]}\0{self.after[:reach]}"


def _prefix(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.match(text)
    return found[0] if found else ""
