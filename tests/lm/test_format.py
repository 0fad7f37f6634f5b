"""Models that the first release saved must open, and answer as they did."""

from pathlib import Path

import pytest

from segmenter import Segmenter, lm

FIXTURES = Path(__file__).parent.parent / "fixtures" / "format-1"
TEXT = "我们研究生命起源。"


def test_a_word_model_with_pairs():
    model = lm.LanguageModel.load(FIXTURES / "words.lm")
    expected = [-0.74472, -0.05640, -0.05640, -0.04829, -0.04440, -0.03003]
    scores = model.scores(["我们", "研究", "生命", "起源", "。"])
    assert scores == pytest.approx(expected, abs=1e-5)


def test_a_pattern_model():
    path = FIXTURES / "patterns.lm"
    assert lm.LanguageModel.load(path).perplexity([TEXT]).log10 == pytest.approx(-1.382857)
    assert Segmenter.load(path).cut(TEXT) == ["我们", "研究", "生命", "起", "源", "。"]


def test_an_ngram_segmenter():
    found = Segmenter.load(FIXTURES / "ngram.model").nbest("王丽的才能很高。", 2)
    assert [" ".join(words) for words, _ in found] == [
        "王丽 的 才能 很 高 。",
        "王丽 的 才 能 很 高 。",
    ]
    assert [score for _, score in found] == pytest.approx([-5.520754, -10.131324])
