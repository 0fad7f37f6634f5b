"""The output of `segmenter cut --nbest`."""

import json
from collections.abc import Iterator
from functools import partial

from segmenter.cli._formats import _JSON_ESCAPES
from segmenter.cli._streams import Record, encode, read_records
from segmenter.cli._workers import Task
from segmenter.core import Segmenter
from segmenter.files.sources import read_blocks, split_block


def nbest_tasks(
    segmenter: Segmenter, count: int, paths: list[str], encoding: str | None, field: str | None
) -> Iterator[Task]:
    def listed(text: str) -> list[dict[str, object]]:
        found = segmenter.nbest(text, count)
        return [{"words": words, "score": round(score, 4)} for words, score in found]

    def of_lines(block: str) -> bytes:
        rows = ({"text": line, "nbest": listed(line)} for line in split_block(block))
        text = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
        return encode(text.translate(_JSON_ESCAPES))

    def of_records(records: list[Record]) -> bytes:
        return encode("".join(row.with_result("nbest", listed(row.text)) + "\n" for row in records))

    for path in paths:
        if field is None:
            yield from (partial(of_lines, block) for block in read_blocks(path, encoding))
        else:
            yield from (partial(of_records, rows) for rows in read_records(path, encoding, field))
