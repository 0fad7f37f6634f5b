"""The choices that the paper compares."""

import math
from dataclasses import dataclass

from segmenter.base.errors import InputError
from segmenter.reading.voting import SCORINGS

CHOICES = {
    "method": (*SCORINGS, "unigram", "bigram"),
    "unit": ("character", "word"),
    "location": ("both", "position", "chunk"),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`symbols train --help` describes each. The n-gram methods ignore those of the vote."""

    method: str = "preference"
    unit: str = "character"
    location: str = "both"
    weights: bool = True
    shapes: bool = True
    balance: bool = True
    rules: bool = True
    patterns: bool = True
    fallback: float = 0.01

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) not in choices:
                raise InputError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
        if not 0 <= self.fallback < math.inf:
            raise InputError(f"the fallback threshold is 0 or more, not {self.fallback}")

    @property
    def votes(self) -> bool:
        return self.method in SCORINGS

    @property
    def units(self) -> tuple[str, ...]:
        """The token unit, then the other one if close scores fall back on it."""
        if not (self.fallback and self.votes):
            return (self.unit,)
        return (self.unit, "word" if self.unit == "character" else "character")
