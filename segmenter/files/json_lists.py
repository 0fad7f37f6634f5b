"""Word lists in JSON: an array or lines of entries, or an object from words to frequencies."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from segmenter.base.errors import InputError
from segmenter.dictionary.notation import Row
from segmenter.files.sources import StrPath, display_name, line_error
from segmenter.files.spreadsheet_layout import read_header
from zh_textio.corpora.records import json_part

_OPENING = re.compile(r'[\s\[{]*[\[{]\s*("|\]\s*$|\}\s*$)')
_SPACE = re.compile(r"\s*")


def is_json(head: list[str]) -> bool:
    return _OPENING.match("".join(json_part(line[:100]) for line in head[:20])) is not None


def json_rows(lines: Iterable[str], path: StrPath) -> Iterator[Row]:
    text, position = "\n".join(map(json_part, lines)).rstrip(), 0
    decode = json.JSONDecoder(parse_int=float).raw_decode
    while position < len(text):
        try:
            value, position = decode(text, _SPACE.match(text, position).end())  # type: ignore[union-attr]
            yield from _entries(value, path)
        except json.JSONDecodeError as error:
            raise line_error(path, error.lineno, f"not JSON ({error.msg}); mend it") from None
        except RecursionError:
            raise line_error(path, 1, "the JSON is nested too deeply; flatten it") from None


def _entries(value: Any, path: StrPath) -> Iterator[Row]:
    match value:
        case str(word):
            yield _row(word)
        case [str(word), float(count), *rest]:
            yield _row(word, count, *rest[:1])
        case list():
            for item in value:
                yield from _entries(item, path)
        case dict() if (columns := read_header(list(value))) and isinstance(
            (cells := list(value.values()))[columns.word], str
        ):
            fields = columns.word, columns.frequency, columns.tag
            yield _row(*(None if column is None else cells[column] for column in fields))
        case dict() if lists := [item for item in value.values() if isinstance(item, list)]:
            yield from _entries(lists, path)
        case dict():
            yield from (_row(word, count) for word, count in value.items())
        case None:
            pass
        case _:
            problem = f"{json.dumps(value)} is no word; put every word in double quotes"
            raise InputError(f"{display_name(path)}: {problem}")


def _row(word: Any, count: Any = None, tag: Any = None) -> Row:
    is_count = isinstance(count, float) and 1 <= count < 1e18
    return Row(
        1, word.strip(), int(count) if is_count else None, tag if isinstance(tag, str) else ""
    )
