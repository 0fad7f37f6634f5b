"""What is kept of each unknown string. _counting.pyx has the fields."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from segmenter.dictionary.tables import Array
from segmenter.discovery import _counting
from segmenter.discovery._counting import PROPOSAL, TALLY


class Counts(NamedTuple):
    tallies: Array
    proposals: Array

    @property
    def nbytes(self) -> int:
        return self.tallies.nbytes + self.proposals.nbytes

    @classmethod
    def from_bytes(cls, tallies: bytes, proposals: bytes) -> "Counts":
        return cls(np.frombuffer(tallies, TALLY), np.frombuffer(proposals, PROPOSAL))

    @classmethod
    def total(cls, parts: Sequence["Counts"]) -> "Counts":
        """One record for each name."""
        return cls(
            combined(_joined([part.tallies for part in parts]).view(TALLY)),
            combined(_joined([part.proposals for part in parts]).view(PROPOSAL)),
        )

    def divided(self, ways: int, shift: int) -> Iterator[tuple[int, "Counts"]]:
        """The parts that are not empty, by the bits of each name from `shift` up, modulo `ways`."""
        parts = zip(*(_divided(records, ways, shift) for records in self), strict=True)
        for number, (tallies, proposals) in enumerate(parts):
            if len(tallies):
                yield number, Counts(tallies, proposals)


def combined(records: Array) -> Array:
    """The front of `records`, into which those of each name have been added up."""
    return records[: _counting.combine(records.view(np.uint8), records.itemsize)]


def _joined(parts: list[Array]) -> Array:
    # NumPy copies bytes many times faster than it copies records.
    return np.concatenate([np.empty(0, np.uint8), *(part.view(np.uint8) for part in parts)])


def _divided(records: Array, ways: int, shift: int) -> Iterator[Array]:
    numbers = ((records["name"] >> shift) % ways).astype(np.min_scalar_type(ways))
    order = np.argsort(numbers, kind="stable")
    for chosen in np.split(order, np.bincount(numbers, minlength=ways).cumsum()[:-1]):
        yield records.take(chosen)
