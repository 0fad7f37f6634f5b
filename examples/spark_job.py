"""Finds a corpus's new words, then segments the corpus with them.

spark-submit examples/spark_job.py INPUT OUTPUT
"""

import argparse

from pyspark.sql import SparkSession

from segmenter import Segmenter
from segmenter.integrations.spark import cut, discover


def run(session: SparkSession, source: str, target: str, top: int) -> None:
    texts = session.read.text(source)
    found = discover(texts, "value", top=top).cache()
    found.write.parquet(f"{target}/new-words")

    # Only the words come to the driver, to be sent on to the executors as a dictionary.
    words = [row.word for row in found.select("word").collect()]
    segmenter = Segmenter.load().with_words(words)
    texts.select(cut("value", segmenter).alias("words")).write.parquet(f"{target}/words")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", help="text files in UTF-8")
    parser.add_argument("output", help="a folder for two Parquet tables")
    parser.add_argument("--top", type=int, default=10_000, help="how many new words to use")
    arguments = parser.parse_args()
    with SparkSession.builder.appName("zh-segmenter").getOrCreate() as spark:
        run(spark, arguments.input, arguments.output, arguments.top)
