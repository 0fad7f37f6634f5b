"""Trains language models over words, characters or segment patterns."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from segmenter.base.batching import check_lines
from segmenter.base.errors import InputError
from segmenter.lm._automaton import Automaton
from segmenter.lm._counting import Lattice
from segmenter.lm.method_training import pattern_sections
from segmenter.lm.model import LanguageModel
from segmenter.lm.pairs import check_pairs, train_pairs
from segmenter.lm.patterns import grow, prune
from segmenter.lm.reestimation import RawText
from segmenter.lm.sections import NGRAMS, PAIRS
from segmenter.lm.smoothing import MOST_ORDER, count_unknown, estimate, smooth
from segmenter.lm.vocabulary import (
    RESERVED,
    Text,
    Vocabulary,
    number_units,
    number_words,
    read_marks,
    respell,
    units_of,
)

PATTERN_MIN_COUNT = 5
ITERATIONS = 2

_MOST_ITERATIONS = 1000
_MOST_PATTERNS = 300_000  # where no size is asked for


def train_words(
    sentences: Iterable[Sequence[str]], order: int = 3, *, pairs: int = 0, min_count: int = 1
) -> LanguageModel:
    """A model of this `order` over the words of `sentences`, with `pairs` long-distance pairs.

    A word seen under `min_count` times is spelled with other tokens.
    """
    _check_range("the order", order, 1, MOST_ORDER)
    _check_range("min_count", min_count, 1)
    check_pairs(pairs)
    vocabulary, text, unknown = encode_words(sentences, min_count)
    settings = {"tokens": "words", "min_count": min_count}
    return _train(settings, vocabulary, text, order, unknown, pairs)


def encode_words(
    sentences: Iterable[Sequence[str]], min_count: int
) -> tuple[Vocabulary, Text, int]:
    """The vocabulary, the text in its tokens, and the count to give to <unk>."""
    names, text = number_words(sentences)
    text = read_marks(names, text)
    counts = np.bincount(text, minlength=len(names)).tolist()
    units: Counter[str] = Counter()
    words = []
    for word, count in islice(zip(names, counts, strict=True), len(RESERVED), None):
        if not count:
            continue
        for unit in next(units_of(word)):
            units[unit] += count
        if count >= min_count:
            words.append(word)
    vocabulary = Vocabulary(list(dict.fromkeys([*RESERVED, *words, *units])))
    unknown = sum(count == 1 for count in units.values())
    return vocabulary, respell(text, vocabulary.spell(names)), unknown


def train_characters(lines: Iterable[str], order: int = 3, *, pairs: int = 0) -> LanguageModel:
    """As `train_words` with this `order` and `pairs`, but over the units of raw `lines`."""
    _check_range("the order", order, 1, MOST_ORDER)
    check_pairs(pairs)
    check_lines(lines)
    names, text = number_units(lines)
    settings = {"tokens": "characters"}
    return _train(settings, Vocabulary(names), text, order, count_unknown(text), pairs)


def _train(
    settings: dict[str, Any],
    vocabulary: Vocabulary,
    text: Text,
    order: int,
    unknown: int,
    pairs: int,
) -> LanguageModel:
    _check_text(text)
    sections = {NGRAMS: smooth([text], len(vocabulary), order, unknown)}
    if pairs:
        sections[PAIRS] = train_pairs(text, len(vocabulary), order, unknown, pairs)
    counts = np.bincount(text, minlength=len(vocabulary)).tolist()
    settings |= {"order": order, "pairs": pairs}
    return LanguageModel._build(settings, vocabulary, counts, sections)


def train_patterns(
    lines: Iterable[str],
    order: int = 2,
    *,
    size: int | None = None,
    extra: int | None = None,
    min_count: int = PATTERN_MIN_COUNT,
    iterations: int = ITERATIONS,
) -> LanguageModel:
    """A model of this `order` over patterns found in raw `lines`. It also opens as a `Segmenter`.

    `size` + `extra` patterns are grown, and `size` kept. By default, all that occur `min_count`
    times are grown, and half of them kept. `iterations` passes of forward-backward follow.
    """
    _check_range("the order", order, 1, MOST_ORDER)
    _check_range("min_count", min_count, 1)
    _check_range("size", size or 0, 0)
    _check_range("extra", extra or 0, 0)
    _check_range("iterations", iterations, 0, _MOST_ITERATIONS)
    check_lines(lines)
    raw = RawText(lines)
    _check_text(raw.units)
    if size is None:
        grown = grow(raw, _MOST_PATTERNS, min_count)
        size = len(grown) - (len(grown) // 2 if extra is None else min(extra, len(grown)))
    else:
        grown = grow(raw, size + (size if extra is None else extra), min_count)
    (patterns,) = prune(raw, grown, [size])
    vocabulary = raw.vocabulary(patterns)
    passes = raw.passes(vocabulary.lexicon, order)
    ngrams = estimate(next(islice(passes, iterations, None)), raw.unknown)
    del passes
    _, best = Lattice(vocabulary.lexicon, Automaton(ngrams)).read(raw.units)
    counts = np.bincount(best, minlength=len(vocabulary)).tolist()
    settings = {
        "tokens": "patterns",
        "order": order,
        "grown": len(grown),
        "patterns": len(patterns),
        "min_count": min_count,
        "iterations": iterations,
    }
    sections = {NGRAMS: ngrams, **pattern_sections(vocabulary, counts, order)}
    return LanguageModel._build(settings, vocabulary, counts, sections)


def _check_range(name: str, number: int, least: int, most: int | None = None) -> None:
    if not isinstance(number, int) or number < least or (most is not None and number > most):
        bounds = f"{least} or more" if most is None else f"from {least} to {most}"
        raise InputError(f"{name} must be {bounds}, not {number!r}")


def _check_text(text: Text) -> None:
    if not len(text):
        raise InputError("there is nothing to train on; give some text")
