"""One self-contained HTML page: the stages, the errors, and gold beside output."""

import json
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from string import Template

from sighan_eval._analysis import Errors, analyse
from sighan_eval._corpus import Known, Sentences, pair_up
from sighan_eval._layout import percent, rate
from sighan_eval._mistakes import KINDS, stretches
from sighan_eval._significance import LEVEL, RESAMPLES, SEED
from sighan_eval._stages import (
    Outputs,
    Stage,
    StageTable,
    by_name,
    paired_cells,
    require_name,
    score_cells,
    stage_table,
)

_TICK_STEPS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2)
_MOST_TICKS = 7
_TERMS = {
    "WBT": " <b>WBT</b> stands for word boundary tokens: words such as 的 and 在, beside which"
    " a new word is likely to begin or end."
}


def html_report(
    title: str,
    outputs: Outputs,
    gold: Sentences,
    words: Known = None,
    *,
    detail: str | None = None,
    against: Mapping[str, str] | None = None,
    resamples: int = RESAMPLES,
    seed: int = SEED,
) -> str:
    """The page headed `title`, with the errors of the output `detail` (by default, the last).

    The other arguments are those of `stage_table`.
    """
    named = by_name(outputs)
    detail = list(named)[-1] if detail is None else detail
    require_name(detail, named)
    table = stage_table(named, gold, words, against=against, resamples=resamples, seed=seed)
    shown = table.stages[list(named).index(detail)]
    errors = analyse(gold, named[detail], words)
    return Template(_asset("page.html")).substitute(
        title=escape(title),
        detail=escape(detail),
        style=_asset("page.css"),
        script=_asset("page.js"),
        gold_words=f"{shown.score.gold_words:,}",
        tiles=_tiles(shown),
        chart=_chart(table, shown),
        stages=_plain_table(_f_first(score_cells(table))),
        terms="".join(text for term, text in _TERMS.items() if term in " ".join([title, *named])),
        unlisted="" if words is not None else " Without a word list, every word counts as known.",
        paired=_plain_table(paired_cells(table)),
        level=f"{LEVEL:.0%}",
        resamples=f"{resamples:,}",
        seed=seed,
        kinds=_kinds(errors),
        lengths=_lengths(errors),
        frequent=_frequent(errors),
        kind_options="".join(
            f'<option value="{row.kind}">{KINDS[row.kind]}</option>' for row in errors.by_kind
        ),
        lines=_lines_as_json(gold, named[detail], words),
        signature=escape(shown.score.signature),
    )


def _asset(name: str) -> str:
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as stream:
        return stream.read()


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already."""
    head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _plain_table(cells: list[list[str]]) -> str:
    rows = [[escape(cell) for cell in row] for row in cells]
    return _table(rows[0], rows[1:]) if rows else ""


def _f_first(cells: list[list[str]]) -> list[list[str]]:
    """A narrow screen shows only the first columns."""
    return [[name, f, interval, p, r, *rest] for name, p, r, f, interval, *rest in cells]


def _tiles(stage: Stage) -> str:
    labels = {
        "f": "F",
        "precision": "Precision",
        "recall": "Recall",
        "oov_rate": "OOV rate",
        "oov_recall": "OOV recall",
        "iv_recall": "IV recall",
    }
    return "".join(
        f"<div><dt>{label}</dt><dd><b>{rate(getattr(stage.score, name))}</b>"
        f"<small>{' to '.join(map(rate, stage.intervals.get(name, ())))}</small></dd></div>"
        for name, label in labels.items()
        if stage.score.oov_rate is not None or "_" not in name
    )


def _chart(table: StageTable, shown: Stage) -> str:
    """Dots with intervals: unlike bars, they stay honest on an axis that starts above zero."""
    values = [x for stage in table.stages for x in (stage.score.f, *stage.intervals["f"])]
    step = next(step for step in _TICK_STEPS if max(values) - min(values) <= step * _MOST_TICKS)
    last = max(math.ceil(max(values) / step), 1)
    first = min(math.floor(min(values) / step), last - 1)

    def x(value: float) -> str:
        return f"{(value / step - first) / (last - first):.2%}"

    ticks = [tick * step for tick in range(first, last + 1)]
    grid = "".join(f'<line x1="{x(tick)}" x2="{x(tick)}" y2="100%"/>' for tick in ticks)
    rows = []
    for stage in table.stages:
        low, high = stage.intervals["f"]
        rows.append(
            f'<div class="{"stage shown" if stage is shown else "stage"}">'
            f'<span>{escape(stage.name)}</span><svg aria-hidden="true">{grid}'
            f'<line class="interval" x1="{x(low)}" x2="{x(high)}" y1="50%" y2="50%"/>'
            f'<circle cx="{x(stage.score.f)}" cy="50%" r="5"/></svg>'
            f"<span>{rate(stage.score.f, 4)}</span></div>"
        )
    digits = 3 if step < 0.01 else 2
    axis = "".join(f'<text x="{x(tick)}" y="18">{rate(tick, digits)}</text>' for tick in ticks)
    return f"{''.join(rows)}<div><span></span><svg>{axis}</svg><span>F</span></div>"


def _bar(share: float | None, kind: str = "") -> str:
    if share is None:
        return ""
    return f'{percent(share)}<span class="bar {kind}"><i style="width:{share:.1%}"></i></span>'


def _badge(kind: str) -> str:
    return f'<mark class="{kind}">{KINDS[kind]}</mark>'


def _kinds(errors: Errors) -> str:
    return _table(
        ["Kind", "Errors", "Share", "Words missed"],
        (
            [_badge(row.kind), f"{row.errors:,}", _bar(row.share, row.kind), f"{row.missed:,}"]
            for row in errors.by_kind
        ),
    )


def _lengths(errors: Errors) -> str:
    return _table(
        ["Length", "Gold", "Missed", "Share", "Wrong", "Share"],
        (
            [
                escape(row.length),
                f"{row.gold_words:,}",
                f"{row.missed:,}",
                _bar(row.missed_share),
                f"{row.wrong:,}",
                _bar(row.wrong_share),
            ]
            for row in errors.by_length
        ),
    )


def _words(words: Sequence[str]) -> str:
    spans = " ".join(f"<span>{escape(word)}</span>" for word in words)
    return f'<span class="words" lang="zh">{spans}</span>'


def _frequent(errors: Errors) -> str:
    rows = []
    for error in errors.most_frequent:
        gold, test = escape(" ".join(error.gold)), escape(" ".join(error.test))
        button = f'<button data-gold="{gold}" data-test="{test}">Show</button>'
        texts = [_words(error.gold), _words(error.test)]
        rows.append([*texts, _badge(error.kind), f"{error.errors:,}", button])
    return _table(["Gold", "Output", "Kind", "Errors", "Lines"], rows) if rows else "<p>None.</p>"


def _lines_as_json(gold: Sentences, test: Sentences, words: Known) -> str:
    """Each line as a list: a string for right words, [kind, gold, output] for a mistake."""
    lines = [
        [
            [kind, " ".join(expected), " ".join(found)] if kind else " ".join(expected)
            for kind, expected, found in stretches(truth, output, words)
        ]
        for truth, output in pair_up(gold, test)
    ]
    # Without "<", no corpus text can end the script element that holds it.
    return json.dumps(lines, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
