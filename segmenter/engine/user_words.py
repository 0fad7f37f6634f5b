"""A user's entries: listed compactly in the order given, and compiled for the engine."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, groupby, islice
from typing import Any

from segmenter.base.errors import ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.dictionary.entries import REMOVED, SOFT, SPLIT, WHOLE, Action
from segmenter.engine._user import UserTables
from segmenter.text._units import Folding

# An action, or None for tags alone; its words, or a split's pieces; and their tags, if any.
Batch = tuple[str | None, Sequence[Any], Sequence[str]]

_TABLES = ("fixed", "splits", "hints", "sieve-1", "sieve-2", "sieve-3")
_BATCH = 4096
_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class UserWords:
    """Of two entries that are spelled alike, the later one holds. Each batch is a line of JSON."""

    def __init__(
        self, lines: list[bytes] | ModelFile, tables: list[memoryview] | None = None
    ) -> None:
        self._source, self._tables = lines, tables

    def __setstate__(self, state: dict[str, Mapping[str, Action]]) -> None:
        """The first release pickled a dict of entries."""
        self._source, self._tables = _listed(batches_of(state["entries"])), None

    @classmethod
    def read(cls, model: ModelFile, folding: Folding) -> UserWords:
        try:
            if "user/listing" not in model:  # the first release saved a dict of entries
                entries = json.loads(bytes(model.section("user/entries")))
                user = cls(_listed(batches_of(entries)))
            elif model.section("user/release") == _release():
                user = cls(model, [model.section(f"user/{name}") for name in _TABLES])
            else:
                user = cls(model)
            user.tables(folding)
        except (ValueError, TypeError, AttributeError, IndexError, RecursionError):
            raise model.damaged("its user words cannot be read") from None
        return user

    def sections(self) -> dict[str, bytes]:
        compiled = {f"user/{n}": bytes(t) for n, t in zip(_TABLES, self._tables or (), strict=True)}
        return {"user/listing": b"\n".join(self._lines()), "user/release": _release(), **compiled}

    def updated(self, batches: Iterable[Batch]) -> UserWords:
        """A batch that comes again is kept once, so a file can be loaded again and again."""
        lines = [*self._lines(), *_listed(batches)]
        return UserWords(list(dict.fromkeys(reversed(lines)))[::-1])

    def tables(self, folding: Folding) -> UserTables:
        if self._tables is None:
            from segmenter.engine.user_tables import compile_entries

            batches = ((action, words) for action, words, _ in self._batches() if action)
            self._tables = compile_entries(batches, folding)
        fixed, splits, hints, *sieves = self._tables
        return UserTables(fixed or None, splits or None, hints or None, sieves)

    @property
    def entries(self) -> dict[str, Action]:
        found: dict[str, Action] = {}
        for action, words, _ in self._batches():
            if action == SPLIT:
                found.update(("".join(pieces), tuple(pieces)) for pieces in words)
            elif action:
                found.update(dict.fromkeys(words, action))
        return found

    @cached_property
    def tags(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for _, words, tags in self._batches():
            found.update(compress(zip(words, map(sys.intern, tags), strict=False), tags))
        return found

    def _lines(self) -> list[bytes]:
        if isinstance(self._source, list):
            return self._source
        return bytes(self._source.section("user/listing")).splitlines()

    def _batches(self) -> Iterator[Batch]:
        for line in self._lines():
            try:
                action, *columns = json.loads(line.decode("utf-8", "surrogatepass"))
                words, tags = (x.split("|") if isinstance(x, str) else x for x in columns)
                if action not in (WHOLE, SOFT, REMOVED, SPLIT, None) or not all(words):
                    raise ValueError
            except (ValueError, TypeError, RecursionError):
                raise ModelError("the model's user words are damaged; save it again") from None
            yield action, words, tags


def batches_of(
    entries: Mapping[str, Action], tags: Mapping[str, str] | None = None
) -> Iterator[Batch]:
    def action_of(word: str) -> str:
        return action if isinstance(action := entries[word], str) else SPLIT

    for action, alike in groupby(entries, action_of):
        while words := list(islice(alike, _BATCH)):
            yield action, [entries[word] for word in words] if action == SPLIT else words, ()
    if tags:
        yield None, list(tags), list(tags.values())


def _listed(batches: Iterable[Batch]) -> list[bytes]:
    rows = (
        [action, words if action == SPLIT else _packed(words), _packed(tags) if any(tags) else ()]
        for action, words, tags in batches
    )
    return [_to_json(row).encode("utf-8", "surrogatepass") for row in rows]


def _packed(strings: Sequence[str]) -> Sequence[str]:
    """One string is much quicker to write and read than many."""
    joined = "|".join(strings)
    return joined if joined.count("|") == len(strings) - 1 else strings


def _release() -> bytes:
    """Another release may scan text into other units, and so compiles the listing anew."""
    return str(sys.modules["segmenter"].__version__).encode()
