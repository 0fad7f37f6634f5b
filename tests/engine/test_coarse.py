import json
import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from segmenter import InputError, Segmenter
from segmenter.core.methods import open_method
from segmenter.engine._engine import Engine
from segmenter.engine.coarse import _joiner
from tests.support import PIECES, bounds, f_score

NAMES_AND_TERMS = ["清华", "大学", "人工", "智能", "北京市", "有限", "公司", "滤波", "算法", "半岛"]
texts = st.lists(st.sampled_from(PIECES + 5 * NAMES_AND_TERMS), max_size=30).map("".join)
TEXT = "他在清华大学研究人工智能"
WORDS = ["他", "在", "清华大学", "研究", "人工智能"]


@pytest.fixture(scope="module")
def coarse():
    return Segmenter.load().with_granularity("coarse")


@pytest.mark.parametrize(
    "expected",
    [
        "他 在 清华大学 研究 人工智能",
        "他 在 清華大學 研究 人工智慧",
        "我 来到 北京 清华大学",
        "中华人民共和国 成立 了",
        "我们 参观 了 黄冈市气象局 和 伊比利亚半岛",
        "她 加入 了 杭州远景纺织有限公司",
        "我们 使用 模型 计算 残余应力",
        "美国 公司 和 法国 政府 都 反对",
        "浙江省 绍兴市 的 有关 部门",
    ],
)
def test_names_and_terms_are_joined_and_phrases_are_not(coarse, expected):
    assert coarse.cut(expected.replace(" ", "")) == expected.split()


def test_the_default_stays_fine(coarse):
    assert (Segmenter.load().granularity, coarse.granularity) == ("fine", "coarse")
    assert coarse.with_granularity("fine").cut("清华大学") == ["清华", "大学"]
    with pytest.raises(InputError, match="fine or coarse, not 'medium'"):
        coarse.with_granularity("medium")


@settings(max_examples=40)
@given(texts)
def test_no_cut_moves_and_search_mode_loses_no_word(each, text):
    coarse = each.with_granularity("coarse")
    words = coarse.cut(text)
    assert "".join(words) == text
    assert set(bounds(words)) <= set(bounds(each.cut(text)))
    found = {token[:3] for token in coarse.tokenize(text, search=True)}
    han = [t for t in each.tokenize(text) if len(t.text) > 1 and t.text.isalpha()]
    assert found >= {token[:3] for token in han}


def test_the_sieves_turn_no_join_away(sentences):
    resources = Segmenter.load()._resources
    sieved, unsieved = (
        Engine(resources.folding, open_method("crf", resources), None, _joiner(sieves))
        for sieves in (True, False)
    )
    lines = ["".join(words) for words in sentences]
    assert sieved.cut_batch(lines) == unsieved.cut_batch(lines)


def test_search_mode_gives_the_terms_inside_a_name(coarse):
    found = [token.text for token in coarse.tokenize("清华大学出版社", search=True)]
    assert found[0] == "清华大学出版社"
    assert {"清华大学", "清华", "大学", "出版社"} <= set(found)


def test_a_long_line_is_joined_throughout(coarse):
    assert coarse.cut((TEXT + "。") * 500) == [*WORDS, "。"] * 500


def test_the_user_has_the_last_word(coarse):
    assert coarse.without_words(["人工智能"]).cut(TEXT)[-2:] == ["人工", "智能"]
    assert coarse.with_splits([["在", "清华"]]).cut(TEXT)[2:4] == ["清华", "大学"]
    assert coarse.with_words(["智能"]).cut(TEXT) == [*WORDS[:-1], "人工", "智能"]
    assert coarse.with_words(["智能", "大学"], soft=True).cut(TEXT) == WORDS
    assert coarse.with_words(["柯朵兰"], soft=True).cut("柯朵兰公司") == ["柯朵兰", "公司"]


def test_every_derived_segmenter_stays_coarse(coarse, tmp_path):
    coarse.save(tmp_path / "coarse.model")
    saved = Segmenter.load(tmp_path / "coarse.model")
    derived = [saved, coarse.with_method("bmm"), coarse.adapt([TEXT]), coarse.with_words(["猫饭"])]
    for segmenter in [*derived, pickle.loads(pickle.dumps(coarse))]:
        assert segmenter.cut(TEXT) == WORDS
    saved.with_granularity("fine").save(tmp_path / "fine.model")
    assert Segmenter.load(tmp_path / "fine.model").granularity == "fine"
    assert list(coarse.cut_many([TEXT] * 3000, threads=2)) == [WORDS] * 3000
    assert "fine words: 他/在/清华/大学" in coarse.explain(TEXT)


def test_a_saved_coarse_model_still_opens():
    saved = Segmenter.load(Path(__file__).parents[1] / "fixtures" / "coarse-1.model")
    assert saved.cut(TEXT[2:]) == WORDS[2:]


def test_the_command_joins_in_every_format(run):
    assert run("cut", "--granularity", "coarse", input=TEXT).stdout.split() == WORDS
    written = run("cut", "--granularity", "coarse", "--format", "jsonl", input=TEXT).stdout
    assert json.loads(written)["words"] == WORDS


@pytest.mark.corpora
def test_floors_on_real_text(coarse, data):
    from scripts.benchmarks.coarse import keywords_whole, names_whole
    from scripts.benchmarks.measuring import Bench

    bench = Bench(data / "research", Path(), None)
    assert names_whole(coarse.cut, bench, "msra-test") >= 0.6
    assert keywords_whole(coarse.cut, bench) >= 0.3
    assert f_score(coarse, bench.corpus("msr", "gold")) >= 0.84
