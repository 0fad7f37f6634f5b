"""Chooses the raw text to label, in rounds that each have every genre and both scripts.

Labelling is slow, and most sentences would teach nothing. So a part of each round is running text,
from which adaptation and the tagger learn, and the rest is what the bundled model finds hardest.
"""

import heapq
import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path

from scripts.builders.labels import Place, raw_lines
from segmenter import Segmenter

ROUNDS = 40
# Thousands of characters in a round: of running text, and of hard sentences.
_SHARES = {
    "news-taiwan-president": (2.0, 6.0),
    "news-tainan": (1.5, 4.0),
    "news-ntrex": (1.5, 1.5),
    "cmrc_hans": (1.5, 4.5),
    "drcd_hant": (0.5, 4.0),
    "wikipedia": (1.0, 3.5),
    "prc-government-reports": (1.0, 3.0),
    "prc-laws": (0.2, 1.0),
    "fiction-luxun": (1.5, 2.5),
    "speech-taiwan-transcripts": (0.4, 1.5),
    "tatoeba": (0.3, 1.2),
    "cc0-sentences-zh-tw": (0.0, 0.6),
    "docs-d2l": (0.5, 0.6),
    "docs-recipes": (0.2, 0.6),
    "cantonese-ctcpc": (0.3, 1.5),
    "common-voice-yue": (0.0, 0.3),
}
_ROUNDS_A_STRETCH = 4  # running text goes on for so many rounds, to make documents of some length
_PIECE = re.compile(r"[^\s。！？；]+[。！？；]*[”」』）]?")
_CLAUSE = re.compile("[^，：]+[，：]*|[，：]+")
_HAN = re.compile("[\u3400-\u9fff]+")
_LONGEST = 120
_LONGEST_HARD = 36
_MOST_SEARCHED = 2_000_000  # characters of one source
_EASY_SPOT = 0.3


def choose(data: Path) -> list[list[tuple[Place, bool]]]:
    """For each round, its places, and whether each is running text."""
    rounds: list[list[tuple[Place, bool]]] = [[] for _ in range(ROUNDS)]
    judge = _Judge()
    for source, (running, hard) in _SHARES.items():
        lines, dice = raw_lines(data, source), random.Random(source)
        stretches = ROUNDS // _ROUNDS_A_STRETCH
        taken: set[int] = set()
        for turn, stretch in enumerate(dice.sample(range(stretches), stretches)):
            numbers = range(len(lines) * stretch // stretches, len(lines))
            places = (p for n in numbers for p in _pieces(source, n, lines[n], _LONGEST))
            for chosen_in_round in rounds[turn * _ROUNDS_A_STRETCH :][:_ROUNDS_A_STRETCH]:
                chosen = _first(places, running)
                chosen_in_round += ((place, True) for place in chosen)
                taken.update(place.line for place in chosen)
        rest = sorted(set(range(len(lines))) - taken)
        dice.shuffle(rest)
        places = (p for n in rest for p in _pieces(source, n, lines[n], _LONGEST_HARD))
        hardest = judge.hardest_first(_first(places, _MOST_SEARCHED / 1000), data)
        for chosen_in_round in rounds:
            chosen_in_round += ((place, False) for place in _first(hardest, hard))
    return rounds


def _first(places: Iterator[Place], thousands: float) -> list[Place]:
    chosen, left = [], thousands * 1000
    while left > 0 and (place := next(places, None)):
        chosen.append(place)
        left -= place.end - place.start
    return chosen


def _pieces(source: str, number: int, line: str, longest: int) -> Iterator[Place]:
    """Sentences, or runs of their clauses where they are long. None holds whitespace."""
    for sentence in _PIECE.finditer(line):
        bounds = [sentence.start()]
        for clause in _CLAUSE.finditer(line, *sentence.span()):
            if clause.end() - bounds[-1] > longest and clause.start() > bounds[-1]:
                bounds.append(clause.start())
        for start, end in pairwise([*bounds, sentence.end()]):
            han = sum(map(len, _HAN.findall(line, start, end)))
            if end - start <= _LONGEST and han >= max(4, (end - start) / 2):
                yield Place(source, number, start, end)


class _Judge:
    """A spot is hard where the CRF guesses a word, leaves many singles, or crosses matching."""

    def __init__(self) -> None:
        self._crf = Segmenter.load()
        self._matchers = [self._crf.with_method(method) for method in ("bmm", "fmm")]
        self._chosen: Counter[str] = Counter()

    def hardest_first(self, places: list[Place], data: Path) -> Iterator[Place]:
        """A spot counts for less each time that it is chosen, so no name fills the rounds."""
        spots = {place: self._spots(place.text(data)) for place in places}

        def worth(place: Place) -> float:
            total = sum(value / 3 ** self._chosen[spot] for spot, value in spots[place].items())
            return total / (place.end - place.start + 14)

        waiting = [(-worth(place), place) for place in places]
        heapq.heapify(waiting)
        while waiting:
            earlier, place = heapq.heappop(waiting)
            if worth(place) < -earlier:
                heapq.heappush(waiting, (-worth(place), place))
            else:
                self._chosen.update(spots[place].keys())
                yield place

    def _spots(self, text: str) -> dict[str, float]:
        tokens = self._crf.tokenize(text)
        spots = {t.text: 1.0 for t in tokens if t.kind == "han" and not t.known and t.text[1:]}
        singles = "".join(t.text if t.kind == "han" and not t.text[1:] else " " for t in tokens)
        spots |= {run: _EASY_SPOT for run in singles.split() if len(run) > 2}
        ours = {0, *(token.end for token in tokens)}
        for matcher in self._matchers:
            theirs = set(accumulate(map(len, matcher.cut(text)), initial=0))
            for start, end in pairwise(sorted(ours & theirs)):
                inside = range(start + 1, end)
                if end - start > 2 and not (ours.isdisjoint(inside) or theirs.isdisjoint(inside)):
                    spots[text[start:end]] = 0.7
        return {spot: value for spot, value in spots.items() if _HAN.fullmatch(spot)}
