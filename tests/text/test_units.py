import pytest
import regex
from hypothesis import given, settings

from segmenter.text._units import Folding
from tests.support import bounds, texts

WHOLE = [
    "3.14",
    "３．１４",
    "12,500",
    "１２，５００",
    "1,234,567.89",
    "8.5%",
    "８．５％",
    "3‰",
    "09:45",
    "０９：４５",
    "23:59:59",
    "1.5e-3",
    "2e+8",
    "2007-06-11",
    "2031/1/9",
    "31/12/1999",
    "２００７－０６－１１",
    "139-1234-5678",
    "0571-87654321",
    "C++",
    "C#",
    "C++11",
    "g++",
    "COVID-19",
    "ＣＯＶＩＤ－１９",
    "snake_case",
    "__init__",
    "x86-64",
    "Node.js",
    "don't",
    "AT&T",
    "5G",
    "192.168.0.1",
    "café",
    "café",
    "Привет",
    "Ελλάδα",
    "한국어",
    "ひらがな",
    "コーヒー",
    "مرحبا",
    "हिन्दी",
    "ภาษาไทย",
    "👨\u200d👩\u200d👧\u200d👦",
    "🇨🇳",
    "👍🏽",
    "❤️",
    "1️⃣",
    "#️⃣",
    "🏴\U000e0067\U000e0062\U000e0065\U000e006e\U000e0067\U000e007f",
    "葛󠄀",
    "https://example.com/a/b?x=1&y=%20#top",
    "http://a.cn:8080/",
    "git+ssh://git@host.org/a.git",
    "www.example.org/path",
    "example.com/a?b=c",
    "https://en.wikipedia.org/wiki/Go_(game)",
    "ｈｔｔｐ：／／ｗｗｗ．ａ．ｃｎ／ｂ",
    "name.surname+tag@mail.example.co.uk",
    "123456@qq.com",
]


def units(text):
    starts = Folding().starts(text)
    return [text[a:b] for a, b in zip(starts, starts[1:])]  # noqa: B905, RUF007


@pytest.mark.parametrize("unit", WHOLE)
def test_is_one_unit(unit):
    assert units(f"见{unit}了") == ["见", unit, "了"]


def test_no_method_cuts_a_unit(each):
    for unit in WHOLE:
        assert any(unit in word for word in each.cut(f"我们看{unit}的时候")), unit


@pytest.mark.parametrize(
    "expected",
    [
        "https://a.cn/x|，|好",
        "https://a.cn/x|,|好",
        "(|https://a.cn/x|)|.",
        "https://a.cn/|中|文",
        "a@b.cn|。",
        "a|@|b",
        "2007|-|06",
        "2007|-|2011",
        "10000|-|20000",
        "2007|-|06|/|11",
        "1|/|2|/|3|/|2007",
        "100|-|200|-|300.5",
        "2007/6/1|-|2007/6/9",
        "2008|,|100",
        "1|,|2|,|3",
        "100|，|200",
        "例|1|：|2|个",
        "1|.|Linux",
        "A|+|B",
        "GDP|5.2%|，|CPI|-|0.3%",
        "ＧＤＰ|５．２％",
        "UTC|09:45",
        "15T|09:45:00Z",
        "Q1|:|25%",
        "iPhone15|：|20|台",
        "end|.| |Next",
        "🇨🇳|🇯🇵|🇺",
        "😀|😀",
        "a| \t\u3000|b",
        " |\u0301",
    ],
)
def test_units_end_where_they_should(expected):
    assert units(expected.replace("|", "")) == expected.split("|")


@settings(max_examples=1500)
@given(texts)
def test_only_whitespace_parts_a_grapheme_cluster(text):
    allowed = set(bounds(regex.findall(r"\X", text)))
    for start in set(Folding().starts(text)) - allowed:
        assert text[start - 1].isspace() or text[start].isspace()


def test_folding_ignores_width_digits_and_letters():
    fold = Folding().fold
    assert fold("１９９８年，ＧＤＰ") == fold("2024年,iPhone")
    assert len({fold(text) for text in ["5", "15", "2015", "1.5", "15%", "x", "xy"]}) == 7


def test_a_telephone_number_folds_unlike_an_amount():
    fold = Folding().fold
    assert fold("13912345678") == fold("139-1234-5678") == fold("2007/6/1") != fold("1250000")


def test_an_overlong_text_is_refused(trained):
    with pytest.raises(ValueError, match="limit of 50,000,000"):
        trained.cut("a" * 50_000_001)
