"""`segmenter keywords`."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from typing import BinaryIO

import click

from segmenter.cli._adapting import adapt_options, adapting
from segmenter.cli._formats import _JSON_ESCAPES, _to_json
from segmenter.cli._input import Source, text_options
from segmenter.cli._options import open_segmenter, segmenter_options
from segmenter.cli._streams import encode, output_option, protect_inputs
from segmenter.cli._targets import is_folder
from segmenter.files.tables import Rows
from segmenter.retrieval.idf import IdfTable
from segmenter.retrieval.keywords import keywords
from segmenter.retrieval.stop_words import read_stop_words

Extract = Callable[[str], list[tuple[str, float]]]

_BETWEEN = "、"  # a phrase may hold a space


@click.command("keywords")
@click.option(
    "--top",
    metavar="N",
    type=click.IntRange(1),
    default=10,
    show_default=True,
    help="The most keywords for each document.",
)
@click.option("--idf", metavar="FILE", help="A table with a word and its IDF on each line.")
@click.option("--stop-words", metavar="FILE", help="More words to leave out, one on each line.")
@click.option("--per-line", is_flag=True, help="Take each line of plain text as a document.")
@click.option("--learn-idf", is_flag=True, help="Write the documents' table for --idf instead.")
@click.option(
    "--format", "format_name", type=click.Choice(("plain", "jsonl")), help="[default: plain]"
)
@segmenter_options
@adapt_options
@text_options
@output_option
def command(
    source: Source,
    top: int,
    idf: str | None,
    stop_words: str | None,
    per_line: bool,
    learn_idf: bool,
    format_name: str | None,
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    adapt: bool,
    memory: int,
    output: str | None,
) -> None:
    """Find the phrases that say what each document is about.

    A document is a file, or with --field, --column or --per-line a record, a cell or a line.
    """
    lists = [idf, stop_words, *dictionaries]
    if [*source.paths, *lists].count("-") > 1:
        raise click.UsageError("standard input can be read only once; name a file")
    if learn_idf and (idf or stop_words or format_name):
        raise click.UsageError("--learn-idf takes no --idf, --stop-words or --format")
    protect_inputs(output, [model, *lists])
    segmenter = open_segmenter(model, method, without, dictionaries)
    source, current = adapting(source, segmenter, adapt, memory)
    whole_files = not per_line and source.field is None and source.column is None

    if learn_idf:

        def learn(part: Source, stream: BinaryIO) -> None:
            documents = (text for _, text in _files(part)) if whole_files else part.texts()
            stream.write(IdfTable.from_documents(documents, current())._written())

        if output and is_folder(output):
            raise click.UsageError("--learn-idf writes one table; name a file with -o")
        source.write(output, learn)
        return

    table = None if idf is None else IdfTable.load(idf)
    stopped = frozenset() if stop_words is None else read_stop_words(stop_words)

    def extract(text: str) -> list[tuple[str, float]]:
        found = keywords(text, top, idf=table, stop_words=stopped, segmenter=current())
        return [(phrase, round(weight, 4)) for phrase, weight in found]

    if whole_files:
        named = len(source.files) > 1 or any(map(os.path.isdir, source.files))
        source.write(output, partial(_write_files, extract, format_name == "jsonl", named))
    elif source.field is not None and format_name != "plain":
        source.rewrite(output, extract, "keywords")
    elif format_name == "jsonl":
        source.report(output, lambda texts, _: "".join(_json("text", t, extract(t)) for t in texts))
    elif source.field is not None:
        source.report(output, lambda texts, _: "".join(f"{_listed(extract, t)}\n" for t in texts))
    else:
        source.write(output, partial(_write_in_frame, extract))


def _files(source: Source) -> Iterator[tuple[str, str]]:
    return ((path, "\n".join(texts)) for path, texts in source.by_file())


def _json(key: str, document: str, found: list[tuple[str, float]]) -> str:
    return _to_json({key: document, "keywords": found}).translate(_JSON_ESCAPES) + "\n"


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _listed(extract: Extract, text: str) -> str:
    return _BETWEEN.join(_one_line(phrase) for phrase, _ in extract(text))


def _write_files(
    extract: Extract, as_json: bool, named: bool, source: Source, stream: BinaryIO
) -> None:
    for path, text in _files(source):
        found = extract(text)
        name = " ".join(path.replace("\t", " ").splitlines()) + "\t" if named else ""
        rows = (f"{name}{_one_line(phrase)}\t{weight:.4f}\n" for phrase, weight in found)
        stream.write(encode(_json("file", path, found) if as_json else "".join(rows)))
        stream.flush()


def _write_in_frame(extract: Extract, source: Source, stream: BinaryIO) -> None:
    """Unlike `Source.rewrite`, this takes a cell whole, and never lets keywords replace a file."""
    for passage in source.passages(framed=True):
        if isinstance(passage, Rows):
            passage = passage._replace(cells=["\v".join(c.splitlines()) for c in passage.cells])
        written = passage.rewritten(lambda texts: [_listed(extract, t) for t in texts], "keywords")
        stream.write(encode(written))
        stream.flush()
