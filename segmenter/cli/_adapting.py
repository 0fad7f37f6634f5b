"""`--adapt`: learning from a command's input before the work on it."""

from collections.abc import Callable, Iterator

import click

from segmenter.cli._input import Source
from segmenter.cli._options import memory_option
from segmenter.core import Segmenter


def adapt_options(command: Callable[..., None]) -> Callable[..., None]:
    adapt = click.option("--adapt", is_flag=True, help="First learn the input's unknown words.")
    return adapt(memory_option(command))


def adapting(
    source: Source, segmenter: Segmenter, adapt: bool, memory: int
) -> tuple[Source, Callable[[], Segmenter]]:
    """The source to write from, and a function that gives the segmenter for it.

    Learning is slow, so it waits until the output has passed its checks.
    """

    def learn(texts: Iterator[str]) -> None:
        nonlocal segmenter
        segmenter = segmenter.adapt(texts, memory_mb=memory)

    return source._replace(first_pass=learn if adapt else None), lambda: segmenter
