"""Compiles the tables of characters, words and parts of speech."""

import math
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from scripts.builders._pinyin_sources import (
    COMMON_SURNAMES,
    LEXICON,
    Sources,
    lines,
    own_readings,
    own_words,
)
from scripts.builders.variants import look_alikes
from segmenter.dictionary.tables import build_map, build_trie, pack_words
from segmenter.reading.polyphones import characters
from segmenter.reading.polyphones.characters import ROLES, SLOTS, Character
from segmenter.reading.polyphones.training import character_table

LONGEST_WORD = 12
# Which dictionaries give a word's syllable; it is stored above the syllable's 12 bits.
AGREED, CEDICT, PHRASES, DISPUTED, OWN = (source << 12 for source in range(5))
_LEAST_TAGGED = 20  # a rarer word has no tag, as if it were unknown
_STRAY_SHARE = 0.03  # a form belongs to one script if the other has less of its entries than this
_TAGS = "n nr ns nt nz v vn a d m q r p c u f s t i l b z y e o j k"
_NEAR_TAGS = {"nrt": "nz", "nrfg": "nr", "ad": "a", "an": "a", "mq": "q"}


def sections(sources: Sources, attested: Iterable[tuple[str, str]]) -> dict[str, bytes]:
    """`attested` has more readings to allow: pairs of a character and a syllable."""
    records = _characters(sources, attested)
    return {
        "pinyin/syllables": zlib.compress(sources.syllable_table.encode(), 9),
        "pinyin/characters": character_table(records),
        "pinyin/tags": _tags(sources),
        **word_sections("pinyin", _words(sources, records), sources),
    }


def word_sections(
    prefix: str, words: Mapping[str, Sequence[int]], sources: Sources
) -> dict[str, bytes]:
    ordered = sorted(word for word in words if 2 <= len(word) <= LONGEST_WORD)
    pool, rows = [0], []
    for word in ordered:
        frequency = round(12 * math.log2(sources.jieba.get(word, (0, ""))[0] + 1))
        rows.append((frequency, len(pool) & 0xFFFF, len(pool) >> 16))
        pool += words[word]
    return {
        f"{prefix}/words": build_trie(*pack_words(ordered), np.array(rows, "<u2")),
        f"{prefix}/pool": np.array(pool, "<u2").tobytes(),
    }


def _readings(sources: Sources, attested: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    """Each form's readings, the usual one first, from the best source that knows the form."""
    everything = sources.taiwan_characters() | sources.characters("pinyin")
    standard, older = sources.characters("kTGHZ2013"), sources.characters("kXHC1983")
    own = own_readings()
    used: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for entry in sources.cedict:
        for word in {entry.traditional, entry.simplified}:
            for form, name in zip(word, entry.readings, strict=True):
                used[form][name] += 1
    readings = {}
    for form in sorted({*everything, *used, *own}):
        usual = everything.get(form, ())[:1]
        known = standard.get(form) or older.get(form) or (*usual, *sorted(used[form]))
        ranked = sorted(set(known), key=lambda name: (-used[form][name], name not in usual, name))
        readings[form] = list(own.get(form, ranked))
    for form, name in attested:
        if name not in readings[form]:
            readings[form].append(name)
    for form in readings:
        key = sources.fold(form)
        if key != form and form not in own and form not in standard:
            known = (*used[form], *readings[form])
            shared = [name for name in readings[key] if name in known]
            # Where a form is all that its key stands for, the two must read alike.
            whole = used[form].total() >= 0.9 * used[key].total()
            readings[form] = readings[key] if whole and shared else shared or readings[form][:1]
    return readings


def _characters(sources: Sources, attested: Iterable[tuple[str, str]]) -> dict[str, Character]:
    readings, scripts = _readings(sources, attested), _scripts(sources)
    slots: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for form in sorted(readings, key=lambda form: form != sources.fold(form)):
        group = slots[sources.fold(form)]
        if len(group) == 1 and group.keys().isdisjoint(readings[form]):
            continue  # were 彆's reading a slot that 别 lacks, no word could give it to 别
        for name in readings[form]:
            if len(group) < SLOTS - 1:  # one is left for users' labels
                group.setdefault(name, 0)
    for form, listed in own_readings().items():
        for name, roles in listed.items():
            if name in slots[sources.fold(form)]:
                slots[sources.fold(form)][name] |= sum(1 << ROLES.index(role) for role in roles)
    records, kinds = {}, _kinds(sources)
    for form, names in readings.items():
        key = sources.fold(form)
        group = slots[key] if slots[key].keys() & names else {names[0]: 0}
        records[form] = Character(
            scripts.get(form, characters.EITHER),
            kinds.get(key, 0),
            ord(key),
            sum(1 << slot for slot, name in enumerate(group) if name in names),
            tuple(sources.syllables.numbers[name] for name in group),
            tuple(group.values()),
        )
    return records | {form: records[plain] for form, plain in look_alikes() if plain in records}


def _scripts(sources: Sources) -> dict[str, int]:
    old = Counter("".join(entry.traditional for entry in sources.cedict))
    new = Counter("".join(entry.simplified for entry in sources.cedict))
    return {
        form: script
        for script, here, there in (
            (characters.TRADITIONAL, old, new),
            (characters.SIMPLIFIED, new, old),
        )
        for form in here
        if there[form] < _STRAY_SHARE * here[form]
    }


def _kinds(sources: Sources) -> dict[str, int]:
    """Two bits for a key's use in given names, two for transcriptions, one for surnames.

    Numerals and pronouns are kinds of their own.
    """
    everywhere, given, foreign = Counter[str](), Counter[str](), Counter[str]()
    for word, (_, tag) in sources.jieba.items():
        everywhere.update(word)
        if tag in ("nr", "nrfg") and len(word) == 3 and word[0] in COMMON_SURNAMES:
            given.update(word[1:])
        elif tag == "nrt":
            foreign.update(word)

    def level(counts: Counter[str], key: str) -> int:
        return sum(counts[key] > share * (everywhere[key] + 10) for share in (0.03, 0.12))

    return (
        {
            key: level(given, key) | level(foreign, key) << 2 | (key in COMMON_SURNAMES) << 4
            for key in everywhere
        }
        | dict.fromkeys("一二两三四五六七八九十百千几半每", 32)
        | dict.fromkeys("我你您他她它咱们", 33)
    )


def _words(sources: Sources, records: Mapping[str, Character]) -> dict[str, list[int]]:
    """The syllables of each folded word that has a polyphone or an unusual reading."""
    cedict: defaultdict[str, list[tuple[str, ...]]] = defaultdict(list)
    phrases: defaultdict[str, list[tuple[str, ...]]] = defaultdict(list)
    for entry in sorted(sources.cedict, key=lambda entry: (entry.proper, -len(entry.senses))):
        for word in sorted({sources.fold(entry.traditional), sources.fold(entry.simplified)}):
            cedict[word].append(entry.readings)
    for word, readings in sources.phrases():
        phrases[sources.fold(word)].append(readings)
    numbers = sources.syllables.numbers
    words = {}
    for word in {*cedict, *phrases}:
        settled = (
            _settle(form, [row[at] for row in cedict[word]], [row[at] for row in phrases[word]])
            for at, form in enumerate(word)
        )
        words[word] = [numbers[name] | source for name, source in settled]
    for spelled, form, name in own_words("words.tsv"):
        syllables = words.setdefault(sources.fold(spelled), [0] * len(spelled))
        source = DISPUTED if name.endswith("?") else OWN
        for at in range(len(spelled)):
            if spelled[at] == form:
                syllables[at] = numbers[name.rstrip("?")] | source
    _restore_full_tones(words, sources, records)

    def telling(key: str, syllable: int) -> bool:
        return key in records and records[key].syllables != (syllable & 0xFFF,)

    return {word: row for word, row in words.items() if any(map(telling, word, row))}


def _restore_full_tones(
    words: Mapping[str, list[int]], sources: Sources, records: Mapping[str, Character]
) -> None:
    """A neutral tone that is optional is not written, in the word or in longer ones."""
    optional = {word for line in lines(LEXICON / "full-tones.txt") for word in line.split()}
    names = sources.syllables.names
    for word, row in words.items():
        for at in range(1, len(word)):
            name = names[row[at] & 0xFFF]
            if name[-1:] == "5" and word[at - 1 : at + 1] in optional:
                known = (words.get(word[at - 1 : at + 1], [0])[-1], *records[word[at]].readings)
                tones = {name[:-1] + tone for tone in "1234"}
                full = (each | AGREED for each in known if names[each & 0xFFF] in tones)
                row[at] = next(full, row[at])


def _settle(form: str, cedict: list[str], phrases: list[str]) -> tuple[str, int]:
    """One syllable for a place in a word, from what each dictionary has there."""
    if form in "一不":  # the dictionaries write in their sandhi
        return {"一": "yi1", "不": "bu4"}[form], AGREED
    # Where entries differ only in a neutral tone, the full one is never far wrong.
    if form not in "子头儿":
        cedict = sorted(cedict, key=lambda name: name[-1] == "5")
    if not phrases or not cedict:
        names = cedict or phrases
        return names[0], DISPUTED if len(set(names)) > 1 else CEDICT if cedict else PHRASES
    if len({*cedict, *phrases}) == 1:
        return cedict[0], AGREED
    # The phrase list seldom marks a neutral tone.
    if len(set(cedict)) == 1 and cedict[0] == phrases[0][:-1] + "5":
        return cedict[0], CEDICT
    return next((name for name in phrases if name in cedict), cedict[0]), DISPUTED


def _tags(sources: Sources) -> bytes:
    numbers = {tag: number for number, tag in enumerate(_TAGS.split(), 2)}
    tags = {}
    for word, (count, tag) in sorted(sources.jieba.items()):
        if count >= _LEAST_TAGGED or len(word) == 1:
            number = numbers.get(_NEAR_TAGS.get(tag, tag)) or numbers.get(tag[0], 1)
            tags[word] = number * 2 + (len(word) == 1)
    return build_map(tags)
