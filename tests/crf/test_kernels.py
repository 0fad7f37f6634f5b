"""The tagger and the learner, against short references."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from segmenter.crf import _learning, _tagger
from segmenter.crf.adaptation import scores_of
from segmenter.crf.compiling import compile_layer
from segmenter.crf.features import FeatureSet
from segmenter.crf.fitting import NO_SCORES, Feature, fit, write_scores
from segmenter.crf.method import open_tagger
from segmenter.crf.stream import Stream
from segmenter.dictionary._table import HashTable
from segmenter.text._units import Folding
from segmenter.text.folded import FoldedCorpus
from tests.support import spans, texts, unseen_lines


def word_score(scores, start, end):
    return scores[start][0] + scores[start][min(end - start, 5)]


def segmentations(size, start=0):
    if start == size:
        yield []
    for end in range(start + 1, size + 1):
        yield from ([(start, end), *rest] for rest in segmentations(size, end))


def check_best_path(crf, line):
    fold = crf._resources.folding.fold
    scores = np.rint(scores_of(open_tagger(crf._resources), fold(line)) * _tagger.SCALE).tolist()
    best = [0]
    for end in range(1, len(scores) + 1):
        best.append(max(best[start] + word_score(scores, start, end) for start in range(end)))
    starts = crf._resources.folding.starts(line)
    chosen = [(starts.index(a), starts.index(b)) for a, b in spans(crf.cut(line))]
    assert sum(word_score(scores, *span) for span in chosen) == best[-1]


def test_the_decoder_finds_the_best_path(trained, sentences):
    for line in unseen_lines(sentences)[:200]:
        check_best_path(trained, line)


@given(texts)
def test_the_decoder_finds_the_best_path_in_any_text(trained, text):
    check_best_path(trained, "".join(text.split()))


@given(st.integers(1, 8).flatmap(lambda n: arrays(np.float32, (n, 6), elements=st.integers(-6, 6))))
def test_marginals_agree_with_brute_force(scores):
    expected, total = np.zeros(scores.shape), 0
    for words in segmentations(len(scores)):
        weight = math.exp(sum(word_score(scores.tolist(), *span) for span in words))
        total += weight
        for start, end in words:
            expected[start, [0, min(end - start, 5)]] += weight
    assert _learning.marginals(scores) == pytest.approx(expected / total, abs=1e-4)
    twice = _learning.marginals(np.vstack([scores, scores]), [len(scores)] * 2)
    assert (twice == np.vstack([_learning.marginals(scores)] * 2)).all()


def test_compiled_tables_score_as_the_features_do(sentences):
    """With every count taken from the whole corpus, both must add up the same weights."""

    class Unfolded(FeatureSet):
        def _count(self, places, ids, *arguments, **keywords):
            _, final = super()._count(places, ids, *arguments, **keywords)
            return type(final)(
                final.seen[ids], final.as_word[ids], [c[ids] for c in final.cuts]
            ), final

    extra = [["高高兴兴", "看一看", "中华人民共和国国务院"]]
    stream = Stream(FoldedCorpus.fold(sentences[:60] + extra, {}, Folding()).sentences)
    features = Unfolded(stream, [{"经济": 0, "委员会": 1, "的": 2}], [], skips=True)
    chance = np.random.default_rng(0)
    weights = [chance.integers(-4, 5, f.start.shape) / np.float32(12) for f in features.all()]
    expected = np.zeros((stream.size, 6), np.float32)
    write_scores(stream, features.all(), weights, np.arange(61), NO_SCORES, expected)

    tables = compile_layer(features, weights, first=True)
    grams, skips = HashTable(tables["grams"], 16), HashTable(tables["skips"])
    tagger = _tagger.Tagger(_tagger.Layer(tables["units"], grams, skips))
    for start, end in stream.sentences:
        got = scores_of(tagger, stream.text[start:end])
        assert got.ravel()[1:] == pytest.approx(expected[start:end].ravel()[1:], abs=1e-3)


def test_fitting_recovers_known_odds():
    """Three of four sentences have the pair whole, so the model must give that 3 to 1."""
    stream = Stream([["甲乙"], ["甲乙"], ["甲乙"], ["甲", "乙"]] * 200)
    places = stream.sentences[:, 0]
    feature = Feature(places, places * 0, [2], np.zeros((1, 1), np.float32), 0.3)
    [weights] = fit(stream, [feature], np.arange(800), epochs=4, margin=0)
    assert weights[0, 0] == pytest.approx(math.log(3), abs=0.1)
