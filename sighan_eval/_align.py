"""Aligning the words of one gold line with those of one output line.

The official script runs `diff` on the two lists of words, so a word is right when it belongs to
their longest common subsequence, even if the two lines' characters differ. The few words that
diff passes over take no part.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from sighan_eval._passed_over import FEWEST_LACKING, passed_over

Match = tuple[int, int]

# The table for a longest common subsequence takes one bit for each pair of words.
_WINDOW = 4096


def align(gold: Sequence[str], test: Sequence[str]) -> list[Match]:
    """The indices of matched words, in order. Among equals, words that share a span win."""
    is_same_text = "".join(gold) == "".join(test)
    if max(len(gold), len(test)) > _WINDOW:
        return match_spans(gold, test) if is_same_text else _match_in_windows(gold, test)

    in_place = match_spans(gold, test) if is_same_text else []
    gold_out, test_out = (
        set(passed_over(words, other) if len(words) - len(in_place) >= FEWEST_LACKING else ())
        for words, other in ((gold, test), (test, gold))
    )
    if gold_out or test_out:
        in_place = [(i, j) for i, j in in_place if i not in gold_out and j not in test_out]
        # No word is empty or a space, so these match nothing.
        gold = ["" if i in gold_out else word for i, word in enumerate(gold)]
        test = [" " if j in test_out else word for j, word in enumerate(test)]
    if not _could_grow(in_place, gold, test):
        return in_place
    return max(in_place, _longest_match(gold, test), key=len)


def match_spans(gold: Sequence[str], test: Sequence[str]) -> list[Match]:
    """The words that cover the same characters, in two segmentations of the same text."""
    ending_at = {end: j for j, end in enumerate(accumulate(map(len, test)))}
    return [
        (i, j)
        for i, end in enumerate(accumulate(map(len, gold)))
        if (j := ending_at.get(end)) is not None and gold[i] == test[j]
    ]


def gaps(matches: list[Match], gold_size: int, test_size: int) -> Iterator[tuple[slice, slice]]:
    """The stretches of gold and of output that lie between matches; one of the two may be empty."""
    next_i = next_j = 0
    for i, j in [*matches, (gold_size, test_size)]:
        if i > next_i or j > next_j:
            yield slice(next_i, i), slice(next_j, j)
        next_i, next_j = i + 1, j + 1


def _could_grow(matches: list[Match], gold: Sequence[str], test: Sequence[str]) -> bool:
    """A longer match needs a word that is left over on both sides, which is rare."""
    missed: set[str] = set()
    wrong: set[str] = set()
    for in_gold, in_test in gaps(matches, len(gold), len(test)):
        missed.update(gold[in_gold])
        wrong.update(test[in_test])
    return not missed.isdisjoint(wrong)


def _table(gold: Sequence[str], test: Sequence[str]) -> list[int]:
    """The dynamic programme, a whole row to an integer (Crochemore and others, 2001).

    Bit i of row j is clear when gold[i] lengthens the best match with test[:j].
    """
    places: dict[str, int] = {}
    for i, word in enumerate(gold):
        places[word] = places.get(word, 0) | 1 << i
    row = full = (1 << len(gold)) - 1
    rows = [row]
    for word in test:
        if hits := row & places.get(word, 0):
            row = ((row + hits) | (row - hits)) & full
        rows.append(row)
    return rows


def _longest_match(gold: Sequence[str], test: Sequence[str]) -> list[Match]:
    rows = _table(gold, test)
    matches = []
    i, j = len(gold) - 1, len(test) - 1
    while i >= 0 and j >= 0:
        if gold[i] == test[j]:
            matches.append((i, j))
            i, j = i - 1, j - 1
        elif rows[j + 1] >> i & 1:
            i -= 1
        else:
            j -= 1
    return matches[::-1]


def _match_in_windows(gold: Sequence[str], test: Sequence[str]) -> list[Match]:
    """Nearly the longest match, in linear time and memory, for a line too long for one table."""
    matches: list[Match] = []
    gold_at = test_at = 0
    while True:
        truth, output = gold[gold_at : gold_at + _WINDOW], test[test_at : test_at + _WINDOW]
        found = _longest_match(truth, output)
        is_last = gold_at + _WINDOW >= len(gold) and test_at + _WINDOW >= len(test)
        if not is_last:
            # Matches near the window's far edge were chosen without seeing what follows.
            found = found[: (len(found) + 1) // 2]
        matches += [(gold_at + i, test_at + j) for i, j in found]
        if is_last:
            return matches
        i, j = found[-1] if found else (_WINDOW // 2, _WINDOW // 2)
        gold_at, test_at = gold_at + i + 1, test_at + j + 1
