"""From totals to rows, and the query that ranks rows in SQLite and in Spark alike."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral, Real
from typing import NamedTuple

import numpy as np

from segmenter.base.errors import InputError
from segmenter.dictionary.tables import Array
from segmenter.discovery import MIN_CONFIDENCE, MIN_COUNT
from segmenter.discovery._counting import CHANCE_SCALE
from segmenter.discovery.confidence import confidence_of
from segmenter.discovery.counting import EvidenceCounter
from segmenter.discovery.records import Counts

_CREDIBLE = 0.5  # a word this likely accounts for the strings inside it
_AT_ONCE = 1 << 12
_MOST_ROWS = 2**31 - 1  # Spark takes no larger limit
_DIGITS = "〇○零一二两兩三四五六七八九十廿卅百千万萬亿億壹贰貳叁參肆伍陆陸柒捌玖拾佰仟"
_NUMBER = re.compile(
    f"第?[数數几幾]?[{_DIGITS}]+(?:(?:[点點·多余餘几幾]|分之)[{_DIGITS}]*)*"
    "(?:[年月日号號时時分秒元个個次届屆岁歲名位人天周倍条條项項章期件种種]|月份|年代|世[纪紀])?"
)
_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")


class NewWord(NamedTuple):
    """A word that the model lacks. docs/discovery.md explains each field."""

    word: str
    count: int  # type: ignore[assignment]
    confidence: float
    left: int
    right: int
    template: int | None
    crf: float | None
    example: str


# A row is a word's own, or says only how often its string stands inside one longer word.
COLUMNS = (*NewWord._fields, "inside")
Row = tuple[str | float | None, ...]


@dataclass(frozen=True)
class Selection:
    top: int | None = None
    min_count: int = MIN_COUNT
    min_confidence: float = MIN_CONFIDENCE

    def __post_init__(self) -> None:
        for name, value in (
            ("top", 1 if self.top is None else self.top),
            ("min_count", self.min_count),
        ):
            if not isinstance(value, Integral) or value < 1:
                raise InputError(f"{name} must be a whole number from 1 up, not {value!r}")
        if not isinstance(self.min_confidence, Real) or not 0 <= self.min_confidence <= 1:
            raise InputError(f"min_confidence must be from 0 to 1, not {self.min_confidence!r}")

    def query(self, table: str) -> str:
        """Ranks a table of `COLUMNS`, less the fragments: strings that longer words account for."""
        fields = ", ".join(f"MAX(`{field}`) AS `{field}`" for field in NewWord._fields[1:])
        return f"""
            SELECT * FROM (
                SELECT word, {fields} FROM {table} AS t
                GROUP BY word HAVING 10 * SUM(t.inside) < 9 * MAX(t.`count`)
            ) AS w
            WHERE confidence >= {float(self.min_confidence):.17e}
            ORDER BY confidence DESC, `count` DESC, word
            {"" if self.top is None else f"LIMIT {min(int(self.top), _MOST_ROWS)}"}
        """


def candidates(totals: Counts, min_count: int) -> Iterator[dict[str, Array]]:
    """The proposed strings with their tallies, as columns, some thousands at a time."""
    tallies, proposals = totals
    frequent = np.flatnonzero(tallies["count"] >= min_count)
    frequent = frequent[np.argsort(tallies["name"][frequent])]
    names = tallies["name"][frequent]
    for first in range(0, len(proposals) if len(names) else 0, _AT_ONCE):
        some = proposals[first : first + _AT_ONCE]
        places = np.searchsorted(names, some["name"]).clip(max=len(names) - 1)
        kept = np.flatnonzero(names[places] == some["name"])
        tables = tallies.take(frequent[places[kept]]), some.take(kept)
        yield {field: table[field] for table in tables for field in table.dtype.names or ()}


def spelled(found: dict[str, Array], i: int) -> tuple[str, str]:
    """A candidate as the corpus writes it, and its example."""
    example = found["example"][i].tobytes().decode("utf-16-le")
    offset = int(found["offset"][i])
    return example[offset : offset + int(found["size"][i])], _UNPRINTABLE.sub(" ", example).strip()


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def rows_of(totals: Counts, counter: EvidenceCounter, selection: Selection) -> Iterator[list[Row]]:
    """The words that may be listed, and what may show a listed one to be a fragment."""
    blanks = (None,) * (len(COLUMNS) - 2)
    for found in candidates(totals, selection.min_count):
        confidences = confidence_of(found, counter.weights_column, counter.top_frequency)
        confidences = confidences.round(2).clip(max=0.99)
        rows: list[Row] = []
        for i in np.flatnonzero(confidences >= min(selection.min_confidence, _CREDIBLE)).tolist():
            word, example = spelled(found, i)
            if is_number(word):
                continue
            count, left, right, accepted, crf = (
                int(found[field][i]) for field in ("count", "left", "right", "accepted", "crf")
            )
            confidence = float(confidences[i])
            template = accepted if "template" in counter.sources else None
            chance = round(crf / count / CHANCE_SCALE, 2) if "crf" in counter.sources else None
            rows.append((word, count, confidence, left, right, template, chance, example, 0))
            if confidence >= _CREDIBLE:
                rows += [(part, *blanks, count) for part in _parts(word)]
        yield rows


def _parts(word: str) -> Iterator[str]:
    for length in range(2, len(word)):
        for start in range(len(word) - length + 1):
            yield word[start : start + length]
