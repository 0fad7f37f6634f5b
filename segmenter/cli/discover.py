"""`segmenter discover`."""

from typing import BinaryIO

import click

from segmenter.cli._input import Source, text_options
from segmenter.cli._options import dictionary_option, memory_option, model_option, open_segmenter
from segmenter.cli._streams import (
    encode,
    output_option,
    protect_inputs,
)
from segmenter.dictionary.notation import spreadsheet_safe
from segmenter.discovery import MIN_CONFIDENCE, MIN_COUNT


@click.command("discover")
@model_option
@dictionary_option
@click.option("--top", metavar="N", type=click.IntRange(1), help="List only the best N words.")
@click.option(
    "--min-count",
    metavar="N",
    type=click.IntRange(1),
    default=MIN_COUNT,
    show_default=True,
    help="Leave out words that occur less often.",
)
@click.option(
    "--min-confidence",
    metavar="P",
    type=click.FloatRange(0, 1),
    default=MIN_CONFIDENCE,
    show_default=True,
    help="Leave out words that are less likely.",
)
@memory_option
@text_options
@output_option
def command(
    source: Source,
    model: str | None,
    dictionaries: tuple[str, ...],
    top: int | None,
    min_count: int,
    min_confidence: float,
    memory: int,
    output: str | None,
) -> None:
    """List the words that raw text has and the model lacks, best first.

    Reads files, folders or standard input, and writes a TSV file that --dict loads.
    """
    from segmenter.discovery.counting import EvidenceCounter
    from segmenter.discovery.local import ranked, share_of
    from segmenter.discovery.rows import NewWord, Selection

    selection = Selection(top, min_count, min_confidence)
    protect_inputs(output, [*dictionaries, model])
    counter = EvidenceCounter(open_segmenter(model, None, (), dictionaries))

    def produce(part: Source, stream: BinaryIO) -> None:
        rows = ranked(part.texts(), counter, selection, share_of(memory))
        row = next(rows, None)  # bad input fails here, before anything is written
        stream.write(encode("# " + "\t".join(NewWord._fields) + "\n"))
        if row is None:
            hint = "found no new words; a lower --min-count or --min-confidence may list some"
            click.echo(f"segmenter: {hint}", err=True)
        while row is not None:
            stream.write(encode("\t".join(map(_cell, row)) + "\n"))
            row = next(rows, None)

    source.write(output, produce)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return "" if value is None else spreadsheet_safe(str(value))
