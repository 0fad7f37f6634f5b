"""The `segmenter` command. Each subcommand is the `command` of the module with its name."""

import os
import sys

import click

from segmenter import __version__
from segmenter.base.errors import SegmenterError
from segmenter.base.lazy import imported
from zh_textio import is_closed_pipe

COMMANDS = (
    "cut",
    "tag",
    "keywords",
    "train",
    "score",
    "bakeoff",
    "explain",
    "tokens",
    "discover",
    "lm",
    "pinyin",
    "polyphones",
    "verbalize",
    "symbols",
)
_OPTIONS = {"entities": "tag --entities", "terms": "cut --terms"}  # Functions with no command.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _LazyGroup(click.Group):
    """Imports a subcommand only when it runs, so that `cut` starts fast."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _OPTIONS and not ctx.resilient_parsing:
            ctx.fail(f"No such command {cmd_name!r}; use `segmenter {_OPTIONS[cmd_name]}`")
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = imported(f"cli.{cmd_name}:command")
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
            if sys.stdout is not None:
                sys.stdout.flush()
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except SegmenterError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            if error.filename is None or is_closed_pipe(error):
                _discard_output()
            if is_closed_pipe(error):
                ctx.exit(_PIPE_CLOSED)
            place = "" if error.filename is None else f"{error.filename}: "
            raise click.ClickException(f"{place}{error.strerror or error}") from None
        except MemoryError:
            raise click.ClickException("out of memory; try a smaller input") from None


def _discard_output() -> None:
    """Python flushes standard output at exit, which would fail a second time."""
    if sys.stdout is sys.__stdout__ and sys.stdout is not None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="zh-segmenter")
def group() -> None:
    """Segment Chinese text into words, train and score models, and read text aloud."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status = group.main(prog_name="segmenter", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = error.exit_code
    except click.ClickException as error:
        message = " ".join(error.format_message().split("\n"))
        if isinstance(error, click.UsageError) and error.ctx:
            message += f" (see `{error.ctx.command_path} --help`)"
        click.echo(f"segmenter: {message}", err=True)
        status = error.exit_code
    except OSError as error:  # --help and --version write before any command runs.
        _discard_output()
        click.echo(f"segmenter: {error.strerror or error}", err=True)
        status = 1
    except (click.Abort, KeyboardInterrupt):
        status = _INTERRUPTED
    sys.exit(status or 0)
