"""A dictionary file as a user's entries."""

import os

from segmenter.base.errors import InputError
from segmenter.dictionary.entries import REMOVED, SOFT, WHOLE, Action, BadEntry, split_entries
from segmenter.files.sources import line_error, read_lines
from segmenter.files.word_lists import read_entries


def file_entries(
    path: str | os.PathLike[str], encoding: str | None
) -> tuple[dict[str, Action], dict[str, str]]:
    """The entries, and the tags of those that have one."""
    found = read_entries(path, encoding)
    entries = split_entries(found.splits)
    for words, action in (found.whole, WHOLE), (found.soft, SOFT), (found.removed, REMOVED):
        entries.update(dict.fromkeys(words, action))
    return entries, found.tags


def located(error: BadEntry, path: str | os.PathLike[str], encoding: str | None) -> InputError:
    """Lines are not kept while a dictionary loads, so the file is searched again."""
    wanted = "".join(error.word.split())
    lines = read_lines(path, encoding) if os.path.isfile(path) else ()
    for number, line in enumerate(lines, 1):
        if wanted in "".join(line.split()):
            return line_error(path, number, str(error))
    return InputError(f"{path}: {error}")
