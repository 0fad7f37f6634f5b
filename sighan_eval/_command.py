"""The command behind both `segmenter score` and `python -m sighan_eval`."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import click

from sighan_eval._analysis import analyse
from sighan_eval._corpus import Known, ScoringError, Sentences, pair_up
from sighan_eval._files import known_words, tagged_sentences
from sighan_eval._html import html_report
from sighan_eval._official import line_detail, summary
from sighan_eval._score import Counts, Score, score
from sighan_eval._significance import RESAMPLES, SEED
from sighan_eval._stages import StageTable, stage_table
from sighan_eval._tags import TagScore, score_tags
from zh_textio import Unreadable
from zh_textio.atomic import atomic_write
from zh_textio.corpora import FORMATS
from zh_textio.corpora.sentence import looks_unsegmented

_LINES_NAMED = 5
_FILE = click.Path(dir_okay=False, allow_dash=True)


@click.command("score", context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("files", type=_FILE, nargs=-1, metavar="[WORDS] GOLD TEST")
@click.option("--against", type=_FILE, metavar="OTHER", help="Compare with a second output.")
@click.option("--intervals", is_flag=True, help="Add a table with F's confidence interval.")
@click.option(
    "--errors", is_flag=True, help="Add crossing errors, and errors by length, kind and frequency."
)
@click.option("--detail", is_flag=True, help="Add each line's aligned words and counts.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with intervals.")
@click.option("--html", type=click.Path(dir_okay=False), help="Also write a report page.")
@click.option("--encoding", metavar="NAME", help="Encoding of the files, such as gb18030.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(FORMATS),
    default="auto",
    help="Of GOLD and the outputs. By default it is recognised, file by file.",
)
@click.option("--field", metavar="NAME", help="The field with the words, if all are JSON Lines.")
@click.option(
    "--resamples",
    type=click.IntRange(1, 1_000_000),
    default=RESAMPLES,
    metavar="N",
    help=f"Draws for intervals and the paired test (default {RESAMPLES}).",
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**32 - 1),
    default=SEED,
    metavar="N",
    help=f"Seed of those draws (default {SEED}).",
)
def command(files: tuple[str, ...], **options: Any) -> None:
    """Score segmented text as the SIGHAN bakeoff's script does.

    GOLD is the right segmentation and TEST the one to score, sentence for sentence, in any form
    of corpus. WORDS lists the known words, or is the training corpus; only the figures for
    unknown words need it. One file may be - for standard input. If GOLD and TEST are both tagged,
    the tags are scored too.
    """
    if len(files) not in (2, 3):
        raise click.UsageError("name two files, GOLD TEST, or three, WORDS GOLD TEST")
    try:
        _run(_Request(files[0] if len(files) == 3 else None, files[-2], files[-1], **options))
    except (ScoringError, Unreadable) as error:
        raise click.ClickException(str(error)) from None


@dataclass(frozen=True)
class _Request:
    words: str | None
    gold: str
    test: str
    against: str | None
    intervals: bool
    errors: bool
    detail: bool
    as_json: bool
    html: str | None
    encoding: str | None
    format_name: str
    field: str | None
    resamples: int
    seed: int


def _run(request: _Request) -> None:
    _check_paths(request)
    words = None if request.words is None else known_words(request.words, request.encoding)
    reading = request.encoding, request.format_name, request.field
    tagged_gold = tagged_sentences(request.gold, *reading)
    gold = [words for words, _ in tagged_gold]
    if request.format_name != "plain" and looks_unsegmented(filter(None, gold)):
        raise ScoringError(
            f"{request.gold} is not segmented: GOLD needs spaces between its words "
            "(if each line really is one word, add --format plain)"
        )
    outputs = {}
    for path in (request.against, request.test):
        if path is not None:
            tagged = tagged_sentences(path, *reading)
            outputs[path] = [words for words, _ in tagged]
            _check_pairs(request, gold, outputs[path], path)
    test, tags = outputs[request.test], score_tags(tagged_gold, tagged)

    settings: dict[str, Any] = {"resamples": request.resamples, "seed": request.seed}
    if request.against is not None:
        settings["against"] = {request.test: request.against}
    table = None
    if request.as_json or request.intervals or request.against is not None:
        table = stage_table(outputs, gold, words, **settings)
        scores = {stage.name: stage.score for stage in table.stages}
    else:
        scores = {request.test: score(gold, test, words)}
    for warning in chain(_skipped(request, gold, outputs), _warnings(request, scores)):
        click.echo(f"warning: {warning}", err=True)

    if request.html is not None:
        title = f"Segmentation of {request.gold}"
        page = html_report(title, outputs, gold, words, detail=request.test, **settings)
        with atomic_write(request.html) as stream:
            stream.write(page.encode(errors="backslashreplace"))
    if table and request.as_json:
        _print_json(request, table, gold, test, words, tags)
    else:
        _print_text(request, scores[request.test], table, gold, test, words, tags)


def _check_pairs(request: _Request, gold: Sentences, output: Sentences, path: str) -> None:
    """Refuse with the files' names."""
    try:
        pair_up(gold, output, request.gold, path)
    except ScoringError as error:
        if request.words is None and max(map(len, gold), default=0) == 1:
            raise ScoringError(f"{error}; if {request.gold} is WORDS, name TEST too") from None
        raise


def _check_paths(request: _Request) -> None:
    inputs = [request.words, request.gold, request.test, request.against]
    if inputs.count("-") > 1:
        raise ScoringError("standard input can be read only once; give - for one file at most")
    if request.html in ("", "-"):
        raise ScoringError("--html needs the name of a file to write, such as report.html")
    if request.html is not None and os.path.isfile(request.html):
        for path in inputs:
            if path and os.path.exists(path) and os.path.samefile(path, request.html):
                raise ScoringError(f"--html would overwrite the input {path}; choose another name")


def _named(lines: Sequence[int]) -> str:
    named = ", ".join(map(str, lines[:_LINES_NAMED]))
    more = ", ..." if len(lines) > _LINES_NAMED else ""
    return f"{len(lines)} lines ({named}{more})" if len(lines) > 1 else f"line {named}"


def _skipped(request: _Request, gold: Sentences, outputs: Mapping[str, Sentences]) -> Iterator[str]:
    for path, output in outputs.items():
        pairs = enumerate(zip(gold, output, strict=False), 1)
        if lines := [number for number, (truth, found) in pairs if found and not truth]:
            yield (
                f"{request.gold} is blank on {_named(lines)}, where {path} has words; "
                "they were skipped, as by the official script"
            )


def _warnings(request: _Request, scores: dict[str, Score]) -> Iterator[str]:
    for path, result in scores.items():
        if lines := result.differing_lines:
            yield (
                f"{path}: the characters differ from {request.gold} on {_named(lines)}; "
                "the words there were aligned and counted"
            )
    if request.words is not None and scores[request.test].iv_recall is None:
        yield f"{request.words} has none of the gold words; the order is WORDS GOLD TEST"


def _print_json(
    request: _Request,
    table: StageTable,
    gold: Sentences,
    test: Sentences,
    words: Known,
    tags: TagScore | None,
) -> None:
    stage = table.stages[-1]
    document = {**stage.as_dict(), "bootstrap": table.as_dict()["bootstrap"]}
    if request.against is not None:
        document["other"] = table.stages[0].as_dict()
    if tags:
        document["tags"] = tags.as_dict()
    if request.errors:
        document["errors"] = analyse(gold, test, words).as_dict()
    if request.detail:
        document["lines"] = [
            {"line": number, "gold": truth, "test": output, **vars(counts)}
            for number, truth, output, counts in _lines(stage.score, gold, test)
        ]
    print(json.dumps(document, ensure_ascii=False, indent=2))


def _print_text(
    request: _Request,
    result: Score,
    table: StageTable | None,
    gold: Sentences,
    test: Sentences,
    words: Known,
    tags: TagScore | None,
) -> None:
    if request.detail:
        for number, truth, output, counts in _lines(result, gold, test):
            title = f"--{request.gold}-------{request.test}----{number}"
            print(line_detail(title, truth, output, counts))
    # Before the summary, whose last line tools read; and never unasked in the official form.
    if request.errors or words is None:
        print(f"Crossing errors: {result.crossing} ({result.crossing_rate:.2f} in 1,000 words)")
    if tags:
        print(tags.as_text())
    print(summary(result, request.test))
    if table:
        print(f"\n{table.as_text()}\n\nSignature: {result.signature}")
    if request.errors:
        print(f"\n{analyse(gold, test, words).as_text()}")


def _lines(
    result: Score, gold: Sentences, test: Sentences
) -> Iterator[tuple[int, list[str], list[str], Counts]]:
    for number, (truth, output) in enumerate(pair_up(gold, test), 1):
        if truth or output:
            yield number, truth, output, result._lines[number - 1]
