"""The bundled model's standard, on sentences that it was not trained on."""

from pathlib import Path

import pytest

import segmenter
from segmenter import Segmenter

EXPECTED = [
    "摄影师 在 水族馆 观察 企鹅",
    "他 把 望远镜 借 给 邻居",
    "李建国 说 张伟 和 刘洋 明天 去 找 陈晓东",
    "记者 鄢卫华 报道",
    "上官婉儿 和 司马相如 不 认识 史蒂夫·乔布斯",
    "川端康成 访问 瑞典",
    "孩子 们 高高兴兴 地 走 了",
    "2031年 秋天 ， 耗资 七千六百万 元",
    "墨水 溅 到 衣襟 上 ……",
    "他 穿 着 T恤 去 做 B超",
    "用 编译器 检查 源代码",
    "你好 ， 世界",
    "多亏 新 教练 ， 球队 赢 了",
    "轴距 2765mm",
]
BOTH_SCRIPTS = [
    ("后来她的头发干了，就出发去干活。", "後來她的頭髮乾了，就出發去幹活。"),
    ("他看着著名的“台风”纪录片，了解了很多。", "他看著著名的「颱風」紀錄片，瞭解了很多。"),
    ("面条里面只有一只虾，于是她反复制造借口。", "麵條裡面只有一隻蝦，於是她反覆製造藉口。"),
    ("这群众所周知的专家为了划船准备了几个钟头。", "這羣衆所周知的專家爲了划船準備了幾個鐘頭。"),
]


@pytest.mark.parametrize("expected", EXPECTED)
def test_words_are_those_a_reader_expects(expected):
    assert segmenter.cut(expected.replace(" ", "")) == expected.split()


def test_those_sentences_are_not_ours():
    files = (Path(__file__).parents[1] / "lexicon" / "sentences").glob("*.txt")
    ours = "".join(path.read_text("utf-8") for path in files).replace(" ", "")
    texts = [expected.replace(" ", "") for expected in EXPECTED]
    assert ours
    assert [t[i : i + 5] for t in texts for i in range(len(t) - 4) if t[i : i + 5] in ours] == []


@pytest.mark.parametrize("method", ["crf", "classic", "bmm", "fmm"])
@pytest.mark.parametrize("pair", BOTH_SCRIPTS)
def test_both_scripts_get_the_same_cuts(method, pair):
    simplified, traditional = map(Segmenter.load(method=method).cut, pair)
    assert list(map(len, simplified)) == list(map(len, traditional))


def test_unrelated_characters_stay_apart():
    fold = Segmenter.load()._resources.folding.fold
    assert len(set(fold("你奶份分坐座"))) == 6
