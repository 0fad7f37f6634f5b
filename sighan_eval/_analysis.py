"""Errors by word length, by kind and by frequency."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from sighan_eval._corpus import Known, ScoringError, Sentences, pair_up
from sighan_eval._layout import percent, text_table
from sighan_eval._mistakes import KINDS, stretches

LENGTHS = ("1", "2", "3", "4", ">4")


class LengthCount(NamedTuple):
    """The shares are among words of two or more characters, as in Tsai (2008), Table 7."""

    length: str
    gold_words: int
    missed: int
    missed_share: float | None
    test_words: int
    wrong: int
    wrong_share: float | None


class KindCount(NamedTuple):
    kind: str
    errors: int
    share: float | None
    missed: int


class FrequentError(NamedTuple):
    gold: tuple[str, ...]
    test: tuple[str, ...]
    kind: str
    errors: int
    first_line: int


@dataclass(frozen=True)
class Errors:
    """Where one output goes wrong. Made by `analyse`."""

    by_length: tuple[LengthCount, ...]
    by_kind: tuple[KindCount, ...]
    most_frequent: tuple[FrequentError, ...]

    def as_dict(self) -> dict[str, Any]:
        return {
            "by_length": [row._asdict() for row in self.by_length],
            "by_kind": [row._asdict() for row in self.by_kind],
            "most_frequent": [
                {**row._asdict(), "gold": list(row.gold), "test": list(row.test)}
                for row in self.most_frequent
            ],
        }

    def as_text(self) -> str:
        lengths = [("Length", "Gold words", "Missed", "Share", "Output words", "Wrong", "Share")]
        lengths += [
            (
                row.length,
                str(row.gold_words),
                str(row.missed),
                percent(row.missed_share),
                str(row.test_words),
                str(row.wrong),
                percent(row.wrong_share),
            )
            for row in self.by_length
        ]
        kinds = [("Kind", "Errors", "Share", "Gold words missed")]
        kinds += [
            (KINDS[row.kind], str(row.errors), percent(row.share), str(row.missed))
            for row in self.by_kind
        ]
        frequent = [("Errors", "Gold", "Output", "Kind")]
        frequent += [
            (str(row.errors), " ".join(row.gold), " ".join(row.test), KINDS[row.kind])
            for row in self.most_frequent
        ]
        parts = [
            "Errors by word length (shares among words of 2 or more characters)\n"
            + text_table(lengths),
            "Errors by kind\n" + text_table(kinds),
        ]
        if self.most_frequent:
            parts.append("Most frequent errors\n" + text_table(frequent, left=(1, 2, 3)))
        return "\n\n".join(parts)


def analyse(gold: Sentences, test: Sentences, words: Known = None, *, top: int = 20) -> Errors:
    """Count the errors of `test` against `gold`, and list the `top` most frequent.

    They are counted by length and by kind. `words` is the training vocabulary, if any.
    """
    if top < 0:
        raise ScoringError(f"top must be 0 or more, not {top}")
    pairs = pair_up(gold, test)
    lines: dict[tuple[tuple[str, ...], tuple[str, ...], str], list[int]] = {}
    for number, (truth, output) in enumerate(pairs, 1):
        for kind, expected, found in stretches(truth, output, words):
            if kind:
                lines.setdefault((tuple(expected), tuple(found), kind), []).append(number)
    errors = [FrequentError(*error, len(places), places[0]) for error, places in lines.items()]
    errors.sort(key=lambda error: -error.errors)
    return Errors(_by_length(pairs, errors), _by_kind(errors), tuple(errors[:top]))


def _by_length(
    pairs: list[tuple[list[str], list[str]]], errors: list[FrequentError]
) -> tuple[LengthCount, ...]:
    gold = _lengths(word for truth, _ in pairs for word in truth)
    test = _lengths(word for _, output in pairs for word in output)
    missed = _lengths(word for error in errors for word in error.gold * error.errors)
    wrong = _lengths(word for error in errors for word in error.test * error.errors)

    def share(counts: Counter[int], size: int) -> float | None:
        longer = counts.total() - counts[1]
        return counts[size] / longer if size > 1 and longer else None

    return tuple(
        LengthCount(name, gold[n], missed[n], share(missed, n), test[n], wrong[n], share(wrong, n))
        for n, name in enumerate(LENGTHS, 1)
    )


def _lengths(words: Iterable[str]) -> Counter[int]:
    longest = len(LENGTHS)
    return Counter(size if size < longest else longest for size in map(len, words))


def _by_kind(errors: list[FrequentError]) -> tuple[KindCount, ...]:
    counts: Counter[str] = Counter()
    missed: Counter[str] = Counter()
    for error in errors:
        counts[error.kind] += error.errors
        missed[error.kind] += error.errors * len(error.gold)
    total = counts.total()
    return tuple(
        KindCount(kind, counts[kind], counts[kind] / total if total else None, missed[kind])
        for kind in KINDS
        if kind != "text" or counts[kind]
    )
