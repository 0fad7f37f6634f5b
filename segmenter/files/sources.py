"""Reading users' text from files, folders, gzip and standard input, as blocks of whole lines."""

import os
import re
from collections.abc import Iterable, Iterator

from segmenter.base.errors import InputError
from zh_textio import Unreadable, lines
from zh_textio.containers import STDIN

StrPath = str | os.PathLike[str]

_DIGITS = dict(zip("〇零一二两兩三四五六七八九", "0012223456789", strict=True))
_POWERS = {"十": 10, "百": 100, "千": 1000}


def display_name(path: StrPath) -> str:
    """What a message calls the file."""
    return lines.display_name(os.fspath(path))


def line_error(path: StrPath, line: int, message: str) -> InputError:
    return InputError(f"{display_name(path)}, line {line}: {message}")


def expand(paths: Iterable[StrPath]) -> list[str]:
    """The files to read: a folder gives its own in natural order, and no path gives "-"."""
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
    for name in sorted(os.listdir(folder), key=_natural):
        if name.startswith("."):
            continue
        path = os.path.join(folder, name)
        if os.path.isdir(path):
            yield from _walk(path, ancestors | {real})
        elif os.path.isfile(path):
            yield path


def _natural(name: str) -> tuple[str, str]:
    """2 comes before 10, and 第二章 before 第十章."""
    numbers = rf"\d+|(?<=[第卷])[{''.join(_DIGITS)}{''.join(_POWERS)}]+"
    return re.sub(numbers, lambda number: f"{_value(number[0]):040}", name), name


def _value(numeral: str) -> int:
    total = digits = 0
    for character in numeral:
        if character in _POWERS:
            total, digits = total + (digits or 1) * _POWERS[character], 0
        else:
            digits = 10 * digits + int(_DIGITS.get(character, character))
    return total + digits


def read_blocks(
    path: StrPath, encoding: str | None = None, *, verbatim: bool = False
) -> Iterator[str]:
    """As `zh_textio.lines.read_blocks`, with our own error."""
    try:
        yield from lines.read_blocks(os.fspath(path), encoding, verbatim=verbatim)
    except Unreadable as error:
        raise InputError(str(error)) from None


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Yield each line without its line end."""
    for block in read_blocks(path, encoding):
        yield from split_block(block)


def split_block(block: str) -> list[str]:
    """The lines of a block. `str.splitlines` would also break at form feeds and U+2028."""
    return block.split("\n")[:-1]
