"""`segmenter tokens`."""

from itertools import chain, zip_longest

import click

from segmenter.classic.boundary import boundary_tokens
from segmenter.cli._streams import encoding_option, files_argument
from segmenter.files.corpus import read_corpus
from segmenter.files.sources import expand


@click.command("tokens")
@files_argument
@click.option("--top", metavar="N", type=click.IntRange(1), default=5, show_default=True)
@click.option("--punctuation", is_flag=True, help="Rank punctuation and numbers too.")
@encoding_option
def command(files: tuple[str, ...], top: int, punctuation: bool, encoding: str | None) -> None:
    """List a segmented corpus's left, right and bidirectional boundary tokens.

    Each comes with the number of different words that it bounds.
    """
    sentences = chain.from_iterable(read_corpus(path, "auto", encoding) for path in expand(files))
    ranked = boundary_tokens(sentences, top, punctuation=punctuation)
    click.echo("# rank\tleft\tright\tbidirectional")
    for rank, row in enumerate(zip_longest(*ranked), 1):
        cells = (f"{cell[0]} ({cell[1]})" if cell else "" for cell in row)
        click.echo("\t".join([str(rank), *cells]))
