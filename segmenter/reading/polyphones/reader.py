"""`pinyin` and `PinyinReader`."""

from __future__ import annotations

import html
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import starmap
from typing import Any

from segmenter.base.batching import blocks
from segmenter.base.errors import InputError
from segmenter.core import Segmenter
from segmenter.reading.polyphones._spelling import Speller
from segmenter.reading.polyphones.choices import METHODS, REGIONS, STYLES
from segmenter.reading.polyphones.corrections import Corrections, Source
from segmenter.reading.polyphones.methods import PaperMethod, Settings
from segmenter.reading.polyphones.model import Model
from segmenter.reading.polyphones.sandhi import apply_sandhi

_PIECE = 20_000  # characters laid out at once, which bounds the memory that a long text takes
_PART = 1 << 20
_PAUSE = re.compile("[。！？\n]")


class PinyinReader:
    """Gives the reading of each character. It never changes, so threads can share it.

    `model` is a file from `segmenter polyphones train`. `corrections` is a file or a mapping
    such as {"乐亭": "lao4 ting2"}, or a list of these. `window`, `tokens`, `smoothing` and
    `threshold` replace the model's settings for the paper's methods.
    """

    def __init__(
        self,
        style: str = "number",
        *,
        region: str = "mainland",
        sandhi: bool = False,
        corrections: Source | Sequence[Source] | None = None,
        method: str = "context",
        model: str | os.PathLike[str] | Model | None = None,
        segmenter: Segmenter | None = None,
        window: int | None = None,
        tokens: int | None = None,
        smoothing: float | None = None,
        threshold: float | None = None,
    ) -> None:
        for name, value, choices in (
            ("style", style, STYLES),
            ("region", region, REGIONS),
            ("method", method, METHODS),
        ):
            if value not in choices:
                raise InputError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
        self._model = model if isinstance(model, Model) else Model.load(model)
        self._segmenter = segmenter or Segmenter.load()
        self._style, self._region, self._sandhi, self._method = style, region, sandhi, method
        self._settings = Settings.of(
            self._model, window=window, tokens=tokens, smoothing=smoothing, threshold=threshold
        )
        if corrections is None:
            corrections = []
        elif isinstance(corrections, str) or not isinstance(corrections, Sequence):
            corrections = [corrections]
        self._corrections = Corrections(corrections, self._model.syllables)
        self._prepare()

    def _prepare(self) -> None:
        model = self._model
        self._spellings = model.syllables.spellings[self._style]
        self._regional = model.taiwan if self._region == "taiwan" else None
        self._paper = None
        if self._method != "context":
            self._paper = PaperMethod(model, self._method, self._settings)
        self._edited = self._sandhi or bool(self._corrections)
        self._respelled = dict(zip(model.syllables.names, self._spellings, strict=True))

    def read(self, text: str) -> list[str]:
        """One item a character of `text`: its syllable, or the character itself if it has none."""
        return self._read(text, self._segmenter.cut(text))

    def words(self, text: str) -> list[tuple[str, list[str]]]:
        """Each word of `text`, whitespace included, with the items of its characters."""
        words = self._segmenter.cut(text)
        items, start, grouped = self._read(text, words), 0, []
        for word in words:
            grouped.append((word, items[start : start + len(word)]))
            start += len(word)
        return grouped

    def ruby(self, text: str, *, by_word: bool = False) -> str:
        """HTML with readings above `text`, by character or `by_word`. All is escaped."""
        return "".join(self._rubies(text, by_word))

    def _rubies(self, text: str, by_word: bool) -> Iterator[str]:
        for part in _parts(text):
            yield "".join(starmap(self._ruby, self._runs(part, by_word)))

    def _ruby(self, characters: str, syllables: list[str]) -> str:
        base = html.escape(characters)
        if not syllables:
            return base
        reading = html.escape(Speller(self._style).spell([characters], syllables, True))
        return f"<ruby>{base}<rp>(</rp><rt>{reading}</rt><rp>)</rp></ruby>"

    def spell(self, text: str, *, by_word: bool = False) -> str:
        """The syllables of `text` apart by one space, or joined `by_word`. Other text stays."""
        return "".join(self._spelled(text, by_word))

    def _spelled(self, text: str, by_word: bool) -> Iterator[str]:
        speller = Speller(self._style)
        for part in _parts(text):
            words = self._segmenter.cut(part)
            yield speller.spell(words, self._read(part, words), by_word)

    def _runs(self, text: str, by_word: bool) -> Iterator[tuple[str, list[str]]]:
        """Characters with their syllables, or with none."""
        for word, items in self.words(text):
            characters = ""
            syllables: list[str] = []
            for form, item in zip(word, items, strict=True):
                if syllables and (item == form or not by_word):
                    yield characters, syllables
                    characters, syllables = "", []
                if item == form:
                    yield form, []
                else:
                    characters += form
                    syllables.append(item)
            if syllables:
                yield characters, syllables

    def _read(self, text: str, words: list[str]) -> list[str]:
        text = str.__str__(text)  # The kernel takes no subclass, such as numpy's.
        if not self._edited:
            return self._decide(text, words, self._spellings)
        names = self._decide(text, words, self._model.syllables.names)
        corrected = self._corrections.find(text) if self._corrections else {}
        for at, name in corrected.items():
            names[at] = name
        if self._sandhi:
            names = apply_sandhi(text, words, names, corrected)
        return [self._respelled.get(name, name) for name in names]

    def _decide(self, text: str, words: list[str], spellings: list[str]) -> list[str]:
        if len(text) <= _PIECE:
            return self._decide_piece(text, words, spellings)
        items = []
        for piece in _pieces(words):
            items += self._decide_piece("".join(piece), piece, spellings)
        return items

    def _decide_piece(self, text: str, words: list[str], spellings: list[str]) -> list[str]:
        decided = self._paper.decide(text) if self._paper else None
        return self._model.scorer.read(text, words, spellings, self._regional, decided)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_regional": None, "_paper": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._prepare()


def _parts(text: str) -> Iterable[str]:
    """A huge text is parted at pauses, so that it never has a string for each of its words."""
    return blocks([text], _PART) if isinstance(text, str) and len(text) > _PART else [text]


def _pieces(words: list[str]) -> Iterator[list[str]]:
    """Runs of words that end with a sentence, or anywhere if none ends for long."""
    start = size = 0
    for end, word in enumerate(words, 1):
        size += len(word)
        if size >= _PIECE and (size >= 2 * _PIECE or _PAUSE.match(word)):
            yield words[start:end]
            start, size = end, 0
    yield words[start:]


@lru_cache(maxsize=16)
def _shared(style: str, region: str, sandhi: bool, method: str) -> PinyinReader:
    return PinyinReader(style, region=region, sandhi=sandhi, method=method)


def pinyin(
    text: str,
    style: str = "number",
    *,
    region: str = "mainland",
    sandhi: bool = False,
    method: str = "context",
) -> list[str]:
    """One item a character of `text`: its syllable, or the character itself if it is not Han.

    `style` is "number" (lv4, and 5 for the neutral tone), "tone" (lǜ) or "zhuyin" (ㄌㄩˋ).
    `PinyinReader` also takes corrections and a trained model, and groups by word.
    """
    return _shared(style, region, sandhi, method).read(text)
