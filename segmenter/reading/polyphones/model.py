"""A saved polyphone model. docs/model-format.md lists its sections."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from typing import Any

from segmenter.base.errors import ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import HashTable, hash_of
from segmenter.reading.polyphones._scorer import Region, Scorer, Words
from segmenter.reading.polyphones.characters import RECORD_WIDTH, Character
from segmenter.reading.polyphones.syllables import Syllables

# The bundled weights, and those learned on top of them from a user's labels.
LAYERS = ("pinyin/weights", "pinyin/user-weights")


class Model:
    def __init__(self, file: ModelFile) -> None:
        if "pinyin/characters" not in file:
            raise ModelError(
                f"{file.name}: not a polyphone model; `segmenter polyphones train` makes one"
            )
        self.file = file
        with self._checking():
            self.syllables = Syllables(file.inflated("pinyin/syllables").decode())
            self.words = self._words("pinyin")
            characters = file.section("pinyin/characters")
            self._characters = HashTable(characters, RECORD_WIDTH)
            layers = [file.section(name) for name in LAYERS if name in file]
            self.scorer = Scorer(characters, self.words, file.section("pinyin/tags"), layers)

    @staticmethod
    def load(path: str | os.PathLike[str] | None = None) -> Model:
        return _bundled() if path is None else Model(ModelFile.open(path))

    def character(self, form: str) -> Character | None:
        record = self._characters.record(hash_of(form))
        return None if record is None else Character.unpack(record)

    def readings(self, form: str) -> list[str]:
        """The names of a character's readings, the usual one first."""
        character, names = self.character(form), self.syllables.names
        syllables = character.readings if character else []
        return [names[each] for each in syllables if 0 < each < len(names)]

    @cached_property
    def taiwan(self) -> Region:
        with self._checking():
            return Region(self.file.section("taiwan/changes"), self._words("taiwan"))

    @cached_property
    def contexts(self) -> dict[str, list[tuple[str, str]]]:
        """For each key, the folded contexts and readings that the paper's methods count."""
        found: dict[str, list[tuple[str, str]]] = {}
        with self._checking():
            for line in self.file.inflated("pinyin/contexts").decode().split("\n")[:-1]:
                key, reading, context = line.split("\t", 2)
                found.setdefault(key, []).append((context, reading))
        return found

    def _words(self, prefix: str) -> Words:
        pool = self.file.section(f"{prefix}/pool").cast("H")
        return Words(self.file.section(f"{prefix}/words"), pool)

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            yield
        except ModelError:
            raise
        except (ValueError, TypeError):
            raise self.file.damaged("one of its tables is malformed") from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self.file,)


@cache
def _bundled() -> Model:
    return Model(ModelFile.bundled("pinyin"))
