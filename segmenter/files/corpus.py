"""Segmented corpora as sentences to train on. `zh_textio.corpora` knows their forms."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from segmenter.base.errors import InputError
from segmenter.files.sources import StrPath, display_name
from zh_textio import Unreadable, warn
from zh_textio.corpora import FORMATS, read_sentences
from zh_textio.corpora.sentence import HAN, SAMPLE, Sentence, han_cuts, looks_unsegmented

__all__ = [
    "FORMATS",
    "Unsegmented",
    "check_segmented",
    "read_corpora",
    "read_corpus",
    "read_tagged",
]

# Signs alone between two Han characters. With a space on each side, most are words themselves.
_SEPARATOR = rf"(?<=[{HAN}])( ?[/|／｜]+ ?|[!-/:-@\[-`{{-~]+(?: ?['\"])?)(?=[{HAN}])"


class Unsegmented(InputError):
    """A corpus turned out to be raw text."""

    def __init__(self, name: str) -> None:
        super().__init__(
            f"{name} looks unsegmented: training needs sentences with spaces between their words"
            " (for a list of words, use --words)"
        )
        self.name = name


def read_corpus(
    path: StrPath, format: str = "auto", encoding: str | None = None, field: str | None = None
) -> Iterator[list[str]]:
    """Yield the words of each sentence. No sentence is empty, and no word holds whitespace."""
    return (words for words, _ in _sentences(path, format, encoding, field))


def read_tagged(
    path: StrPath, format: str = "auto", encoding: str | None = None, field: str | None = None
) -> Iterator[list[tuple[str, str | None]]]:
    """As `read_corpus`, with each word's tag, or None where it has none."""
    for words, tags in _sentences(path, format, encoding, field):
        yield list(zip(words, tags or [None] * len(words), strict=True))


def read_corpora(
    paths: Sequence[str], format: str, encoding: str | None, field: str | None
) -> Iterator[Sentence]:
    """The sentences of several files. An empty one gets a warning, or an error if all are."""
    empty = []
    for path in paths:
        sentences = _sentences(path, format, encoding, field)
        if first := next(sentences, None):
            yield from chain([first], sentences)
        else:
            empty.append(display_name(path))
    names = ", ".join(empty[:5]) + (f" and {len(empty) - 5} more" if len(empty) > 5 else "")
    if empty and len(empty) == len(paths):
        raise InputError(f"{names}: no sentences; name a segmented corpus")
    if empty:
        warn(f"{names}: no sentences, so nothing was learned there")


def _sentences(
    path: StrPath, format: str, encoding: str | None, field: str | None
) -> Iterator[Sentence]:
    try:
        found = read_sentences(os.fspath(path), format, encoding, field)
        sentences = (sentence for sentence in found if sentence.words)
        sample = list(islice(sentences, SAMPLE))
        check_segmented((words for words, _ in sample), display_name(path))
        yield from chain(sample, sentences)
    except Unreadable as error:
        raise InputError(str(error)) from None


def check_segmented(sentences: Iterable[Sequence[str]], name: str = "the corpus") -> None:
    """Raise Unsegmented if the first sentences are raw text. An iterator is consumed that far."""
    sample = list(islice(sentences, SAMPLE))
    if separator := _other_separator("\n".join(map(" ".join, sample))):
        cure = "write each list as JSON, in double quotes" if "'" in separator else "use spaces"
        raise InputError(f"{name} looks unsegmented, with {separator!r} between its words; {cure}")
    if looks_unsegmented(sample):
        raise Unsegmented(name)


def _other_separator(text: str) -> str | None:
    """What parts the words in place of spaces. Punctuation would stand further apart."""
    for separator, count in Counter(re.findall(_SEPARATOR, text)).most_common(1):
        joins = len(re.findall(f"[{HAN}](?=[{HAN}])", text))
        if count > max(1, han_cuts(text)) and 2 * count >= joins:
            return str(separator)
    return None
