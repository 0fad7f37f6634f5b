"""`segmenter tokens`."""

from itertools import zip_longest

import click

from segmenter.classic.boundary import boundary_tokens
from segmenter.cli._options import corpus_options
from segmenter.cli._streams import files_argument
from segmenter.files.corpus import read_corpora
from segmenter.files.sources import expand


@click.command("tokens")
@files_argument
@click.option("--top", metavar="N", type=click.IntRange(1), default=5, show_default=True)
@click.option("--punctuation", is_flag=True, help="Rank punctuation and numbers too.")
@corpus_options
def command(
    files: tuple[str, ...],
    top: int,
    punctuation: bool,
    format_name: str,
    encoding: str | None,
    field: str | None,
) -> None:
    """List a segmented corpus's left, right and bidirectional boundary tokens.

    Each comes with the number of different words that it bounds.
    """
    sentences = (words for words, _ in read_corpora(expand(files), format_name, encoding, field))
    ranked = boundary_tokens(sentences, top, punctuation=punctuation)
    click.echo("# rank\tleft\tright\tbidirectional")
    for rank, row in enumerate(zip_longest(*ranked), 1):
        cells = (f"{cell[0]} ({cell[1]})" if cell else "" for cell in row)
        click.echo("\t".join([str(rank), *cells]))
