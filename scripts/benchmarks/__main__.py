"""Prints the tables of docs/benchmarks.md."""

import argparse
import platform
import tempfile
from pathlib import Path

from scripts.benchmarks import bundled, calls, coarse, retrieval, scale, shipped, tagging, trained
from scripts.benchmarks.measuring import Bench

PARTS = {
    "shipped": shipped.compare,
    "coarse": coarse.compare,
    "jieba": coarse.interface,
    "bundled": bundled.compare,
    "trained": trained.compare,
    "curve": trained.learning_curve,
    "calls": calls.library,
    "commands": calls.commands,
    "longest": calls.longest_line,
    "threads": scale.threads,
    "dictionary": scale.big_dictionary,
    "table": scale.big_table,
    "lines": scale.long_lines,
    "adapt": scale.adaptation,
    "tags": tagging.compare,
    "tag-speed": tagging.speed,
    "upos": tagging.accuracies,
    "search": retrieval.search,
    "keywords": retrieval.keywords,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; or all")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--chart", type=Path, help="draw accuracy against speed into this file")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    if not (arguments.data / "research").is_dir():
        parser.error(f"{arguments.data} has no research folder; name the corpora's with --data")
    print(f"Python {platform.python_version()} on {platform.machine()}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.data / "research", Path(scratch), arguments.chart)
        for name in arguments.parts or PARTS:
            PARTS[name](bench)


main()
