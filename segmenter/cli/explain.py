"""`segmenter explain`."""

import click

from segmenter.cli._options import open_segmenter, segmenter_options
from segmenter.cli._streams import encoding_option, input_texts
from segmenter.files.sources import expand


@click.command("explain")
@click.argument("text")
@segmenter_options
@click.option("--adapt", is_flag=True, help="First learn from TEXT and from each --corpus.")
@click.option(
    "--corpus", "corpora", metavar="FILE", multiple=True, help="Raw text to adapt to. Repeatable."
)
@encoding_option
def command(
    text: str,
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    adapt: bool,
    corpora: tuple[str, ...],
    encoding: str | None,
) -> None:
    """Show what each stage does to TEXT, and on what evidence."""
    segmenter = open_segmenter(model, method, without, dictionaries)
    if corpora:
        segmenter = segmenter.adapt(input_texts(expand(corpora), encoding, None))
    elif adapt:
        segmenter = segmenter.adapt([text])
    click.echo(segmenter.explain(text))
