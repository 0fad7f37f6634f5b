"""`segmenter verbalize`: write numbers and symbols as they are spoken."""

import json

import click

from segmenter.cli import _options
from segmenter.cli._input import Source, text_options
from segmenter.cli._streams import (
    output_option,
    protect_inputs,
)

model_option = click.option(
    "-m",
    "--model",
    "model_path",
    metavar="MODEL",
    callback=lambda context, option, name: _options.model_path(name),
    help="A model from `segmenter symbols train`, in place of the bundled one.",
)


@click.command()
@model_option
@click.option(
    "--script",
    type=click.Choice(["auto", "simplified", "traditional"]),
    default="auto",
    show_default=True,
    help="The script of the words that are added; auto follows each line.",
)
@click.option(
    "--format",
    "layout",
    type=click.Choice(["plain", "jsonl"]),
    default="plain",
    show_default=True,
    help="jsonl adds each rewritten span, and the sense and scores of each / : and -.",
)
@text_options
@output_option
def command(
    source: Source,
    model_path: str | None,
    script: str,
    layout: str,
    output: str | None,
) -> None:
    """Write numbers, dates, units and symbols as they are spoken."""
    from segmenter.reading import SymbolModel, verbalize

    if source.field is not None and layout == "jsonl":
        raise click.UsageError("--field already writes JSON Lines; leave out --format jsonl")
    protect_inputs(output, [model_path])
    model = SymbolModel.load(model_path)

    def convert(text: str) -> str:
        if layout == "plain":
            return verbalize(text, script=script, model=model)
        spoken, spans = verbalize(text, script=script, model=model, spans=True)
        symbols = [
            {**found._asdict(), "scores": {k: round(v, 4) for k, v in found.scores.items()}}
            for found in model.decide(text)
        ]
        record = {"text": text, "spoken": spoken, "symbols": symbols}
        return json.dumps(record | {"spans": [s._asdict() for s in spans]}, ensure_ascii=False)

    if layout == "jsonl":
        source.report(
            output, lambda texts, _: "".join(f"{convert(x)}\n" for x in texts), in_place=True
        )
    else:
        source.rewrite(output, convert, "spoken")
