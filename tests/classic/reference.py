"""The classic pipeline in plain Python, over the same tables as the kernel."""

import math
import struct
from itertools import pairwise

from segmenter.dictionary._table import hash_of
from segmenter.dictionary.trie import read_counts
from segmenter.text.folded import is_han


class Reference:
    def __init__(self, resources):
        self.words = set(read_counts(resources.model))
        self.patterns = resources.table("classic/patterns", 16)
        self.frequency = self._reader(resources.table("dictionary/trie"))
        for name in ("triples", "templates", "junctions", "stops", "pairs"):
            setattr(self, name, self._reader(resources.table(f"classic/{name}")))

    @staticmethod
    def _reader(table):
        return lambda name: table.value(hash_of(name))

    def cut(self, text):
        pieces = match(text, self.words)
        words = self.words | self.by_templates(pieces) | self.by_junctions(pieces)
        return self.resolve(match(text, words), words)

    def score(self, pieces, first, end):
        middle, around = pieces[first:end], [*pieces, " "]
        shape = int("".join(str(len(piece)) for piece in middle))
        names = [(shape, place, piece) for place, piece in enumerate(middle)]
        score = (self.templates((shape,)) or -80) + sum(map(self.templates, names))
        return score + 96 * any(self.triples((*n, around[first - 1], around[end])) for n in names)

    def by_templates(self, pieces):
        best = {len(pieces): (0, set())}
        for first in reversed(range(len(pieces))):
            best[first] = best[first + 1]
            for end in range(first + 2, len(pieces) + 1):
                word = "".join(pieces[first:end])
                if len(word) <= 4 and is_han(word) and not self.stops(word):
                    score = self.score(pieces, first, end)
                    if score > 0 and score + best[end][0] > best[first][0]:
                        best[first] = score + best[end][0], best[end][1] | {word}
        return best[0][1]

    def by_junctions(self, pieces):
        bound = (p if len(p) == 1 and is_han(p) and self.junctions(p) != 1 else " " for p in pieces)
        runs = [r[i : i + 8] for r in "".join(bound).split() for i in range(0, len(r), 8)]
        return {run for run in runs if len(run) > 1 and not self.stops(run)}

    def adjacency(self, first, second):
        left, right = self.pairs(first), self.pairs(second)
        unseen = -int(64 * math.log1p(math.exp((left + right) / 64))) if left and right else 0
        return self.pairs((1, first, second)) or unseen

    def support(self, before, reading, after, inner):
        outer = self.adjacency([" ", *before][-1], reading[0])
        outer += self.adjacency(reading[-1], [*after, " "][0])
        degrees = sum(
            self.pairs((2, w, other)) for w in reading for other in before[-8:] + after[:8]
        )
        return (
            int(outer / 2)
            + (self.adjacency(*reading) if inner else 0)
            + 4 * degrees // len(reading)
        )

    def rivals(self, pieces, words):
        """(how many pieces, the other reading, its odds, whether training never showed it)."""
        known_pair = False
        for count in range(min(4, len(pieces)), 0, -1):
            text, record = (
                "".join(pieces[:count]),
                self.patterns.record(hash_of(tuple(pieces[:count]))),
            )
            odds, cuts = struct.unpack_from("<hH", record or bytes(4))
            if cuts & 1:
                known_pair |= count == 2
                starts = [i for i in range(len(text)) if cuts >> i & 1]
                yield count, [text[a:b] for a, b in pairwise([*starts, len(text)])], odds, False
        text = "".join(pieces[:2])
        for cut in range(len(pieces[0]) + 1, 0 if known_pair else len(text)):
            other = [text[:cut], text[cut:]]
            if other[0] in words and (other[1] in words or len(other[1]) == 1):
                yield (
                    2,
                    other,
                    sum(map(self.frequency, other)) - sum(map(self.frequency, pieces[:2])),
                    True,
                )

    def resolve(self, pieces, words):
        result, seen = [], []
        while pieces:
            count, reading = 1, pieces[:1]
            for n, other, odds, unseen in self.rivals(pieces, words):
                lead = self.support(seen, other, pieces[n:], unseen)
                lead -= self.support(seen, pieces[:n], pieces[n:], unseen)
                if odds + (lead if abs(odds) < 256 else 0) > 0:
                    count, reading = n, other
                    break
            result, seen = result + reading, [*seen, *pieces[: count - 1], reading[-1]]
            pieces = pieces[count:]
        return result


def match(text, words):
    pieces = []
    while text:
        start = next((i for i in range(len(text)) if text[i:] in words), len(text) - 1)
        pieces, text = [text[start:], *pieces], text[:start]
    return pieces
