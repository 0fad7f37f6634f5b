"""Models saved by earlier releases. Never rebuild these files."""

from pathlib import Path

import pytest

import segmenter
from segmenter import Segmenter

SAVED = Path(__file__).parent / "fixtures" / "format-1" / "segmenter.model"
TEXT = "记者今天从农业部了解到，2019年的粮食产量和冯·诺伊曼的经济学家鄢卫华无关。"
EXPECTED = {
    "crf": (
        "记者 今 天 从 农业部 了 解到 ， 2019年 的 粮食 产量 和 冯·诺伊曼 "
        "的 经济 学家 鄢 卫华 无关 。"
    ),
    "classic": (
        "记者 今 天 从农业部 了 解到 ， 2019 年 的 粮食 产量 "
        "和 冯·诺伊曼 的 经济 学家 鄢卫华 无关 。"
    ),
    "bmm": (
        "记者 今 天 从 农业部 了 解 到 ， 2019 年 的 "
        "粮食 产 量 和 冯·诺伊曼 的 经济 学家 鄢卫华 无 关 。"
    ),
    "fmm": (
        "记者 今 天 从 农业部 了 解 到 ， 2019 年 的 "
        "粮食 产 量 和 冯·诺伊曼 的 经济 学家 鄢卫华 无 关 。"
    ),
}


@pytest.mark.parametrize("method", EXPECTED)
def test_format_1_cuts_as_it_did(method):
    assert Segmenter.load(SAVED, method).cut(TEXT) == EXPECTED[method].split()


def test_format_1_still_adapts_explains_and_serves_as_a_base():
    saved = Segmenter.load(SAVED)
    assert "鄢卫华" in saved.with_method("classic").adapt([TEXT]).explain("鄢卫华")
    assert "accessor variety" in saved.adapt([TEXT, TEXT]).explain(TEXT)
    assert "冯·诺伊曼" in segmenter.train([["粮食", "产量"]], base=saved).cut(TEXT)
