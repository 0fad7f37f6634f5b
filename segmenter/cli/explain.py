"""`segmenter explain`."""

from typing import Any

import click

from segmenter.cli._input import reading_options, source_of
from segmenter.cli._options import open_segmenter, segmenter_options


@click.command("explain")
@click.argument("text")
@segmenter_options
@click.option("--adapt", is_flag=True, help="First learn from TEXT and from each --corpus.")
@click.option(
    "--corpus", "corpora", metavar="FILE", multiple=True, help="Raw text to adapt to. Repeatable."
)
@reading_options
def command(
    text: str,
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    adapt: bool,
    corpora: tuple[str, ...],
    **reading: Any,
) -> None:
    """Show what each stage does to TEXT, and on what evidence."""
    segmenter = open_segmenter(model, method, without, dictionaries)
    if corpora:
        segmenter = segmenter.adapt(source_of(corpora, **reading).texts())
    elif adapt:
        segmenter = segmenter.adapt([text])
    click.echo(segmenter.explain(text))
