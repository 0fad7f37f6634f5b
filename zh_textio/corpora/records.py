"""JSON Lines. A sentence is a list of words or a string with spaces, in an object or bare."""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from zh_textio.corpora import inline
from zh_textio.corpora.sentence import SAMPLE, Malformed, Sentence, han_cuts, sentence_of

# Each in order of preference.
_SENTENCE_KEYS = ("words", "tokens", "seg", "segmented", "text", "sentence")
_WORD_KEYS = ("word", "text", "form", "token", "orth")
_TAG_KEYS = ("upos", "pos", "pos_tags", "tag", "tags", "xpos", "labels", "label")

_ASCII = "".join(map(chr, range(128)))  # Tags, which would hide the cuts.
_parse = json.JSONDecoder(parse_int=float, strict=False).decode


def json_part(line: str) -> str:
    """Nothing for a comment or a Markdown fence, which people paste with their JSON."""
    line = line.strip()
    return "" if line.startswith(("//", "```")) else line


def fits(lines: list[str]) -> bool:
    first, second, *_ = *filter(None, map(json_part, lines)), "", ""
    if first in ("[", "{"):  # One JSON document, which `read` refuses by name.
        return second.startswith(('"', "{", "["))
    with suppress(ValueError, RecursionError):
        return '"' in first and isinstance(_parse(first), dict | list)
    return False


def read(lines: Iterator[str], field: str | None = None) -> Iterator[Sentence]:
    records = (_record(line, number) for number, line in enumerate(lines, 1))
    head = list(islice(records, SAMPLE // 10))
    if field is None:
        field = _field([record for record in head if isinstance(record, dict)])
    values = (record.get(field) if isinstance(record, dict) else record for record in head)
    texts = [value for value in values if isinstance(value, str)]
    read_line = next(read for form, read in inline.READERS.items() if inline.fits(form, texts))
    for number, record in enumerate(chain(head, records), 1):
        if isinstance(record, dict) and field not in record:
            raise Malformed(f'no field "{field}"; name the one with the words in --field', number)
        sentence = _sentence(record[field] if isinstance(record, dict) else record, read_line)
        if sentence is None:
            raise Malformed("found neither a list of words nor a string; check --field", number)
        if isinstance(record, dict) and not sentence.tags:
            sentence = _with_tags(sentence, record[field], record)
        yield sentence


def _record(line: str, number: int) -> Any:
    try:
        return _parse(line) if json_part(line) else None
    except (ValueError, RecursionError):
        problem = "not JSON; JSON Lines has one whole sentence a line, or else check --format"
        raise Malformed(problem, number) from None


def _field(records: list[dict[str, Any]]) -> str:
    """The field that holds about as much text as any, and has it cut into words."""
    texts: dict[str, str] = {}
    for record in records:
        for key, value in record.items():
            if sentence := _sentence(value, inline.READERS["plain"]):
                words = (word.rstrip(_ASCII) or " " for word in sentence.words)
                texts[key] = texts.get(key, "") + " ".join(words) + "\n"
    sizes = {key: sum(c > "\x7f" for c in text) for key, text in texts.items()}
    large = [key for key in texts if 2 * sizes[key] >= max(sizes.values())]
    found = [key for key in large if han_cuts(texts[key])] or large
    preferred = [key for key in _SENTENCE_KEYS if key in found]
    if len(found) > 1 and not preferred:
        raise Malformed(f"the words may be in {' or '.join(found)}; choose with --field")
    return (*preferred, *found, _SENTENCE_KEYS[0])[0]


def _sentence(value: Any, read_line: Callable[[str], Sentence]) -> Sentence | None:
    if value is None or isinstance(value, str):
        return read_line(value or "")
    if not isinstance(value, list):
        return None
    pairs = [pair for item in value if (pair := _pair(item))]
    return sentence_of(pairs) if len(pairs) == len(value) else None


def _pair(item: Any) -> tuple[str, str | None] | None:
    """A word is a string, [word, tag] or an object."""
    if isinstance(item, dict):
        item = [
            next((item[k] for k in keys if k in item), None) for keys in (_WORD_KEYS, _TAG_KEYS)
        ]
    match item:
        case str(word) | [str(word), None | float()]:
            return word, None
        case [str(word), str(tag)] if tag.isascii():
            return word, tag
    return None


def _with_tags(sentence: Sentence, words: Any, record: dict[str, Any]) -> Sentence:
    """Tags may stand in a list of their own."""
    words = words.split() if isinstance(words, str) else words or []
    for tags in map(record.get, _TAG_KEYS):
        fitting = isinstance(tags, list) and len(tags) == len(words)
        if fitting and all(isinstance(item, str) for item in chain(words, tags or ())):
            return sentence_of(zip(words, tags or (), strict=True))
    return sentence
