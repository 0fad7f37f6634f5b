"""The command behind both `segmenter score` and `python -m sighan_eval`."""

import json
import os
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

import click

from sighan_eval._analysis import analyse
from sighan_eval._corpus import ScoringError, Sentences, pair_up
from sighan_eval._files import known_words, looks_tagged, sentences, write_whole
from sighan_eval._html import html_report
from sighan_eval._official import line_detail, summary
from sighan_eval._score import Counts, Score, score
from sighan_eval._significance import RESAMPLES, SEED
from sighan_eval._stages import StageTable, stage_table
from zh_textio import Unreadable

_LINES_NAMED = 5
_FILE = click.Path(dir_okay=False, allow_dash=True)


@click.command("score", context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("words", type=_FILE)
@click.argument("gold", type=_FILE)
@click.argument("test", type=_FILE)
@click.option("--against", type=_FILE, metavar="OTHER", help="Compare with a second output.")
@click.option("--intervals", is_flag=True, help="Add a table with F's confidence interval.")
@click.option("--errors", is_flag=True, help="Add errors by length, kind and frequency.")
@click.option("--detail", is_flag=True, help="Add each line's aligned words and counts.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with intervals.")
@click.option("--html", type=click.Path(dir_okay=False), help="Also write a report page.")
@click.option("--encoding", metavar="NAME", help="Encoding of the files, such as gb18030.")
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
def command(**options: Any) -> None:
    """Score segmented text as the SIGHAN bakeoff's script does.

    WORDS lists the known words, or is the training corpus. GOLD is the right segmentation and
    TEST the one to score, line for line, with spaces between words or in CoNLL-U. One file may
    be - for standard input.
    """
    try:
        _run(_Request(**options))
    except (ScoringError, Unreadable) as error:
        raise click.ClickException(str(error)) from None


@dataclass(frozen=True)
class _Request:
    words: str
    gold: str
    test: str
    against: str | None
    intervals: bool
    errors: bool
    detail: bool
    as_json: bool
    html: str | None
    encoding: str | None
    resamples: int
    seed: int


def _run(request: _Request) -> None:
    _check_paths(request)
    words = known_words(request.words, request.encoding)
    gold = sentences(request.gold, request.encoding)
    outputs = {}
    for path in (request.against, request.test):
        if path is not None:
            outputs[path] = sentences(path, request.encoding)
            pair_up(gold, outputs[path], request.gold, path)  # Refuses with the files' names.
    test = outputs[request.test]

    settings: dict[str, Any] = {"resamples": request.resamples, "seed": request.seed}
    if request.against is not None:
        settings["against"] = {request.test: request.against}
    table = None
    if request.as_json or request.intervals or request.against is not None:
        table = stage_table(outputs, gold, words, **settings)
        scores = {stage.name: stage.score for stage in table.stages}
    else:
        scores = {request.test: score(gold, test, words)}
    texts = {request.gold: gold, **outputs}
    files = {
        request.words: words,
        **{path: chain.from_iterable(text) for path, text in texts.items()},
    }
    # Tags set off the other warnings too, which would name the wrong cause.
    for warning in list(_tag_warnings(files)) or _warnings(request, scores):
        click.echo(f"warning: {warning}", err=True)

    if request.html is not None:
        title = f"Segmentation of {request.gold}"
        page = html_report(title, outputs, gold, words, detail=request.test, **settings)
        write_whole(request.html, page)
    if table and request.as_json:
        _print_json(request, table, gold, test, words)
    else:
        _print_text(request, scores[request.test], table, gold, test, words)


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


def _tag_warnings(files: Mapping[str, Iterable[str]]) -> Iterator[str]:
    for path, words in files.items():
        if looks_tagged(words):
            yield f"{path} has tags, as in 我们/r; they count as part of the words, so remove them"


def _warnings(request: _Request, scores: dict[str, Score]) -> Iterator[str]:
    for path, result in scores.items():
        if lines := result.differing_lines:
            named = ", ".join(map(str, lines[:_LINES_NAMED]))
            more = ", ..." if len(lines) > _LINES_NAMED else ""
            count = f"{len(lines)} lines ({named}{more})" if len(lines) > 1 else f"line {named}"
            yield (
                f"{path}: the characters differ from {request.gold} on {count}; "
                "the words there were aligned and counted"
            )
    if scores[request.test].iv_recall is None:
        yield f"{request.words} has none of the gold words; the order is WORDS GOLD TEST"


def _print_json(
    request: _Request, table: StageTable, gold: Sentences, test: Sentences, words: Container[str]
) -> None:
    stage = table.stages[-1]
    document = {**stage.as_dict(), "bootstrap": table.as_dict()["bootstrap"]}
    if request.against is not None:
        document["other"] = table.stages[0].as_dict()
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
    words: Container[str],
) -> None:
    if request.detail:
        for number, truth, output, counts in _lines(result, gold, test):
            title = f"--{request.gold}-------{request.test}----{number}"
            print(line_detail(title, truth, output, counts))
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
