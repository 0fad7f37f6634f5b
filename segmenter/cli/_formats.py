"""The output formats of `cut`. Each turns a block of lines into bytes."""

import json

from segmenter.base.tokens import Token
from segmenter.cli._streams import encode
from segmenter.core import Segmenter
from segmenter.files.sources import split_block

FORMATS = ("plain", "jsonl", "conllu")

_to_json = json.JSONEncoder(ensure_ascii=False).encode
# These are whitespace to us, but end a line for some readers.
_LINE_BREAKS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_JSON_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "\x85\u2028\u2029"}
_AS_SPACES = dict.fromkeys(map(ord, _LINE_BREAKS + "\t"), " ")
_SPACE_ESCAPES = {" ": r"\s", "\t": r"\t", "\n": r"\n", "\r": r"\r"}


def plain(segmenter: Segmenter, block: str, search: bool) -> bytes:
    if not search:
        return segmenter._engine.cut_block(block)
    lines = (segmenter.tokenize(line, search=True) for line in split_block(block))
    return encode("".join(" ".join(t.text for t in ts if t.kind != "space") + "\n" for ts in lines))


def jsonl(segmenter: Segmenter, block: str, search: bool) -> bytes:
    def record(line: str) -> str:
        tokens = [token._asdict() for token in segmenter.tokenize(line, search=search)]
        return _to_json({"text": line, "words": segmenter.cut(line), "tokens": tokens})

    text = "".join(record(line) + "\n" for line in split_block(block))
    return encode(text.translate(_JSON_ESCAPES))


def conllu(segmenter: Segmenter, lines: list[str], first_number: int) -> bytes:
    """A sentence for each line that has words. Its sent_id is the line's number in the input."""
    sentences = (
        _sentence(line, segmenter.tokenize(line), number)
        for number, line in enumerate(lines, first_number)
        if line.strip()
    )
    return encode("".join(sentences))


def _sentence(line: str, tokens: list[Token], number: int) -> str:
    rows = [f"# sent_id = {number}", f"# text = {line.strip().translate(_AS_SPACES)}"]
    words = [token for token in tokens if token.kind != "space"]
    next_starts = [word.start for word in words[1:]] + [len(line)]
    for index, (word, next_start) in enumerate(zip(words, next_starts, strict=True), 1):
        misc, after = [], line[word.end : next_start]
        if not after:
            misc.append("SpaceAfter=No")
        elif after != " ":
            misc.append(f"SpacesAfter={_escaped(after)}")
        if index == 1 and word.start:
            misc.append(f"SpacesBefore={_escaped(line[: word.start])}")
        form = " ".join(word.text.split())  # Only a user's entry holds whitespace.
        rows.append("\t".join([str(index), form, *"_______", "|".join(misc) or "_"]))
    return "\n".join(rows) + "\n\n"


def _escaped(whitespace: str) -> str:
    return "".join(_SPACE_ESCAPES.get(space) or f"\\u{ord(space):04X}" for space in whitespace)
