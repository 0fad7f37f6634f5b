"""`segmenter cut`."""

from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

import click

from segmenter.base.threads import thread_count
from segmenter.cli import _formats, _passages
from segmenter.cli._adapting import adapt_options, adapting
from segmenter.cli._input import Source, text_options
from segmenter.cli._options import open_segmenter, segmenter_options
from segmenter.cli._streams import output_option, protect_inputs
from segmenter.cli._workers import Task, write_in_order
from segmenter.core import Segmenter
from segmenter.engine.coarse import GRANULARITIES
from segmenter.files.passages import Lines


@click.command("cut")
@segmenter_options
@click.option(
    "--granularity",
    type=click.Choice(GRANULARITIES),
    help="coarse joins terms and long names. [default: fine, or as the model was saved]",
)
@adapt_options
@click.option("--search", is_flag=True, help="Also give the known words inside long words.")
@click.option("--terms", is_flag=True, help="Give the terms for a search index, not the words.")
@click.option("--strict", is_flag=True, help="With --terms: only those that a query may require.")
@click.option(
    "--nbest",
    metavar="N",
    type=click.IntRange(1, 1000),
    help="Give the N best segmentations by the method ngram, with scores, as JSON Lines.",
)
@click.option(
    "--format", "format_name", type=click.Choice(_formats.FORMATS), help="[default: plain]"
)
@text_options
@click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(0, 256),
    default=1,
    show_default=True,
    help="Threads to use; 0 is one for each core.",
)
@output_option
def command(
    source: Source,
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    granularity: str | None,
    adapt: bool,
    memory: int,
    search: bool,
    terms: bool,
    strict: bool,
    nbest: int | None,
    format_name: str | None,
    jobs: int,
    output: str | None,
) -> None:
    """Cut text into words.

    Reads files, folders or standard input, and writes a line for each line that it reads.
    Tables, JSON Lines and subtitles keep all that is not text.
    """
    if search and format_name == "conllu":
        raise click.UsageError("CoNLL-U cannot hold overlapping words; use --search with jsonl")
    if nbest and (search or format_name not in (None, "jsonl") or method not in (None, "ngram")):
        raise click.UsageError(
            "--nbest allows only --method ngram and --format jsonl, and no --search"
        )
    if nbest and granularity == "coarse":
        raise click.UsageError("--nbest ranks fine words; leave out --granularity")
    if terms and (search or nbest or format_name == "conllu"):
        raise click.UsageError("--terms cannot go with --search, --nbest or --format conllu")
    if strict and not terms:
        raise click.UsageError("--strict chooses among search terms; add --terms")
    protect_inputs(output, [model, *dictionaries])
    if "-" in source.paths and "-" in dictionaries:
        raise click.UsageError("standard input cannot be both the text and --dict; name a file")
    segmenter = open_segmenter(model, "ngram" if nbest else method, without, dictionaries)
    if granularity:
        segmenter = segmenter.with_granularity(granularity)
    source, current = adapting(source, segmenter, adapt, memory)
    framed = not nbest and format_name in (None, "plain")

    def produce(part: Source, stream: BinaryIO) -> None:
        if terms:
            from segmenter.cli._terms import term_tasks

            tasks = term_tasks(current(), part, format_name, strict)
        else:
            tasks = _tasks(current(), part, format_name, search, nbest)
        write_in_order(tasks, stream, thread_count(jobs))

    in_json = format_name == "jsonl" or (source.field is not None and format_name is None)
    keeps_all = in_json or not (terms or source.field is not None)
    source.write(output, produce, in_place=keeps_all, framed=framed)


def _tasks(
    segmenter: Segmenter, source: Source, format_name: str | None, search: bool, nbest: int | None
) -> Iterator[Task]:
    in_records = source.field is not None
    write = partial(_formats.formatted, segmenter, format_name or "plain", search)
    if format_name == "conllu":
        yield from (partial(write, *group) for group in source.numbered())
        return
    for passage in source.passages(framed=not nbest and format_name != "jsonl"):
        if nbest:
            yield partial(_passages.nbest, segmenter, passage, nbest, in_records)
        elif in_records:
            convert = _passages.plain_field if format_name == "plain" else _passages.with_field
            yield partial(convert, segmenter, passage, search)
        elif format_name == "jsonl":
            yield partial(write, _passages.as_block(passage))
        elif isinstance(passage, Lines):
            yield partial(write, passage.block)
        else:
            yield partial(_passages.in_frame, segmenter, passage, search)
