"""Fits the weights of discovery's confidence, on the open data and our own sentences alone.

A model is trained on one part of the text and discovers words in the rest, whose segmentation
says which were right. Run as `python -m scripts.fit_discovery`.
"""

import argparse
import random
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

import segmenter
from scripts.builders.training_text import SENTENCES
from scripts.builders.treebanks import read_treebanks
from scripts.builders.variants import build_variants
from scripts.builders.word_lists import WordLists
from segmenter.dictionary.tables import Array, hashes_of
from segmenter.discovery import confidence
from segmenter.discovery.counting import BUNDLED, EvidenceCounter
from segmenter.discovery.merging import merge
from segmenter.discovery.rows import candidates, is_number, spelled
from segmenter.files.corpus import read_corpus
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

Sentences = list[list[str]]

EVIDENCE_SETS = [
    ("wbt",),
    ("template",),
    ("wbt", "template"),
    ("wbt", "crf"),
    ("wbt", "template", "crf"),
]
_FOLDS = 3
_WITHHELD_COUNTS = range(4, 40)
_WITHHELD_ONE_IN = 25
_LISTED_COUNT = 300
_COINED_LENGTHS, _COINED_OF_EACH = (4, 5, 6), 8
_SINGLETON_WEIGHT = 0.2  # they are most of the cases, and by default none is listed
_SHRINKAGE = 5.0
# Other corpora follow their own rules less evenly than this text does, so the odds are damped.
_DAMPING, _DISCOUNT = 0.75, 0.3
_BUNDLED_DISCOUNT = 2.0  # it knows far more words, so fewer of the strings that it lacks are words
_MEMORY = 10**8


def open_text(data: Path) -> tuple[list[Sentences], list[str]]:
    """Each source's sentences in simplified characters, and the common words of the open lists."""
    folding = Folding(build_variants(data))
    lists = WordLists(data, folding)
    genres = [list(read_corpus(path)) for path in sorted(SENTENCES.glob("*.txt"))]
    treebanks = read_treebanks(data, folding, lists, [words for genre in genres for words in genre])

    def simplified(word: str) -> str:
        return "".join(folding.fold(c) if c >= "\u3400" else c for c in word)

    sources = [[list(map(simplified, words)) for words in part] for part in (*genres, treebanks)]
    return sources, [word for word in lists.cedict if lists.count(word) > _LISTED_COUNT]


def trials(data: Path) -> Iterator[tuple[segmenter.Segmenter, Sentences]]:
    sources, common = open_text(data)
    everything = [(i * _FOLDS // len(s), words) for s in sources for i, words in enumerate(s)]
    counts = Counter(word for _, words in everything for word in words)
    for fold in range(_FOLDS):
        # This text is shuffled. Withholding words makes them recur, as a new topic's words do.
        withheld = {
            word
            for word, count in counts.items()
            if len(word) > 1
            and count in _WITHHELD_COUNTS
            and zlib.crc32(word.encode()) % _WITHHELD_ONE_IN == fold
        }
        known: Sentences = []
        new: Sentences = []
        for part, words in everything:
            (known if part != fold and withheld.isdisjoint(words) else new).append(words)
        # The list stands in for the vocabulary that a larger corpus would have given.
        listed = [word for word in common if word not in withheld] if fold else []
        yield segmenter.train(known, words=listed), with_coinages(new, fold)


def with_coinages(sentences: Sentences, seed: int) -> Sentences:
    """Some words replaced by strings of random characters. Real text has few that are so odd."""
    generator, changed = random.Random(seed), [list(words) for words in sentences]
    characters = Counter(filter(is_han, "".join(map("".join, sentences))))
    usable = [character for character, _ in characters.most_common(2000)[60:]]
    places = [
        (words, i)
        for words in changed
        for i, word in enumerate(words)
        if len(word) > 1 and is_han(word)
    ]
    generator.shuffle(places)
    for length in _COINED_LENGTHS * _COINED_OF_EACH:
        coinage = "".join(generator.sample(usable, length))
        for _ in range(generator.randint(3, 12)):
            words, i = places.pop()
            words[i] = coinage
    return changed


def cases(
    model: segmenter.Segmenter, sentences: Sentences, sources: Sequence[str]
) -> Iterator[tuple[dict[str, Array], Array, Array]]:
    """Features, labels and case weights of the candidates in `sentences`."""
    counter = EvidenceCounter(model, sources)
    words = hashes_of({model._resources.folding.fold(w) for words in sentences for w in words})
    for totals in merge(counter.count(map("".join, sentences), _MEMORY), _MEMORY):
        for found in candidates(totals, 1):
            kept = [not is_number(spelled(found, i)[0]) for i in range(len(found["name"]))]
            found = {field: values[kept] for field, values in found.items()}
            columns = {
                name: values * (source in ("", *sources))
                for name, source, values in confidence.features(found, counter.top_frequency)
            }
            weights = np.where(found["count"] > 1, 1, _SINGLETON_WEIGHT)
            yield columns, np.isin(found["name"], words), weights


def fit(
    tried: list[tuple[segmenter.Segmenter, Sentences]], sources: Sequence[str]
) -> dict[str, float]:
    found = [case for trial in tried for case in cases(*trial, sources)]
    names = list(found[0][0])
    table = np.concatenate([np.stack(list(case[0].values()), 1, dtype=float) for case in found])
    labels, importance = (np.concatenate([case[i] for case in found]) for i in (1, 2))
    weights = np.zeros(len(names))
    for _ in range(15):  # Newton's method
        chances = 1 / (1 + np.exp(-table @ weights))
        slope = table.T @ (importance * (labels - chances)) - _SHRINKAGE * weights
        curve = (table.T * (importance * chances * (1 - chances))) @ table
        weights += np.linalg.solve(curve + _SHRINKAGE * np.eye(len(names)), slope)
    weights *= _DAMPING
    weights[names.index("bias")] -= _DISCOUNT
    return dict(zip(names, weights.tolist(), strict=True))


def write_weights(tried: list[tuple[segmenter.Segmenter, Sentences]]) -> None:
    columns = [fit(tried, sources) for sources in EVIDENCE_SETS]
    columns.append({**columns[-1], "bias": columns[-1]["bias"] - _BUNDLED_DISCOUNT})
    rows = [["feature", *map("+".join, EVIDENCE_SETS), BUNDLED]]
    rows += [[name, *(f"{column[name]:.3f}" for column in columns)] for name in columns[0]]
    path = Path(confidence.__file__).with_name(confidence.WEIGHTS_FILE)
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    write_weights(list(trials(parser.parse_args().data / "open")))


if __name__ == "__main__":
    main()
