"""Measure the symbol classifier and the verbalizer. docs/benchmarks.md reports this."""

import argparse
import math
import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from scripts.builders.symbols import SETTINGS
from scripts.sample_symbols import LEXICON, TEST, TRAINING, sample, training_examples
from segmenter.reading import SymbolModel, verbalize
from segmenter.reading.symbols.evaluation import Outcome, outcomes, tallies
from segmenter.reading.symbols.labelled import Example, read_examples
from segmenter.reading.symbols.model import bundled_tables, train
from segmenter.reading.symbols.numerals import cardinal, digits
from segmenter.reading.symbols.senses import SYMBOL_OF
from segmenter.reading.symbols.settings import Settings

_FOLDS = 5
_SILENT = ("punctuation", "expression", "hyphen", "product", "computer", "version", "other")
# What a reading adds to the text, and the FlatTN classes that call for it.
_SYMBOL_WORDS = {
    "比": ("HYPHEN_RATIO",),
    "[至到]": ("HYPHEN_RANGE",),
    "减": ("HYPHEN_MINUS",),
    "负|零下": ("HYPHEN_SUBZERO",),
    "(?<![百千])分之": ("SLASH_FRACTION",),
    "每": ("SLASH_PER",),
    "月": ("SLASH_MONTH",),
    "点": ("COLON_HOUR", "POINT"),
}


def report_senses(data: Path) -> None:
    results = list(outcomes(SymbolModel.load(), sample(data / "open", TEST)))
    alike = sum(_sound(example.sense) == _sound(given) for example, given in results)
    rows = [(row.name, row.right, row.total) for row in tallies(results)]
    for name, right, total in (*rows, ("spoken alike", alike, len(results))):
        low, high = _wilson_interval(right, total)
        print(f"{name:<14}{right:>5}{total:>5}{right / total:>8.1%}  ({low:.1%} to {high:.1%})")


def _wilson_interval(right: int, total: int) -> tuple[float, float]:
    """The 95% interval of a share."""
    z = 1.96
    middle, spread = right + z * z / 2, z * math.sqrt(right * (total - right) / total + z * z / 4)
    return (middle - spread) / (total + z * z), (middle + spread) / (total + z * z)


def _sound(sense: str) -> str:
    return "" if sense in _SILENT else sense


def _ablations() -> dict[str, Settings]:
    baseline = Settings(
        unit="word",
        location="chunk",
        weights=False,
        shapes=False,
        balance=False,
        rules=False,
        patterns=False,
        fallback=0,
    )
    steps = {
        "word unigram": replace(baseline, method="unigram"),
        "word bigram": replace(baseline, method="bigram"),
        "winner-take-all, words by chunk": replace(baseline, method="winner-take-all"),
        "preference, words by chunk": baseline,
    }
    steps["+ first layer"] = last = replace(baseline, rules=True)
    steps["+ by position"] = last = replace(last, location="position")
    steps["+ characters for words"] = last = replace(last, unit="character")
    steps["+ position weights"] = last = replace(last, weights=True)
    steps["+ pattern table"] = last = replace(last, patterns=True)
    steps["+ fallback on words"] = last = replace(last, fallback=Settings().fallback)
    steps["+ by chunk as well"] = last = replace(last, location="both")
    steps["+ shapes and cue words"] = replace(last, shapes=True)
    steps["+ balance (the default)"] = Settings()
    steps["the default without the fallback"] = Settings(fallback=0)
    steps["the default without the first layer"] = Settings(rules=False)
    return steps


def _cross_validated(
    taught: list[Example], tests: list[list[Example]], settings: Settings
) -> list[list[Outcome]]:
    """Each test's outcomes, from models that were not taught the sentence or paragraph."""

    def fold_of(example: Example) -> int:
        return zlib.crc32(example.text.encode()) % _FOLDS

    results: list[list[Outcome]] = [[] for _ in tests]
    for fold in range(_FOLDS):
        model = train([one for one in taught if fold_of(one) != fold], settings, bundled_tables())
        for result, test in zip(results, tests, strict=True):
            result += outcomes(model, (one for one in test if fold_of(one) == fold))
    return results


def _row(name: str, runs: Iterable[Iterable[Outcome]]) -> None:
    print(name, *(f"{100 * tallies(run)[0].accuracy:.1f}" for run in runs), sep=" | ", flush=True)


def report_development(data: Path) -> None:
    parts = [read_examples([LEXICON / "sentences"])]
    parts += [sample(data / "open", name) for name in TRAINING]
    print("setting", "written", *TRAINING, sep=" | ")
    for name, settings in (("bundled", SETTINGS), ("unbalanced", replace(SETTINGS, balance=False))):
        _row(name, _cross_validated([one for part in parts for one in part], parts, settings))


def report_ablations(data: Path) -> None:
    written = read_examples([LEXICON / "sentences"])
    real = training_examples(data / "open")
    print("setting | cross-validation | inside | real text")
    for name, settings in _ablations().items():
        model = train(written, settings, bundled_tables())
        crossed = _cross_validated(written, [written], settings)
        _row(name, [*crossed, outcomes(model, written), outcomes(model, real)])


def flattn(data: Path) -> Iterator[list[tuple[str, str]]]:
    """Each sentence, as the text and reading class of each of its pieces."""
    content = (data / "research" / "flattn" / "dev.bmes").read_text(encoding="utf-8")
    for filled, rows in groupby(content.splitlines(), key=bool):
        pieces: list[tuple[str, str]] = []
        for row in rows if filled else ():
            character, (place, kind) = row[0], row[2:].split("-")
            opening = "" if place in "BS" or not pieces else pieces.pop()[0]
            pieces.append((opening + character, kind))
        if pieces:
            yield pieces


def judge(pieces: list[tuple[str, str]], speak: Callable[[str], str]) -> dict[str, bool]:
    """Whether the symbols, and the numbers, were read as labelled. Both go by the output alone."""
    text = "".join(piece for piece, _ in pieces)
    spoken = speak(text)
    verdicts = {}
    if any(character in SYMBOL_OF for character in text):
        verdicts["symbols"] = all(
            len(re.findall(word, spoken)) - len(re.findall(word, text))
            == sum(kind in kinds for _, kind in pieces)
            for word, kinds in _SYMBOL_WORDS.items()
        )
    readers = {"DIGIT": digits, "CARDINAL": cardinal, "NUM_TWO_LIANG": cardinal}
    numbers = [
        _plain(readers[kind](piece))
        for piece, kind in pieces
        if kind in readers and re.fullmatch("[0-9]+", piece)
    ]
    if numbers:
        verdicts["numbers"] = bool(re.search(".*".join(numbers), _plain(spoken)))
    return verdicts


def _plain(words: str) -> str:
    return words.translate(str.maketrans("两幺〇", "二一零", " "))


def report_flattn(data: Path) -> None:
    from wetext import Normalizer

    sentences = list(flattn(data))
    systems = {"zh-segmenter": verbalize, "wetext": Normalizer(lang="zh", operator="tn").normalize}
    for name, speak in systems.items():
        verdicts = Counter(pair for pieces in sentences for pair in judge(pieces, speak).items())
        for part in ("symbols", "numbers"):
            right, total = verdicts[part, True], verdicts[part, True] + verdicts[part, False]
            print(f"{name:<14}{part:<9}{right:>5} of {total} sentences{right / total:>8.1%}")


def main() -> None:
    reports = {
        "senses": report_senses,
        "development": report_development,
        "ablations": report_ablations,
        "flattn": report_flattn,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", choices=reports)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    reports[arguments.report](arguments.data)


if __name__ == "__main__":
    main()
