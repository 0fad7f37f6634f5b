"""Ranks a text's phrases as keywords. docs/search.md gives the reasons."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from segmenter.base.errors import InputError
from segmenter.core import Segmenter
from segmenter.retrieval.folding import fold
from segmenter.retrieval.idf import IdfTable
from segmenter.retrieval.phrases import Phrase, Role, Word, find_phrases, independence, read_words
from segmenter.retrieval.stop_words import bundled_stop_words
from segmenter.tagging import tag

_SENTENCE_ENDS = ("。", ".", "!", "?")
_LINE_BREAK = re.compile("[\n-\r]")
_MOST_OPENING_WORDS = 30
_OPENING_WEIGHT = 2.5


def keywords(
    text: str,
    top: int = 10,
    *,
    idf: IdfTable | None = None,
    stop_words: Iterable[str] = (),
    segmenter: Segmenter | None = None,
) -> list[tuple[str, float]]:
    """The `top` phrases that say what `text` is about, each with a weight; the first has 1.

    `idf` and `segmenter` take the place of the bundled ones. `stop_words` are added to the bundled
    ones: each may be a word or a phrase, which no keyword then holds.
    """
    if top < 0:
        raise InputError(f"top must be 0 or more, not {top}")
    if isinstance(stop_words, str | os.PathLike):
        raise TypeError("expected the stop words as a list, not one string or a path")
    if not isinstance(idf, IdfTable | None):
        raise TypeError("expected an IdfTable; for a file, pass IdfTable.load(path)")
    stopped = _folded(frozenset(stop_words))
    words = read_words(tag(text, "jieba", segmenter=segmenter), stopped)
    phrases = find_phrases(words)
    table, opening = idf or IdfTable.bundled(), _opening(words)
    scores = {}
    for key, phrase in phrases.items():
        if key not in stopped and (form := _form(key, phrase)):
            rarity = table.weight([word.key for word in phrase.words])
            place = _OPENING_WEIGHT if phrase.spans[0].start < opening else 1
            scores[key] = independence(phrase, words) * rarity * form * place
    ranked = sorted(filter(scores.get, scores), key=lambda key: -scores[key])
    return [
        ("".join(word.text for word in phrases[key].words), scores[key] / scores[ranked[0]])
        for key in islice(_distinct(ranked, phrases), top)
    ]


@lru_cache(maxsize=4)
def _folded(stop_words: frozenset[str]) -> frozenset[str]:
    """One long list often serves many short texts."""
    return frozenset(map(fold, stop_words))


def _opening(words: Sequence[Word]) -> int:
    """Where the title, or else the first sentence, ends."""
    begun = False
    for number, word in enumerate(words[:_MOST_OPENING_WORDS]):
        if begun and (word.key in _SENTENCE_ENDS or _LINE_BREAK.search(word.key)):
            return number
        begun |= word.key.isalnum()
    return _MOST_OPENING_WORDS


def _form(key: str, phrase: Phrase) -> float:
    """How much the phrase looks like a term; 0 if it cannot be one."""
    words = [word for word in phrase.words if word.role is not Role.LINK]
    first, last = words[0], words[-1]
    if len(key) < 2 or key in bundled_stop_words() or not any(map(str.isalpha, key)):
        return 0
    if phrase.enclosed and (len(words) > 1 or first.role is not Role.DOUBTFUL):
        return 1.3
    if len(words) == 1:
        kind = {Role.NOUN: 1, Role.VERB: 0.4, Role.MODIFIER: 0.2}.get(first.role, 0)
        return kind * (0.2 if first.light else 0.7 if len(key) == 2 or key.isascii() else 1)
    if key in IdfTable.bundled() and last.role is not Role.DOUBTFUL:
        return 0.7 if first.light or last.light else 1.4
    form = _grammar(words, recurs=len(phrase.spans) > 1)
    if any(word.light for word in words):
        form *= 0.4
    # Most terms are two words, and a word of one character is about half of one.
    size = sum(1 if len(word.key) > 1 else 0.5 for word in words)
    return form * (0.65 ** (size - 2) if size > 2 else 0.4 + 0.3 * size)


def _grammar(words: Sequence[Word], recurs: bool) -> float:
    """A phrase that recurs is partly forgiven its tags, which are least sure inside new terms."""
    first, last = words[0], words[-1]
    roles = {word.role for word in words}
    if last.role is Role.DOUBTFUL or (Role.DOUBTFUL in roles and not recurs):
        return 0
    form = 0.6 if Role.DOUBTFUL in roles else 1
    if last.role is Role.MODIFIER or (last.role is Role.VERB and len(last.key) == 1):
        form *= 0.2
    elif last.role is Role.VERB:
        form *= 0.7
    if any(word.role is Role.VERB for word in words[:-1]):
        form *= 0.5
    if len(first.key) == 1 and not first.key.isascii():
        form *= {Role.NOUN: 0.7, Role.VERB: 0.4}.get(first.role, 1)
    return float(form**0.5) if recurs else form


def _distinct(ranked: Iterable[str], phrases: dict[str, Phrase]) -> Iterator[str]:
    """Pass over a phrase that holds a better one, is part of one, or mostly overlaps them."""
    chosen: list[str] = []
    taken: set[int] = set()
    for key in ranked:
        spans = phrases[key].spans
        if 2 * sum(map(taken.isdisjoint, spans)) < len(spans):
            continue
        if not any(_holds(key, other) or _holds(other, key) for other in chosen):
            chosen.append(key)
            taken.update(*spans)
            yield key


def _holds(whole: str, part: str) -> bool:
    """Latin words count only whole: "ai" is no part of "email"."""
    return f" {part} " in f" {whole} " if (whole + part).isascii() else part in whole
