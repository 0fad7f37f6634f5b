"""Showing the original text for positions that are counted in units."""

from itertools import pairwise

from segmenter.text._units import Folding


class UnitText:
    def __init__(self, text: str, folding: Folding) -> None:
        self.text = text
        self.folded = folding.fold(text)
        self._starts = folding.starts(text)

    def piece(self, start: int, end: int) -> str:
        return self.text[self._starts[start] : self._starts[end]]

    def show(self, cuts: bytes, start: int = 0, end: int | None = None) -> str:
        """The words among these units, apart by slashes. `cuts` is 1 where a word starts."""
        end = len(cuts) if end is None else end
        bounds = [i for i in range(start, end) if cuts[i] or i == start]
        return "/".join(self.piece(a, b) for a, b in pairwise([*bounds, end]))
