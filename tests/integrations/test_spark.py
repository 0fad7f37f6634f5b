"""One session, with two executor processes of their own, on the loopback interface."""

import os
import random
import runpy
import sys
from pathlib import Path

import pytest

import segmenter

pyspark = pytest.importorskip("pyspark")

from segmenter.integrations import spark as on_spark  # noqa: E402

ROOT = Path(__file__).resolve().parents[2]
ODD = [None, "", " ", "a\0b\t😀𠮷野家 \r\n第二行", "很长的一行没有标点" * 500]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    quick = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {
            "SPARK_LOCAL_IP": "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
            "SPARK_HOME": Path(pyspark.__file__).parent,
            "SPARK_SCALA_VERSION": "2.13",
            "PYSPARK_PYTHON": sys.executable,
            "PYTHONPATH": Path(segmenter.__file__).parents[1],
        }.items():
            patch.setenv(name, str(value))
        settings = {
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.executor.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.master.rest.enabled": "false",
            "spark.executor.memory": "512m",
            "spark.driver.extraJavaOptions": quick,
            "spark.executor.extraJavaOptions": quick,
            "spark.executorEnv.PYTHONPATH": os.environ["PYTHONPATH"],
            "spark.scheduler.minRegisteredResourcesRatio": "1",
            "spark.sql.shuffle.partitions": "3",
            "spark.sql.execution.arrow.maxRecordsPerBatch": "70",
            "spark.sql.warehouse.dir": str(folder),
        }
        builder = pyspark.sql.SparkSession.builder.master("local-cluster[2,1,512]")
        with builder.config(map=settings).getOrCreate() as session:
            yield session


@pytest.fixture(scope="module")
def texts():
    generator = random.Random(0)
    words = ["".join(chr(0x5000 + generator.randrange(2000)) for _ in range(3)) for _ in range(200)]
    lines = (ROOT / "lexicon/sentences/news.txt").read_text("utf-8").splitlines()[:600]
    return ODD + [
        "".join(generator.choice(words) if generator.random() < 0.1 else w for w in line.split())
        for line in lines
    ]


@pytest.fixture(scope="module")
def frame(session, texts):
    import pyarrow as pa

    return session.createDataFrame(pa.table({"id": range(len(texts)), "text": texts})).repartition(
        3
    )


@pytest.fixture(scope="module")
def own(texts):
    """A granularity, user words and adaptation, which no executor could open for itself."""
    coarse = segmenter.Segmenter.load().with_granularity("coarse")
    return coarse.with_words(["一行没", "野家"]).adapt(texts[1:50])


def test_cut_equals_the_local_result(frame, texts, own):
    columns = on_spark.cut("text", own), on_spark.cut(frame.text)
    rows = sorted(frame.select("id", *columns).collect())
    for i, cut in (1, own.cut), (2, segmenter.cut):
        assert [row[i] for row in rows] == [None, *map(cut, texts[1:])]
    assert "一行没" in rows[4][1]


def test_discovery_equals_the_local_result(frame, texts, own):
    options = {"min_count": 1, "min_confidence": 0.07}
    found = on_spark.discover(frame, "text", own, partitions=2, **options)
    assert tuple(found.columns) == segmenter.NewWord._fields
    expected = segmenter.discover(texts[1:], own, **options)
    assert list(map(tuple, found.collect())) == expected and len(expected) > 200


def test_the_example_runs(session, texts, tmp_path):
    import pyarrow.parquet as parquet

    lines = texts[len(ODD) :]
    (tmp_path / "text.txt").write_bytes("\n".join(lines).encode() + b"\nnot UTF-8: \xff\n")
    runpy.run_path(str(ROOT / "examples/spark_job.py"))["run"](
        session, str(tmp_path / "text.txt"), str(tmp_path / "out"), top=20
    )
    expected = segmenter.discover(lines, top=20)
    found = parquet.read_table(tmp_path / "out/new-words").to_pylist()
    assert found == [row._asdict() for row in expected]
    cut = segmenter.Segmenter.load().with_words(row.word for row in expected).cut
    words = parquet.read_table(tmp_path / "out/words")["words"].to_pylist()
    assert sorted(words) == sorted(map(cut, [*lines, "not UTF-8: \ufffd"]))


def test_a_segmenter_is_broadcast_once(session, own, monkeypatch):
    sent, broadcast = [], session.sparkContext.broadcast
    monkeypatch.setattr(session.sparkContext, "broadcast", lambda x: sent.append(x) or broadcast(x))
    other = own.with_words(["另一个"])
    on_spark.cut("a", other), on_spark.cut("b", other)
    assert sent == [other]


def test_mistakes_are_caught_on_the_driver(frame):
    with pytest.raises(segmenter.InputError, match="strings"):
        on_spark.discover(frame, "id")
    with pytest.raises(segmenter.InputError, match="partitions"):
        on_spark.discover(frame, "text", partitions=0)
    with pytest.raises(segmenter.InputError, match="Segmenter"):
        on_spark.cut("text", "news.model")


def test_a_connect_only_client_can_import(monkeypatch):
    for name in ("Broadcast", "SparkContext"):
        monkeypatch.delattr(pyspark, name)
    assert "cut" in runpy.run_path(on_spark.__file__)
