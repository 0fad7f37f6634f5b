"""The text that the bakeoff's Perl script prints, for tools that parse it."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from sighan_eval._align import align, gaps
from sighan_eval._layout import pad, rate, width
from sighan_eval._score import Counts, Score


def summary(score: Score, name: str) -> str:
    fields = {
        "TOTAL INSERTIONS": score.insertions,
        "TOTAL DELETIONS": score.deletions,
        "TOTAL SUBSTITUTIONS": score.substitutions,
        "TOTAL NCHANGE": score.changes,
        "TOTAL TRUE WORD COUNT": score.gold_words,
        "TOTAL TEST WORD COUNT": score.test_words,
        "TOTAL TRUE WORDS RECALL": rate(score.recall),
        "TOTAL TEST WORDS PRECISION": rate(score.precision),
        "F MEASURE": rate(score.f),
        "OOV Rate": rate(score.oov_rate),
        "OOV Recall Rate": rate(score.oov_recall),
        "IV Recall Rate": rate(score.iv_recall),
    }
    block = [f"=== {label}:\t{value}" for label, value in fields.items()]
    return "\n".join(["=== SUMMARY:", *block, "\t".join(["###", name, *map(str, fields.values())])])


def line_detail(title: str, gold: Sequence[str], test: Sequence[str], counts: Counts) -> str:
    """One line's words side by side, marked as `diff -y` marks them, and its counts."""
    columns = max(map(width, gold), default=0)
    rows = [f"{pad(left, columns)}\t{mark}\t{right}" for left, mark, right in _marked(gold, test)]
    fields = {
        "INSERTIONS": counts.insertions,
        "DELETIONS": counts.deletions,
        "SUBSTITUTIONS": counts.substitutions,
        "NCHANGE": counts.insertions + counts.deletions + counts.substitutions,
        "NTRUTH": len(gold),
        "NTEST": len(test),
        "TRUE WORDS RECALL": rate(counts.correct / len(gold) if gold else None),
        "TEST WORDS PRECISION": rate(counts.correct / len(test) if test else None),
    }
    return "\n".join([title, *rows, *(f"{label}:\t{value}" for label, value in fields.items())])


def _marked(gold: Sequence[str], test: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    done = 0
    for in_gold, in_test in gaps(align(gold, test), len(gold), len(test)):
        yield from ((word, "", word) for word in gold[done : in_gold.start])
        for left, right in zip_longest(gold[in_gold], test[in_test], fillvalue=""):
            yield left, "|" if left and right else "<" if left else ">", right
        done = in_gold.stop
    yield from ((word, "", word) for word in gold[done:])
