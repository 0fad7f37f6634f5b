"""Segmentation and discovery on Spark DataFrames. docs/spark.md describes both."""

import hashlib
import pickle
from collections.abc import Iterable, Iterator
from types import SimpleNamespace
from typing import Any
from weakref import WeakKeyDictionary

try:
    import pyarrow as pa
    from pyspark.sql import Column, DataFrame, SparkSession
    from pyspark.sql.functions import arrow_udf  # type: ignore[attr-defined]
    from pyspark.sql.types import StringType
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(f"{error}; run: pip install 'pyspark[sql]>=4.1'") from None

from segmenter.base.errors import InputError
from segmenter.core import Segmenter
from segmenter.discovery import MIN_CONFIDENCE, MIN_COUNT
from segmenter.discovery.counting import EvidenceCounter
from segmenter.discovery.local import given_or_bundled, share_of
from segmenter.discovery.merging import merge
from segmenter.discovery.records import Counts
from segmenter.discovery.rows import Selection, rows_of

__all__ = ["cut", "discover"]

_COUNTS = pa.schema({"bucket": pa.int32(), "tallies": pa.binary(), "proposals": pa.binary()})
_ROWS = pa.schema(
    {
        "word": pa.string(),
        "count": pa.int64(),
        "confidence": pa.float64(),
        "left": pa.int64(),
        "right": pa.int64(),
        "template": pa.int64(),
        "crf": pa.float64(),
        "example": pa.string(),
        "inside": pa.int64(),
    }
)
_BUCKETS_TO_A_PARTITION = 8  # Spark hashes buckets to partitions; with several each, loads even out
_TEXTS_AT_ONCE = 256
_SQL_TYPES = {"int32": "int", "int64": "bigint"}

_sent: WeakKeyDictionary[Any, dict[bytes, Any]] = WeakKeyDictionary()  # by SparkContext


def cut(column: Column | str, segmenter: Segmenter | None = None) -> Column:
    """A column of arrays: `segmenter.cut` of each text, and null for null."""
    shared = _broadcast(SparkSession.active(), segmenter)

    def cut_texts(texts: pa.Array) -> pa.Array:
        if not (pa.types.is_string(texts.type) or pa.types.is_large_string(texts.type)):
            raise InputError(f"cut needs a column of strings, not {texts.type}; cast it first")
        cut_text = shared.value.cut
        # An iterator spares holding a Python string for every word of the batch.
        words = (None if text is None else cut_text(text) for text in _strings(texts))
        return pa.array(words, pa.list_(pa.string()), size=len(texts))

    function = arrow_udf(cut_texts, "array<string>")
    words: Column = function(column)
    return words


def discover(
    frame: DataFrame,
    column: Column | str,
    segmenter: Segmenter | None = None,
    *,
    top: int | None = None,
    min_count: int = MIN_COUNT,
    min_confidence: float = MIN_CONFIDENCE,
    memory_mb: int = 500,
    partitions: int | None = None,
) -> DataFrame:
    """The rows of `segmenter.discover`, in its order. `memory_mb` is for each Python worker."""
    selection, share = Selection(top, min_count, min_confidence), share_of(memory_mb)
    session, texts = frame.sparkSession, frame.select(column)
    if [type(field.dataType) for field in texts.schema] != [StringType]:
        raise InputError(f"discover needs one column of strings, not {texts.schema.simpleString()}")
    if partitions is None:
        partitions = int(session.conf.get("spark.sql.shuffle.partitions") or 200)
    if not isinstance(partitions, int) or partitions < 1:
        raise InputError(f"partitions must be a whole number from 1 up, not {partitions!r}")
    shared, buckets = _broadcast(session, segmenter), partitions * _BUCKETS_TO_A_PARTITION

    def count(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        lines = (text for batch in batches for text in _strings(batch.column(0)) if text)
        for counts in EvidenceCounter(shared.value).count(lines, share):
            parts = list(counts.divided(buckets, 0))
            columns = [[part[side].tobytes() for _, part in parts] for side in (0, 1)]
            yield pa.record_batch([[number for number, _ in parts], *columns], schema=_COUNTS)

    def judge(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        counter = EvidenceCounter(shared.value)
        for totals in merge(_unpacked(batches), share):
            for rows in filter(None, rows_of(totals, counter, selection)):
                yield pa.record_batch(list(zip(*rows, strict=True)), schema=_ROWS)

    rows = (
        texts.mapInArrow(count, _sql_schema(_COUNTS))
        .repartition(partitions, "bucket")
        .mapInArrow(judge, _sql_schema(_ROWS))
    )
    return session.sql(selection.query("{rows}"), rows=rows)


def _sql_schema(schema: pa.Schema) -> str:
    return ", ".join(f"`{x.name}` {_SQL_TYPES.get(str(x.type), x.type)}" for x in schema)


def _broadcast(session: SparkSession, segmenter: Segmenter | None) -> Any:
    """What gives the segmenter as its `value`: one broadcast, however many queries use it."""
    segmenter, context = given_or_bundled(segmenter), getattr(session, "sparkContext", None)
    if context is None:  # Spark Connect has no broadcasts, so it travels with the function.
        return SimpleNamespace(value=segmenter)
    sent = _sent.setdefault(context, {})
    digest = hashlib.sha256(pickle.dumps(segmenter)).digest()
    if digest not in sent:
        sent[digest] = context.broadcast(segmenter)
    return sent[digest]


def _strings(texts: pa.Array) -> Iterator[str | None]:
    """Spark lets bytes that are not UTF-8 into a string column; they are read as U+FFFD."""
    for first in range(0, len(texts), _TEXTS_AT_ONCE):
        for data in texts.slice(first, _TEXTS_AT_ONCE).cast(pa.large_binary()).to_pylist():
            yield None if data is None else data.decode(errors="replace")


def _unpacked(batches: Iterable[pa.RecordBatch]) -> Iterator[Counts]:
    for batch in batches:
        for tallies, proposals in zip(batch["tallies"], batch["proposals"], strict=True):
            yield Counts.from_bytes(tallies.as_py(), proposals.as_py())
