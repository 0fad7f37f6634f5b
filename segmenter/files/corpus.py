"""Reading segmented corpora: words between spaces, word/TAG, and CoNLL-U."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from segmenter.base.errors import InputError
from segmenter.files.sources import StrPath, display_name, line_error, read_lines

FORMATS = ("auto", "plain", "tagged", "conllu")

_SAMPLE = 2000  # Lines, or sentences, from which a corpus is judged.
_HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_CONLLU_ID = re.compile(r"[0-9]+([-.][0-9]+)?")
_CONLLU_ROW = re.compile(r"[0-9]+([-.][0-9]+)?(\t[^\t]+){5}\t([0-9]+|_)\t")
# People's Daily closes a bracketed compound with "]nt" or "]/nt" behind its last tag.
_TAGGED = re.compile(r"(.+?)/[A-Za-z][A-Za-z0-9_-]*(?:\]/?[A-Za-z0-9_]*)*")
_LINE_ID = re.compile(r"[0-9]{8}-[0-9]{2}-[0-9]{3}-[0-9]{3}(/m)?")
_READING = re.compile(r"(?<=.)\{[a-z]+[1-5]\}")


class Unsegmented(InputError):
    """A corpus turned out to be raw text."""


def read_corpus(
    path: StrPath, format: str = "auto", encoding: str | None = None
) -> Iterator[list[str]]:
    """Yield the words of each sentence. No sentence is empty, and no word holds whitespace."""
    if format not in FORMATS:
        raise InputError(f"unknown corpus format {format!r}; use one of {', '.join(FORMATS)}")
    # Files that were joined with `cat` keep a byte-order mark where each began.
    lines: Iterator[str] = (line.lstrip("\ufeff") for line in read_lines(path, encoding))
    if format == "auto":
        head = list(islice(lines, _SAMPLE))
        format = _detect_format(head)
        lines = chain(head, lines)
    if format == "conllu":
        yield from _conllu_sentences(lines, path)
        return
    sentences = filter(None, map(_untagged if format == "tagged" else str.split, lines))
    sample = list(islice(sentences, _SAMPLE))
    check_segmented(sample, display_name(path))
    yield from chain(sample, sentences)


def check_segmented(sentences: Iterable[Sequence[str]], name: str = "the corpus") -> None:
    """Raise Unsegmented if the first sentences are raw text. An iterator is consumed that far.

    A segmented corpus has a boundary at about half of the places between two Han characters.
    Raw text has next to none there, however many spaces stand around its English words.
    """
    text = "\n".join(" ".join(words) for words in islice(sentences, _SAMPLE))
    runs = re.findall(f"[{_HAN}]+", text)
    joins = sum(map(len, runs)) - len(runs)
    cuts = len(re.findall(f"[{_HAN}] (?=[{_HAN}])", text))
    if cuts * 8 >= joins:
        return
    # A handful of long words is no proof; clauses, or punctuation stuck to the words, are.
    if joins > 4 * len(runs) or joins >= 100 or re.search(f"[{_HAN}][，。！？；]", text):
        raise Unsegmented(
            f"{name} looks unsegmented: training needs sentences with spaces between their words"
            " (for a list of words, use --words)"
        )


def _detect_format(lines: list[str]) -> str:
    rows = [line for line in lines if line.strip() and not line.startswith("#")]
    if rows and _CONLLU_ROW.match(rows[0]):
        return "conllu"
    if 2 * sum(1 for row in rows if _CONLLU_ROW.match(row)) > len(rows):
        return "conllu"
    tokens = [token for row in rows or lines for token in row[:2000].split()]
    # km/h and and/or look tagged, so words beyond ASCII decide where there are any.
    telling = [token for token in tokens if not token.isascii()] or tokens
    tagged = sum(1 for token in telling if _TAGGED.fullmatch(token))
    return "tagged" if tagged > 0.7 * len(telling) else "plain"


def _untagged(line: str) -> list[str]:
    tokens = line.split()
    if tokens and _LINE_ID.fullmatch(tokens[0]):
        del tokens[0]
    words = []
    unclosed = sum(token.count("]") for token in tokens if token[0] != "]") if "[" in line else 0
    for token in tokens:
        match = _TAGGED.fullmatch(token)
        word = match[1] if match else token
        if match and "]" in word and word[0] == "[" and word[-1] == "]":
            unclosed -= 1  # A word in brackets of its own, such as [笑哭].
        else:
            while unclosed > 0 and word[0] == "[" and len(word) > 1:
                word, unclosed = word[1:], unclosed - 1
        words.append(_READING.sub("", word) if "{" in word else word)
    return words


def _conllu_sentences(lines: Iterable[str], path: StrPath) -> Iterator[list[str]]:
    words: list[str] = []
    for number, line in enumerate(lines, 1):
        if line.startswith("#"):
            continue
        blank = not line.strip()
        index, _, rest = line.partition("\t")
        if not blank and not (rest and _CONLLU_ID.fullmatch(index)):
            raise line_error(
                path, number, "not a CoNLL-U row; it needs a word number, a tab and the word"
            )
        if words and (blank or index == "1"):
            yield words
            words = []
        if index.isdigit():  # Ranges and empty nodes are not words of the text.
            words.extend(rest.partition("\t")[0].split())
    if words:
        yield words
