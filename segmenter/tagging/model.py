"""Opens the labellers in a model file. docs/model-format.md describes their sections."""

import json
from functools import cache

from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import HashTable
from segmenter.engine.resources import Resources
from segmenter.tagging._labeller import Labeller, lanes_for
from segmenter.tagging._words import Describer
from segmenter.text._units import Folding

LEXICON, CHARACTERS = "tagging/words", "tagging/characters"
ENTITIES, OWN = "entities", "own"  # labellers, besides one for each bundled tag set
CHECK_SIZE = 4  # the bytes of a record that come before its weights


def section(labeller: str, part: str) -> str:
    return f"tagging/{labeller}/{part}"


def has_own_tags(model: ModelFile) -> bool:
    return section(OWN, "settings") in model


def open_labeller(model: ModelFile, name: str, folding: Folding) -> Labeller:
    def part(label: str) -> memoryview:
        return model.section(section(name, label))

    characters = model.section(CHARACTERS) if CHARACTERS in model else b""
    try:
        settings = json.loads(bytes(part("settings")))
        labels = [str(label) for label in settings["labels"]]
        return Labeller(
            Describer(folding, HashTable(model.section(LEXICON)), characters),
            labels,
            settings["templates"],
            settings["by_kind"],
            settings["beam"],
            HashTable(part("weights"), CHECK_SIZE + lanes_for(len(labels))),
            HashTable(part("settled")),
            part("transitions"),
        )
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError):
        raise model.damaged("its tagger cannot be read") from None


@cache
def _bundled() -> tuple[ModelFile, Folding]:
    """The tagger folds scripts as the default model does, whichever model has cut the text."""
    return ModelFile.bundled("tagger"), Resources(ModelFile.bundled("default")).folding


@cache
def bundled_labeller(name: str) -> Labeller:
    model, folding = _bundled()
    return open_labeller(model, name, folding)
