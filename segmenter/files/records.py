"""JSON Lines with running text in one field."""

import json
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from segmenter.files.passages import Convert
from segmenter.files.sources import line_error, read_blocks, split_block
from zh_textio import warn

# Numbers are never written back, and `int` refuses very long ones.
_parse_json = json.JSONDecoder(parse_int=float, strict=False).decode
_to_json = json.JSONEncoder(ensure_ascii=False).encode
_warn_once = cache(warn)


class Record(NamedTuple):
    """A line and the text of its field. A blank line or a null field has no keys and no text."""

    line: str
    text: str
    keys: tuple[str, ...]

    def with_result(self, key: str, value: object) -> str:
        """The line, without a line end, with one more field. The rest is not even respelled."""
        if not self.keys:
            return self.line
        free, suffix = key, 1
        while free in self.keys:
            suffix += 1
            free = f"{key}_{suffix}"
        if free != key:
            _warn_once(f'the input already has a field "{key}", so the result is in "{free}"')
        return f"{self.line.rstrip()[:-1]}, {_to_json(free)}: {_to_json(value)}}}"


class Records(NamedTuple):
    records: list[Record]

    @property
    def texts(self) -> list[str]:
        return [record.text for record in self.records]

    def rewritten(self, convert: Convert, key: str) -> str:
        pairs = zip(self.records, convert(self.texts), strict=True)
        return "".join(record.with_result(key, result) + "\n" for record, result in pairs)


def parse_record(line: str, field: str, path: str, number: int) -> Record:
    """Take `field` from a line of JSON Lines. `path` and `number` are for the error message."""
    line = line.removeprefix("\ufeff")
    if not line.strip():
        return Record(line, "", ())
    try:
        fields = _parse_json(line)
    except json.JSONDecodeError as error:
        problem = f"not JSON ({error.msg}: column {error.colno}); --field needs one object a line"
        raise line_error(path, number, problem) from None
    except RecursionError:
        raise line_error(path, number, "the JSON is nested too deeply; flatten it") from None
    if not isinstance(fields, dict):
        raise line_error(path, number, "not a JSON object; --field needs one object a line")
    if field not in fields:
        present = ", ".join(_to_json(key[:40]) for key in list(fields)[:10]) or "no fields"
        problem = f"no field {_to_json(field)} (the record has {present}); check --field"
        raise line_error(path, number, problem)
    if fields[field] is None:
        return Record(line, "", ())
    if not isinstance(fields[field], str):
        problem = f"the field {_to_json(field)} is not a string; mend the record or check --field"
        raise line_error(path, number, problem)
    return Record(line, fields[field], tuple(fields))


def read_records(path: str, encoding: str | None, field: str) -> Iterator[Records]:
    """The records of one file, a block at a time."""
    done = 0
    for block in read_blocks(path, encoding):
        lines = enumerate(split_block(block), done + 1)
        records = [parse_record(line, field, path, number) for number, line in lines]
        done += len(records)
        yield Records(records)
