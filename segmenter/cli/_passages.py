"""What `cut` makes of a passage whose texts are not plain lines."""

from segmenter.cli._formats import _JSON_ESCAPES, _to_json, plain
from segmenter.cli._streams import encode
from segmenter.core import Segmenter
from segmenter.files.passages import Lines, Passage
from segmenter.files.sources import split_block


def as_block(passage: Passage) -> str:
    """A line for each text."""
    return passage.block if isinstance(passage, Lines) else _block(passage.texts)


def _block(texts: list[str]) -> str:
    return "".join(text.replace("\n", " ") + "\n" for text in texts)


def in_frame(segmenter: Segmenter, passage: Passage, search: bool) -> bytes:
    """Cues or cells with spaces between their words."""
    return encode(passage.rewritten(lambda texts: _spaced(segmenter, texts, search), "words"))


def plain_field(segmenter: Segmenter, passage: Passage, search: bool) -> bytes:
    return encode(_block(_spaced(segmenter, passage.texts, search)))


def _spaced(segmenter: Segmenter, texts: list[str], search: bool) -> list[str]:
    # JSON can bring in a lone surrogate, which is no UTF-8 until it is escaped.
    return split_block(plain(segmenter, _block(texts), search).decode("utf-8", "surrogatepass"))


def with_field(segmenter: Segmenter, passage: Passage, search: bool) -> bytes:
    def result(text: str) -> object:
        if not search:
            return segmenter.cut(text)
        return [token._asdict() for token in segmenter.tokenize(text, search=True)]

    key = "tokens" if search else "words"
    return encode(passage.rewritten(lambda texts: list(map(result, texts)), key))


def nbest(segmenter: Segmenter, passage: Passage, count: int, in_records: bool) -> bytes:
    def listed(text: str) -> list[dict[str, object]]:
        found = segmenter.nbest(text, count)
        return [{"words": words, "score": round(score, 4)} for words, score in found]

    if in_records:
        return encode(passage.rewritten(lambda texts: list(map(listed, texts)), "nbest"))
    rows = (_to_json({"text": text, "nbest": listed(text)}) + "\n" for text in passage.texts)
    return encode("".join(rows).translate(_JSON_ESCAPES))
