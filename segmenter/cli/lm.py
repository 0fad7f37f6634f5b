"""`segmenter lm`."""

import json
import re
from collections.abc import Callable, Iterator

import click

from segmenter import lm
from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.cli._input import Source, text_options
from segmenter.cli._options import check_output, model_path
from segmenter.cli._streams import (
    encode,
    open_output,
    protect_inputs,
)
from segmenter.files.corpus import FORMATS, Unsegmented, read_corpora

_ORDERS = click.IntRange(1, 6)
_model_output = click.option(
    "-o", "--output", metavar="MODEL", required=True, help="The model file to write."
)
_format_option = click.option(
    "--format",
    "format_name",
    type=click.Choice(FORMATS),
    default="auto",
    help="Of segmented text. By default it is recognised.",
)


def _count_option(
    name: str, description: str, least: int = 0, default: int | None = None
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    bounds = click.IntRange(least)
    return click.option(
        name, metavar="N", type=bounds, default=default, show_default=True, help=description
    )


def _lines(source: Source) -> Iterator[str]:
    """A record's text may hold many lines, and files joined by `cat` many byte-order marks."""
    for text in source.texts():
        yield from (line.lstrip("\ufeff") for line in re.split("[\r\n]", text))


def _sentences(source: Source, format_name: str, cure: str) -> Iterator[list[str]]:
    """`cure` replaces the reader's advice on raw text, which is meant for `segmenter train`."""
    try:
        for words, _ in read_corpora(source.paths, format_name, source.encoding, source.field):
            yield words
    except Unsegmented as error:
        raise InputError(f"{error.name} looks unsegmented; for raw text, {cure}") from None


def _load(name: str) -> lm.LanguageModel:
    path = model_path(name)
    return lm.LanguageModel(ModelFile.bundled("default") if path is None else ModelFile.open(path))


@click.group("lm")
def command() -> None:
    """Train, measure and export n-gram language models."""


@command.command("train")
@_model_output
@click.option("--characters", is_flag=True, help="Read raw text, and model its characters.")
@click.option("--order", type=_ORDERS, default=3, show_default=True)
@_count_option("--pairs", "Add this many long-distance pairs (MI-Ngram).", default=0)
@_count_option("--min-count", "Spell rarer words with other tokens.", least=1, default=1)
@_format_option
@text_options
def train(
    source: Source,
    output: str,
    characters: bool,
    order: int,
    pairs: int,
    min_count: int,
    format_name: str,
) -> None:
    """Train a model over the words of segmented text, or over characters."""
    if characters and (min_count > 1 or format_name != "auto"):
        raise click.UsageError("--min-count and --format are for words, not --characters")
    if not characters and (source.column is not None or source.format != "auto"):
        raise click.UsageError("--column and --input-format are for raw text, with --characters")
    check_output(output, source.paths)
    if characters:
        model = lm.train_characters(_lines(source), order, pairs=pairs)
    else:
        cure = "use --characters or `segmenter lm patterns`"
        corpus = _sentences(source, format_name, cure)
        model = lm.train_words(corpus, order, pairs=pairs, min_count=min_count)
    model.save(output)
    summary = f"{len(model.tokens):,} tokens, {model.ngrams:,} n-grams, {model.pairs:,} pairs"
    click.echo(f"{output}: {summary}", err=True)


@command.command("patterns")
@_model_output
@_count_option("--size", "How many patterns to keep. By default, half of those that the text has.")
@_count_option("--extra", "How many more to grow, and then prune. By default, as many again.")
@_count_option("--min-count", "How often a pattern must occur.", least=1, default=5)
@click.option("--order", type=_ORDERS, default=2, show_default=True)
@_count_option("--iterations", "Passes of forward-backward training.", default=2)
@text_options
def patterns(
    source: Source,
    output: str,
    size: int | None,
    extra: int | None,
    min_count: int,
    order: int,
    iterations: int,
) -> None:
    """Learn a lexicon and a model from raw text. `segmenter cut -m MODEL` segments with them."""
    check_output(output, source.paths)
    lines = _lines(source)
    model = lm.train_patterns(
        lines, order, size=size, extra=extra, min_count=min_count, iterations=iterations
    )
    model.save(output)
    kept, grown = (model._model.settings[name] for name in ("patterns", "grown"))
    summary = f"{kept:,} patterns kept of {grown:,}, {model.ngrams:,} n-grams"
    if kept < (1 if size is None else size):
        option = "--extra" if size is None and grown else "--min-count"
        summary += f"; for more patterns, give more text or lower {option}"
    click.echo(f"{output}: {summary}", err=True)


@command.command("perplexity")
@click.option(
    "-m", "--model", "models", metavar="MODEL", multiple=True, required=True, help="Repeatable."
)
@click.option("--segmented", is_flag=True, help="Score the words between spaces, as they are cut.")
@click.option("--json", "as_json", is_flag=True, help="Write one JSON object for each model.")
@_format_option
@text_options
def perplexity(
    source: Source,
    models: tuple[str, ...],
    segmented: bool,
    as_json: bool,
    format_name: str,
) -> None:
    """Measure how well models predict a text, per character."""
    as_corpus = segmented and source.field is None and source.column is None
    if format_name != "auto" and not as_corpus:
        raise click.UsageError("--format goes with --segmented, and not with --field or --column")
    opened = [_load(path) for path in models]
    lines = (
        map(" ".join, _sentences(source, format_name, "leave out --segmented"))
        if as_corpus
        else _lines(source)
    )
    text = list(lines) if len(models) > 1 else lines
    with open_output(None) as stream:
        for path, model in zip(models, opened, strict=True):
            found = model.perplexity(text, segmented=segmented)
            if as_json:
                rates = {"per_character": found.per_character, "per_word": found.per_word}
                finite = {name: None if x == float("inf") else x for name, x in rates.items()}
                line = json.dumps({"model": path, **finite, **found._asdict()}, ensure_ascii=False)
            else:
                per_word = f", {found.per_word:.2f} per word" if segmented else ""
                line = (
                    f"{path}: {found.per_character:.2f} per character{per_word} "
                    f"({found.characters:,} characters, {found.unknown_characters:,} unknown)"
                )
            stream.write(encode(line + "\n"))


@command.command("export")
@click.option("-m", "--model", metavar="MODEL", required=True, help="A language model.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["arpa", "dictionary"]),
    default="arpa",
    show_default=True,
    help="The n-grams, or the lexicon as a TSV file that --dict loads.",
)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(dir_okay=False, allow_dash=True, readable=False),
    help="Write to this file. A .gz name is compressed.",
)
def export(model: str, format_name: str, output: str | None) -> None:
    """Write a model in ARPA format, or its lexicon as a dictionary."""
    opened = _load(model)
    protect_inputs(output, [model])
    if opened.pairs and format_name == "arpa":
        click.echo(f"segmenter: ARPA cannot hold the {opened.pairs:,} pairs; left out", err=True)
    with open_output(output) as stream:
        stream.writelines(opened._arpa() if format_name == "arpa" else opened._dictionary())
