"""The options with which several commands choose a segmenter."""

import os
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from segmenter.base.errors import InputError
from segmenter.classic.method import STAGES
from segmenter.cli._streams import encoding_option, name_option, protect_inputs
from segmenter.core.methods import METHODS
from segmenter.core.segmenter import DEFAULT_MEMORY_MB, LEAST_MEMORY_MB, Segmenter

_Command = TypeVar("_Command", bound=Callable[..., Any])

model_option = click.option(
    "-m", "--model", metavar="MODEL", help="A model file. By default, the bundled model."
)
dictionary_option = click.option(
    "--dict", "dictionaries", metavar="FILE", multiple=True, help="A user dictionary. Repeatable."
)
memory_option = click.option(
    "--memory",
    metavar="MB",
    type=click.IntRange(LEAST_MEMORY_MB),
    default=DEFAULT_MEMORY_MB,
    show_default=True,
    help="The most memory to use for learning from the input.",
)


def segmenter_options(command: _Command) -> _Command:
    method = click.option(
        "--method",
        type=click.Choice(METHODS),
        help="By default, the most accurate one that the model holds.",
    )
    without = click.option(
        "--without",
        type=click.Choice(STAGES),
        multiple=True,
        help="Switch off a stage of the classic pipeline. Repeatable.",
    )
    return model_option(method(without(dictionary_option(command))))


def corpus_options(command: _Command) -> _Command:
    """The options that `read_corpora` takes."""
    from zh_textio.corpora import FORMATS

    format_name = click.option(
        "--format",
        "format_name",
        type=click.Choice(FORMATS),
        default="auto",
        help="Of segmented text. By default it is recognised, file by file.",
    )
    field = name_option("--field", "In JSON Lines, the field with the words.")
    return format_name(encoding_option(field(command)))


def model_path(name: str | None) -> str | None:
    """Unless a file has that name, "default" and "bundled" stand for the bundled model: None."""
    return None if name in ("default", "bundled") and not os.path.isfile(name or "") else name


def load_model(
    name: str | None, method: str | None = None, without: Sequence[str] = ()
) -> Segmenter:
    if name in METHODS and not os.path.exists(name or ""):
        raise InputError(f"{name}: no such model file; did you mean --method {name}?")
    return Segmenter.load(model_path(name), method, without=without)


def open_segmenter(
    model: str | None, method: str | None, without: Sequence[str], dictionaries: Sequence[str]
) -> Segmenter:
    segmenter = load_model(model, method, without)
    for path in dictionaries:
        segmenter = segmenter.with_dictionary(path)
    return segmenter


def check_output(output: str, inputs: Sequence[str]) -> None:
    """Fail before a long run, not after it."""
    from zh_textio.atomic import check_writable

    check_writable(output)
    folder = os.path.dirname(output) or "."
    if output in ("", "-") or os.path.isdir(output) or not os.path.isdir(folder):
        raise InputError(f"cannot write to {output!r}; name a file in an existing folder")
    protect_inputs(output, inputs)
