import math
from collections import defaultdict
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import lm
from segmenter.lm._automaton import END
from segmenter.lm._counting import Counts, Lattice
from segmenter.lm.reestimation import RawText

CORPUS = ["甲 乙丙 甲乙", "甲乙丙 丙 乙 乙丙", "丙甲乙丙 甲甲 甲 甲", "乙 丙 甲乙 丙"]
MODELS = {n: lm.train_words(map(str.split, CORPUS), n) for n in (1, 2, 3, 4)}
texts = st.text("甲乙丙", min_size=1, max_size=8)


def segmentations(text, tokens):
    if not text:
        yield []
    for end in range(1, len(text) + 1):
        if text[:end] in tokens:
            yield from ([text[:end], *rest] for rest in segmentations(text[end:], tokens))


def every_path(model, text):
    return [(path, 10 ** sum(model.scores(path))) for path in segmentations(text, model.tokens)]


def units_of(model, text):
    return np.array([*model._vocabulary.unit_numbers(text), END], np.uint32)


@given(texts, st.sampled_from(list(MODELS)))
def test_forward_sums_all_segmentations_and_finds_the_best(text, order):
    model = MODELS[order]
    chances = [chance for _, chance in every_path(model, text)]
    assert model.perplexity([text]).log10 == pytest.approx(math.log10(sum(chances)))
    _, best = Lattice(model._vocabulary.lexicon, model._automaton).read(units_of(model, text))
    words = [model._vocabulary.tokens[number] for number in best[:-1]]
    assert "".join(words) == text
    assert 10 ** sum(model.scores(words)) == pytest.approx(max(chances), rel=1e-6, abs=0)


@given(texts, st.sampled_from(list(MODELS)))
def test_expected_counts_agree_with_brute_force(text, order):
    model = MODELS[order]
    paths, expected = every_path(model, text), defaultdict(float)
    total = sum(chance for _, chance in paths)
    for path, chance in paths:
        padded = ("<s>", *path, "</s>")
        for end in range(2, len(padded) + 1):
            expected[padded[max(end - order, 0) : end]] += chance / total

    vocabulary = model._vocabulary
    counts = Counts(len(vocabulary), order)
    score = Lattice(vocabulary.lexicon, model._automaton).expect(
        units_of(model, text), counts, 0, 0
    )
    grams, table = [()], counts.table()
    for row in table[1:]:
        grams.append((*grams[row["prefix"]], vocabulary.tokens[row["token"]]))
    found = {gram: mean for gram, mean in zip(grams, table["mean"], strict=True) if mean}
    assert found == pytest.approx(dict(expected))
    assert score == pytest.approx(math.log(total))


def test_an_uncertain_count_has_the_binomial_distribution():
    model, copies = MODELS[1], 3
    paths = {tuple(path): chance for path, chance in every_path(model, "甲乙")}
    p = paths["甲乙",] / sum(paths.values())
    counts = Counts(len(model._vocabulary), 1)
    units = np.tile(units_of(model, "甲乙"), copies)
    Lattice(model._vocabulary.lexicon, model._automaton).expect(units, counts, 0, 0)
    expected = [math.comb(copies, k) * p**k * (1 - p) ** (copies - k) for k in range(5)]
    found = counts.table()[model._vocabulary.numbers["甲乙"]]["chances"]
    assert found == pytest.approx(expected, abs=1e-6)


def test_training_starts_from_longest_match_and_mends_it():
    raw = RawText(["甲乙", "丙丁", "甲乙甲乙", "丙丁丙丁"] * 30 + ["甲乙丙丁"])
    vocabulary = raw.vocabulary(["甲乙", "乙丙丁", "丙丁"])
    uses = []
    for counts in islice(raw.passes(vocabulary.lexicon, 2), 2):
        bigrams = counts.table()[len(vocabulary) :]
        uses.append(bigrams["mean"][bigrams["token"] == vocabulary.numbers["乙丙丁"]].sum())
    assert uses[0] == 1
    assert uses[1] < 0.2


def test_a_long_line_does_not_underflow():
    one = MODELS[1].perplexity(["丙" * 100]).log10
    two = MODELS[1].perplexity(["丙" * 200]).log10
    found = MODELS[1].perplexity(["丙" * 100_000]).log10
    assert found == pytest.approx(one + 999 * (two - one))


def test_a_long_word_of_improbable_characters_does_not_overflow():
    word = "".join(chr(0x4E00 + i) for i in range(63))
    model = lm.train_words([[word, *"甲乙丙" * 300]] * 1000, 1)
    assert model.perplexity([word]).log10 == pytest.approx(sum(model.scores([word])))
