"""What the bundled model's sources, adaptation and discovery each add."""

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean

import segmenter
import sighan_eval
from scripts.benchmarks.measuring import Bench, Cut, print_table, read_records
from scripts.benchmarks.shipped import CORPORA, open_cut
from scripts.spans import Span, spans
from segmenter import Segmenter

CONTROLS = Path("build/controls")  # where `python -m scripts.build_controls` leaves them

# Passages with more names are lists that have lost their spaces.
_MOST_NAMES = 10

Passage = tuple[str, set[Span]]


def people(path: Path) -> Iterator[Passage]:
    """Each passage, and the spans of its personal names of two characters or more."""
    for record in read_records(path):
        names = [(start, end) for start, end, kind in record["entities"] if kind == "PER"]
        if len(names) <= _MOST_NAMES:
            yield record["text"], {(start, end) for start, end in names if end - start > 1}


def share_whole(cut: Cut, passages: list[Passage]) -> float:
    whole = sum(len(names.intersection(spans(cut(text)))) for text, names in passages)
    return whole / sum(len(names) for _, names in passages)


def compare(bench: Bench) -> None:
    golds = [bench.corpus(name, "gold") for name in CORPORA]
    names = [
        list(people(bench.research / "ner" / f"{n}.jsonl")) for n in ("msra-test", "cluener-dev")
    ]

    def row(name: str, cut_for: Callable[[list[str]], Cut]) -> list[str]:
        scores = []
        for gold in golds:
            lines = list(map("".join, gold))
            scores.append(sighan_eval.score(gold, list(map(cut_for(lines), lines))))
        crossing = sum(s.crossing for s in scores) / sum(len(words) for g in golds for words in g)
        shares = (share_whole(cut_for([text for text, _ in some]), some) for some in names)
        each = [score.f for score in scores]
        figures = (f"{f:.4f}" for f in (*each, mean(each)))
        return [name, f"{1000 * crossing:.2f}", *figures, *(f"{share:.3f}" for share in shares)]

    def fixed(cut: Cut) -> Callable[[list[str]], Cut]:
        return lambda _: cut

    model = Segmenter.load()
    rows = {
        "as installed": fixed(model.cut),
        "`--adapt`": lambda lines: model.adapt(lines).cut,
        "`discover`, then `--dict`": lambda lines: (
            model.with_words(found.word for found in segmenter.discover(lines)).cut
        ),
        **{
            f"built without {path.stem}": fixed(Segmenter.load(path).cut)
            for path in sorted(CONTROLS.glob("*.model"))
        },
        "jieba": fixed(open_cut("rjieba")),
    }
    print_table(
        "The bundled model",
        ["", "crossing", "PKU", "MSR", "CityU", "SXU", "mean F", "MSRA names", "CLUENER names"],
        (row(name, cut_for) for name, cut_for in rows.items()),
    )
