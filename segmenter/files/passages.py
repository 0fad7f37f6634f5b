"""Running text, a part of a file at a time, with the frame that stands around it.

The frame is whatever is not text: a record's other fields, a table's other cells, a cue's times.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple, Protocol

from segmenter.files.sources import read_blocks, split_block
from zh_textio import warn

INPUT_FORMATS = ("auto", "text", "subtitles", "csv", "tsv")
_FRAMED_SUFFIXES = (".csv", ".tsv", ".jsonl", ".ndjson")

Convert = Callable[[list[str]], Sequence[Any]]  # A result for each text; outside JSON, a string.


class Passage(Protocol):
    @property
    def texts(self) -> list[str]:
        """Those of records and cells may hold line breaks."""

    def rewritten(self, convert: Convert, key: str) -> str:
        """The frame with each text's result in its place, or in a record under `key`."""


class Lines(NamedTuple):
    block: str

    @property
    def texts(self) -> list[str]:
        return split_block(self.block)

    def rewritten(self, convert: Convert, key: str) -> str:
        return "\n".join(convert(self.texts)) + "\n"


def read_text(path: str, encoding: str | None, format: str = "auto") -> Iterator[Passage]:
    """Plain lines, or subtitles if the file is named or begins as they do."""
    blocks = read_blocks(path, encoding)
    if (first := next(blocks, None)) is None:
        return
    if format == "auto" and path.lower().removesuffix(".gz").endswith(_FRAMED_SUFFIXES):
        _warn_of_frame(first, path)
    blocks = chain([first], blocks)
    if format == "subtitles" or (format == "auto" and is_subtitles(first, path)):
        from segmenter.files.subtitles import read_subtitles

        yield from read_subtitles(blocks)
    else:
        yield from map(Lines, blocks)


def is_subtitles(head: str, path: str) -> bool:
    if path.lower().removesuffix(".gz").endswith((".lrc", ".ass", ".ssa")):
        return True
    if "-->" not in head[:1000] and not head[:1000].lstrip().startswith(("WEBVTT", "[")):
        return False  # Plain text is spared the import.
    from segmenter.files.subtitles import OPENING

    return OPENING.match(head) is not None


class Framing(NamedTuple):
    name: str
    cure: str


def framing(head: str, path: str) -> Framing | None:
    """What a file that begins with `head` seems to be, unless that is plain text."""
    from segmenter.files.tables import looks_like_table

    if is_subtitles(head, path):
        return Framing("subtitles", "leave out --format")
    if "".join(head[:100].split()).startswith(('{"', '[{"', '["')):
        return Framing("JSON", "choose the text with --field")
    if looks_like_table(head, path):
        return Framing("a table", "choose the text with --column")
    return None


def _warn_of_frame(head: str, path: str) -> None:
    if frame := framing(head, path):
        cure = f"{frame.cure}, or insist with --input-format text"
        warn(f"{path} looks like {frame.name}, but is read as plain text; {cure}")
