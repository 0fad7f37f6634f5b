"""Reading a file or standard input as blocks of whole lines."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing

from zh_textio import Unreadable
from zh_textio.charsets import codec_name
from zh_textio.containers import STDIN, read_chunks
from zh_textio.decoding import decode

MAX_LINE = 50_000_000


def display_name(path: str) -> str:
    return "standard input" if path == STDIN else path


def read_blocks(path: str, encoding: str | None = None, *, verbatim: bool = False) -> Iterator[str]:
    """Yield blocks of whole lines, each line ending in LF, as soon as they have arrived.

    With `verbatim`, a byte-order mark and the line ends stay as they are.
    """
    codec = None if encoding is None else codec_name(encoding)
    patient = path != STDIN and os.path.isfile(path)
    line = 1
    unfinished: list[str] = []
    length = 0
    try:
        with closing(read_chunks(path)) as chunks:
            pieces = decode(chunks, codec, patient=patient)
            for text in pieces if verbatim else _normalized(pieces):
                end = text.rfind("\n") + 1 or text.rfind("\r", 0, -1) + 1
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
        raise Unreadable(f"{display_name(path)}, line {line}: {error}") from None
    if unfinished:
        block = "".join([*unfinished, "" if unfinished[-1].endswith("\r") else "\n"])
        unfinished.clear()
        yield block


def _normalized(pieces: Iterable[str]) -> Iterator[str]:
    """Drop the byte-order mark. End lines in LF for CR, CRLF, or CRLF converted a second time."""
    mark, held = "\ufeff", ""
    for piece in filter(None, pieces):
        text = held + piece.removeprefix(mark)
        answered = bool(held)
        mark = held = ""
        if "\r" in text:
            # A CR ends its line at once, so that a pipe need not wait to see what follows.
            held = text[len(text.rstrip("\r")) :][-2:]
            text = text.removesuffix(held) + held[:1]
            text = text.replace("\r\r\n", "\r\n").replace("\r\n", "\n").replace("\r", "\n")
        yield text[answered:]
    yield "\n" * (len(held) == 2)
