"""Voters on a slash or dash beside a Latin word: a term of computing, a brand, or a plain name."""

from collections.abc import Sequence

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.deferred import regex

_WORD = regex("[A-Za-zÀ-ž0-9]*")
_IN_GLOSS = regex(r"\([A-Za-zÀ-ž .,-]*$")


def latin_voters(context: Context, topics: Sequence[str]) -> list[tuple[str, str]]:
    """`topics` names the lists of cue words that the sentence has."""
    first, second = _word(context.left[:-21:-1])[::-1], _word(context.right[:20])
    cases = f"{_case(first)} {_case(second)}"
    topic = " ".join(topics)
    return [
        ("cases", cases),
        ("topic", topic),
        ("cases topic", f"{cases} {topic}"),
        ("cases gloss", f"{cases} {bool(_IN_GLOSS.search(context.left[-40:])):d} {topic}"),
        ("term", f"{first} {second}".lower()),
        ("first", f"{first} {_case(second)}"),
        ("second", f"{_case(first)} {second}"),
    ]


def _word(text: str) -> str:
    found = _WORD.match(text)
    return found[0] if found else ""


def _case(word: str) -> str:
    if not word.isalpha():
        return "number" if word.isdigit() else word and "code"
    if word.isupper() or word.islower():
        return ("upper" if word.isupper() else "lower") + "1" * (len(word) == 1)
    return "title" if word.istitle() else "mixed"
