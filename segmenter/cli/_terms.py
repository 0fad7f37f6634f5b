"""What `cut --terms` writes."""

from collections.abc import Iterator
from functools import partial

from segmenter.cli._formats import _JSON_ESCAPES, _to_json
from segmenter.cli._input import Source
from segmenter.cli._streams import encode
from segmenter.cli._workers import Task
from segmenter.core import Segmenter
from segmenter.files.passages import Passage
from segmenter.retrieval.terms import terms


def term_tasks(
    segmenter: Segmenter, source: Source, format_name: str | None, strict: bool
) -> Iterator[Task]:
    terms_of = partial(terms, strict=strict, segmenter=segmenter)

    def listed(texts: list[str]) -> list[list[str]]:
        return list(map(terms_of, texts))

    def spaced(texts: list[str]) -> list[str]:
        return [" ".join(terms_of(text)) for text in texts]

    def written(passage: Passage) -> bytes:
        if source.field is not None and format_name == "plain":
            return encode("".join(line + "\n" for line in spaced(passage.texts)))
        if source.field is not None:
            return encode(passage.rewritten(listed, "terms"))
        if format_name == "jsonl":
            rows = (_to_json({"text": text, "terms": terms_of(text)}) for text in passage.texts)
            return encode("".join(row + "\n" for row in rows).translate(_JSON_ESCAPES))
        return encode(passage.rewritten(spaced, "terms"))

    return (partial(written, passage) for passage in source.passages(framed=format_name != "jsonl"))
