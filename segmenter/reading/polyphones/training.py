"""Training on a user's labelled text."""

import zlib
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.dictionary.tables import build_table, hashes_of
from segmenter.reading.polyphones.characters import HAN_RANGES, SLOTS, Character
from segmenter.reading.polyphones.fitting import Fitter
from segmenter.reading.polyphones.labelled import Labelled
from segmenter.reading.polyphones.methods import Settings, context_of
from segmenter.reading.polyphones.model import LAYERS, Model

# Users' files are small, and their labels must be able to outweigh the bundled weights.
_EPOCHS = 40
# Neither set has the features that characters share, so unlabelled ones read as before.
_SPECIFIC = ("word", "inner", "neighbour", "pair", "piece", "matched")
_GENERAL = (
    *_SPECIFIC,
    "bias",
    "form",
    "place",
    "word tag",
    "second",
    "tag",
    "tags",
    "far word",
    "clause",
    "topic",
    "own vote",
)
_ENOUGH = 10


def train(sentences: Sequence[Labelled], settings: Settings, base: Model) -> ModelFile:
    """A whole model: `base`'s dictionaries, with every method taught by `sentences`.

    The context method learns on top of `base`'s weights. The paper's methods count `sentences`
    alone for the characters labelled there, and keep `base`'s counts for the others.
    """
    segmenter = Segmenter.load()
    cut = [(sentence, segmenter.cut(sentence.text)) for sentence in sentences]
    sections = base.file.sections()
    sections["pinyin/characters"] = character_table(_with_readings(base, cut))
    model = Model(ModelFile.build({}, sections))
    fitter = Fitter(model)
    labelled = contexts(sentences, model)
    general = {key for key, found in labelled.items() if _says_enough(found)}
    for (text, readings), words in cut:
        for at, name in readings.items():
            templates = _GENERAL if model.scorer.fold(text[at]) in general else _SPECIFIC
            fitter.add(Labelled(text, {at: name}), words, templates=templates)
    sections[LAYERS[1]] = fitter.fit(epochs=_EPOCHS)
    sections["pinyin/contexts"] = context_section(base.contexts | labelled)
    return ModelFile.build({"kind": "polyphones", **settings._asdict()}, sections)


def _says_enough(found: Sequence[tuple[str, str]]) -> bool:
    """A few labels of one reading tell of their own words, not of the character everywhere."""
    return len(found) >= _ENOUGH or len({name for _, name in found}) > 1


def character_table(records: Mapping[str, Character]) -> bytes:
    forms = sorted(records)
    packed = np.frombuffer(b"".join(records[form].pack() for form in forms), np.uint8)
    return build_table(hashes_of(forms), packed.reshape(len(forms), -1))


def contexts(sentences: Iterable[Labelled], model: Model) -> dict[str, list[tuple[str, str]]]:
    found: dict[str, list[tuple[str, str]]] = {}
    for text, readings in sentences:
        keys = model.scorer.fold(text)
        for at, name in readings.items():
            found.setdefault(keys[at], []).append((context_of(keys, at), name))
    return found


def context_section(found: Mapping[str, list[tuple[str, str]]]) -> bytes:
    rows = [f"{key}\t{name}\t{context}\n" for key in found for context, name in found[key]]
    return zlib.compress("".join(sorted(rows)).encode(errors="replace"), 9)


def _with_readings(model: Model, cut: Iterable[tuple[Labelled, list[str]]]) -> dict[str, Character]:
    """The model's characters, with a slot for each labelled reading."""
    forms = (chr(point) for block in HAN_RANGES for point in block)
    records = {form: record for form in forms if (record := model.character(form))}
    families: dict[int, list[str]] = {}
    for form, record in records.items():
        families.setdefault(record.key, []).append(form)

    def allow(form: str, syllable: int) -> None:
        own = records[form]
        if syllable in own.readings:
            return
        syllables, roles = own.syllables, own.roles
        if syllable not in syllables:
            if len(syllables) == SLOTS:
                raise InputError(f"{form} would have over {SLOTS} readings; check its labels")
            syllables, roles = (*syllables, syllable), (*roles, 0)
        for other in families[own.key]:
            record = records[other]
            if record.syllables == own.syllables:
                # Forms that read alike, such as 长 and 長, go on reading alike.
                added = (record.allowed == own.allowed) << syllables.index(syllable)
                records[other] = record._replace(
                    allowed=record.allowed | added, syllables=syllables, roles=roles
                )

    for (text, readings), words in cut:
        found = model.scorer.evidence(text, words, readings)
        for (at, name), (*_, imposed) in zip(readings.items(), found, strict=True):
            allow(text[at], model.syllables.numbers[name])
            if imposed:  # weights can overrule a word's reading only if it has a slot
                allow(text[at], imposed)
    return records
