import random

import pytest

from segmenter import reading
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones.choices import METHODS, REGIONS, STYLES


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("人々都说好", "人人都说好"),
        ("佐々木先生", "佐佐木先生"),
        ("我们研究々々", "我们研究研究"),
        ("哈々々々", "哈哈哈哈"),
        ("这家银⾏很⼤", "这家银行很大"),
        ("校⻓骑⻢", "校长骑马"),
        ("音\uf914会", "音樂会"),
    ],
)
def test_stand_ins_read_as_the_characters_they_mean(written, plain):
    assert reading.pinyin(written) == reading.pinyin(plain)


@pytest.mark.parametrize("text", ["々", "々々", "A々", "，々々"])
def test_a_ditto_mark_with_nothing_to_repeat(text):
    assert reading.pinyin(text) == list(text)


def test_the_text_keeps_its_stand_ins():
    assert PinyinReader().words("⼈々")[0][0].startswith("⼈")
    assert PinyinReader().spell("⼈々") == "ren2 ren2"


def test_rare_variants():
    assert reading.pinyin("㓛㕔") == ["gong1", "ting1"]


@pytest.mark.parametrize(
    ("simplified", "traditional", "expected"),
    [("胡同", "衚衕", "hu2 tong4"), ("症结", "癥結", "zheng1 jie2"), ("别扭", "彆扭", "bie4 niu5")],
)
def test_a_reading_that_only_one_traditional_form_has(simplified, traditional, expected):
    assert reading.pinyin(simplified) == reading.pinyin(traditional) == expected.split()


def test_no_mixture_raises():
    chance = random.Random(0)
    alphabet = "々々⾏⻓⺀\uf914一不长行了地单㓛𠮷〇12.5%℃km-/ \n，\u200b\ud800"
    readers = [
        PinyinReader(style, region=region, sandhi=True) for style in STYLES for region in REGIONS
    ] + [PinyinReader(method=method) for method in METHODS]
    for _ in range(600):
        reader = chance.choice(readers)
        text = "".join(chance.choices(alphabet, k=chance.randrange(12)))
        assert len(reader.read(text)) == len(text)
        assert "".join(word for word, _ in reader.words(text)) == text
        reader.spell(text, by_word=True)
        reader.ruby(text)
