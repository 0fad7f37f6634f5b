"""What a method is opened with."""

from __future__ import annotations

from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import NARROW_RECORD, HashTable
from segmenter.text._units import Folding


class Resources:
    """A model, the stages that are switched off, and the sections that adaptation has added."""

    __slots__ = ("adapted", "folding", "model", "without")

    def __init__(
        self,
        model: ModelFile,
        without: frozenset[str] = frozenset(),
        adapted: dict[str, bytes] | None = None,
    ) -> None:
        self.model, self.without, self.adapted = model, without, adapted or {}
        self.folding = Folding(model.section("text/variants") if "text/variants" in model else b"")

    @property
    def from_bundled(self) -> bool:
        """Only the bundled model, and those trained from it, have a table of variants."""
        return "text/variants" in self.model

    def table(self, name: str, width: int = NARROW_RECORD) -> HashTable:
        content = self.adapted.get(name) or self.model.section(name)
        try:
            return HashTable(content, width)
        except ValueError:
            raise self.model.damaged(f"its {name} section is no table") from None

    def adapted_table(self, name: str, width: int = NARROW_RECORD) -> HashTable | None:
        return self.table(name, width) if name in self.adapted else None

    def replace(
        self, *, without: frozenset[str] | None = None, adapted: dict[str, bytes] | None = None
    ) -> Resources:
        return Resources(
            self.model,
            self.without if without is None else without,
            self.adapted if adapted is None else adapted,
        )
