"""Measures discovery: precision and recall, calibration, and time and memory at scale."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path

import segmenter
from segmenter.discovery.counting import SOURCES, EvidenceCounter
from segmenter.discovery.local import ranked
from segmenter.discovery.rows import NewWord, Selection, is_number
from segmenter.files.corpus import read_corpus
from segmenter.files.sources import read_lines
from segmenter.text.folded import is_han

EVIDENCE = {"WBT alone": ("wbt",), "templates alone": ("template",), "all evidence": SOURCES}
DEPTHS = (100, 200, 500, 1000)
_BANDS = (0.1, 0.3, 0.5, 0.7, 0.9, 1.0)
_TRAINED_SHARE = 0.85
_STAYING, _ALIKE = 100, 200  # characters


class Trial:
    """A model, and segmented text that it has not seen: gold, or the end of the training set."""

    def __init__(self, options: argparse.Namespace, corpus: str) -> None:
        folder = options.data / "research" / corpus
        known = list(read_corpus(folder / "train.txt"))
        if options.held_out:
            end = int(len(known) * _TRAINED_SHARE)
            known, new = known[:end], known[end:]
        else:
            new = list(read_corpus(folder / "gold.txt"))
        path = options.models / f"{corpus}{'.dev' * options.held_out}.model"
        if not path.exists():
            options.models.mkdir(parents=True, exist_ok=True)
            segmenter.train(known).save(path)
        self.model = segmenter.Segmenter.load(path)
        self.lines = ["".join(words) for words in new]
        self.words = Counter(word for words in new for word in words)
        self._known = {word for words in known for word in words}
        self.wanted = self._new_words(self.words)

    def _new_words(self, counts: Counter[str]) -> list[str]:
        """The recurring Han words that training lacks, commonest first."""
        return [
            word
            for word, count in counts.most_common()
            if count > 1 and len(word) > 1 and word not in self._known
            if is_han(word.replace("·", "")) and not is_number(word)
        ]

    def rows(self, sources: tuple[str, ...]) -> list[NewWord]:
        everything = Selection(min_confidence=0)
        return list(ranked(self.lines, EvidenceCounter(self.model, sources), everything, 10**8))

    def rankings(self) -> Iterator[tuple[str, list[str]]]:
        for name, sources in EVIDENCE.items():
            yield name, [row.word for row in self.rows(sources)]
        output = Counter(word for line in self.lines for word in self.model.cut(line))
        yield "CRF output by count", self._new_words(output)

    def curve(self, ranking: list[str]) -> tuple[list[float], list[float]]:
        """Precision and recall at each depth."""
        wanted = set(self.wanted)
        right = accumulate(word in self.words for word in ranking)
        found = accumulate(word in wanted for word in ranking)
        return [n / depth for depth, n in enumerate(right, 1)], [n / len(wanted) for n in found]


def report_curves(options: argparse.Namespace) -> None:
    curves = {}
    for corpus in options.corpora:
        trial = Trial(options, corpus)
        print(f"{corpus}: {len(trial.wanted)} to find; precision / recall in the top {DEPTHS}")
        curves[corpus] = {name: trial.curve(ranking) for name, ranking in trial.rankings()}
        for name, (precision, recall) in curves[corpus].items():
            cells = (
                f"{precision[n - 1]:.3f} / {recall[n - 1]:.3f}" for n in DEPTHS if n <= len(recall)
            )
            print(f"  {name:<21}", *cells, sep="   ")
        rows = trial.rows(SOURCES)
        listed = [row.word for row in rows if row.confidence >= Selection().min_confidence]
        precision, recall = trial.curve(listed)
        print(f"  by default: {len(listed)} rows, {precision[-1]:.3f} / {recall[-1]:.3f}")
        for low, high in pairwise(_BANDS):
            band = [row.word in trial.words for row in rows if low <= row.confidence < high]
            print(
                f"  confidence {low} to {high}: {sum(band) / max(len(band), 1):.2f} of {len(band)}"
            )
    if options.chart:
        draw(curves, options.chart)


def draw(curves: dict[str, dict[str, tuple[list[float], list[float]]]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.5 * len(curves), 3.8), layout="constrained")
    for number, (corpus, lines) in enumerate(curves.items(), 1):
        axes = figure.add_subplot(1, len(curves), number)
        for (name, (precision, recall)), style in zip(
            lines.items(), ("-.", "--", "-", ":"), strict=True
        ):
            axes.plot(recall[19:], precision[19:], style, label=name)
        axes.set(
            title=corpus.upper(), xlabel="recall", ylabel="precision", xlim=(0, 1), ylim=(0, 1.02)
        )
        axes.grid(alpha=0.3)
        axes.legend(loc="lower left")
    figure.savefig(path, dpi=100)


def permuted_copies(text: str, copies: int) -> Iterator[str]:
    """In each copy all but the commonest Han characters trade places with ones about as common."""
    ranking = [character for character, _ in Counter(text).most_common() if is_han(character)]
    for seed in range(copies):
        generator, table = random.Random(seed), dict[str, str]()
        for first in range(_STAYING, len(ranking), _ALIKE):
            group = ranking[first : first + _ALIKE]
            table.update(zip(group, generator.sample(group, len(group)), strict=True))
        yield text.translate(str.maketrans(table))


def write_copies(options: argparse.Namespace) -> None:
    text = "\n".join(read_lines(options.data / "research" / "raw" / "lctt.txt.gz")) + "\n"
    for copy in permuted_copies(text, options.copies):
        sys.stdout.buffer.write(copy.encode())


def report_scale(options: argparse.Namespace) -> None:
    """The text is made in another process: a child's peak memory would include its parent's."""
    with tempfile.TemporaryDirectory() as folder:
        path, output = options.data / "research" / "raw" / "lctt.txt.gz", Path(folder, "words")
        if options.copies:
            path = Path(folder, "copies")
            writing = ["copies", f"--copies={options.copies}", f"--data={options.data}"]
            with path.open("wb") as stream:
                module = "scripts.evaluate_discovery"
                subprocess.run([sys.executable, "-m", module, *writing], stdout=stream, check=True)
        command = ["discover", str(path), f"--memory={options.memory}", f"--output={output}"]
        start = time.perf_counter()
        child = subprocess.Popen([sys.executable, "-m", "segmenter", *command])
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit("discovery failed")
        print(
            f"{time.perf_counter() - start:.1f} s, {usage.ru_utime + usage.ru_stime:.1f} s of CPU, "
            f"{usage.ru_maxrss * 1024 / 1e6:.0f} MB at most, {usage.ru_oublock * 512 / 1e6:.0f} MB "
            f"written, {output.read_bytes().count(10) - 1} words"
        )


def report_spark(options: argparse.Namespace) -> None:
    """Throughput on two cores of this machine, after a warm-up, and the size of the shuffle."""
    from pyspark.sql import DataFrame, SparkSession

    from segmenter.integrations.spark import cut, discover

    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    lines = list(read_lines(options.data / "research" / "raw" / "lctt.txt.gz"))
    with tempfile.TemporaryDirectory() as folder:
        for name, some in ("warm-up", lines[:1000]), ("text", lines):
            Path(folder, name).write_text("\n".join(some), "utf-8")
        size = Path(folder, "text").stat().st_size
        settings = {"local.dir": folder, "ui.enabled": "false", "sql.shuffle.partitions": "2"}
        builder = SparkSession.builder.master("local[2]")
        for key, value in settings.items():
            builder = builder.config(f"spark.{key}", value)

        def seconds(result: DataFrame) -> float:
            start = time.perf_counter()
            result.write.format("noop").mode("overwrite").save()
            return time.perf_counter() - start

        with builder.getOrCreate() as session:
            for name in "warm-up", "text":
                texts = session.read.text(str(Path(folder, name)))
                cutting = seconds(texts.select(cut("value")))
                discovery = seconds(discover(texts, "value"))
            shuffled = sum(path.stat().st_size for path in Path(folder).rglob("shuffle*.data"))
    print(f"{size / 1e6:.1f} MB of text; discovery shuffled {shuffled / 1e6:.0f} MB")
    for name, taken in ("cut", cutting), ("discover", discovery):
        hours = 2 * taken * 1e12 / size / 3600
        print(f"{name}: {taken:.1f} s, or {hours:.0f} core-hours for a terabyte")


def main() -> None:
    reports = {
        "curves": report_curves,
        "scale": report_scale,
        "copies": write_copies,
        "spark": report_spark,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", choices=reports)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--corpora", nargs="+", default=["sxu", "pku"])
    parser.add_argument("--held-out", action="store_true", help="use training text, not gold")
    parser.add_argument("--models", type=Path, default=Path("build/models"), help="kept for reuse")
    parser.add_argument("--chart", type=Path, help="draw the curves into this image")
    parser.add_argument("--copies", type=int, default=0, help="permuted copies; 0 is the original")
    parser.add_argument("--memory", type=int, default=1000)
    options = parser.parse_args()
    reports[options.report](options)


if __name__ == "__main__":
    main()
