"""The table of the coarse granularity. docs/model-format.md gives its layout."""

import tomllib
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from scripts.builders._coarse_roles import choose_roles
from scripts.builders._coarse_sources import Sources, is_han
from scripts.builders._coarse_terms import choose_compounds, choose_names_and_idioms
from scripts.sources import ROOT
from segmenter.base.modelfile import ModelFile
from segmenter.dictionary.tables import build_flags, hashes_of
from segmenter.engine import _joiner as kernel


def build(data: Path, output: Path) -> None:
    sources = Sources(data)
    lists = tomllib.loads((ROOT / "lexicon" / "coarse" / "words.toml").read_text("utf-8"))
    words = {name: set(sources.fold(listed).split()) for name, listed in lists.items()}
    compounds = choose_compounds(sources, words)
    terms = {*compounds, *choose_names_and_idioms(sources, words)}
    roles = choose_roles(sources, words, compounds.values())
    roles[kernel.TERM] = terms
    roles[kernel.LONGER] = {term[: kernel.OPENING] for term in terms if term[kernel.OPENING :]}
    sections = {
        "coarse/characters": _characters(sources, words, roles),
        "coarse/strings": _strings(roles),
    }
    ModelFile.build({}, sections).save(output)


def _characters(
    sources: Sources, words: Mapping[str, set[str]], roles: Mapping[int, set[str]]
) -> bytes:
    tails = roles[kernel.BODY] | roles[kernel.COMMON_BODY] | roles[kernel.PLACE_TAIL]
    flagged = {
        kernel.ENDS_TAIL: tails | words["body_endings"],
        kernel.ENDS_HEAD: words["heads"],
        kernel.ENDS_BODY: words["body_endings"],
        kernel.ENDS_PLACE: words["place_endings"],
    }
    keys = np.array(sources.keys[kernel.FIRST_HAN :], "<u4")
    records = keys.copy()
    for flag, ending in flagged.items():
        records[np.isin(keys, [ord(word[-1]) for word in ending])] |= flag
    return records.tobytes()


def _strings(roles: Mapping[int, set[str]]) -> bytes:
    flags: defaultdict[str, int] = defaultdict(int)
    for role, strings in roles.items():
        for string in filter(is_han, strings):
            flags[string] |= role
    return build_flags(hashes_of(flags), np.array(list(flags.values()), np.uint32), kernel.ROLES)
