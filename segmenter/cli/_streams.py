"""What the commands share to read their input and write their output."""

import json
import os
import signal
import stat
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import BinaryIO, NamedTuple, cast

import click

from segmenter.base.errors import InputError
from segmenter.files.sources import expand, line_error, read_blocks, read_lines, split_block
from zh_textio import Unreadable
from zh_textio.charsets import codec_name


def _check_encoding(ctx: click.Context, param: click.Parameter, value: str | None) -> str | None:
    if value is not None:
        try:
            codec_name(value)
        except Unreadable as error:
            raise click.BadParameter(str(error)) from None
    return value


files_argument = click.argument("files", nargs=-1, metavar="[FILE]...", type=click.Path())
encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_check_encoding,
    help="Encoding of the input. UTF-8, UTF-16, GB18030 and Big5 are recognised without it.",
)
field_option = click.option(
    "--field", metavar="NAME", help="Read JSON Lines, and take the text from this field."
)
output_option = click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(dir_okay=False, allow_dash=True, readable=False),
    help="Write to this file, which is replaced only on success. A .gz name is compressed.",
)


def input_paths(files: Iterable[str], output: str | None) -> list[str]:
    """The files to read. Reading what standard output is writing would never end."""
    named = list(files)
    for name in named:
        if not (name.isascii() or {".", os.sep} & set(name) or os.path.exists(name)):
            raise InputError(f"{name}: no such file; to give text itself, pipe it in with echo")
    paths = expand(named)
    # A named file may be rewritten in place, but one in a folder is likely an earlier result.
    protect_inputs(output, set(paths).difference(named))
    try:
        written = os.fstat(sys.stdout.fileno())
    except (OSError, ValueError, AttributeError):
        return paths
    if output not in (None, "-") or not stat.S_ISREG(written.st_mode):
        return paths
    same = [path for path in paths if path != "-" and os.path.samestat(os.stat(path), written)]
    if same and (written.st_size or same[0] in named):
        raise InputError(f"{same[0]} is also standard output; use -o to replace a file")
    return [path for path in paths if path not in same]


def protect_inputs(output: str | None, inputs: Iterable[str | None]) -> None:
    if output is None or output == "-" or not os.path.isfile(output):
        return
    if any(path and os.path.exists(path) and os.path.samefile(path, output) for path in inputs):
        raise InputError(f"{output}: the result would replace its own input; name another file")


@contextmanager
def open_output(path: str | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that takes the place of `path` when the block succeeds."""
    if path is None or path == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed; name a file with -o")
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return

    from segmenter.base.atomic import atomic_write

    with _unwinding_on_signals(), atomic_write(path) as stream:
        if path.lower().endswith(".gz"):
            import gzip

            with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield stream


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Let SIGTERM and SIGHUP unwind the stack, so that the draft is removed."""
    caught = []
    if threading.current_thread() is threading.main_thread():
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number is not None and signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, lambda received, _: sys.exit(128 + received))
                caught.append(number)
    try:
        yield
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)


def encode(text: str) -> bytes:
    """UTF-8. A lone surrogate, which only JSON can bring in, is written as JSON's escape."""
    return text.encode("utf-8", "backslashreplace")


# Numbers are never written back, and `int` refuses very long ones.
_parse_json = json.JSONDecoder(parse_int=float, strict=False).decode
_to_json = json.JSONEncoder(ensure_ascii=False).encode


class Record(NamedTuple):
    """A line of JSON Lines and the text of its field. A blank line has no keys and no text."""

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


@cache
def _warn_once(message: str) -> None:
    click.echo(f"segmenter: {message}", err=True)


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
    if not isinstance(fields[field], str):
        problem = f"the field {_to_json(field)} is not a string; mend the record or check --field"
        raise line_error(path, number, problem)
    return Record(line, fields[field], tuple(fields))


def read_records(path: str, encoding: str | None, field: str) -> Iterator[list[Record]]:
    """The records of one file, a block at a time."""
    done = 0
    for block in read_blocks(path, encoding):
        lines = enumerate(split_block(block), done + 1)
        records = [parse_record(line, field, path, number) for number, line in lines]
        done += len(records)
        yield records


def input_texts(paths: Iterable[str], encoding: str | None, field: str | None) -> Iterator[str]:
    """Each line of these files, or with `field` each record's text, which may hold line breaks."""
    for path in paths:
        if field is None:
            yield from read_lines(path, encoding)
        else:
            for records in read_records(path, encoding, field):
                yield from (record.text for record in records)


def transform_lines(
    files: Iterable[str],
    encoding: str | None,
    field: str | None,
    output: str | None,
    convert: Callable[[str], str | list[str]],
    key: str,
) -> None:
    """Write `convert` of each line, or with `field` add it to each record under `key`.

    A list becomes items between spaces in plain output, and an array in JSON.
    """

    def converted(path: str) -> Iterator[list[str]]:
        if field is None:
            for block in read_blocks(path, encoding):
                results = map(convert, split_block(block))
                yield [item if isinstance(item, str) else " ".join(item) for item in results]
        else:
            for records in read_records(path, encoding, field):
                yield [record.with_result(key, convert(record.text)) for record in records]

    paths = input_paths(files, output)
    with open_output(output) as stream:
        for path in paths:
            for lines in converted(path):
                stream.write(encode("\n".join(lines) + "\n"))
                stream.flush()
