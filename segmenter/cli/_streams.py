"""The options and streams that all commands share."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO, TypeVar, cast

import click

from segmenter.base.errors import InputError
from segmenter.cli._targets import protect_inputs
from zh_textio import Unreadable
from zh_textio.charsets import codec_name

__all__ = [
    "encode",
    "encoding_option",
    "files_argument",
    "name_option",
    "open_output",
    "output_option",
    "protect_inputs",
]

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _check_encoding(ctx: click.Context, param: click.Parameter, value: str | None) -> str | None:
    if value is not None:
        try:
            codec_name(value)
        except Unreadable as error:
            raise click.BadParameter(str(error)) from None
    return value


def _only_one(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> str | None:
    if len(set(values)) > 1:
        raise click.UsageError(f"{param.opts[0]} takes one name; run the command once for each")
    return values[0] if values else None


def name_option(flag: str, help: str) -> Callable[[_Command], _Command]:
    """Takes one name. It is declared `multiple`, since click would keep the last in silence."""
    return click.option(flag, metavar="NAME", multiple=True, callback=_only_one, help=help)


files_argument = click.argument("files", nargs=-1, metavar="[FILE]...", type=click.Path())
encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_check_encoding,
    help="Encoding of the input. UTF-8, UTF-16, GB18030 and Big5 are recognised without it.",
)
output_option = click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(allow_dash=True, readable=False),
    help="Write to this file, which is replaced only on success. A .gz name is compressed."
    " FOLDER/ gets a file for each input.",
)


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
    """Let SIGTERM, SIGHUP and Ctrl-Break unwind the stack, so that the draft is removed."""
    caught = []
    if threading.current_thread() is threading.main_thread():
        for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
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
