"""Floors on slices of real text. scripts/evaluate_lm.py measures at full size."""

import gzip
from itertools import islice

import pytest

import segmenter
import sighan_eval
from segmenter import lm
from segmenter.files.corpus import read_corpus

pytestmark = pytest.mark.corpora


@pytest.fixture(scope="module")
def news(data):
    sentences = list(islice(read_corpus(data / "research/sxu/train.txt"), 5000))
    return sentences[:4500], sentences[4500:]


def test_ngram_beats_the_classic_pipeline(news):
    train, gold = news
    seg = segmenter.train(train, ["ngram"])
    ngram, classic = (
        sighan_eval.score(gold, [cut("".join(words)) for words in gold], set()).f
        for cut in (seg, seg.with_method("classic"))
    )
    assert ngram > max(classic, 0.925)


def test_pairs_lower_the_trigrams_perplexity(news):
    train, test = news
    plain, paired = (
        lm.train_words(train, pairs=count, min_count=2)
        .perplexity(map(" ".join, test), segmented=True)
        .per_word
        for count in (0, 50_000)
    )
    assert paired < 0.94 * plain


def test_patterns_beat_the_character_bigram(data):
    with gzip.open(data / "research/raw/lctt.txt.gz", "rt", encoding="utf-8") as stream:
        lines = list(islice(stream, 4400))
    patterns, characters = (
        train(lines[:4000], 2).perplexity(lines[4000:]).per_character
        for train in (lm.train_patterns, lm.train_characters)
    )
    assert patterns < 0.82 * characters
