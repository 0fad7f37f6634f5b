"""The bundled model's standard, on sentences that it was not trained on."""

import pytest

import segmenter
from segmenter import Segmenter

EXPECTED = [
    "研究 生命 起源",
    "科学家 在 图书馆 里 计算 加速度 。",
    "结婚 的 和 尚未 结婚 的 都 来 了",
    "南京市 长江 大桥 今天 正式 通车",
    "李建国 说 张伟 和 刘洋 明天 去 找 陈晓东",
    "记者 鄢卫华 报道",
    "上官婉儿 和 司马相如 不 认识 史蒂夫·乔布斯",
    "日本 首相 会见 了 川端康成",
    "孩子 们 高高兴兴 地 走 了",
    "2025年 3月 15日 ， 投资 一千二百亿 元",
    "你 到底 来 不 来 啊 ？",
    "泪水 不知不觉 湿 了 衣襟 ……",
    "口服 二甲双胍 和 氯吡格雷",
    "他 穿 着 T恤 去 做 B超",
    "在 服务器 上 配置 反向 代理",
    "你好 ， 世界",
    "感谢 王 教练 ， 我们 学 了 很 多",
    "市 政府 成立 于 一九九八年 十二月",
    "血压 150 / 95mmHg",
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


@pytest.mark.parametrize("method", ["crf", "classic", "bmm", "fmm"])
@pytest.mark.parametrize("pair", BOTH_SCRIPTS)
def test_both_scripts_get_the_same_cuts(method, pair):
    simplified, traditional = map(Segmenter.load(method=method).cut, pair)
    assert list(map(len, simplified)) == list(map(len, traditional))


def test_unrelated_characters_stay_apart():
    fold = Segmenter.load()._resources.folding.fold
    assert len(set(fold("你奶份分坐座"))) == 6
