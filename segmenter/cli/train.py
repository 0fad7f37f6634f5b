"""`segmenter train`."""

import sys
from collections.abc import Iterator

import click

from segmenter.base.errors import InputError
from segmenter.classic.boundary import THRESHOLD_F, THRESHOLD_P
from segmenter.cli._options import check_output, corpus_options, load_model
from segmenter.core.methods import METHODS
from segmenter.files.corpus import read_corpora
from segmenter.files.sources import expand
from zh_textio import warn
from zh_textio.corpora.sentence import Sentence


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
@click.option(
    "--tags/--no-tags", default=True, help="Whether to learn the corpus's tags too, if it has any."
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
    tags: bool,
) -> None:
    """Train a model on segmented text: words between spaces, tagged, BMES, CoNLL-U and more."""
    from segmenter.core.training import train
    from segmenter.files.word_lists import read_entries
    from segmenter.tagging import learn_tags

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
    tagged: list[Sentence] = []

    def sentences() -> Iterator[list[str]]:
        for sentence in read_corpora(paths, format_name, encoding, field):
            if tags and sentence.tags:
                tagged.append(sentence)
            yield sentence.words

    segmenter = train(
        sentences(),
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
    if tagged:
        pairs_of = (list(zip(s.words, s.tags or (), strict=True)) for s in tagged)
        try:
            segmenter = learn_tags(pairs_of, segmenter=segmenter)
        except InputError as error:  # The words are worth saving all the same.
            tagged.clear()
            warn(f"the tags were not learned: {error}")
    segmenter.save(output)
    learned = segmenter._resources.model.settings
    summary = (
        f"{learned['sentences']:,} sentences, {learned['dictionary']:,} words in the dictionary"
    )
    if tagged:
        summary += f", {len({tag for s in tagged for tag in s.tags or () if tag}):,} tags"
    if segmenter._user:
        summary += f", {len(segmenter._user.entries):,} user entries"
    click.echo(f"{output}: {', '.join(segmenter.methods)}; {summary}", err=True)
