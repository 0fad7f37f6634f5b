"""A sentence a line: bare words, word/TAG, word_TAG, or Sinica's word(TAG)."""

import re
from collections.abc import Callable

from zh_textio.corpora.sentence import Sentence, sentence_of

_TOKENS = {
    # People's Daily closes a bracketed compound with "]nt" or "]/nt" behind its last tag.
    "tagged": re.compile(r"(.+?)/([A-Za-z][A-Za-z0-9_-]*)(?:\]/?[A-Za-z0-9_]*)*"),
    # Stanford's tagger writes # in place of the underscore.
    "underscore": re.compile(r"(.+?)[_#]([A-Za-z][A-Za-z0-9-]*(?:_[0-9]+)?)"),
    "sinica": re.compile(r"(.+?)\(([A-Za-z][A-Za-z0-9_]*)(?:\[[^]]*\])*\)(?:\[[-+][^]]*\])*"),
}
_LINE_ID = re.compile(r"[0-9]{8}-[0-9]{2}-[0-9]{3}-[0-9]{3}(/m)?")
_READING = re.compile(r"(?<=.)\{[a-z]+[1-5]\}")
_SINICA_FRAME = re.compile(r"^\s*(?:[0-9]+\.\s|[-*=]{5,}\s*$)")  # Sentence numbers, and rules.
_SINICA_GLUED = re.compile(r"(\([A-Z][A-Za-z0-9_]*\))(?=[^\0-\x7f])")


def fits(form: str, lines: list[str]) -> bool:
    return form == "plain" or _tagged_share(form, lines) > 0.7


def rival(lines: list[str]) -> str | None:
    """The form, if any, whose tags too many words have for chance."""
    if all(map(str.isascii, lines)):
        return None
    return next((form for form in _TOKENS if _tagged_share(form, lines) > 0.3), None)


def _tagged_share(form: str, lines: list[str]) -> float:
    rows = [line for line in lines if line.strip() and not line.startswith("#")]
    tokens = [token for row in rows or lines for token in row[:2000].split()[:20]]
    # km/h and snake_case look tagged, so words beyond ASCII decide where there are any.
    telling = [token for token in tokens if not token.isascii()] or tokens
    return sum(1 for token in telling if _TOKENS[form].fullmatch(token)) / (len(telling) or 1)


def _pair(form: str, token: str) -> tuple[str, str | None]:
    match = _TOKENS[form].fullmatch(token)
    return (match[1], match[2]) if match else (token, None)


def _slashed(line: str) -> Sentence:
    tokens = line.split()
    if tokens and _LINE_ID.fullmatch(tokens[0]):
        del tokens[0]
    words, tags = [], []
    unclosed = sum(token.count("]") for token in tokens if token[0] != "]") if "[" in line else 0
    for token in tokens:
        word, tag = _pair("tagged", token)
        if tag and word[0] == "[" and word[-1] == "]":
            unclosed -= 1  # A word in brackets of its own, such as [笑哭].
        else:
            while unclosed > 0 and word[0] == "[" and len(word) > 1:
                word, unclosed = word[1:], unclosed - 1
        words.append(_READING.sub("", word) if "{" in word else word)
        tags.append(tag)
    return Sentence(words, tags if any(tags) else None)


def _underscored(line: str) -> Sentence:
    return sentence_of(_pair("underscore", token) for token in line.split())


def _sinica(line: str) -> Sentence:
    line = _SINICA_GLUED.sub(r"\1 ", _SINICA_FRAME.sub("", line))
    return sentence_of(_pair("sinica", token) for token in line.split())


READERS: dict[str, Callable[[str], Sentence]] = {
    "tagged": _slashed,
    "underscore": _underscored,
    "sinica": _sinica,
    "plain": lambda line: Sentence(line.split()),
}
