"""`segmenter symbols`: train and evaluate the classifier of / : and - on labelled text."""

import json
from typing import Any

import click

from segmenter.cli._streams import encoding_option, files_argument, protect_inputs
from segmenter.cli.verbalize import model_option
from segmenter.files.sources import expand


@click.group()
def command() -> None:
    """Train or evaluate the classifier of / : and -.

    A labelled file has a sentence a line, with each symbol and its sense in braces:
    会议定在3{/date}4举行
    """


@command.command()
@files_argument
@click.option(
    "-o",
    "--output",
    metavar="MODEL",
    required=True,
    type=click.Path(dir_okay=False, readable=False),
    help="Where to save the model.",
)
@click.option(
    "--method",
    type=click.Choice(["preference", "winner-take-all", "unigram", "bigram"]),
    help="A way of voting, or an n-gram baseline.  [default: preference]",
)
@click.option(
    "--unit", type=click.Choice(["character", "word"]), help="The token.  [default: character]"
)
@click.option(
    "--location",
    type=click.Choice(["both", "position", "chunk"]),
    help="Count a token by its position, by its side, or both.  [default: both]",
)
@click.option("--weights/--no-weights", default=True, help="Fit a weight to each position.")
@click.option("--shapes/--no-shapes", default=True, help="Let shapes and cue words vote too.")
@click.option("--balance/--no-balance", default=True, help="Keep common senses from swamping rare.")
@click.option("--rules/--no-rules", default=True, help="Rule out impossible senses first.")
@click.option("--patterns/--no-patterns", default=True, help="Use the pattern table.")
@click.option(
    "--extra-patterns",
    metavar="FILE",
    type=click.Path(),
    help="Fixed expressions to add to the pattern table, one a line, labelled like the text.",
)
@click.option(
    "--fallback",
    metavar="LEAD",
    type=float,
    help="Ask the other token unit when the top score leads by no more than this; 0 never asks.",
)
@encoding_option
def train(
    files: tuple[str, ...],
    output: str,
    extra_patterns: str | None,
    encoding: str | None,
    **choices: Any,
) -> None:
    """Train a model on labelled files."""
    from segmenter.reading.symbols import model
    from segmenter.reading.symbols.labelled import read_examples
    from segmenter.reading.symbols.settings import Settings

    protect_inputs(output, [*expand(files), extra_patterns])
    settings = Settings(**{name: value for name, value in choices.items() if value is not None})
    examples = read_examples(files, encoding)
    patterns = read_examples([extra_patterns], encoding) if extra_patterns else []
    model.train(examples, settings, model.bundled_tables(), patterns).save(output)
    click.echo(f"trained on {len(examples):,} symbols; saved {output}", err=True)


@command.command()
@files_argument
@model_option
@click.option("--json", "as_json", is_flag=True, help="Write the figures and errors as JSON.")
@click.option("--errors", is_flag=True, help="List the wrong decisions after the figures.")
@encoding_option
def evaluate(
    files: tuple[str, ...],
    model_path: str | None,
    as_json: bool,
    errors: bool,
    encoding: str | None,
) -> None:
    """Show a model's accuracy on labelled files, by symbol and sense."""
    from segmenter.reading.symbols.evaluation import outcomes, tallies
    from segmenter.reading.symbols.labelled import read_examples
    from segmenter.reading.symbols.model import SymbolModel

    model = SymbolModel.load(model_path)
    results = list(outcomes(model, read_examples(files, encoding)))
    rows = tallies(results)
    wrong = [
        {"text": text, "start": occurrence.start, "labelled": sense, "decided": given}
        for (text, occurrence, sense), given in results
        if given != sense
    ]
    if as_json:
        figures = {
            row.name: {"right": row.right, "total": row.total, "accuracy": row.accuracy}
            for row in rows
        }
        click.echo(json.dumps({"senses": figures, "errors": wrong}, ensure_ascii=False))
        return
    click.echo(f"{'sense':<14}{'right':>7}{'total':>7}{'accuracy':>10}")
    for row in rows:
        click.echo(f"{row.name:<14}{row.right:>7}{row.total:>7}{row.accuracy:>10.1%}")
    if errors:
        for error in wrong:
            click.echo("{labelled} taken for {decided} at {start}: {text}".format_map(error))
