"""A place in the text where one of the verbalizer's readers has matched."""

import re
from collections.abc import Callable
from typing import NamedTuple

from segmenter.reading.symbols.deferred import regex

_REACH = 24
_STOPS = regex("[。!?\n]")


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

    @property
    def sentence(self) -> str:
        """What is near on both sides, with NUL in place of the match."""
        return f"{_STOPS.split(self.before)[-1]}\0{_STOPS.split(self.after[:_REACH])[0]}"


class Said(NamedTuple):
    """Words of another kind than their reader's usual one."""

    kind: str
    words: str


Read = Callable[[Spot], str | Said | None]


class Reader(NamedTuple):
    """`read` gives the words for what `pattern` matched, or None to leave it to later readers."""

    kind: str
    pattern: re.Pattern[str]
    read: Read


def reader(kind: str, pattern: str) -> Callable[[Read], Reader]:
    return lambda read: Reader(kind, regex(pattern), read)
