"""`python -m sighan_eval [WORDS] GOLD TEST`."""

import io
import os
import sys

import click

from sighan_eval._command import command
from zh_textio import is_closed_pipe


def _main() -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with command.make_context("python -m sighan_eval", sys.argv[1:]) as ctx:
            ctx.command.invoke(ctx)
        sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.ClickException as error:
        hint = " (see --help)" if isinstance(error, click.UsageError) else ""
        return _fail(error.format_message() + hint, error.exit_code)
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if error.filename is not None:
            return _fail(f"{error.filename}: {error.strerror}")
        # Standard output failed, and would fail again when Python flushes it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141 if is_closed_pipe(error) else _fail(str(error.strerror))
    return 0


def _fail(message: str, status: int = 1) -> int:
    print(f"sighan_eval: {message}", file=sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(_main())
