"""Bootstrap intervals and a paired test. Lines are resampled, as errors in one are related."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from sighan_eval._corpus import ScoringError
from sighan_eval._score import Score

# Importing numpy takes as long as scoring a corpus, so only the functions that resample do it.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Table = NDArray[np.float64]

LEVEL, RESAMPLES, SEED = 0.95, 1000, 0

_COLUMNS = attrgetter("gold_words", "test_words", "correct", "oov_words", "oov_correct")
_GOLD, _TEST, _CORRECT = range(3)


class Interval(NamedTuple):
    low: float
    high: float


@dataclass(frozen=True)
class PairedTest:
    """Whether two outputs differ in F by more than chance. Made by `paired_test`."""

    difference: float
    interval: Interval
    p_value: float

    def as_dict(self) -> dict[str, Any]:
        return {**asdict(self), "interval": list(self.interval)}


def confidence_intervals(
    score: Score, *, level: float = LEVEL, resamples: int = RESAMPLES, seed: int = SEED
) -> dict[str, Interval]:
    """Percentile bootstrap intervals for the rates of `score` that are defined, by name.

    Each covers the share `level` of `resamples` samples of the lines, drawn from `seed`.
    """
    _check_settings(level, resamples, seed)
    (table,) = _tables(score)
    gold, test, correct, oov, oov_correct = _bootstrap(table, resamples, seed).T
    ratios = {
        "precision": (correct, test.clip(min=1)),
        "recall": (correct, gold),
        "f": (2 * correct, gold + test),
        "oov_rate": (oov, gold),
        "oov_recall": (oov_correct, oov),
        "iv_recall": (correct - oov_correct, gold - oov),
    }
    return {
        name: _middle(part[whole > 0] / whole[whole > 0], level)
        for name, (part, whole) in ratios.items()
        if whole.any() and getattr(score, name) is not None
    }


def paired_test(
    score: Score,
    other: Score,
    *,
    level: float = LEVEL,
    resamples: int = RESAMPLES,
    seed: int = SEED,
) -> PairedTest:
    """F of `score` less F of `other`, its paired bootstrap interval, and a two-sided p-value.

    The p-value is by approximate randomisation: the share of trials in which swapping the two
    outputs on a random half of the lines leaves a difference at least as large. `level`,
    `resamples` and `seed` are as in `confidence_intervals`.
    """
    import numpy as np

    _check_settings(level, resamples, seed)
    if score.signature != other.signature:
        raise ScoringError("a paired test needs two scores made with the same gold and words")
    ours, theirs = _tables(score, other)
    # The same seed draws the same lines for both.
    differences = _f(_bootstrap(ours, resamples, seed)) - _f(_bootstrap(theirs, resamples, seed))

    random = np.random.RandomState(seed)
    swap = theirs - ours
    moved = np.array([random.randint(2, size=len(swap)) @ swap for _ in range(resamples)])
    by_chance = _f(ours.sum(axis=0) + moved) - _f(theirs.sum(axis=0) - moved)
    difference = score.f - other.f
    as_large = int((abs(by_chance) >= abs(difference) - 1e-12).sum())
    return PairedTest(difference, _middle(differences, level), (as_large + 1) / (resamples + 1))


def _check_settings(level: float, resamples: int, seed: int) -> None:
    if not 0 < level < 1:
        raise ScoringError(f"level must lie between 0 and 1, such as 0.95, not {level}")
    if resamples < 1:
        raise ScoringError(f"resamples must be at least 1, not {resamples}")
    if not 0 <= seed < 2**32:
        raise ScoringError(f"seed must lie between 0 and {2**32 - 1}, not {seed}")


def _tables(*scores: Score) -> list[Table]:
    """The counts of each score, a row for each line that has words on any side."""
    import numpy as np

    rows = [
        [_COLUMNS(line) for line in lines]
        for lines in zip(*(score._lines for score in scores), strict=False)
        if any(line.gold_words or line.test_words for line in lines)
    ]
    return list(np.array(rows, dtype=np.float64).swapaxes(0, 1))


def _bootstrap(table: Table, resamples: int, seed: int) -> Table:
    import numpy as np

    # Unlike Generator, RandomState promises the same stream in every numpy release.
    random, size = np.random.RandomState(seed), len(table)
    draws = (random.randint(size, size=size) for _ in range(resamples))
    return np.array([np.bincount(draw, minlength=size) @ table for draw in draws])


def _f(totals: Table) -> Table:
    f: Table = 2 * totals[:, _CORRECT] / (totals[:, _GOLD] + totals[:, _TEST]).clip(min=1)
    return f


def _middle(values: Table, level: float) -> Interval:
    import numpy as np

    low, high = np.quantile(values, [(1 - level) / 2, (1 + level) / 2])
    return Interval(float(low), float(high))
