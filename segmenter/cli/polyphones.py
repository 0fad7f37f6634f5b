"""`segmenter polyphones`: train and evaluate the reader of polyphones on labelled text."""

import json
from typing import Any

import click

from segmenter.cli._streams import encoding_option, files_argument, protect_inputs
from segmenter.cli.pinyin import corrections_option, model_option, region_option, settings_options
from segmenter.reading.polyphones.choices import METHODS


@click.group()
def command() -> None:
    """Train or evaluate the reader of polyphones.

    A labelled file has a sentence a line, with readings in braces: 他在银行{hang2}工作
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
@settings_options
@encoding_option
def train(files: tuple[str, ...], output: str, encoding: str | None, **changes: Any) -> None:
    """Train every method on labelled files, starting from the bundled model."""
    from segmenter.files.sources import expand
    from segmenter.reading.polyphones import training
    from segmenter.reading.polyphones.labelled import read_labelled
    from segmenter.reading.polyphones.methods import Settings
    from segmenter.reading.polyphones.model import Model

    protect_inputs(output, expand(files))
    base = Model.load()
    settings = Settings.of(base, **changes)
    sentences = read_labelled(files, base, encoding)
    training.train(sentences, settings, base).save(output)
    count = sum(len(sentence.readings) for sentence in sentences)
    click.echo(f"trained on {count:,} labelled characters; saved {output}", err=True)


@command.command()
@files_argument
@model_option
@click.option(
    "--method",
    "methods",
    type=click.Choice([*METHODS, "all"]),
    multiple=True,
    default=["context"],
    show_default=True,
    help="Repeatable.",
)
@settings_options
@region_option
@corrections_option
@click.option("--by-character", is_flag=True, help="Add a row for each labelled character.")
@click.option("--errors", is_flag=True, help="List the wrong readings after the figures.")
@click.option("--json", "as_json", is_flag=True, help="Write all the figures and errors as JSON.")
@encoding_option
def evaluate(
    files: tuple[str, ...],
    model: str | None,
    methods: tuple[str, ...],
    by_character: bool,
    errors: bool,
    as_json: bool,
    encoding: str | None,
    **choices: Any,
) -> None:
    """Show each method's accuracy on labelled files."""
    from segmenter.reading.polyphones import evaluation
    from segmenter.reading.polyphones.labelled import read_labelled
    from segmenter.reading.polyphones.model import Model
    from segmenter.reading.polyphones.reader import PinyinReader

    opened = Model.load(model)
    readers = {
        method: PinyinReader(method=method, model=opened, **choices)
        for method in (METHODS if "all" in methods else methods)
    }
    sentences = read_labelled(files, opened, encoding)
    results = {name: evaluation.evaluate(each.read, sentences) for name, each in readers.items()}
    if as_json:
        report = {
            method: {
                **_figures(*result.tally()),
                "characters": {form: _figures(*result.tally(form)) for form in result.totals},
                "errors": [mistake._asdict() for mistake in result.mistakes],
            }
            for method, result in results.items()
        }
        click.echo(json.dumps(report, ensure_ascii=False))
        return
    click.echo(f"{'method':<16}{'right':>8}{'total':>8}{'accuracy':>10}")
    for method, result in results.items():
        click.echo(_row(f"{method:<16}", *result.tally()))
        for form, _ in result.totals.most_common() if by_character else ():
            click.echo(_row(f"  {form:<13}", *result.tally(form)))
    for method, result in results.items() if errors else ():
        for text, at, labelled, decided in result.mistakes:
            marked = f"{text[: at + 1]}{{{labelled}}}{text[at + 1 :]}"
            click.echo(f"{method} read {text[at]} as {decided}: {marked}")


def _figures(right: int, total: int) -> dict[str, float]:
    return {"right": right, "total": total, "accuracy": right / total}


def _row(name: str, right: int, total: int) -> str:
    return f"{name}{right:>8}{total:>8}{right / total:>10.2%}"
