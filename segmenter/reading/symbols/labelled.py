"""Labelled text: a sentence a line, each symbol in braces with its sense, as in 3{/date}4."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from segmenter.base.errors import InputError
from segmenter.reading.symbols.senses import FORMS, SENSES, SYMBOL_OF, Occurrence, occurrences

_FORM = "|".join(f"[{re.escape(forms)}]+" for forms in FORMS.values())
_MARK = re.compile(rf"[{{｛]({_FORM}) ?([A-Za-z]+) ?([}}｝]?)")


class Example(NamedTuple):
    text: str
    occurrence: Occurrence
    sense: str


def parse_line(line: str) -> list[Example]:
    """The line's marked symbols. One that is not marked is only context."""
    text, done = "", 0
    marked = []
    for mark in _MARK.finditer(line):
        form, sense, symbol = mark[1], mark[2].lower(), SYMBOL_OF[mark[1][0]]
        if sense not in SENSES[symbol]:
            choices = ", ".join(SENSES[symbol])
            raise InputError(f"{symbol} has no sense {mark[2]!r}; choose from {choices}")
        if not mark[3]:
            raise InputError(f"the mark {mark[0]} is not closed; add }}")
        text += line[done : mark.start()]
        marked.append((len(text), len(text) + len(form), sense))
        text += form
        done = mark.end()
    text += line[done:]
    runs = {run[:2]: run for run in occurrences(text)}
    for start, end, sense in marked:
        if (start, end) not in runs:
            raise InputError(
                f"a run of symbols is one occurrence; put all of it in the mark for {sense}"
            )
    return [Example(text, runs[start, end], sense) for start, end, sense in marked]


def parse_lines(lines: Iterable[str], name: str = "the labelled text") -> Iterator[Example]:
    for number, line in enumerate(lines, 1):
        try:
            yield from parse_line(line.strip())
        except InputError as error:
            raise InputError(f"{name}, line {number}: {error}") from None


def read_examples(
    paths: Iterable[str | os.PathLike[str]], encoding: str | None = None
) -> list[Example]:
    from segmenter.files.sources import display_name, expand, read_lines

    examples: list[Example] = []
    for path in expand(paths):
        found = list(parse_lines(read_lines(path, encoding), display_name(path)))
        if not found:
            raise InputError(
                f"{display_name(path)}: no symbol is labelled; mark each like this: 3{{/date}}4"
            )
        examples += found
    return examples
