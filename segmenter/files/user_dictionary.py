"""A dictionary file as a user's entries."""

import os
from collections.abc import Iterator

from segmenter.base.errors import InputError
from segmenter.dictionary.entries import SPLIT, BadEntry
from segmenter.engine.user_words import Batch
from segmenter.files.sources import line_error, read_lines
from segmenter.files.word_lists import read_batches


def file_batches(path: str | os.PathLike[str], encoding: str | None) -> Iterator[Batch]:
    for words, _, tags, action in read_batches(path, encoding):
        if action == SPLIT:
            yield action, [word.split() for word in words], ()
        else:
            yield action, words, tags


def located(error: BadEntry, path: str | os.PathLike[str], encoding: str | None) -> InputError:
    """Lines are not kept while a dictionary loads, so the file is searched again."""
    wanted = "".join(error.word.split())
    lines = read_lines(path, encoding) if os.path.isfile(path) else ()
    for number, line in enumerate(lines, 1):
        if wanted in "".join(line.split()):
            return line_error(path, number, str(error))
    return InputError(f"{path}: {error}")
