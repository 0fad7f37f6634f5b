import importlib
import pkgutil
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from cn2an import cn2an
from hypothesis import given
from hypothesis import strategies as st

from segmenter import reading
from segmenter.base.errors import InputError
from segmenter.reading import symbols
from segmenter.reading.symbols.deferred import _Deferred
from segmenter.reading.symbols.numerals import cardinal
from segmenter.reading.symbols.spot import Reader
from segmenter.reading.symbols.units import CURRENCIES, RATE_UNITS

LINES = Path(__file__).with_name("spoken.tsv").read_text(encoding="utf-8").splitlines()[1:]
PIECES = [*"0129/:-.,~%$+=^ ()年月第万点分℃²½—／：xeEhmT@甲\n\ue001\ud800", "2020", "km", "www."]
MIXTURE = [
    *"0123456789" * 4,
    *"//::--..,，~%$$¥+=<>^_*#'\"′″·()[]{}\\ \n\0—−／：℃°²½₂Ⅱ②⓪５\ue001\ud800😀",
    *"年月日号点分折楼层排第万两五十度元甲臺",
    *["10", "00", "000", "12", "85", "2021", "010", "13912345678", "4.6", "31", "II", "IV", "京A"],
    *["g", "s", "w", "W", "k", "A", "am", "PM", "km", "kW·h", "RMB", "No.", "e", "x", "www."],
    *[
        "电话",
        "取件码",
        "假期",
        "成绩",
        "气温",
        "比分",
        "内存",
        "身高",
        "至",
        r"\frac",
        r"\sqrt",
        r"\(",
    ],
]


@pytest.mark.parametrize(("written", "spoken"), [line.split("\t") for line in LINES if line])
def test_spoken_form(written, spoken):
    assert reading.verbalize(written) == spoken


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
@pytest.mark.parametrize("ending", ["", "乙"])
def test_every_digit_is_said_and_other_text_is_kept(ending, text):
    spoken = reading.verbalize(text + ending)
    assert not re.search("[0-9]", spoken)
    kept = "[甲乙\n\ue000-\ue03f\ud800]"
    assert re.findall(kept, spoken) == re.findall(kept, text + ending)


def test_no_mixture_raises_and_the_spans_account_for_every_change():
    chance = random.Random(15)
    for _ in range(3000):
        text = "".join(chance.choices(MIXTURE, k=chance.randint(1, 12)))
        spoken, spans = reading.verbalize(text, spans=True)
        rebuilt, copied = "", 0
        for span in spans:
            assert copied <= span.start < span.end, text
            assert spoken[span.spoken_start : span.spoken_end] == span.reading, text
            rebuilt += text[copied : span.start] + span.reading
            copied = span.end
        assert rebuilt + text[copied:] == spoken, text
        may_be_latex = set(text) & set("$\\")
        assert may_be_latex or not re.search("[0-9５₂Ⅱ②]", spoken), text


def test_spans_have_offsets_into_both_texts_and_a_kind():
    spoken, spans = reading.verbalize("请在9:05前拨打110，付¥20", spans=True)
    assert spoken == "请在九点零五分前拨打幺幺零，付二十元"
    assert spans == [
        (2, 6, "time", "九点零五分", 2, 7),
        (9, 12, "telephone", "幺幺零", 10, 13),
        (14, 17, "money", "二十元", 15, 18),
    ]


@pytest.mark.parametrize(
    ("text", "corrections", "spoken"),
    [
        ("买了2件7-11的饭团", {(4, 8): "七幺幺"}, "买了两件七幺幺的饭团"),
        ("共1234人", {(3, 5): ""}, "共十二人"),
        ("用SQL查3次", {(1, 4): "sequel", (0, 1): "拿"}, "拿sequel查三次"),
    ],
)
def test_a_correction_replaces_its_stretch_and_no_more(text, corrections, spoken):
    result = reading.verbalize(text, corrections=corrections, spans=True)
    assert result.spoken == spoken
    corrected = {span[:2]: span.reading for span in result.spans if span.kind == "correction"}
    assert corrected == corrections


@pytest.mark.parametrize(
    ("corrections", "error", "message"),
    [
        ({(0, 9): "一"}, InputError, "not within 0 to 4"),
        ({(2, 2): "一"}, InputError, "not within"),
        ({(0, 2): "一", (1, 3): "二"}, InputError, "overlap"),
        ({"12": "一"}, TypeError, "start, end"),
        ({(0, 1): 1}, TypeError, "to a str"),
    ],
)
def test_a_bad_correction_is_explained(corrections, error, message):
    with pytest.raises(error, match=message):
        reading.verbalize("1234", corrections=corrections)


def test_every_pattern_compiles_and_none_has_a_possessive_group():
    """Python before 3.11.5 matches those wrongly."""
    possessive = re.compile(r"(?<!\\)\)(?:[?*+]|\{[0-9,]+\})\+")
    assert possessive.search(r"(?:\.[0-9]++)?+")
    patterns = []
    for found in pkgutil.walk_packages(symbols.__path__, f"{symbols.__name__}."):
        for value in vars(importlib.import_module(found.name)).values():
            pattern = value.pattern if isinstance(value, Reader) else value
            if isinstance(pattern, re.Pattern | _Deferred):
                patterns.append(re.compile(pattern.pattern).pattern)
    assert len(patterns) > 150
    assert not list(filter(possessive.search, patterns))


@given(st.text(st.characters(categories=["Lo", "Zs", "Cc", "Co", "Mn"])))
def test_text_without_numbers_or_signs_is_unchanged(text):
    assert reading.verbalize(text) == text


@given(st.lists(st.sampled_from("00012"), min_size=1, max_size=12).map("".join))
def test_a_cardinal_reads_back_as_its_value(number):
    assert cn2an(cardinal(number), "normal") == int(number)


def test_a_very_long_number_is_said_digit_by_digit():
    assert reading.verbalize("7" * 10_000 + "." + "3" * 50) == "七" * 10_000 + "点" + "三" * 50


def test_the_script_can_be_chosen():
    assert reading.verbalize("20000.5", script="traditional") == "兩萬點五"
    assert reading.verbalize("約20000", script="simplified") == "約两万"
    with pytest.raises(InputError, match="traditional"):
        reading.verbalize("1", script="taiwan")


def test_traditional_output_has_no_simplified_character():
    texts = [f"1m/{unit}" for unit in RATE_UNITS] + [f"{sign}2" for sign in CURRENCIES]
    texts += ["5-3=2", "1≈√2", "0:00AM", "http://a.cn", "-2.5", "200000000"]
    texts += ["色溫3000K", r"$a\in b\cup c\to\infty\equiv 1$", "7pm", "3#", "2w"]
    leaning = reading.SymbolModel.load()._script._leaning
    spoken = "".join(reading.verbalize(text, script="traditional") for text in texts)
    assert {character for character in spoken if leaning.get(character) == -1} <= {"台"}


def test_nothing_is_loaded_until_it_is_used():
    code = "import sys, segmenter.reading; print([m for m in sys.modules if 'symbols' in m])"
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"[]"
