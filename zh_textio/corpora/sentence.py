"""What the readers of all forms share."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

SAMPLE = 2000  # Lines, or sentences, from which a corpus is judged.
HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"


class Sentence(NamedTuple):
    """No word is empty or holds whitespace. `tags` has an item for each word, if any has a tag."""

    words: list[str]
    tags: list[str | None] | None = None


class Malformed(Exception):
    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def sentence_of(pairs: Iterable[tuple[str, str | None]]) -> Sentence:
    """A word with spaces in it gives several, each with its tag."""
    split = [(part, tag) for word, tag in pairs for part in word.split()]
    tags = [tag for _, tag in split]
    return Sentence([word for word, _ in split], tags if any(tags) else None)


def han_cuts(text: str) -> int:
    return len(re.findall(f"[{HAN}] (?=[{HAN}])", text))


def looks_unsegmented(sentences: Iterable[Sequence[str]]) -> bool:
    """Whether the first sentences are raw text. An iterator is consumed that far.

    A segmented corpus has a boundary at about half of the places between two Han characters.
    Raw text has next to none there, however many spaces stand around its English words.
    """
    text = "\n".join(" ".join(words) for words in islice(sentences, SAMPLE))
    runs = re.findall(f"[{HAN}]+", text)
    joins = sum(map(len, runs)) - len(runs)
    if han_cuts(text) * 8 >= joins:
        return False
    # A handful of long words is no proof; clauses, or punctuation stuck to the words, are.
    return joins > 4 * len(runs) or joins >= 100 or bool(re.search(f"[{HAN}][，。！？；]", text))
