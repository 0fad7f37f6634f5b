"""The outputs that a bakeoff compares: the baselines, then each stage added in turn."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from segmenter.classic._matching import Matcher
from segmenter.classic.boundary import WINDOW_SIZES, BoundaryTokenModel, boundary_tokens
from segmenter.core.segmenter import Segmenter
from segmenter.dictionary._table import LONGEST_WORD, HashTable
from segmenter.dictionary.trie import Dictionary, compile_counts
from segmenter.engine._engine import Engine

Sentences = list[list[str]]

_PAPER_TOKEN_COUNT = 5
# The veto is one of the boundary tokens' guards, so the two come in together.
_STEPS = {
    "+ WBT's candidates and guards": ("wbt", "veto"),
    "+ guarded WBT": ("token-test",),
    "+ triple context templates": ("tct",),
    "+ junction joins": ("junction",),
    "+ word context templates": ("wct",),
    "+ ambiguity, by majority": ("patterns",),
    "+ word support (classic --adapt)": ("support",),
}


class Row(NamedTuple):
    name: str
    output: Sentences
    against: str | None  # the row that this one should be compared with
    best: bool = False  # whether this is a method at its best, and so worth an error analysis


def rows(segmenter: Segmenter, training: Sentences, gold: Sentences) -> Iterator[Row]:
    """`segmenter` was trained on `training`."""
    lines = ["".join(words) for words in gold]

    def cut(segmenter: Segmenter) -> Sentences:
        return list(map(segmenter.cut, lines))

    yield Row("baseline (fmm, training words)", _match_plainly(training, lines), None)
    yield Row("topline (fmm, gold words)", _match_plainly(gold, lines), None)
    matched, alone = cut(segmenter.with_method("bmm")), segmenter.method == "bmm"
    yield Row("bmm", matched, "baseline (fmm, training words)", alone)
    previous = "bmm"
    if "classic" in segmenter.methods:
        yield from _literal_rows(segmenter, training, lines)
        off = {stage for stages in _STEPS.values() for stage in stages}
        for name, stages in _STEPS.items():
            off -= set(stages)
            staged = segmenter.with_method("classic", without=off).adapt(lines)
            yield Row(name, cut(staged), previous, not off)
            previous = name
        for stage in "token-test", "veto":
            lacking = segmenter.with_method("classic", without=[stage])
            yield Row(f"classic --adapt --without {stage}", cut(lacking.adapt(lines)), previous)
    for method in reversed(segmenter.methods):
        if method not in ("fmm", "bmm"):
            chosen = segmenter.with_method(method)
            yield Row(method, cut(chosen), previous)
            if method != "classic":
                yield Row(f"{method} --adapt", cut(chosen.adapt(lines)), method, True)


def _match_plainly(sentences: Sentences, lines: Sequence[str]) -> Sentences:
    """Forward maximum matching on the characters as they are, with no folding and no units."""
    dictionary = Dictionary({word: 0 for words in sentences for word in words})
    output: Sentences = [[] for _ in lines]
    for line, words in zip(lines, output, strict=True):
        start = 0
        while start < len(line):
            words.append(
                [line[start], *dictionary.prefixes(line[start : start + LONGEST_WORD])][-1]
            )
            start += len(words[-1])
    return output


def _literal_rows(segmenter: Segmenter, training: Sentences, lines: list[str]) -> Iterator[Row]:
    """The paper's step 2 with no guard: all that WBTM extracts goes into the dictionary."""
    resources = segmenter._resources
    fold = resources.folding.fold
    folded = list(map(fold, lines))
    tokens = [
        fold(token) for token, _ in boundary_tokens(training, _PAPER_TOKEN_COUNT).bidirectional
    ]
    model = BoundaryTokenModel([*(fold("".join(words)) for words in training), *folded], tokens)
    rules: Iterable[tuple[Literal["both", "either"], str]] = [
        ("both", "both sides"),
        ("either", "either side"),
    ]
    for sides, label in rules:
        found = {
            word: 0
            for line in folded
            for n in WINDOW_SIZES
            for token in model.tokens
            for word in model.extract(line, n, token, sides=sides)
        }
        matcher = Matcher(resources.table("dictionary/trie"), HashTable(compile_counts(found)))
        output = Engine(resources.folding, matcher).cut_batch(lines)
        yield Row(f"bmm + literal WBT, {label}", output, "bmm")
