"""What a user's entries can ask for. docs/dictionaries.md has the rules."""

from collections.abc import Iterable, Sequence

from segmenter.base.errors import InputError

WHOLE, SOFT, REMOVED, SPLIT = "whole", "soft", "removed", "split"

Action = str | tuple[str, ...]  # one of the first three, or the pieces of a forced split


class BadEntry(InputError):
    def __init__(self, message: str, word: str = "") -> None:
        super().__init__(message)
        self.word = word


def cleaned(words: Iterable[str]) -> list[str]:
    """The words without the whitespace around them. Blank ones are left out."""
    if isinstance(words, str | bytes):
        raise InputError(f"expected a list of words, not the one string {words[:20]!r}")
    try:
        return list(filter(None, map(str.strip, words)))
    except TypeError as error:
        raise InputError(f"every word must be a str ({error})") from None


def split_entries(splits: Iterable[Sequence[str]]) -> dict[str, Action]:
    entries: dict[str, Action] = {}
    for split in splits:
        pieces = tuple(cleaned(split))
        if len(pieces) < 2:
            raise InputError(f"a split needs two pieces or more, not {list(pieces)}")
        entries["".join(pieces)] = pieces
    return entries
