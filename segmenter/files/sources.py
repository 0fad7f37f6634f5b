"""Reading users' text from files, folders, gzip and standard input, as blocks of whole lines."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing

from segmenter.base.errors import InputError
from segmenter.files.charsets import codec_name
from segmenter.files.containers import STDIN, Unreadable, read_chunks
from segmenter.files.decoding import decode

MAX_LINE = 50_000_000

StrPath = str | os.PathLike[str]


def display_name(path: StrPath) -> str:
    """What a message calls the file."""
    return "standard input" if path == STDIN else os.fspath(path)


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
    codec = None if encoding is None else codec_name(encoding)
    patient = path != STDIN and os.path.isfile(path)
    line = 1
    unfinished: list[str] = []
    length = 0
    try:
        with closing(read_chunks(os.fspath(path))) as chunks:
            for text in _normalized(decode(chunks, codec, patient=patient)):
                end = text.rfind("\n") + 1
                if length + (text.find("\n") if end else len(text)) > MAX_LINE:
                    raise Unreadable(
                        f"the line has over {MAX_LINE:,} characters; break it into shorter ones"
                    )
                if end:
                    block = "".join([*unfinished, text[:end]])
                    unfinished, length = [], 0
                    yield block
                    line += text.count("\n")
                if end < len(text):
                    unfinished.append(text[end:])
                    length += len(text) - end
    except Unreadable as error:
        raise line_error(path, line, str(error)) from None
    if unfinished:
        block = "".join([*unfinished, "\n"])
        unfinished.clear()
        yield block


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Yield each line without its line end."""
    for block in read_blocks(path, encoding):
        yield from split_block(block)


def split_block(block: str) -> list[str]:
    """The lines of a block. `str.splitlines` would also break at form feeds and U+2028."""
    return block.split("\n")[:-1]


def _normalized(pieces: Iterable[str]) -> Iterator[str]:
    """Drop the byte-order mark, and turn CRLF and CR into LF."""
    skip = "\ufeff"
    for piece in pieces:
        if not piece:
            continue
        text = piece.removeprefix(skip)
        # A CR ends its line at once, so that a pipe need not wait to see whether LF follows.
        skip = "\n" if piece[-1] == "\r" else ""
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        yield text
