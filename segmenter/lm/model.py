"""The `LanguageModel`, and what it measures."""

import math
import os
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, cast

import numpy as np

from segmenter.base.atomic import atomic_write
from segmenter.base.batching import check_lines
from segmenter.base.errors import InputError, ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.lm import export
from segmenter.lm._automaton import END, UNKNOWN
from segmenter.lm._counting import Lattice
from segmenter.lm._predicting import Normaliser, score_text
from segmenter.lm.sections import NGRAMS, VOCABULARY, open_tables
from segmenter.lm.smoothing import Floats
from segmenter.lm.vocabulary import (
    RESERVED,
    Text,
    Vocabulary,
    number_units,
    number_words,
    read_marks,
    respell,
)
from segmenter.lm.word_classes import WordClasses

_LOG_10 = math.log(10)
_BATCH = 20_000  # lines
_MARKS = {name: number for number, name in enumerate(RESERVED) if number in (UNKNOWN, END)}


class Perplexity(NamedTuple):
    """`log10` is the text's log probability. `words` is None unless the text was segmented."""

    log10: float
    characters: int
    unknown_characters: int
    sentences: int
    words: int | None

    @property
    def per_character(self) -> float:
        return _power_of_ten(-self.log10 / self.characters)

    @property
    def per_word(self) -> float | None:
        """The end of a sentence counts as a word, as it does in KenLM and SRILM."""
        if self.words is None:
            return None
        return _power_of_ten(-self.log10 / (self.words + self.sentences))


def _power_of_ten(exponent: float) -> float:
    return math.inf if exponent > 300 else math.pow(10, exponent)


def _number(lines: list[Any], segmented: bool) -> tuple[list[str], Text]:
    if not segmented:
        return number_units(lines)
    names, text = number_words(line.split() if isinstance(line, str) else line for line in lines)
    return names, read_marks(names, text)


class LanguageModel:
    """An n-gram model over characters, words or patterns, perhaps with long-distance pairs.

    Get one from `LanguageModel.load` or a training function. It never changes.
    """

    def __init__(self, model: ModelFile) -> None:
        if NGRAMS not in model:
            raise ModelError(
                f"{model.name}: not a language model; `segmenter lm train`, "
                "`segmenter lm patterns` and `segmenter train --method ngram` make one"
            )
        self._model = model
        self._automaton, self._pairs = open_tables(model)
        self._classes = None if VOCABULARY in model else WordClasses(model, self._automaton.tokens)
        self._counts = self._classes.counts if self._classes else self._read_counts()
        self._vocabulary = Vocabulary([*RESERVED, *self._counts])

    def _read_counts(self) -> dict[str, int]:
        model = self._model
        content = model.inflated(VOCABULARY)
        try:
            fields = content.decode("utf-8", "surrogatepass").split()
            counts = dict(zip(fields[::2], map(int, fields[1::2]), strict=True))
            if len(counts) + len(RESERVED) != self._automaton.tokens:
                raise ValueError
        except ValueError:
            raise model.damaged("its vocabulary cannot be read") from None
        return counts

    @classmethod
    def _build(
        cls,
        settings: Mapping[str, Any],
        vocabulary: Vocabulary,
        counts: Sequence[int],
        sections: Mapping[str, bytes],
    ) -> "LanguageModel":
        listing = "".join(f"{token} {counts[i]}\n" for token, i in vocabulary.numbers.items())
        packed = zlib.compress(listing.encode("utf-8", "surrogatepass"))
        return cls(ModelFile.build(settings, {**sections, VOCABULARY: packed}))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "LanguageModel":
        """Open the model file at `path`."""
        return cls(ModelFile.open(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model to `path`, atomically."""
        self._model.save(path)

    @property
    def tokens(self) -> dict[str, int]:
        """Each token's count in the training text, without <unk>, <s> and </s>."""
        return dict(self._counts)

    @property
    def ngrams(self) -> int:
        """How many n-grams the model holds, of all orders."""
        return self._automaton.size - 1

    @property
    def pairs(self) -> int:
        return self._pairs.size if self._pairs else 0

    def scores(self, tokens: Sequence[str]) -> list[float]:
        """The log10 probability of each of `tokens`, as <unk> if unknown; then of the end."""
        if isinstance(tokens, str):
            raise InputError("pass the sentence as a list of tokens; `perplexity` takes raw text")
        known = self._vocabulary.numbers
        numbers = [known.get(token) or _MARKS.get(token, UNKNOWN) for token in tokens]
        scores: list[float] = (self._score(np.array([*numbers, END], np.uint32)) / _LOG_10).tolist()
        return scores

    def perplexity(
        self, lines: Iterable[str | Sequence[str]], *, segmented: bool = False
    ) -> Perplexity:
        """Measure raw lines over all their segmentations, or `segmented` ones as they are cut.

        A segmented line is a list of words, or a string with spaces between them.
        """
        check_lines(cast(Iterable[str], lines))
        lines = iter(lines)
        speller, is_cut = self._classes or self._vocabulary, segmented or bool(self._classes)
        total, characters, unknown, sentences, words = 0.0, 0, 0, 0, 0
        while batch := list(islice(lines, _BATCH)):
            if self._classes and not segmented:
                batch = [self._classes.cut(cast(str, line)) for line in batch]
            names, text = _number(batch, is_cut)
            total += self._measure(respell(text, speller.spell(names)), is_cut)
            counts = np.bincount(text, minlength=len(names)).tolist()
            sentences += counts[END]
            # The text's own <unk> has no spelling to pay for, and counts as one character.
            characters, unknown, words = (n + counts[UNKNOWN] for n in (characters, unknown, words))
            for name, count in islice(zip(names, counts, strict=True), len(RESERVED), None):
                characters += count * len(name)
                words += count
                score, unseen = speller.remainder(name)
                total, unknown = total + count * score, unknown + count * unseen
        if not characters:
            raise InputError("there is no text to measure")
        return Perplexity(
            total / _LOG_10, characters, unknown, sentences, words if segmented else None
        )

    def write_arpa(self, path: str | os.PathLike[str]) -> None:
        """Write the n-grams to `path` in ARPA format, which has no place for pairs."""
        with atomic_write(path) as stream:
            stream.writelines(self._arpa())

    def write_dictionary(self, path: str | os.PathLike[str]) -> None:
        """Write the tokens of several units to `path`, with counts, as a user dictionary in TSV."""
        with atomic_write(path) as stream:
            stream.writelines(self._dictionary())

    def _arpa(self) -> Iterator[bytes]:
        return export.arpa(self._model.section(NGRAMS), self._vocabulary.tokens)

    def _dictionary(self) -> Iterator[bytes]:
        if self._classes:  # Its classes, and its words with a folded run, match no text.
            words = (word for word in self._counts if not re.search("[0-9A-Za-z]", word))
            return export.dictionary({word: self._counts[word] for word in words})
        return export.dictionary(self._counts)

    def _measure(self, text: Text, segmented: bool) -> float:
        if not segmented:
            total, text = Lattice(self._vocabulary.lexicon, self._automaton).read(text)
            if self._pairs is None:
                return total
        # With pairs no two paths share a state, so one path stands for the sum: a lower bound.
        return float(self._score(text).sum())

    def _score(self, text: Text) -> Floats:
        scores = score_text(self._automaton, text)
        return scores + self._normaliser.adjustments(text) if self._normaliser else scores

    @cached_property
    def _normaliser(self) -> Normaliser | None:
        return Normaliser(self._automaton, self._pairs) if self._pairs else None

    def __reduce__(self) -> tuple[Any, ...]:
        return LanguageModel, (self._model,)

    def __repr__(self) -> str:
        return f"<LanguageModel of {self.ngrams:,} n-grams and {self.pairs:,} pairs>"
