"""`segmenter train`."""

import sys

import click

from segmenter.base.errors import InputError
from segmenter.classic.boundary import THRESHOLD_F, THRESHOLD_P
from segmenter.cli._options import check_output, corpus_options, load_model
from segmenter.core.methods import METHODS
from segmenter.files.corpus import read_corpora
from segmenter.files.sources import expand


@click.command("train")
@click.argument("corpora", metavar="CORPUS...", nargs=-1)
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
@click.option(
    "--method",
    "methods",
    type=click.Choice(METHODS),
    multiple=True,
    help="Repeatable. By default classic and crf; every model can also match with bmm and fmm.",
)
@click.option(
    "--words", "lists", metavar="FILE", multiple=True, help="A word list to add. Repeatable."
)
@click.option(
    "--base", metavar="MODEL", help='Start from this model; "default" names the bundled one.'
)
@corpus_options
@click.option(
    "--token",
    "tokens",
    metavar="WORD",
    multiple=True,
    help="A boundary token. Repeatable. By default the corpus's top bidirectional ones.",
)
@click.option("--threshold-p", type=click.FloatRange(0, 1), default=THRESHOLD_P, show_default=True)
@click.option("--threshold-f", type=click.IntRange(1), default=THRESHOLD_F, show_default=True)
@click.option(
    "--sides",
    type=click.Choice(["either", "both"]),
    default="either",
    show_default=True,
    help="On which sides a word must pass the boundary tokens' thresholds.",
)
@click.option(
    "--pairs",
    metavar="N",
    type=click.IntRange(0),
    default=0,
    help="For ngram: add this many long-distance word pairs to the trigram (MI-Ngram).",
)
def command(
    corpora: tuple[str, ...],
    output: str,
    methods: tuple[str, ...],
    lists: tuple[str, ...],
    base: str | None,
    format_name: str,
    encoding: str | None,
    field: str | None,
    tokens: tuple[str, ...],
    threshold_p: float,
    threshold_f: int,
    sides: str,
    pairs: int,
) -> None:
    """Train a model on segmented text: words between spaces, tagged, BMES, CoNLL-U and more."""
    from segmenter.core.training import train
    from segmenter.files.word_lists import read_entries

    if not corpora and not lists:
        raise click.UsageError("name a CORPUS (or - for standard input), or a list with --words")
    paths = expand(corpora) if corpora else []
    if corpora and not paths:
        raise InputError(f"{corpora[0]}: the folder has no files; name a segmented corpus")
    check_output(output, [*paths, *lists])
    words: dict[str, int] = {}
    for path in lists:
        entries = read_entries(path, encoding)
        words |= {word: entries.counts.get(word, 0) for word in entries.whole + entries.soft}
    segmenter = train(
        (sentence.words for sentence in read_corpora(paths, format_name, encoding, field)),
        methods or None,
        words=words,
        base=None if base is None else load_model(base),
        tokens=tokens or None,
        threshold_p=threshold_p,
        threshold_f=threshold_f,
        sides=sides,
        pairs=pairs,
        progress=sys.stderr.isatty(),
    )
    segmenter.save(output)
    learned = segmenter._resources.model.settings
    summary = (
        f"{learned['sentences']:,} sentences, {learned['dictionary']:,} words in the dictionary"
    )
    if segmenter._user:
        summary += f", {len(segmenter._user.entries):,} user entries"
    click.echo(f"{output}: {', '.join(segmenter.methods)}; {summary}", err=True)
