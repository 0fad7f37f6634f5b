"""Pairing gold sentences with a segmenter's output."""

from collections.abc import Container, Iterable, Sequence

Sentences = Sequence[Sequence[str]]
Known = Container[str] | None  # The word list, if there is one.

# A few differing lines may be typing slips; this many in a row mean that the files are out of step.
_DRIFT = 20


class ScoringError(ValueError):
    """The input cannot be scored. The message is one line that names the cause and the cure."""


def pair_up(
    gold: Iterable[Sequence[str]],
    test: Iterable[Sequence[str]],
    gold_name: str = "gold",
    test_name: str = "the output",
) -> list[tuple[list[str], list[str]]]:
    """Pair the lines. Blank lines that only one side has at its end are left out.

    As in the official script, output that stands opposite a blank gold line does not count.
    """
    truth, output = _without_spaces(gold, gold_name), _without_spaces(test, test_name)
    if not any(truth):
        raise ScoringError(f"{gold_name} has no words; give the correctly segmented text")
    if any(truth[len(output) :]) or any(output[len(truth) :]):
        raise ScoringError(
            f"{gold_name} has {_length(truth)} lines but {test_name} has {_length(output)}, "
            f"and line {_first_line_off(truth, output)} is the first that is off; "
            "the output needs one line for each gold line"
        )
    return [(words, found if words else []) for words, found in zip(truth, output, strict=False)]


def _without_spaces(sentences: Iterable[Sequence[str]], name: str) -> list[list[str]]:
    """Segmenters return spaces as tokens; they are no more words here than in a file."""
    lines = []
    for number, words in enumerate(sentences, 1):
        if isinstance(words, str):
            raise ScoringError(f"{name}, line {number}: give a list of words, not a string")
        text = "".join(words)
        is_clean = all(words) and text.split() == [text]
        lines.append(list(words) if is_clean else " ".join(words).split())
    return lines


def _length(lines: Sentences) -> int:
    return max((number for number, words in enumerate(lines, 1) if words), default=0)


def _first_line_off(gold: Sentences, test: Sentences) -> int:
    run: list[int] = []
    for number, (truth, output) in enumerate(zip(gold, test, strict=False), 1):
        if "".join(truth) != "".join(output):
            run.append(number)
            if len(run) == _DRIFT:
                break
        elif truth:
            run.clear()
    return run[0] if run else min(_length(gold), _length(test)) + 1
