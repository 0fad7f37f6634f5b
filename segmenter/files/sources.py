"""Reading users' text from files, folders, gzip and standard input, as blocks of whole lines."""

import os
from collections.abc import Iterable, Iterator

from segmenter.base.errors import InputError
from zh_textio import Unreadable, lines
from zh_textio.containers import STDIN

StrPath = str | os.PathLike[str]


def display_name(path: StrPath) -> str:
    """What a message calls the file."""
    return lines.display_name(os.fspath(path))


def line_error(path: StrPath, line: int, message: str) -> InputError:
    return InputError(f"{display_name(path)}, line {line}: {message}")


def expand(paths: Iterable[StrPath]) -> list[str]:
    """The files to read: each folder gives its own, sorted, and no path at all gives "-"."""
    files: list[str] = []
    for path in [os.fspath(path) for path in paths] or [STDIN]:
        if path == STDIN:
            files.append(path)
        elif os.path.isdir(path):
            files.extend(_walk(path, frozenset()))
        else:
            os.stat(path)  # A mistyped name should fail before the work on the others.
            files.append(path)
    return files


def _walk(folder: str, ancestors: frozenset[str]) -> Iterator[str]:
    real = os.path.realpath(folder)
    if real in ancestors:
        return
    for name in sorted(os.listdir(folder)):
        if name.startswith("."):
            continue
        path = os.path.join(folder, name)
        if os.path.isdir(path):
            yield from _walk(path, ancestors | {real})
        elif os.path.isfile(path):
            yield path


def read_blocks(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Yield blocks of whole lines, each line ending in LF, as soon as they have arrived."""
    try:
        yield from lines.read_blocks(os.fspath(path), encoding)
    except Unreadable as error:
        raise InputError(str(error)) from None


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Yield each line without its line end."""
    for block in read_blocks(path, encoding):
        yield from split_block(block)


def split_block(block: str) -> list[str]:
    """The lines of a block. `str.splitlines` would also break at form feeds and U+2028."""
    return block.split("\n")[:-1]
