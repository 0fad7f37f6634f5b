"""The multi-layer decision classifier of Hwang, Yu and Wu (2000): training, saving, deciding."""

from __future__ import annotations

import json
import os
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any, NamedTuple

from segmenter.base.errors import InputError, ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.labelled import Example, parse_lines
from segmenter.reading.symbols.patterns import PatternTable
from segmenter.reading.symbols.rules import possible_senses
from segmenter.reading.symbols.scorers import Case, NgramScorer, VotingScorer
from segmenter.reading.symbols.script import Script
from segmenter.reading.symbols.senses import SENSES, Occurrence, occurrences
from segmenter.reading.symbols.settings import Settings
from segmenter.reading.symbols.voters import Shapes
from segmenter.reading.voting import Scores, best, with_fallback

_TABLES = "symbols.tables"
_SILENT_COLONS = ["punctuation", "expression"]


class SymbolDecision(NamedTuple):
    """The sense of `text[start:end]`, the scores of the senses that it could have had, and the
    stage that chose: "pattern", "rule", "vote" or "fallback"."""

    start: int
    end: int
    symbol: str
    sense: str
    scores: dict[str, float]
    stage: str


class SymbolModel:
    """Decides what each slash, colon and dash means. Get one from `load` or `train`."""

    def __init__(self, file: ModelFile) -> None:
        if _TABLES not in file:
            raise ModelError(
                f"{file.name}: not a symbol model; `segmenter symbols train` makes one"
            )
        self._file = file
        try:
            self._settings = Settings(**{"balance": False, **file.settings["symbols"]})
            self._tables = _unpack(file, _TABLES)
            self._script = Script(*self._tables["script"])
            self._patterns = PatternTable(self._tables["patterns"])
            self._shapes = Shapes(self._tables["cues"])
        except ModelError:
            raise
        except (ValueError, TypeError, KeyError, AttributeError):
            raise file.damaged("its symbol tables cannot be read") from None
        self._scorers: dict[tuple[str, str], VotingScorer | NgramScorer] = {}

    @classmethod
    def load(cls, path: str | os.PathLike[str] | None = None) -> SymbolModel:
        """The model saved at `path`, or the bundled one."""
        return _bundled() if path is None else cls(ModelFile.open(path))

    @classmethod
    def train(
        cls, lines: Iterable[str], *, extra_patterns: Iterable[str] = (), **settings: Any
    ) -> SymbolModel:
        """Learn from labelled lines such as `会议定在3{/date}4举行`."""
        if isinstance(lines, str) or isinstance(extra_patterns, str):
            raise InputError("give a list of labelled lines, not one string")
        patterns = parse_lines(extra_patterns, "the patterns")
        return train(list(parse_lines(lines)), Settings(**settings), bundled_tables(), patterns)

    def save(self, path: str | os.PathLike[str]) -> None:
        self._file.save(path)

    def decide(self, text: str) -> list[SymbolDecision]:
        """A decision for each slash, colon and dash of `text`, in order."""
        return list(self._decisions(text, self._script.fold(text), occurrences(text)))

    def __reduce__(self) -> tuple[Any, ...]:
        return SymbolModel, (self._file,)

    def _decisions(
        self, text: str, folded: str, found: Iterable[Occurrence], *, aloud: bool = False
    ) -> Iterator[SymbolDecision]:
        """With `aloud`, no vote is held between the senses of a colon that sound the same."""
        for occurrence in found:
            scores, stage = self._scores(Context(text, folded, occurrence), aloud)
            yield SymbolDecision(*occurrence, best(scores), scores, stage)

    def _scores(self, context: Context, aloud: bool) -> tuple[Scores, str]:
        if self._settings.patterns and (sense := self._patterns.sense(context)):
            return {sense: 1.0}, "pattern"
        candidates = _candidates(context, self._settings)
        if len(candidates) == 1 or (aloud and candidates == _SILENT_COLONS):
            return {candidates[0]: 1.0}, "rule"

        def scored(unit: str) -> Scores:
            return self._scorer(context.symbol, unit).scores(context, candidates)

        unit, *others = self._settings.units
        first = final = scored(unit)
        if others:
            final = with_fallback(first, lambda: scored(others[0]), self._settings.fallback)
        return final, "vote" if final is first else "fallback"

    def _scorer(self, symbol: str, unit: str) -> VotingScorer | NgramScorer:
        if (symbol, unit) not in self._scorers:
            scorer = _new_scorer(self._settings, unit, self._shapes)
            state = _unpack(self._file, _section(symbol, unit))
            try:
                scorer.restore(state)
            except (ValueError, TypeError, KeyError, AttributeError):
                raise self._file.damaged("its counts cannot be read") from None
            self._scorers[symbol, unit] = scorer
        return self._scorers[symbol, unit]


def train(
    examples: Sequence[Example],
    settings: Settings,
    tables: Mapping[str, Any],
    patterns: Iterable[Example] = (),
) -> SymbolModel:
    """`tables` holds the script table, the cue words, and patterns, which `patterns` precede."""
    if not examples:
        raise InputError("no symbol is labelled; mark each like this: 3{/date}4")
    script, shapes = Script(*tables["script"]), Shapes(tables["cues"])
    rows = [
        [script.fold(text[:start]), symbol, script.fold(text[end:]), sense]
        for text, (start, end, symbol), sense in patterns
    ]
    sections = {_TABLES: _pack({**tables, "patterns": rows + tables["patterns"]})}
    cases: dict[str, list[Case]] = {symbol: [] for symbol in SENSES}
    fold = cache(script.fold)
    for text, occurrence, sense in examples:
        context = Context(text, fold(text), occurrence)
        cases[occurrence.symbol].append((context, _candidates(context, settings), sense))
    for symbol in SENSES:
        for unit in settings.units:
            state = _new_scorer(settings, unit, shapes).train(cases[symbol])
            sections[_section(symbol, unit)] = _pack(state)
    return SymbolModel(ModelFile.build({"symbols": asdict(settings)}, sections))


def bundled_tables() -> Mapping[str, Any]:
    tables: Mapping[str, Any] = _bundled()._tables
    return tables


@cache
def _bundled() -> SymbolModel:
    return SymbolModel(ModelFile.bundled("symbols"))


def _candidates(context: Context, settings: Settings) -> Sequence[str]:
    return possible_senses(context) if settings.rules else SENSES[context.symbol]


def _new_scorer(settings: Settings, unit: str, shapes: Shapes) -> VotingScorer | NgramScorer:
    return VotingScorer(settings, unit, shapes) if settings.votes else NgramScorer(settings, unit)


def _section(symbol: str, unit: str) -> str:
    return f"symbols.{symbol}.{unit}"


def _pack(content: Any) -> bytes:
    return zlib.compress(json.dumps(content, sort_keys=True, separators=(",", ":")).encode())


def _unpack(file: ModelFile, name: str) -> Any:
    content = file.inflated(name)
    try:
        return json.loads(content)
    except (ValueError, RecursionError):
        raise file.damaged(f"its {name} section cannot be read") from None
