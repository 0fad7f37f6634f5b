"""The table of the coarse granularity. docs/model-format.md gives its layout."""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Mapping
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
    terms = {*compounds, *words["terms"], *choose_names_and_idioms(sources, words)}
    roles = choose_roles(sources, words, compounds.values())
    roles[kernel.TERM] = terms
    roles[kernel.LONGER] = {term[: kernel.OPENING] for term in terms if term[kernel.OPENING :]}
    tails = (kernel.BODY, kernel.COMMON_BODY, kernel.PLACE_TAIL, kernel.HEAD)
    endings = [word for role in tails for word in roles[role]]
    endings += [3 * ending for ending in words["body_endings"]]  # as any longer word ends
    sections = {
        "coarse/characters": _characters(sources, words) + _sieves(terms, endings),
        "coarse/strings": _strings(roles),
    }
    ModelFile.build({}, sections).save(output)


def _characters(sources: Sources, words: Mapping[str, set[str]]) -> bytes:
    keys = np.array(sources.keys[kernel.FIRST_HAN :], "<u4")
    records = keys.copy()
    for flag, name in (kernel.ENDS_BODY, "body_endings"), (kernel.ENDS_PLACE, "place_endings"):
        records[np.isin(keys, list(map(ord, words[name])))] |= flag
    return records.tobytes()


def _sieves(terms: Iterable[str], endings: Iterable[str]) -> bytes:
    bits = np.zeros(64 * (kernel.OPENINGS + kernel.ENDINGS), bool)
    bits[[place for term in terms for place in kernel.sieve_places(term)[:2]]] = True
    bits[[kernel.sieve_places(ending)[2] for ending in endings]] = True
    return np.packbits(bits, bitorder="little").tobytes()


def _strings(roles: Mapping[int, set[str]]) -> bytes:
    flags: defaultdict[str, int] = defaultdict(int)
    for role, strings in roles.items():
        for string in filter(is_han, strings):
            flags[string] |= role
    return build_flags(hashes_of(flags), np.array(list(flags.values()), np.uint32), kernel.ROLES)
