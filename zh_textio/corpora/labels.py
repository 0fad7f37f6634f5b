"""Joining characters into words by their labels, such as B, M, E and S, or B and I."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from zh_textio.corpora.sentence import HAN, SAMPLE, Malformed, Sentence, sentence_of

# The place in the word, then a part of speech or the task's name. B2 and B3 are inner places.
LABEL = re.compile(r"([BIMESO]|B[23]|M[1-3])(?:[-_](.+))?", re.IGNORECASE)
_TASKS = ("", "CWS", "SEG", "WORD", "W")


def joined(sentences: Iterator[Sentence]) -> Iterator[Sentence]:
    """The sentences as they are, unless their tags turn out to be such labels."""
    head = list(islice(sentences, SAMPLE // 10))
    sentences = chain(head, sentences)
    tagged = [pair for words, tags in head if tags for pair in zip(words, tags, strict=True)]
    found = [(token, label) for token, tag in tagged if (label := LABEL.fullmatch(tag or ""))]
    places = {label[1].upper() for _, label in found}
    if len(found) <= 0.9 * len(tagged) or places.isdisjoint("BO"):
        return sentences
    han = [(token, label) for token, label in found if re.match(f"[{HAN}]", token)]
    if 10 * sum(len(token) > 1 for token, _ in han) > len(han):
        return (Sentence(words) for words, _ in sentences)  # Whole words, with entity labels.
    outside = sum(label[1] in "Oo" for _, label in han)
    if 2 * outside > len(han) or (outside and any(_tag(label) for _, label in han)):
        raise Malformed(
            "its labels mark entities, not words; give a corpus in which every word is marked"
        )
    return map(_words, sentences)


def _tag(label: re.Match[str]) -> str | None:
    return None if (label[2] or "").upper() in _TASKS else label[2]


def _words(characters: Sentence) -> Sentence:
    pairs: list[tuple[str, str | None]] = []
    is_open = False
    for token, tag in zip(characters.words, characters.tags or [], strict=False):
        if not (label := LABEL.fullmatch(tag or "")):
            break
        place = label[1].upper()
        if is_open and place not in ("B", "S", "O"):
            pairs[-1] = pairs[-1][0] + token, pairs[-1][1]
        else:
            pairs.append((token, _tag(label)))
        is_open = place not in ("E", "S", "O")
    else:
        if characters.tags or not characters.words:
            return sentence_of(pairs)
    raise Malformed(
        f"a character of the sentence {''.join(characters.words)[:20]}… has none of the labels"
        " B, M, I, E, S and O; mend it"
    )
