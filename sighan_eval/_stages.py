"""A table of several outputs for the same gold."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sighan_eval._corpus import Known, ScoringError, Sentences
from sighan_eval._layout import rate, text_table
from sighan_eval._score import Score, score
from sighan_eval._significance import (
    LEVEL,
    RESAMPLES,
    SEED,
    Interval,
    PairedTest,
    confidence_intervals,
    paired_test,
)

Outputs = Mapping[str, Sentences] | Iterable[tuple[str, Sentences]]


@dataclass(frozen=True)
class Stage:
    name: str
    score: Score
    intervals: Mapping[str, Interval]
    against: str | None
    paired_test: PairedTest | None

    def as_dict(self) -> dict[str, Any]:
        row = {
            "name": self.name,
            **self.score.as_dict(),
            "intervals": {name: list(interval) for name, interval in self.intervals.items()},
        }
        if self.paired_test:
            row["paired_test"] = {"against": self.against, **self.paired_test.as_dict()}
        return row


@dataclass(frozen=True)
class StageTable:
    """The scores of several outputs, in the order given. Made by `stage_table`."""

    stages: tuple[Stage, ...]
    resamples: int
    seed: int

    def as_dict(self) -> dict[str, Any]:
        return {
            "stages": [stage.as_dict() for stage in self.stages],
            "bootstrap": {"level": LEVEL, "resamples": self.resamples, "seed": self.seed},
        }

    def as_text(self) -> str:
        parts = text_table(score_cells(self)), text_table(paired_cells(self), left=(0, 1))
        return "\n\n".join(filter(None, parts))


def stage_table(
    outputs: Outputs,
    gold: Sentences,
    words: Known = None,
    *,
    against: Mapping[str, str] | None = None,
    resamples: int = RESAMPLES,
    seed: int = SEED,
) -> StageTable:
    """Score the named `outputs` against `gold`, given the training vocabulary `words`.

    `against` maps a name to the one that it gets a `paired_test` with, by `resamples` and `seed`.
    """
    scores = {name: score(gold, test, words) for name, test in by_name(outputs).items()}
    against = against or {}
    for name in (*against, *against.values()):
        require_name(name, scores)
    stages = []
    for name, result in scores.items():
        other, test = against.get(name), None
        if other is not None:
            test = paired_test(result, scores[other], resamples=resamples, seed=seed)
        intervals = confidence_intervals(result, resamples=resamples, seed=seed)
        stages.append(Stage(name, result, intervals, other, test))
    return StageTable(tuple(stages), resamples, seed)


def by_name(outputs: Outputs) -> dict[str, Sentences]:
    pairs = list(outputs.items() if isinstance(outputs, Mapping) else outputs)
    named = dict(pairs)
    if not named or len(named) < len(pairs):
        raise ScoringError("give at least one output, and each a name of its own")
    return named


def require_name(name: str, named: Mapping[str, object]) -> None:
    if name not in named:
        raise ScoringError(f"no output is named {name!r}; choose from {', '.join(named)}")


def score_cells(table: StageTable) -> list[list[str]]:
    """The header and a row for each stage, the same in text and in HTML."""
    rates = {"OOV rate": "oov_rate", "OOV recall": "oov_recall", "IV recall": "iv_recall"}
    if table.stages[0].score.oov_rate is None:
        rates = {}
    rows = [["Output", "P", "R", "F", f"{LEVEL:.0%} interval", *rates, "Crossing"]]
    for stage in table.stages:
        result, (low, high) = stage.score, stage.intervals["f"]
        row = [stage.name, *(rate(x, 4) for x in (result.precision, result.recall, result.f))]
        row.append(f"{low:.4f} to {high:.4f}")
        row += [rate(getattr(result, name), 4) for name in rates.values()]
        rows.append([*row, rate(result.crossing_rate, 2)])
    return rows


def paired_cells(table: StageTable) -> list[list[str]]:
    """The header and a row for each paired test; nothing at all if there is none."""
    rows = [
        [
            stage.name,
            str(stage.against),
            f"{test.difference:+.4f}",
            f"{test.interval.low:+.4f} to {test.interval.high:+.4f}",
            f"{test.p_value:.2g}",
        ]
        for stage in table.stages
        if (test := stage.paired_test)
    ]
    return [["Output", "Against", "F gain", f"{LEVEL:.0%} interval", "p"], *rows] if rows else []
