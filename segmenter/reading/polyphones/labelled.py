"""Labelled text: readings in braces (银行{hang2}), or the CPP corpus's marks (银▁行▁)."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.files.sources import StrPath, display_name, expand, line_error, read_lines
from segmenter.reading.polyphones.model import Model

# Braces are a label only behind a Han character, so code and formulas may keep theirs.
_LABEL = re.compile(
    "(?<=[⺀-⿕〇㐀-鿿\uf900-\ufaff\U00020000-\U0003347f])[{｛]([^{}｛｝]*)([}｝]?)"
)
_MARK = "▁"
_MARKED = re.compile(f"([^{_MARK}]*){_MARK}([^{_MARK}]){_MARK}([^{_MARK}]*)")


class Labelled(NamedTuple):
    text: str
    readings: dict[int, str]
    """The name of the syllable at each labelled offset."""


def read_labelled(
    paths: Iterable[StrPath], model: Model, encoding: str | None = None
) -> list[Labelled]:
    """The sentences that have labels. Blank lines, and lines that start with #, are skipped."""
    files = expand(paths)
    sentences = []
    for path in files:
        if path.endswith(".lb") and path.removesuffix(".lb") + ".sent" in files:
            continue
        for number, line in enumerate(_lines(path, encoding), 1):
            if line.startswith("#") and _MARK not in line:
                continue
            try:
                sentence = parse(line, model)
            except InputError as error:
                raise line_error(path, number, str(error)) from None
            if sentence.readings:
                sentences.append(sentence)
    if not sentences:
        names = ", ".join(map(display_name, files[:3])) or "the input"
        raise InputError(f"{names}: no labelled character; write readings as in 银行{{hang2}}")
    return sentences


def parse(line: str, model: Model) -> Labelled:
    text, spelled = _parse_marked(line) if _MARK in line else _parse_braces(line.strip())
    readings = {}
    for at, spelling in spelled.items():
        if model.character(text[at]) is None:
            raise InputError(f"{text[at]!r} has no known reading; remove its label")
        name = model.syllables.parse(spelling.strip())
        if name is None:
            raise InputError(
                f"{spelling[:20]!r} after {text[at]} is not a syllable; write it as hang2 or háng"
            )
        readings[at] = name
    return Labelled(text, readings)


def _parse_braces(line: str) -> tuple[str, dict[int, str]]:
    text, *rest = _LABEL.split(line)
    spelled = {}
    for spelling, closing, following in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        if not closing:
            raise InputError(f"the label after {text[-1]} is not closed; end it with }}")
        spelled[len(text) - 1] = spelling
        text += following
    return text, spelled


def _parse_marked(line: str) -> tuple[str, dict[int, str]]:
    sentence, _, spelling = line.strip().rpartition("\t")
    found = _MARKED.fullmatch(sentence)
    if found is None:
        raise InputError(f"put one character between two {_MARK}, then a tab and its reading")
    return "".join(found.groups()), {len(found[1]): spelling}


def _lines(path: str, encoding: str | None) -> Iterator[str]:
    """CPP keeps its readings in a second file, which is joined on here."""
    labels = path.removesuffix(".sent") + ".lb"
    if not path.endswith(".sent") or not os.path.exists(labels):
        return read_lines(path, encoding)
    sentences, readings = (
        "\n".join(read_lines(each, encoding)).rstrip().split("\n") for each in (path, labels)
    )
    if len(sentences) != len(readings):
        raise InputError(
            f"{path} has {len(sentences)} lines and {labels} has {len(readings)}; "
            "give each sentence one reading"
        )
    return map("\t".join, zip(sentences, readings, strict=True))
