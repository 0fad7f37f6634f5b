"""Draws the overlaps in the open text that a model most often doubts, for a labeller to settle.

Each output row has a place, the model's reading of it, and the likeliest reading that crosses
that one. lexicon/README.md says how the settled rows are kept.
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from scripts import sources
from scripts.builders.labels import Place, raw_lines
from segmenter import Segmenter
from segmenter.crf.adaptation import scores_of
from segmenter.crf.evidence import chances_of
from segmenter.crf.method import open_tagger
from segmenter.dictionary.tables import Array, as_keys

# The large sources repeat themselves, so an occurrence in them counts for less.
_WORTH = {
    **dict.fromkeys(["news-ntrex", "cmrc_hans", "wikipedia", "prc-government-reports"], 1.0),
    **dict.fromkeys(["drcd_hant", "fiction-luxun", "tatoeba", "cc0-sentences-zh-tw"], 0.8),
    **dict.fromkeys(["speech-taiwan-transcripts", "docs-d2l", "docs-recipes", "prc-laws"], 0.5),
    **dict.fromkeys(["news-taiwan-president", "news-tainan"], 0.5),
}
_RUN = re.compile("[\u4e00-\u9fff，、“”「」《》]{5,}[。！？；]?")  # each character is one unit
_LEAST_CHANCE = 0.015
_REACH = 6
_FORCED = 100


class Doubt(NamedTuple):
    run: Place
    start: int  # of the crossing word, in the run
    length: int


def doubts(model: Segmenter, data: Path) -> list[Doubt]:
    """The doubted spots, those of the commonest strings first. A common one comes several times."""
    found: defaultdict[str, list[Doubt]] = defaultdict(list)
    worth: defaultdict[str, float] = defaultdict(float)
    for source, weight in _WORTH.items():
        repeats: Counter[str] = Counter()
        for key, chance, doubt in _in_source(model, data, source):
            repeats[key] += 1
            worth[key] += weight * chance**0.75 / repeats[key] ** 0.6
            found[key].append(doubt)
    ranked = [
        (-worth[key] / 3.5**turn, key, spots[len(spots) * (turn * 2 % 5) // 5])
        for key, spots in found.items()
        for turn in range(min(5, (len(spots) + 2) // 3))
    ]
    return list(dict.fromkeys(doubt for _, _, doubt in sorted(ranked)))


def _in_source(model: Segmenter, data: Path, source: str) -> Iterator[tuple[str, float, Doubt]]:
    lines = enumerate(raw_lines(data, source))
    runs = {m[0]: Place(source, n, *m.span()) for n, line in lines for m in _RUN.finditer(line)}
    places, firsts = list(runs.values()), np.cumsum([0, *(len(run) + 1 for run in runs)])
    text = " ".join(runs)
    folded = model._resources.folding.fold(text)
    chances = chances_of(as_keys(folded), scores_of(open_tagger(model._resources), folded))
    cuts = np.concatenate([chances[:, 0] > 0.5, np.ones(4, bool)])
    for length in 2, 3, 4:
        starts = np.flatnonzero(chances[:, length] > _LEAST_CHANCE)
        split = np.any([cuts[starts + inside] for inside in range(1, length)], axis=0)
        starts = starts[split & ~(cuts[starts] & cuts[starts + length])]
        for start, run in zip(
            starts.tolist(), firsts.searchsorted(starts, "right") - 1, strict=True
        ):
            key = folded[start - (not cuts[start]) : start + length + (not cuts[start + length])]
            doubt = Doubt(places[run], start - int(firsts[run]), length)
            yield key, float(chances[start, length]), doubt


def _best_cuts(scores: Array) -> list[int]:
    rows = scores.tolist()
    best: list[tuple[float, list[int]]] = [(0, [0])]
    for end in range(1, len(rows) + 1):
        total, start = max(
            (best[start][0] + rows[start][0] + rows[start][min(end - start, 5)], start)
            for start in range(max(0, end - 7), end)
        )
        best.append((total, [*best[start][1], end]))
    return best[-1][1]


def rows(model: Segmenter, data: Path) -> Iterator[str]:
    tagger, shown = open_tagger(model._resources), set()
    for run, start, length in doubts(model, data):
        text = run.text(data)
        scores = scores_of(tagger, model._resources.folding.fold(text))
        ours = list(accumulate(map(len, model.cut(text)), initial=0))
        first = max(cut for cut in ours if cut <= max(0, start - _REACH))
        end = min(cut for cut in ours if cut >= min(len(text), start + length + _REACH))
        scores[start, length] += _FORCED
        own = [cut - first for cut in ours if first <= cut <= end]
        other, window = _best_cuts(scores[first:end]), text[first:end]
        where = (run.source, run.line, run.start + first + min({*own} ^ {*other}, default=0))
        if {*own} - {*other} and {*other} - {*own} and where not in shown:
            shown.add(where)
            readings = (" ".join(window[a:b] for a, b in pairwise(cuts)) for cuts in (own, other))
            yield "\t".join([run.source, str(run.line), str(run.start + first), *readings])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("--model", type=Path, help="by default, the bundled one")
    parser.add_argument("--data", type=Path, default=sources.SHARED, help="the open data")
    arguments = parser.parse_args()
    drawn = rows(Segmenter.load(arguments.model), arguments.data)
    for _, row in zip(range(arguments.count), drawn, strict=False):
        print(row)


if __name__ == "__main__":
    main()
