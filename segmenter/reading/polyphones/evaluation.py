"""Accuracy on labelled text."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from segmenter.reading.polyphones.labelled import Labelled


class Mistake(NamedTuple):
    text: str
    offset: int
    labelled: str
    decided: str


class Result(NamedTuple):
    totals: Counter[str]
    """How many labels each character has."""
    mistakes: list[Mistake]

    def tally(self, characters: str | None = None) -> tuple[int, int]:
        """How many are right, and of how many: in all, or for these characters."""
        if characters is None:
            return self.totals.total() - len(self.mistakes), self.totals.total()
        total = sum(self.totals[form] for form in set(characters))
        return total - sum(text[at] in characters for text, at, *_ in self.mistakes), total


def evaluate(read: Callable[[str], list[str]], sentences: Iterable[Labelled]) -> Result:
    """`read` gives an item a character, with tone numbers."""
    result = Result(Counter(), [])
    for text, readings in sentences:
        items = read(text)
        for at, name in readings.items():
            result.totals[text[at]] += 1
            if items[at] != name:
                result.mistakes.append(Mistake(text, at, name, items[at]))
    return result
