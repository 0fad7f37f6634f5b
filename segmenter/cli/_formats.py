"""The output formats of `cut`, as its threads make them."""

import json
from collections.abc import Callable

from segmenter.cli._workers import MOST_HELD, Answer
from segmenter.core import Segmenter
from segmenter.engine._writer import FORMATS, Writer

__all__ = ["FORMATS", "conllu", "formatted", "plain"]

_to_json = json.JSONEncoder(ensure_ascii=False).encode
# These are whitespace to us, but end a line for some readers.
_JSON_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "\x85\u2028\u2029"}


def formatted(
    segmenter: Segmenter, name: str, search: bool, lines: str | list[str], number: int = 1
) -> Answer:
    """`lines` is a block of whole lines, or a list. The first has this `number` in the input."""
    trie = segmenter._open_trie() if search or name == "jsonl" else None

    def in_pieces(write: Callable[[bytes | memoryview], object]) -> None:
        write(Writer(segmenter._engine, name, trie, search, write).write(lines, number))

    if (len(lines) if isinstance(lines, str) else sum(map(len, lines))) > MOST_HELD:
        return in_pieces
    return Writer(segmenter._engine, name, trie, search).write(lines, number)


def plain(segmenter: Segmenter, block: str, search: bool) -> bytes:
    trie = segmenter._open_trie() if search else None
    return bytes(Writer(segmenter._engine, "plain", trie, search).write(block))


def conllu(segmenter: Segmenter, lines: list[str], number: int) -> bytes:
    return bytes(Writer(segmenter._engine, "conllu").write(lines, number))
