"""Floors on real corpora. The figures themselves are in docs/benchmarks.md."""

from functools import cache

import pytest

import segmenter
import sighan_eval
from scripts.benchmarks.bundled import people, share_whole
from segmenter.files.corpus import read_corpus
from segmenter.files.sources import read_lines
from tests.support import f_score

pytestmark = pytest.mark.corpora


@pytest.fixture(scope="module")
def trial(data):
    """A model trained on the named corpus, and its gold sentences."""

    @cache
    def trial(name):
        folder = data / "research" / name
        model = segmenter.train(read_corpus(folder / "train.txt"))
        return model, list(read_corpus(folder / "gold.txt"))

    return trial


@pytest.mark.parametrize(
    ("name", "classic", "crf", "adapted"),
    [("sxu", 0.945, 0.963, 0.966), ("cityu", 0.88, 0.933, 0.937)],
)
def test_trained_models(trial, name, classic, crf, adapted):
    model, gold = trial(name)
    lines = ["".join(words) for words in gold]
    assert f_score(model.with_method("classic").adapt(lines), gold) >= classic
    assert f_score(model, gold) >= crf
    assert f_score(model.adapt(lines), gold) >= adapted


def test_classic_on_pku(data):
    """The CRF takes too long to train on this corpus; the benchmark measures it."""
    model = segmenter.train(read_corpus(data / "research/pku/train.txt"), ["classic"])
    gold = list(read_corpus(data / "research/pku/gold.txt"))
    assert f_score(model.adapt(map("".join, gold)), gold) >= 0.941


def test_discovery_on_sxu(trial):
    model, gold = trial("sxu")
    words = {word for sentence in gold for word in sentence}
    best = segmenter.discover(map("".join, gold), model, top=200)
    assert sum(row.word in words for row in best) >= 0.88 * 200


def test_the_bundled_model(data):
    model, scores, gains, size = segmenter.Segmenter.load(), [], [], 0
    for name in "pku", "msr", "cityu", "sxu":
        gold = list(read_corpus(data / "research" / name / "gold.txt"))
        lines = list(map("".join, gold))
        scores.append(sighan_eval.score(gold, list(map(model.cut, lines))))
        gains.append(f_score(model.adapt(lines), gold) - scores[-1].f)
        size += sum(map(len, gold))
    assert sum(score.f for score in scores) / 4 >= 0.909
    assert 1000 * sum(score.crossing for score in scores) / size <= 1.1
    assert sum(gains) / 4 >= 0.001


@pytest.mark.parametrize(("name", "floor"), [("msra-test", 0.955), ("cluener-dev", 0.91)])
def test_personal_names_come_out_whole(data, name, floor):
    passages = list(people(data / "research" / "ner" / f"{name}.jsonl"))
    assert share_whole(segmenter.cut, passages) >= floor


@pytest.mark.parametrize("name", ["pku", "msr", "cityu"])
def test_legacy_encodings_give_the_same_words(data, name):
    def cut(file):
        lines = read_lines(data / "research" / name / file)
        return [segmenter.cut(line.replace("•", "‧")) for line in lines]

    assert cut("test.legacy.txt") == cut("test.txt")
