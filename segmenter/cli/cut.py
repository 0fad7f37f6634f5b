"""`segmenter cut`."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial

import click

from segmenter.base.threads import thread_count
from segmenter.cli import _formats
from segmenter.cli._options import memory_option, open_segmenter, segmenter_options
from segmenter.cli._streams import (
    Record,
    encoding_option,
    field_option,
    files_argument,
    input_paths,
    input_texts,
    open_output,
    output_option,
    protect_inputs,
    read_records,
)
from segmenter.cli._workers import Task, write_in_order
from segmenter.core import Segmenter
from segmenter.files.sources import read_blocks, split_block


@click.command("cut")
@files_argument
@segmenter_options
@click.option("--adapt", is_flag=True, help="First learn the input's unknown words, then cut it.")
@memory_option
@click.option("--search", is_flag=True, help="Also give the known words inside long words.")
@click.option(
    "--nbest",
    metavar="N",
    type=click.IntRange(1, 1000),
    help="Give the N best segmentations by the method ngram, with scores, as JSON Lines.",
)
@click.option(
    "--format", "format_name", type=click.Choice(_formats.FORMATS), help="[default: plain]"
)
@encoding_option
@field_option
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
    files: tuple[str, ...],
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    adapt: bool,
    memory: int,
    search: bool,
    nbest: int | None,
    format_name: str | None,
    encoding: str | None,
    field: str | None,
    jobs: int,
    output: str | None,
) -> None:
    """Cut text into words.

    Reads files, folders or standard input, and writes a line for each line that it reads.
    """
    if search and format_name == "conllu":
        raise click.UsageError("CoNLL-U cannot hold overlapping words; use --search with jsonl")
    if nbest and (search or format_name not in (None, "jsonl") or method not in (None, "ngram")):
        raise click.UsageError(
            "--nbest allows only --method ngram and --format jsonl, and no --search"
        )
    paths = input_paths(files, output)
    protect_inputs(output, [model, *dictionaries])
    if "-" in paths and "-" in dictionaries:
        raise click.UsageError("standard input cannot be both the text and --dict; name a file")
    segmenter = open_segmenter(model, "ngram" if nbest else method, without, dictionaries)
    with open_output(output) as stream, ExitStack() as stack:
        if adapt:
            paths = [_rereadable(path, stack) for path in paths]
            segmenter = segmenter.adapt(input_texts(paths, encoding, field), memory_mb=memory)
        tasks = _tasks(segmenter, paths, encoding, field, format_name, search)
        if nbest:
            from segmenter.cli.lm_nbest import nbest_tasks

            tasks = nbest_tasks(segmenter, nbest, paths, encoding, field)
        write_in_order(tasks, stream, thread_count(jobs))


def _tasks(
    segmenter: Segmenter,
    paths: list[str],
    encoding: str | None,
    field: str | None,
    format_name: str | None,
    search: bool,
) -> Iterator[Task]:
    number = 1
    for path in paths:
        if format_name == "conllu":
            if field is None:
                groups = map(split_block, read_blocks(path, encoding))
            else:
                groups = map(_texts_of, read_records(path, encoding, field))
            for lines in groups:
                yield partial(_formats.conllu, segmenter, lines, number)
                number += len(lines)
        elif field is None:
            convert = _formats.jsonl if format_name == "jsonl" else _formats.plain
            for block in read_blocks(path, encoding):
                yield partial(convert, segmenter, block, search)
        else:
            for records in read_records(path, encoding, field):
                if format_name == "plain":
                    yield partial(_formats.plain_field, segmenter, records, search)
                else:
                    yield partial(_formats.with_field, segmenter, records, search)


def _texts_of(records: list[Record]) -> list[str]:
    return [record.text for record in records]


def _rereadable(path: str, stack: ExitStack) -> str:
    """Adaptation reads the input twice, so a pipe is first copied to a temporary file."""
    if path != "-" and os.path.isfile(path):
        return path
    import shutil
    import sys
    import tempfile

    folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="segmenter-"))
    copy = os.path.join(folder, "standard input" if path == "-" else os.path.basename(path))
    with (
        open(sys.stdin.fileno() if path == "-" else path, "rb") as source,
        open(copy, "wb") as sink,
    ):
        shutil.copyfileobj(source, sink)
    return copy
