"""Measuring a symbol model against labelled examples."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from segmenter.reading.symbols.labelled import Example
from segmenter.reading.symbols.model import SymbolModel
from segmenter.reading.symbols.senses import SENSES

Outcome = tuple[Example, str]
"""An example and the sense that the model gave it."""


class Tally(NamedTuple):
    name: str
    right: int
    total: int

    @property
    def accuracy(self) -> float:
        return self.right / self.total


def outcomes(model: SymbolModel, examples: Iterable[Example]) -> Iterator[Outcome]:
    for text, group in groupby(examples, key=lambda example: example.text):
        senses = {decision.start: decision.sense for decision in model.decide(text)}
        yield from ((example, senses[example.occurrence.start]) for example in group)


def tallies(results: Iterable[Outcome]) -> list[Tally]:
    """Rows for all, then for each symbol and each of its senses that occurs."""
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for (_, (_, _, symbol), sense), given in results:
        for name in ("all", symbol, symbol + sense):
            total[name] += 1
            right[name] += given == sense
    names = [symbol + sense for symbol, senses in SENSES.items() for sense in ("", *senses)]
    return [Tally(name, right[name], total[name]) for name in ("all", *names) if total[name]]
