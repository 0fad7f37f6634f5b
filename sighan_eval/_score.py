"""The bakeoff's counts and rates."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from sighan_eval._align import align, gaps
from sighan_eval._corpus import Known, Sentences, pair_up
from sighan_eval._mistakes import crossings

# Goes up only if lines with gold words would get other counts.
_COUNTING_VERSION = 1

_RATES = ("precision", "recall", "f", "oov_rate", "oov_recall", "iv_recall", "crossing_rate")


@dataclass(frozen=True)
class Counts:
    gold_words: int
    test_words: int
    correct: int
    oov_words: int
    oov_correct: int
    insertions: int
    deletions: int
    substitutions: int
    crossing: int = field(default=0, kw_only=True)
    """Stretches between two shared cuts inside which both sides cut: wrong by any standard."""


_COUNTS = tuple(count.name for count in fields(Counts))


@dataclass(frozen=True)
class Score(Counts):
    """How one output compares with gold. Made by `score`."""

    differing_lines: tuple[int, ...]
    """The lines, counted from 1, whose characters are not gold's."""
    signature: str
    """Equal for two scores that can be compared: same gold, same unknown words, same counting."""
    _lines: tuple[Counts, ...] = field(repr=False)
    _has_word_list: bool = field(default=True, repr=False)

    @property
    def changes(self) -> int:
        return self.insertions + self.deletions + self.substitutions

    @property
    def precision(self) -> float:
        return self.correct / self.test_words if self.test_words else 0.0

    @property
    def recall(self) -> float:
        return self.correct / self.gold_words

    @property
    def f(self) -> float:
        return 2 * self.correct / (self.gold_words + self.test_words)

    @property
    def crossing_rate(self) -> float:
        """Crossing errors in 1,000 gold words."""
        return 1000 * self.crossing / self.gold_words

    @property
    def oov_rate(self) -> float | None:
        """None without a word list, as are the two recalls below."""
        return self.oov_words / self.gold_words if self._has_word_list else None

    @property
    def oov_recall(self) -> float | None:
        """None when every gold word is known."""
        return self.oov_correct / self.oov_words if self.oov_words else None

    @property
    def iv_recall(self) -> float | None:
        """None when no gold word is known."""
        known = self.gold_words - self.oov_words
        return (self.correct - self.oov_correct) / known if known and self._has_word_list else None

    def as_dict(self) -> dict[str, Any]:
        return {
            **{name: getattr(self, name) for name in (*_RATES, *_COUNTS, "changes")},
            "differing_lines": list(self.differing_lines),
            "signature": self.signature,
        }


def score(gold: Sentences, test: Sentences, words: Known = None) -> Score:
    """Score `test` against `gold`, both lists of words line by line. `words` are the known ones."""
    lines, differing = [], []
    gold_sum = unknown_sum = 0
    for number, (truth, output) in enumerate(pair_up(gold, test), 1):
        unknown = [words is not None and word not in words for word in truth]
        lines.append(_count(truth, output, unknown))
        if "".join(truth) != "".join(output):
            differing.append(number)
        if truth:
            text = " ".join(truth) + "\n"
            gold_sum = zlib.crc32(text.encode(errors="surrogatepass"), gold_sum)
            unknown_sum = zlib.crc32(bytes(unknown), unknown_sum)
    total = {name: sum(getattr(line, name) for line in lines) for name in _COUNTS}
    oov = "none" if words is None else f"{unknown_sum:08x}"
    signature = (
        f"gold:{gold_sum:08x}|words:{total['gold_words']}|oov:{oov}"
        f"|align:diff|version:{_COUNTING_VERSION}"
    )
    return Score(
        **total,
        differing_lines=tuple(differing),
        signature=signature,
        _lines=tuple(lines),
        _has_word_list=words is not None,
    )


def _count(gold: Sequence[str], test: Sequence[str], unknown: list[bool]) -> Counts:
    oov = sum(unknown)
    if gold == test:
        return Counts(len(gold), len(test), len(gold), oov, oov, 0, 0, 0)
    matches = align(gold, test)
    substitutions = oov_missed = 0
    for truth, output in gaps(matches, len(gold), len(test)):
        # `diff -y` sets a gap's words side by side; those left over are inserted or deleted.
        substitutions += min(truth.stop - truth.start, output.stop - output.start)
        oov_missed += sum(unknown[truth])
    paired = len(matches) + substitutions
    return Counts(
        gold_words=len(gold),
        test_words=len(test),
        correct=len(matches),
        oov_words=oov,
        oov_correct=oov - oov_missed,
        insertions=len(test) - paired,
        deletions=len(gold) - paired,
        substitutions=substitutions,
        crossing=crossings(gold, test),
    )
