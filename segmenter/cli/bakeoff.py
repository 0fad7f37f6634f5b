"""`segmenter bakeoff`."""

import json
import sys

import click

from segmenter.base.errors import InputError
from segmenter.cli._options import check_output, corpus_options
from segmenter.cli._streams import encode, open_output
from segmenter.core.methods import METHODS
from segmenter.files.corpus import read_corpora
from segmenter.files.sources import display_name, expand


@click.command("bakeoff")
@click.argument("train_path", metavar="TRAIN")
@click.argument("gold_path", metavar="GOLD")
@click.option(
    "--method",
    "methods",
    type=click.Choice(METHODS),
    multiple=True,
    help="A method to train and score. Repeatable. By default classic and crf.",
)
@corpus_options
@click.option("--json", "as_json", is_flag=True, help="Print JSON instead of tables.")
@click.option("--html", metavar="FILE", help="Also write a report page.")
def command(
    train_path: str,
    gold_path: str,
    methods: tuple[str, ...],
    format_name: str,
    encoding: str | None,
    field: str | None,
    as_json: bool,
    html: str | None,
) -> None:
    """Train on TRAIN, cut the text of GOLD with each stage added in turn, and score them all."""
    import sighan_eval
    from segmenter.core.bakeoff import rows
    from segmenter.core.training import train

    def read(path: str) -> list[list[str]]:
        sentences = [
            words for words, _ in read_corpora(expand([path]), format_name, encoding, field)
        ]
        if not sentences:
            raise InputError(f"{display_name(path)}: has no sentences; name a segmented corpus")
        return sentences

    if html is not None:
        check_output(html, [train_path, gold_path])
    training, gold = read(train_path), read(gold_path)
    segmenter = train(training, methods or None, progress=sys.stderr.isatty())
    found = list(rows(segmenter, training, gold))
    outputs = {row.name: row.output for row in found}
    against = {row.name: row.against for row in found if row.against}
    words = {word for sentence in training for word in sentence}
    analysed = [row.name for row in found if row.best]

    table = sighan_eval.stage_table(outputs, gold, words, against=against)
    errors = {name: sighan_eval.analyse(gold, outputs[name], words) for name in analysed}
    if html is not None:
        title = f"Bakeoff: {display_name(train_path)}, scored on {display_name(gold_path)}"
        page = sighan_eval.html_report(
            title, outputs, gold, words, detail=analysed[-1], against=against
        )
        with open_output(html) as stream:
            stream.write(encode(page))
    if as_json:
        document = {**table.as_dict(), "errors": {name: e.as_dict() for name, e in errors.items()}}
        click.echo(json.dumps(document, ensure_ascii=False, indent=2))
    else:
        click.echo(table.as_text().rstrip("\n"))
        for name, analysis in errors.items():
            click.echo(f"\n=== Errors of {name}\n\n{analysis.as_text().rstrip()}")
