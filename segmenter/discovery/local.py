"""Discovery in one process."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing

from segmenter.base.batching import check_lines
from segmenter.base.errors import InputError
from segmenter.core.segmenter import DEFAULT_MEMORY_MB, LEAST_MEMORY_MB, Segmenter
from segmenter.discovery import MIN_CONFIDENCE, MIN_COUNT
from segmenter.discovery.counting import EvidenceCounter
from segmenter.discovery.merging import merge, no_space
from segmenter.discovery.rows import (
    COLUMNS,
    NewWord,
    Selection,
    rows_of,
)

_FIXED_MB = 130  # Python, NumPy, the model, and SQLite's cache
_SHARES = 4  # the batch being counted, the totals, a copy of them, and the indexes


def discover(
    lines: Iterable[str],
    segmenter: Segmenter | None = None,
    *,
    top: int | None = None,
    min_count: int = MIN_COUNT,
    min_confidence: float = MIN_CONFIDENCE,
    memory_mb: int = DEFAULT_MEMORY_MB,
) -> list[NewWord]:
    """The words that `lines` have and `segmenter` (by default the bundled one) lacks, best first.

    Up to `top` are given, each with `min_count` occurrences and `min_confidence` at least. The
    lines are read once. Counts that do not fit in `memory_mb` go to temporary files.
    """
    check_lines(lines)
    selection = Selection(top, min_count, min_confidence)
    return list(
        ranked(lines, EvidenceCounter(given_or_bundled(segmenter)), selection, share_of(memory_mb))
    )


def given_or_bundled(segmenter: Segmenter | None) -> Segmenter:
    if segmenter is not None and not isinstance(segmenter, Segmenter):
        raise InputError(
            f"expected a Segmenter, not {type(segmenter).__name__}; try Segmenter.load(path)"
        )
    return segmenter or Segmenter.load()


def share_of(memory_mb: int) -> int:
    """How many bytes of records a step may hold."""
    if memory_mb < LEAST_MEMORY_MB:
        raise InputError(f"discovery needs at least {LEAST_MEMORY_MB} MB, not {memory_mb}")
    return min(int(memory_mb - _FIXED_MB) * 10**6 // _SHARES, 10**9)


def ranked(
    lines: Iterable[str], counter: EvidenceCounter, selection: Selection, share: int
) -> Iterator[NewWord]:
    """Rows are ranked in a temporary database, because they too can outgrow memory."""
    try:
        with closing(sqlite3.connect("")) as database:
            database.execute(f"CREATE TABLE found {COLUMNS}")
            insert = f"INSERT INTO found VALUES ({', '.join('?' * len(COLUMNS))})"
            for totals in merge(counter.count(lines, share), share):
                for rows in rows_of(totals, counter, selection):
                    database.executemany(insert, rows)
                del totals
            yield from map(NewWord._make, database.execute(selection.query("found")))
    except sqlite3.OperationalError as error:
        if error.sqlite_errorname.startswith(("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")):
            raise no_space(error) from None
        raise
