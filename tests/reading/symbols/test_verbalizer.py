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
from segmenter.reading.symbols.numerals import cardinal
from segmenter.reading.symbols.units import CURRENCIES, RATE_UNITS

LINES = Path(__file__).with_name("spoken.tsv").read_text(encoding="utf-8").splitlines()[1:]
PIECES = [*"0129/:-.,~%$+=^ ()年月第万点分℃²½—／：xeEhmT@甲\n\ue001\ud800", "2020", "km", "www."]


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
    leaning = reading.SymbolModel.load()._script._leaning
    spoken = "".join(reading.verbalize(text, script="traditional") for text in texts)
    assert {character for character in spoken if leaning.get(character) == -1} <= {"台"}


def test_nothing_is_loaded_until_it_is_used():
    code = "import sys, segmenter.reading; print([m for m in sys.modules if 'symbols' in m])"
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"[]"
