import math

import numpy as np
import pytest

from segmenter import lm
from segmenter.lm._automaton import BEGIN
from segmenter.lm._predicting import Mixture
from segmenter.lm.pairs import DISTANCES, PAIR, average_information, rank_pairs
from segmenter.lm.vocabulary import number_words


def test_average_information_sums_four_cells():
    expected = sum(
        cell * math.log(cell / (row * column))
        for cell, row, column in [
            (0.1, 0.2, 0.3),
            (0.1, 0.2, 0.7),
            (0.2, 0.8, 0.3),
            (0.6, 0.8, 0.7),
        ]
    )
    found = average_information(np.array([0.1, 0.06]), np.full(2, 0.2), np.full(2, 0.3))
    assert found == pytest.approx([expected, 0])


def test_the_planted_pairs_rank_first_at_their_distance():
    pick = np.random.default_rng(1)
    sentences = pick.choice(list("一二三四五六七八"), (1000, 14)).tolist()
    for i, words in enumerate(sentences):
        words[i % 7], words[i % 7 + 5] = ("虽然", "但是") if i % 2 else ("因为", "所以")
    names, text = number_words(sentences)
    ranked = rank_pairs(text, len(names), 3, 10**6)
    pairs = [(names[a], names[b], d) for a, b, d, _ in zip(*ranked, strict=True)]
    assert set(pairs[:2]) == {("虽然", "但是", 5), ("因为", "所以", 5)}
    assert ranked.information[0] == pytest.approx(math.log(22), abs=0.3)
    assert set(ranked.distance) == set(range(3, 11))


def test_the_number_of_pairs_is_settable_and_they_lower_perplexity(sentences, held_out):
    models = [lm.train_words(sentences, pairs=count) for count in (0, 10, 300)]
    assert [model.pairs for model in models] == [0, 10, 300]
    text = list(map(" ".join, held_out))
    none, few, many = (model.perplexity(text, segmented=True).per_word for model in models)
    assert many < few < none
    assert many < 0.9 * none


def test_a_score_is_the_trigram_times_the_pairs_over_their_sum(sentences):
    plain, model = lm.train_words(sentences), lm.train_words(sentences, pairs=300)
    history, tokens = ["学生", "今天", "在", "北京", "研究"], model._vocabulary.tokens
    back = ["", *history[::-1], "<s>"]
    boosts = dict.fromkeys([*model.tokens, "<unk>", "</s>"], 0.0)
    for trigger, target, weight in np.frombuffer(model._model.section("lm/pairs"), PAIR).tolist():
        first, distance = divmod(trigger, DISTANCES)
        if back[distance : distance + 1] == [tokens[first]]:
            boosts[tokens[target]] += weight
    sizes = {w: 10 ** plain.scores([*history, w])[5] * math.exp(boosts[w]) for w in boosts}
    assert boosts["课本"] > 0.5
    expected = sizes["课本"] / sum(sizes.values())
    assert 10 ** model.scores([*history, "课本"])[5] == pytest.approx(expected, rel=1e-5)


def test_noise_is_drawn_from_the_model(sentences):
    model = lm.train_words(sentences)
    history, tokens = ["学生", "在", "北京"], model._vocabulary.tokens
    text = np.array([model._vocabulary.numbers[word] for word in history], np.uint32)
    drawn = np.empty((3, 100_000), np.uint32)
    Mixture(model._automaton).sample(text, drawn, 0)
    shares = np.bincount(drawn[2], minlength=len(tokens)) / drawn.shape[1]
    expected = [10 ** model.scores([*history[:2], token])[2] for token in tokens]
    expected[0] = expected[BEGIN] = 0
    assert shares == pytest.approx(expected, abs=1e-4)
