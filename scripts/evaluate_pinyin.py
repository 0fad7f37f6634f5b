"""Measure the polyphone reader beside pypinyin. docs/benchmarks.md reports these figures."""

import argparse
import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pypinyin

from scripts.builders._pinyin_examples import CPP, RAW, labelled_offsets
from scripts.builders._pinyin_sources import LEXICON
from scripts.builders.pinyin import Builder
from scripts.sample_polyphones import SIZES, passages
from segmenter import reading
from segmenter.reading.polyphones.choices import METHODS
from segmenter.reading.polyphones.evaluation import Result, evaluate
from segmenter.reading.polyphones.labelled import Labelled, read_labelled
from segmenter.reading.polyphones.methods import dictionary_match
from segmenter.reading.polyphones.model import Model

Read = Callable[[str], list[str]]

FOLDS = 5
PAPER_CHARACTERS = "中乘干了傍作着卷咽从"
COMMON = ("的", "地", "得", "了", "着著", "长長", "还還", "为為", "行", "都")
_PARTICLES = "的地得了着著"


def by_pypinyin(text: str) -> list[str]:
    each_alone: Any = list  # it takes a list of items, though it is annotated to take a string
    return pypinyin.lazy_pinyin(
        text, pypinyin.Style.TONE3, errors=each_alone, neutral_tone_with_five=True
    )


def readers(model: Model) -> dict[str, Read]:
    """Every method, and the voting ones with each size of token."""
    reader = partial(reading.PinyinReader, model=model)
    found: dict[str, Read] = {}
    for method in METHODS:
        if method in ("winner-take-all", "preference"):
            for size in (1, 2, 3):
                found[f"{method}, tokens of {size}"] = reader(method=method, tokens=size).read
        else:
            found[method] = reader(method=method).read
    return found


def cross_validate(data: Path) -> None:
    builder = Builder(data / "open")
    right: Counter[str] = Counter()
    for fold in range(FOLDS):
        model = builder.mainland(each for at, each in enumerate(builder.cpp) if at % FOLDS != fold)
        for name, read in readers(model).items():
            right[name] += evaluate(read, builder.cpp[fold::FOLDS]).tally()[0]
    rows = [[name, _share(count, len(builder.cpp))] for name, count in right.items()]
    _print_table(["Method", f"CPP dev, {FOLDS} folds"], rows)


def cpp(data: Path) -> None:
    model = Model.load()
    sentences = read_labelled([data / "research" / "cpp" / "test.sent"], model)
    results = {
        name: evaluate(read, sentences)
        for name, read in (readers(model) | {"pypinyin": by_pypinyin}).items()
    }
    totals = results["context"].totals
    present = [form for form in PAPER_CHARACTERS if totals[form]]
    rows = [["items", str(totals.total()), *(str(totals[form]) for form in present)]]
    for name, result in results.items():
        each = (str(result.tally(form)[0]) for form in present)
        rows.append([name, _share(*result.tally()), *each])
    _print_table(["Method", "All, %", *present], rows)
    matched = [
        match[1] == name
        for text, readings in sentences
        for at, name in readings.items()
        if (match := dictionary_match(model, model.scorer.fold(text), at))
    ]
    print(f"a word matches in {len(matched)} items, {_share(sum(matched), len(matched))}% rightly")
    print(f"context differs only by a neutral tone in {_only_neutral(results['context'])} items")
    files = (CPP, *RAW, "raw/wikipedia.txt.gz")
    learned = "\n".join(text for file in files for text in passages(data / "open", file).values())
    unseen = [sentence for sentence in sentences if sentence.text not in learned]
    accuracy = _share(*evaluate(reading.pinyin, unseen).tally())
    print(f"on the {len(unseen)} sentences that are nowhere in the open data: {accuracy}%")


def _only_neutral(result: Result) -> int:
    return sum(
        labelled[:-1] == decided[:-1] and "5" in (labelled[-1], decided[-1])
        for *_, labelled, decided in result.mistakes
    )


def held_out(data: Path) -> list[Labelled]:
    by_file = labelled_offsets(data / "open", LEXICON / "held-out.tsv")
    return [sentence for sentences in by_file.values() for sentence in sentences]


def mistakes(read: Read, sentences: Iterable[Labelled]) -> Counter[str]:
    """By character. Dictionaries differ on neutral tones, so only those of particles count."""
    wrong: Counter[str] = Counter()
    for text, at, labelled, decided in evaluate(read, sentences).mistakes:
        accepted = labelled.split("|")
        lenient = text[at] not in _PARTICLES and any(
            name[:-1] == decided[:-1] and "5" in (name[-1], decided[-1]) for name in accepted
        )
        wrong[text[at]] += decided not in accepted and not lenient
    return wrong


def running(data: Path) -> None:
    sentences = held_out(data)
    systems = {"context": reading.pinyin, "pypinyin": by_pypinyin}
    parts = {"all": sentences}
    for file in SIZES:
        texts = set(passages(data / "open", file).values())
        parts[file] = [each for each in sentences if each.text in texts]
    rows = []
    for name, part in parts.items():
        counts = (mistakes(read, part).total() for read in systems.values())
        rows.append([name, *map(str, (sum(len(each.readings) for each in part), *counts))])
    totals = Counter(text[at] for text, readings in sentences for at in readings)
    columns = [totals, *(mistakes(read, sentences) for read in systems.values())]
    for forms in COMMON:
        rows.append([forms, *(str(sum(column[form] for form in forms)) for column in columns)])
    _print_table(["Part", "Polyphones", *(f"Errors: {name}" for name in systems)], rows)


def speed(data: Path) -> None:
    lines = [text for file in RAW for text in list(passages(data / "open", file).values())[:50]]
    sentences = [sentence + "。" for line in lines for sentence in line.split("。")]
    systems: dict[str, tuple[Read, str]] = {
        "zh-segmenter": (reading.pinyin, "from segmenter.reading import pinyin"),
        "pypinyin": (by_pypinyin, "from pypinyin import lazy_pinyin as pinyin"),
    }
    rows = []
    for name, (read, importing) in systems.items():
        rates = (sum(map(len, texts)) / _best(read, texts) / 1e6 for texts in (lines, sentences))
        command = [sys.executable, "-c", f"{importing}; pinyin('银行')"]
        start_up = _best(lambda _: subprocess.run(command, check=True), [""])  # noqa: B023
        rows.append([name, *(f"{value:.3f}" for value in (*rates, start_up))])
    _print_table(["", "Paragraphs, M chars/s", "Sentences, M chars/s", "First call, s"], rows)


def _best(call: Callable[[str], object], texts: Sequence[str]) -> float:
    seconds = []
    for _ in range(3):
        start = _processor_time()
        for text in texts:
            call(text)
        seconds.append(_processor_time() - start)
    return min(seconds)


def _processor_time() -> float:
    """Of this process and its children, so that other work on the machine counts little."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def _share(right: int, total: int) -> str:
    return f"{100 * right / total:.2f}"


def _print_table(header: list[str], rows: list[list[str]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |")


def main() -> None:
    parts = {"cross-validate": cross_validate, "cpp": cpp, "running": running, "speed": speed}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    parts[arguments.part](arguments.data)


if __name__ == "__main__":
    main()
