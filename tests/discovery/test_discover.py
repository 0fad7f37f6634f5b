import random
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import segmenter
from segmenter import InputError, discover
from segmenter.discovery.rows import is_number


def words_of(*arguments, **options):
    return [row.word for row in discover(*arguments, **options)]


@pytest.mark.parametrize(
    "word", ["囧酱", "咕噜鲨", "蓝瘦菇凉", "卡斯特洛芬娜", "妮可·巴洛娃", "𠮷𩸽堡"]
)
def test_a_new_word_is_listed_whole_with_its_evidence(plant, word):
    lines = plant(word)
    (row,) = discover(lines)
    assert (row.word, row.count) == (word, 8)
    assert 0.5 <= row.confidence < 1 and 0 <= row.crf <= 1 and 0 <= row.template <= 8
    assert 2 <= row.left <= 8 and 2 <= row.right <= 8
    assert word in row.example and row.example in lines


def test_the_edge_of_a_line_is_a_boundary():
    (first,) = discover(f"咕噜鲨{rest}" for rest in ["很好看", "上市了", "非常可爱", "卖完了"])
    (last,) = discover(f"{rest}咕噜鲨" for rest in ["我喜欢", "他购买", "这就是", "推荐"])
    assert (first.word, first.left, last.word, last.right) == ("咕噜鲨", 4, "咕噜鲨", 4)


def test_a_short_word_is_no_fragment_if_it_also_stands_alone(plant):
    assert words_of(plant("洛芬娜姆"), min_confidence=0) == ["洛芬娜姆"]
    assert set(words_of(plant("洛芬娜姆", "洛芬娜"))) == {"洛芬娜姆", "洛芬娜"}


NUMBERS = (
    "三千七百二十一 第九十七 二〇三七年 百分之八十七 七点三八 六十七万多 數十萬 叁佰柒拾 二○三九"
)


def test_numbers_are_not_words(plant):
    assert all(map(is_number, NUMBERS.split()))
    assert not any(map(is_number, ["三体", "十三香", "万圣", "点点", "多多", "第五人格"]))
    assert words_of(plant(*NUMBERS.split(), "3721", "２０３７年", "7.38%")) == []


def test_what_the_user_has_ruled_on_is_not_listed(plant, bundled):
    lines = plant("咕噜鲨", "洛芬娜姆")
    for ruled in (
        bundled.with_words(["洛芬娜姆"]),
        bundled.with_words(["洛芬娜姆"], soft=True),
    ):
        assert words_of(lines, ruled) == ["咕噜鲨"]
    for ruled in bundled.without_words(["咕噜鲨"]), bundled.with_splits([["咕噜", "鲨"]]):
        assert words_of(lines, ruled) == ["洛芬娜姆"]
    assert words_of(plant("咕噜鲨X1"), bundled.with_words(["咕噜鲨X1"])) == []


def test_adaptation_and_method_change_nothing(plant, bundled):
    lines = plant("咕噜鲨")
    assert discover(lines, bundled.adapt(lines).with_method("fmm")) == discover(lines)


def test_rows_have_the_spelling_of_the_corpus(plant):
    assert words_of(plant("咕嚕鯊")) == ["咕嚕鯊"]
    assert words_of(plant("妮可・巴洛娃")) == ["妮可・巴洛娃"]
    assert words_of(plant("咕噜\ufe00鲨")) == ["咕噜\ufe00鲨"]
    (both,) = discover(plant("咕嚕鯊", "咕噜鲨"))
    assert both.count == 16 and both.word in both.example


@pytest.mark.parametrize("method", ["crf", "classic", "bmm", None])
def test_a_model_gives_the_evidence_that_it_has(plant, sentences, method):
    if method:
        model = segmenter.train(sentences[:300], [method])
    else:
        model = segmenter.train(words={word for words in sentences for word in words})
    rows = {row.word: row for row in discover(plant("咕噜鲨"), model)}
    assert (rows["咕噜鲨"].crf is not None) == (method == "crf")
    assert (rows["咕噜鲨"].template is not None) == (method == "classic")


def test_order_grouping_and_repetition_do_not_matter(varied):
    lines, discover = varied[:400], partial(segmenter.discover, min_confidence=0.1)
    rows = discover(lines, min_count=1)
    assert len(rows) > 200
    assert rows == sorted(rows, key=lambda row: (-row.confidence, -row.count, row.word))
    assert discover(random.Random(1).sample(lines, len(lines)), min_count=1) == rows
    assert discover(["\r\n".join(lines)], min_count=1) == rows
    assert [(row.word, row.count // 3, row.confidence) for row in discover(lines * 3)] == [
        row[:3] for row in rows
    ]


def test_the_options_select_rows(varied):
    rows = discover(varied[:400])
    assert discover(iter(varied[:400]), top=7) == rows[:7]
    sure = discover(varied[:400], min_confidence=0.83)
    assert sure == [row for row in rows if row.confidence >= 0.83] != rows
    assert min(row.count for row in discover(varied[:400], min_count=4)) == 4


def test_a_long_line_loses_nothing(plant):
    (row,) = discover(["。".join(plant("咕噜鲨") * 200)])
    assert (row.word, row.count) == ("咕噜鲨", 1600)


@settings(max_examples=60)
@given(st.lists(st.text("咕噜鲨的𠮷·○a1 \t\0\n\ud800\ufe00\u200d😀。", max_size=60), max_size=6))
def test_any_text_gives_rows_from_that_text(bundled, lines):
    for row in discover(lines, bundled, min_count=1, min_confidence=0):
        assert any(row.word in line for line in lines) and row.word in row.example
        assert max(row.left, row.right, row.template) <= row.count


@pytest.mark.parametrize(
    "options",
    [
        {"top": 0},
        {"top": 1.5},
        {"min_count": 0},
        {"min_confidence": float("nan")},
        {"memory_mb": 9},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        discover([], **options)


def test_wrong_arguments_are_named():
    with pytest.raises(InputError, match="splitlines"):
        discover("一段文字")
    with pytest.raises(InputError, match=r"Segmenter\.load"):
        discover([], "news.model")
    with pytest.raises(TypeError, match="bytes"):
        discover([b"text"])
