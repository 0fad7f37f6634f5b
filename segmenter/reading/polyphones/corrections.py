"""A user's corrections: strings whose readings replace whatever the model would say."""

import re
from collections.abc import Iterable, Mapping, Sequence

from segmenter.base.errors import InputError
from segmenter.files.sources import StrPath, line_error, read_lines
from segmenter.reading.polyphones.syllables import Syllables

KEEP = "_"
_SEPARATORS = re.compile(r"""(?:[\s,，、;；：="]|(?<![ln]u):)+""")  # but lu:4 is one syllable

Source = StrPath | Mapping[str, str | Sequence[str]]


class Corrections:
    def __init__(self, sources: Iterable[Source], syllables: Syllables) -> None:
        """Of two entries for one string, the later counts."""
        self._syllables = syllables
        self._entries: dict[str, list[str | None]] = {}
        for source in sources:
            if isinstance(source, Mapping):
                for word, spelled in source.items():
                    self._add(word, _fields(spelled) if isinstance(spelled, str) else spelled)
            else:
                self._read(source)
        self._lengths: dict[str, set[int]] = {}
        for word in self._entries:
            self._lengths.setdefault(word[0], set()).add(len(word))

    def __bool__(self) -> bool:
        return bool(self._entries)

    def find(self, text: str) -> dict[int, str]:
        """The syllable at each corrected offset. Of overlapping entries the longer wins, then the
        earlier.
        """
        matches = [
            (length, -start)
            for start, form in enumerate(text)
            for length in self._lengths.get(form, ())
            if start + length <= len(text) and text[start : start + length] in self._entries
        ]
        found = {}
        for length, negated in sorted(matches):
            for at, name in enumerate(self._entries[text[-negated : length - negated]], -negated):
                if name:
                    found[at] = name
        return found

    def _read(self, path: StrPath) -> None:
        for number, line in enumerate(read_lines(path), 1):
            fields = _fields(line.partition("#")[0])
            if fields:
                try:
                    self._add(fields[0], fields[1:])
                except InputError as error:
                    raise line_error(path, number, str(error)) from None

    def _add(self, word: str, spellings: Sequence[str]) -> None:
        if not word or len(spellings) != len(word):
            raise InputError(
                f"{word[:20]!r} has {len(word)} characters and {len(spellings)} readings; "
                f"give one for each, apart by spaces, or {KEEP} to leave it alone"
            )
        names = [self._syllables.parse(spelling) for spelling in spellings]
        for spelling, name in zip(spellings, names, strict=True):
            if name is None and spelling != KEEP:
                raise InputError(f"{spelling[:20]!r} is not a syllable; write it as hang2 or háng")
        self._entries[word] = names


def _fields(line: str) -> list[str]:
    """Spaces, tabs, and a spreadsheet's commas and quotes all separate."""
    return [field for field in _SEPARATORS.split(line) if field]
