"""Saying the symbols and signs that stand between numbers or words."""

import re

from segmenter.reading.symbols import marks
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.spot import Spot, reader

_WORDS = {
    **dict.fromkeys(marks.VERSUS, "比"),
    marks.FIGURE: "之",
    marks.MINUS: "减",
    marks.FRACTION: "除以",
    marks.GROUP: " ",
}
OPERATORS = {
    "+": "加",
    "×": "乘",
    "*": "乘",
    "÷": "除以",
    "=": "等于",
    "≈": "约等于",
    "≠": "不等于",
    "<": "小于",
    ">": "大于",
    "≤": "小于等于",
    "≥": "大于等于",
    "≦": "小于等于",
    "≧": "大于等于",
    "<=": "小于等于",
    ">=": "大于等于",
    "±": "正负",
}
_CHANGE = "收益率?|回报率?|增[长速]率?|涨跌|营收|利润"
_ENDS_IN_TERM = regex("(?:[0-9)%²³°℃₀-₉]|(?<![A-Za-z])[A-Za-zΑ-ω]) ?$")
_STARTS_NUMBER = regex(f" ?[{marks.NEGATIVE}$¥€£]?[0-9]")
_STARTS_TERM = regex(f" ?[{marks.NEGATIVE}]?(?:[0-9(√]|[A-Za-zΑ-ω]{{1,2}}(?![A-Za-z]))")


@reader("sign", f"[{''.join(_WORDS)}]")
def spoken_symbol(spot: Spot) -> str:
    return _WORDS[spot.match[0]]


@reader("sign", f"[{marks.PATH}]")
def path(spot: Spot) -> str:
    return "斜杠"


@reader("sign", f"[{marks.INTERVAL}]++")
def interval(spot: Spot) -> str:
    after = spot.after.lstrip()
    return "至今" if after.startswith(")") else "" if after.startswith(("至", "到")) else "至"


@reader("sign", "~")
def tilde(spot: Spot) -> str | None:
    """Between two points it is a range; elsewhere it is a tone of voice, and stays."""
    before, after = spot.before, spot.after
    numeral = "0-9一二两三四五六七八九十"
    starts = re.search(f"[{numeral}][^，,。!?~\\s]{{0,4}} ?$", before)
    ends = re.match(
        f" ?(?:[{marks.NEGATIVE}+$¥€£前周]|星期|[上下]午|[次翌]日|零下)?[{numeral}]|周日", after
    )
    return "至" if starts and ends else None


@reader("sign", f"[{marks.NAME}]")
def name_joint(spot: Spot) -> str | None:
    """Silent before a number, as in 歼二十. Between two numbers it keeps them apart."""
    if not spot.after[:1].isdigit() or not spot.before[-1:].isalpha():
        return None
    return ""


@reader("sign", "[<>]=|[" + re.escape("".join(key for key in OPERATORS if len(key) == 1)) + "]")
def operator(spot: Spot) -> str | None:
    sign, before, after = spot.match[0], spot.before, spot.after
    term, number = _ENDS_IN_TERM.search(before), _STARTS_NUMBER.match(after)
    if sign == "+" and number and not term:
        opens = re.search(
            f"(?:^|[为是到至约比幅(、，,=~{marks.COLON}{marks.INTERVAL}]|{_CHANGE}) ?$", before
        )
        return "正" if opens else None if before.endswith("+") else "加"
    if sign == "+" and re.search("[0-9][万亿wWkK]?$", before) and not _STARTS_TERM.match(after):
        return "加"
    if sign in "<>" and re.search("<[^<>0-9 ][^<>]*$|^[^<>]*>", before if sign == ">" else after):
        return None  # a tag or a title in angle brackets
    if sign == "*":
        return "乘" if before.rstrip()[-1:].isdigit() and number else None
    if (term and _STARTS_TERM.match(after)) or (number and not before.endswith(tuple("=<>"))):
        return OPERATORS[sign] if before.strip() or sign != ">" else None
    in_words = before[-1:].isalnum() and after[:1].isalnum() and not (before + after).isascii()
    return OPERATORS[sign] if in_words and sign in "=≈≠÷" and not before[-1].isascii() else None


@reader("sign", "(?<=[0-9])[xX](?=[0-9])|(?<=[0-9] )[xX](?= [0-9])")
def times(spot: Spot) -> str | None:
    return None if re.search("(?<![0-9])0$|[A-Za-z][0-9]+$", spot.before) else "乘"


@reader("sign", "√(?=[0-9(a-z])")
def root(spot: Spot) -> str:
    return "根号"


READERS = (spoken_symbol, path, interval, tilde, name_joint, operator, root)
