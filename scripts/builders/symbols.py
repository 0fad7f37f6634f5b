"""Build the bundled symbol model from lexicon/symbols, the open texts and CC-CEDICT's spellings."""

import argparse
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from scripts.sample_symbols import LEXICON, training_examples
from segmenter.reading.symbols.labelled import read_examples
from segmenter.reading.symbols.model import train
from segmenter.reading.symbols.settings import Settings

# A character belongs to one script if the other has it in a smaller share of entries than this.
_STRAY_SHARE = 0.03
# The fallback on words gains nothing, and would tie this model to the default segmenter.
SETTINGS = Settings(fallback=0)


def build(data: Path, output: Path) -> None:
    """`data` is the open data folder."""
    tables: dict[str, Any] = {
        "script": _script(data / "words" / "cedict.txt"),
        "cues": _cues(LEXICON / "cues.tsv"),
        "patterns": [],
    }
    examples = read_examples([LEXICON / "sentences"]) + training_examples(data)
    train(examples, SETTINGS, tables, read_examples([LEXICON / "patterns.txt"])).save(output)


def _cues(path: Path) -> dict[str, list[str]]:
    cues: defaultdict[str, list[str]] = defaultdict(list)
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            place, name, words = line.split("\t")
            cues[f"{place} {name}"] += words.split()
    return cues


def _script(cedict: Path) -> list[str]:
    """The arguments of `Script`."""
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    in_simplified: Counter[str] = Counter()
    for line in cedict.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            traditional, simplified, _ = line.split(" ", 2)
            in_simplified.update(simplified)
            for old, new in zip(traditional, simplified, strict=True):
                spellings[old][new] += 1
    in_traditional = Counter({old: seen.total() for old, seen in spellings.items()})
    usual = {old: seen.most_common(1)[0][0] for old, seen in sorted(spellings.items())}
    changed = {old: new for old, new in usual.items() if old != new and old >= "\u3400"}

    def only(here: Counter[str], there: Counter[str]) -> str:
        return "".join(sorted(key for key in here if there[key] < _STRAY_SHARE * here[key]))

    return [
        "".join(changed),
        "".join(changed.values()),
        only(in_traditional, in_simplified),
        only(in_simplified, in_traditional),
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--output", type=Path, default=Path("segmenter/models/symbols.model"))
    arguments = parser.parse_args()
    build(arguments.data / "open", arguments.output)
