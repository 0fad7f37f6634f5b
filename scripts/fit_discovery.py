"""Fits the weights of discovery's confidence, on the open data and our own sentences alone.

A model is trained on one part of the text and discovers words in the rest, whose segmentation
says which were right. For the bundled model, its draft discovers words in whole documents, and
the teacher's labels say which were right. Run as `python -m scripts.fit_discovery`.
"""

import argparse
import random
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

import segmenter
from scripts.builders.default import Recipe
from scripts.builders.documents import Document
from scripts.builders.training_text import SENTENCES
from scripts.builders.treebanks import read_treebanks
from scripts.builders.variants import build_variants
from scripts.builders.word_lists import WordLists
from segmenter.dictionary.tables import Array, as_keys, hash_spans, hashes_of
from segmenter.discovery import confidence
from segmenter.discovery._counting import LONGEST_WORD
from segmenter.discovery.counting import BUNDLED, EvidenceCounter
from segmenter.discovery.merging import merge
from segmenter.discovery.rows import candidates, is_number, spelled
from segmenter.files.corpus import read_corpus
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

Sentences = list[list[str]]
Case = tuple[dict[str, Array], Array, Array]  # features, labels and case weights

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
# Other corpora follow their own rules less evenly than this text does, so the log odds are
# multiplied by the first number, and lessened by the second.
_DAMPED, _BUNDLED_DAMPED = (0.75, 0.3), (1.0, 0.5)
_NEARLY_ALWAYS = 0.8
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
) -> Iterator[Case]:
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


def document_cases(model: segmenter.Segmenter, documents: list[Document]) -> Iterator[Case]:
    """A string is right only if a dictionary could keep it whole: it is nearly always a word."""
    counter = EvidenceCounter(model)
    for sentences, rest in documents:
        lines = list(map("".join, sentences))
        keys = as_keys(" ".join(lines))
        strings = [hash_spans(keys, np.arange(len(keys)), n) for n in range(2, LONGEST_WORD + 1)]
        everywhere = np.sort(np.concatenate(strings))
        whole = np.sort(hashes_of([word for words in sentences for word in words]))
        for totals in merge(counter.count([*lines, rest], _MEMORY), _MEMORY):
            for found in candidates(totals, 2):
                seen, as_word = (
                    hashes.searchsorted(found["name"], "right") - hashes.searchsorted(found["name"])
                    for hashes in (everywhere, whole)
                )
                kept = [i for i in np.flatnonzero(seen) if not is_number(spelled(found, i)[0])]
                features = confidence.features(found, counter.top_frequency)
                columns = {name: values[kept] for name, _, values in features}
                yield columns, (as_word >= _NEARLY_ALWAYS * seen)[kept], np.ones(len(kept))


def fit(found: list[Case], damping: float, discount: float) -> dict[str, float]:
    names = list(found[0][0])
    table = np.concatenate([np.stack(list(case[0].values()), 1, dtype=float) for case in found])
    labels, importance = (np.concatenate([case[i] for case in found]) for i in (1, 2))
    weights = np.zeros(len(names))
    for _ in range(15):  # Newton's method
        chances = 1 / (1 + np.exp(-table @ weights))
        slope = table.T @ (importance * (labels - chances)) - _SHRINKAGE * weights
        curve = (table.T * (importance * chances * (1 - chances))) @ table
        weights += np.linalg.solve(curve + _SHRINKAGE * np.eye(len(names)), slope)
    weights *= damping
    weights[names.index("bias")] -= discount
    return dict(zip(names, weights.tolist(), strict=True))


def trained_columns(data: Path) -> Iterator[dict[str, float]]:
    tried = list(trials(data))
    for sources in EVIDENCE_SETS:
        yield fit([case for trial in tried for case in cases(*trial, sources)], *_DAMPED)


def bundled_column(data: Path) -> dict[str, float]:
    recipe = Recipe(data)
    draft = recipe.with_classic(recipe.draft(), recipe.draft_sentences())
    real, told = recipe.documents()
    found = document_cases(segmenter.Segmenter._from_model(draft), real + told)
    return fit(list(found), *_BUNDLED_DAMPED)


def write_weights(data: Path) -> None:
    columns = [*trained_columns(data), bundled_column(data)]
    rows = [["feature", *map("+".join, EVIDENCE_SETS), BUNDLED]]
    rows += [[name, *(f"{column[name]:.3f}" for column in columns)] for name in columns[0]]
    path = Path(confidence.__file__).with_name(confidence.WEIGHTS_FILE)
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    write_weights(parser.parse_args().data / "open")


if __name__ == "__main__":
    main()
