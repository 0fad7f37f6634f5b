"""A place in the text where one of the verbalizer's readers has matched."""

import re
from collections.abc import Callable
from typing import NamedTuple

_REACH = 24


class Spot(NamedTuple):
    """`match` is on the marked text, whose offsets are those of the original."""

    match: re.Match[str]
    traditional: bool

    @property
    def before(self) -> str:
        start = self.match.start()
        return self.match.string[max(start - _REACH, 0) : start]

    @property
    def after(self) -> str:
        end = self.match.end()
        return self.match.string[end : end + 2 * _REACH]


class Reader(NamedTuple):
    """`read` gives the words for what `pattern` matched, or None to leave it to later readers."""

    pattern: re.Pattern[str]
    read: Callable[[Spot], str | None]


def reader(pattern: str) -> Callable[[Callable[[Spot], str | None]], Reader]:
    return lambda read: Reader(re.compile(pattern), read)
