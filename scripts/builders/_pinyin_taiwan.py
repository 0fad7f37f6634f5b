"""Compiles what Taiwan says differently: characters' readings, then whole words."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from scripts.builders._pinyin_sources import LEXICON, Sources, is_han, lines, own_words
from scripts.builders._pinyin_tables import word_sections
from segmenter.dictionary._table import hash_of
from segmenter.dictionary.tables import build_table, mix, to_int16
from segmenter.reading.polyphones.model import Model

_NOTE = re.compile(r"(?:^|/)Taiwan pr\. \[([^]]+)\](?:/|$)")
_PARTICLES = "的地得了着么们"  # context decides these in both regions

Change = tuple[str, str]
"""A key and its mainland syllable."""


def sections(sources: Sources, model: Model) -> dict[str, bytes]:
    changes = _confirmed_changes(sources)
    alone: dict[Change, str] = {}
    for row in lines(LEXICON / "taiwan-characters.tsv"):
        key, old, new, *only_alone = row.split("\t")
        (alone if only_alone else changes)[key, old] = new
    numbers = model.syllables.numbers
    words: dict[str, list[int]] = {}
    for word, at, name in _exceptions(sources, model):
        words.setdefault(sources.fold(word), [0] * len(word))[at] = numbers[name]
    hashes = [mix(np.uint64(hash_of(key)), numbers[old]) for key, old in (*changes, *alone)]
    hashes[len(changes) :] = [mix(hashed, 1) for hashed in hashes[len(changes) :]]
    values = to_int16([numbers[name] for name in (*changes.values(), *alone.values())])
    return {
        "taiwan/changes": build_table(np.concatenate(hashes), values),
        **word_sections("taiwan", words, sources),
    }


def _phrases(sources: Sources) -> dict[str, list[list[str]]]:
    """For each place in each word, the syllables that the input method accepts there."""
    phrases: dict[str, list[list[str]]] = {}
    for line in lines(sources.data / "readings" / "taiwan_phrases.txt"):
        word, *spelled = line.split()
        names = sources.parse(spelled)
        if len(names) == len(word) and is_han(word):
            places = phrases.setdefault(word, [[] for _ in word])
            for accepted, name in zip(places, names, strict=True):
                if name not in accepted:
                    accepted.append(name)
    return phrases


def _notes(sources: Sources) -> Iterator[tuple[str, tuple[str, ...], tuple[str, ...]]]:
    """CC-CEDICT's words with a Taiwan reading: the word, then both readings."""
    for entry in sources.cedict:
        note = _NOTE.search(entry.senses)
        names = sources.parse(note[1].split()) if note else ()
        if len(names) == len(entry.readings):
            yield entry.traditional, entry.readings, names


def _confirmed_changes(sources: Sources) -> dict[Change, str]:
    """Characters for which CC-CEDICT notes a reading that Taiwan's list has in place of ours."""
    listed: defaultdict[str, set[str]] = defaultdict(set)
    for line in lines(sources.data / "readings" / "taiwan_chars.txt"):
        form, spelled, *_ = line.split()
        listed[form].update(sources.parse([spelled]))
    return {
        (sources.fold(form), olds[0]): news[0]
        for form, olds, news in _notes(sources)
        if len(form) == 1 and news[0] in listed[form] and olds[0] not in listed[form]
    }


def _exceptions(sources: Sources, model: Model) -> Iterator[tuple[str, int, str]]:
    """A word, a place in it, and the syllable there. Later ones replace earlier ones.

    The input method also accepts readings that are wrong, so it only settles neutral tones.
    """
    names, phrases = model.syllables.names, _phrases(sources)
    for word in sorted({*phrases, *(entry.traditional for entry in sources.cedict)}):
        entry = model.words.get(sources.fold(word))
        for at, syllable in enumerate(entry[0] if entry else ()):
            old = names[syllable]
            if not old.endswith("5") or sources.fold(word[at]) in _PARTICLES:
                continue
            accepted = phrases[word][at] if word in phrases else []
            full = [name for name in accepted if name[:-1] == old[:-1]]
            unread = all(name[:-1] != old[:-1] for name in model.readings(word[at]))
            if old in accepted or word[at - 1 : at] == word[at] or (unread and not full):
                yield word, at, old
            elif full:
                yield word, at, full[0]
    for word, olds, news in _notes(sources):
        for at, (old, new) in enumerate(zip(olds, news, strict=True)):
            if old != new and word[at] not in "一不":
                yield word, at, new
    for word, form, name in own_words("taiwan-words.tsv"):
        yield word, word.index(form), name
