"""Timing, memory and tables, as every part of the benchmark does them."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import sighan_eval
from segmenter.files.corpus import read_corpus

Cut = Callable[[str], list[str]]

# The kernel's own peak, since a child's ru_maxrss starts from its parent's.
_REPORT_PEAK = (
    "import atexit, os; atexit.register(lambda: os.write(2, b'\\n' + "
    "open('/proc/self/status', 'rb').read().split(b'VmHWM:')[1].split()[0]))\n"
)
_ROUNDS = 15
_SECONDS_EACH = 6


@dataclass(frozen=True)
class Bench:
    research: Path
    scratch: Path
    chart: Path | None

    def corpus(self, name: str, part: str) -> list[list[str]]:
        return list(read_corpus(self.research / name / f"{part}.txt"))

    def lines(self, name: str) -> list[str]:
        return ["".join(words) for words in self.corpus(name, "gold")]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def read_records(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def f_score(cut: Cut, gold: list[list[str]]) -> float:
    return sighan_eval.score(gold, [cut("".join(words)) for words in gold], set()).f


@contextmanager
def one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def speeds(cuts: Mapping[str, Callable[[str], object]], lines: Sequence[str]) -> dict[str, float]:
    """Millions of characters a second, at best. The rounds alternate, so drift hits all alike."""
    times: dict[str, list[float]] = {name: [] for name in cuts}
    with one_core():
        for _ in range(_ROUNDS):
            for name, cut in cuts.items():
                if sum(times[name]) < _SECONDS_EACH:
                    start = time.perf_counter()
                    for line in lines:
                        cut(line)
                    times[name].append(time.perf_counter() - start)
    return {name: sum(map(len, lines)) / min(each) / 1e6 for name, each in times.items()}


def run_code(code: str) -> Cost:
    """The time and peak memory of a new Python process that runs `code`."""
    # An installed package has its bytecode, so a checkout may write its own.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    start = time.perf_counter()
    command = [sys.executable, "-c", _REPORT_PEAK + code]
    done = subprocess.run(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(f"{code}\n{done.stderr.decode()}")
    return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


def run_command(*arguments: object) -> Cost:
    words = ["segmenter", *map(str, arguments)]
    return run_code(f"import sys; sys.argv = {words!r}; from segmenter.cli import main; main()")


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n{title}\n")
    for row in chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(row)} |", flush=True)
