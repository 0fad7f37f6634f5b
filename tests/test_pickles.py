"""Pickles that the first release wrote. Never rebuild these files."""

import gzip
import pickle
import pickletools
from pathlib import Path

import pytest

import segmenter
from segmenter import Segmenter

FIXTURES = Path(__file__).parent / "fixtures" / "pickles-1"
TEXT = "白与墨说科学家在图书馆喜欢足球，买柯朵兰送人"


def unpickled(name):
    return pickle.loads(gzip.decompress((FIXTURES / f"{name}.pickle.gz").read_bytes()))


def test_the_bundled_model_is_the_installed_one():
    assert unpickled("bundled").cut(TEXT) == segmenter.cut(TEXT)


def test_user_words_of_every_kind_hold():
    loaded = unpickled("user-words")
    words = loaded.cut(TEXT + "Visual Studio")
    assert {"欢足", "科学", "家", "Visual Studio"} <= set(words)
    assert "图书馆" not in words
    assert loaded.tokenize("蓝瘦香菇")[0].known


@pytest.mark.parametrize("name, method", [("adapted", "crf"), ("adapted-classic", "classic")])
def test_adaptation_holds(name, method):
    loaded = unpickled(name)
    assert loaded.method == method
    assert "柯朵兰" in loaded.cut(TEXT)
    assert loaded.explain(TEXT) != Segmenter.load(method=method).explain(TEXT)


def test_a_trained_model_cuts_as_it_did():
    loaded = unpickled("trained")
    assert loaded.methods == ("crf", "ngram", "classic", "bmm", "fmm")
    assert (
        " ".join(loaded.cut(TEXT)) == "白与 墨 说 科学家 在 图 书馆 喜 欢足 球 ， 买柯 朵兰 送 人"
    )


@pytest.mark.filterwarnings("ignore:Trying to unpickle estimator")
def test_a_scikit_learn_pipeline_still_predicts():
    pytest.importorskip("sklearn")
    assert unpickled("sklearn").predict(["买股票", "都喜欢足球"]).tolist() == [1, 0]


def test_results_and_the_other_models_open():
    loaded = unpickled("others")
    assert loaded["tokens"][0] == segmenter.Token("你好", 0, 2, "han", True)
    assert isinstance(loaded["error"], segmenter.InputError)
    assert isinstance(loaded["new words"][0], segmenter.NewWord)
    assert loaded["boundary model"].frequency("封面", "的", "L") == 1
    assert loaded["reader"].read("银行") == ["yin2", "hang2"]


@pytest.mark.parametrize("name", ["user-words", "adapted", "adapted-classic", "trained"])
def test_a_new_pickle_is_the_saved_form_and_names_nothing_private(name):
    old = unpickled(name)
    content = pickle.dumps(old)
    names = {text for _, text, _ in pickletools.genops(content) if isinstance(text, str)}
    assert {text for text in names if text.startswith("segmenter")} == {"segmenter"}
    assert len(content) < 10**6
    assert pickle.loads(content).explain(TEXT) == old.explain(TEXT)
