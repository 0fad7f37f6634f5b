"""Segmented corpora in each form that users have. docs/files.md shows the forms."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from zh_textio import Unreadable, warn
from zh_textio.corpora import columns, inline, labels, records, trees
from zh_textio.corpora.sentence import SAMPLE, Malformed, Sentence
from zh_textio.lines import display_name, read_blocks


class _Form(NamedTuple):
    fits: Callable[[list[str]], bool]
    read: Callable[[Iterator[str]], Iterator[Sentence]]


# The first form that fits a file's first lines is taken.
_FORMS = {
    "conllu": _Form(columns.is_conllu, columns.read_conllu),
    "jsonl": _Form(records.fits, records.read),
    "penn": _Form(trees.fits, trees.read),
    "columns": _Form(columns.fits, columns.read),
    **{
        name: _Form(partial(inline.fits, name), partial(map, read))
        for name, read in inline.READERS.items()
    },
}
FORMATS = ("auto", *_FORMS)


def read_sentences(
    path: str, format: str = "auto", encoding: str | None = None, field: str | None = None
) -> Iterator[Sentence]:
    """Yield each sentence. Where a sentence is a line, a blank line gives an empty one."""
    if format not in FORMATS:
        raise Unreadable(f"unknown corpus format {format!r}; use one of {', '.join(FORMATS)}")
    # Files that were joined with `cat` keep a byte-order mark where each began.
    lines: Iterator[str] = (
        line.lstrip("\ufeff")
        for block in read_blocks(path, encoding)
        for line in block.split("\n")[:-1]
    )
    if field is not None:
        if format not in ("auto", "jsonl"):
            raise Unreadable(f"--field is for JSON Lines, so it cannot go with --format {format}")
        format = "jsonl"
    elif format == "auto":
        head = list(islice(lines, SAMPLE))
        lines = chain(head, lines)
        format = next(name for name, form in _FORMS.items() if form.fits(head))
        if format == "plain" and (rival := inline.rival(head)):
            warn(
                f"{display_name(path)}: only some of its words seem to have tags, so they are read"
                f" as part of the words; settle it with --format {rival} or --format plain"
            )
    try:
        sentences = _FORMS[format].read(lines) if field is None else records.read(lines, field)
        yield from labels.joined(sentences)
    except Malformed as error:
        place = "" if error.line is None else f", line {error.line}"
        raise Unreadable(f"{display_name(path)}{place}: {error}") from None
