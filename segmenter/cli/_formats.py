"""The output formats of `cut`. Each turns a block of lines into bytes."""

import json

from segmenter.base.tokens import Token
from segmenter.cli._streams import Record, encode
from segmenter.core import Segmenter
from segmenter.files.sources import split_block

FORMATS = ("plain", "jsonl", "conllu")

_to_json = json.JSONEncoder(ensure_ascii=False).encode
# These are whitespace to us, but end a line for some readers.
_LINE_BREAKS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_JSON_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "\x85\u2028\u2029"}
_AS_SPACES = dict.fromkeys(map(ord, _LINE_BREAKS + "\t"), " ")
_SPACE_ESCAPES = {ord(" "): r"\s", ord("\t"): r"\t", ord("\n"): r"\n", ord("\r"): r"\r"} | {
    ord(character): f"\\u{ord(character):04X}" for character in _LINE_BREAKS[2:] + "\xa0\u3000"
}


def plain(segmenter: Segmenter, block: str, search: bool) -> bytes:
    if not search:
        return segmenter._engine.cut_block(block)
    lines = (segmenter.tokenize(line, search=True) for line in split_block(block))
    return encode("".join(" ".join(t.text for t in ts if t.kind != "space") + "\n" for ts in lines))


def plain_field(segmenter: Segmenter, records: list[Record], search: bool) -> bytes:
    block = "".join(record.text.replace("\n", " ") + "\n" for record in records)
    # JSON can bring in a lone surrogate, which is no UTF-8 until it is escaped.
    return encode(plain(segmenter, block, search).decode("utf-8", "surrogatepass"))


def jsonl(segmenter: Segmenter, block: str, search: bool) -> bytes:
    def record(line: str) -> str:
        tokens = [token._asdict() for token in segmenter.tokenize(line, search=search)]
        return _to_json({"text": line, "words": segmenter.cut(line), "tokens": tokens})

    text = "".join(record(line) + "\n" for line in split_block(block))
    return encode(text.translate(_JSON_ESCAPES))


def with_field(segmenter: Segmenter, records: list[Record], search: bool) -> bytes:
    def extended(record: Record) -> str:
        if not search:
            return record.with_result("words", segmenter.cut(record.text))
        tokens = segmenter.tokenize(record.text, search=True)
        return record.with_result("tokens", [token._asdict() for token in tokens])

    return encode("".join(extended(record) + "\n" for record in records))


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
            misc.append(f"SpacesAfter={after.translate(_SPACE_ESCAPES)}")
        if index == 1 and word.start:
            misc.append(f"SpacesBefore={line[: word.start].translate(_SPACE_ESCAPES)}")
        form = word.text.translate(_AS_SPACES)
        rows.append("\t".join([str(index), form, *"_______", "|".join(misc) or "_"]))
    return "\n".join(rows) + "\n\n"
