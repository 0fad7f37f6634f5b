"""Scoring the tags of two tagged segmentations."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from sighan_eval._align import align, match_spans
from zh_textio.corpora.sentence import Sentence


@dataclass(frozen=True)
class TagScore:
    gold_words: int
    test_words: int
    matched: int  # words that are cut as in gold
    correct: int  # those of them that also have its tag

    @property
    def accuracy(self) -> float:
        return self.correct / self.matched if self.matched else 0.0

    @property
    def joint_f(self) -> float:
        return 2 * self.correct / (self.gold_words + self.test_words)

    def as_dict(self) -> dict[str, float]:
        return {**asdict(self), "accuracy": self.accuracy, "joint_f": self.joint_f}

    def as_text(self) -> str:
        return (
            f"Tag accuracy: {self.accuracy:.4f} "
            f"({self.correct} of the {self.matched} words that are cut as in gold)\n"
            f"Joint F of words and tags: {self.joint_f:.4f}"
        )


def score_tags(gold: Sequence[Sentence], test: Sequence[Sentence]) -> TagScore | None:
    """None unless both have tags. Gold sentences that have none are left out."""
    pairs = [(truth, found) for truth, found in zip(gold, test, strict=False) if truth.tags]
    if not any(found.tags for _, found in pairs):
        return None
    gold_words = test_words = matched = correct = 0
    for truth, found in pairs:
        is_same_text = "".join(truth.words) == "".join(found.words)
        matches = (match_spans if is_same_text else align)(truth.words, found.words)
        gold_words += len(truth.words)
        test_words += len(found.words)
        matched += len(matches)
        if truth.tags and found.tags:
            correct += sum(truth.tags[i] == found.tags[j] for i, j in matches)
    return TagScore(gold_words, test_words, matched, correct)
