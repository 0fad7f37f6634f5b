"""Saying numbers that are written in other ways: Ⅱ, ②, x₂ and 2#."""

import re
import unicodedata

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import DASH, SLASH
from segmenter.reading.symbols.numerals import cardinal, digits, label
from segmenter.reading.symbols.spot import Spot, reader

ROMAN = "Ⅰ-Ⅻⅰ-ⅻ"
ENCLOSED = "①-⒛⓪-⓿❶-➓㈠-㈩㉑-㉟㊀-㊉㊱-㊿"
LOWERED = "₀-₉"

_ROMAN_VALUES = {
    "X" * tens + ones: 10 * tens + at
    for tens in range(4)
    for at, ones in enumerate(("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"))
}
_GRADE = regex(
    f"(?:[~、至到和或{DASH}{SLASH}][IVX]{{1,4}})*[a-cA-C]? ?"
    "(?:[期级型类度区段号代卷章世档相价]|象限)"
)


@reader("number", f"[{ROMAN}]{{1,3}}")
def roman_character(spot: Spot) -> str:
    letters = unicodedata.normalize("NFKC", spot.match[0]).upper()
    if letters in _ROMAN_VALUES:
        return cardinal(str(_ROMAN_VALUES[letters]))
    return " ".join(cardinal(str(int(unicodedata.numeric(one)))) for one in spot.match[0])


@reader("number", "(?<![0-9])[IVX]{1,7}(?![A-Za-z0-9])|I{2,3}(?=[a-cA-C][期型级类])")
def roman_letters(spot: Spot) -> str | None:
    """V型 is a shape and XX号 a blank, so letters need a rank beside them, or a plain II."""
    letters, before, after = spot.match[0], spot.before, spot.after
    if letters not in _ROMAN_VALUES or re.fullmatch("XX+", letters):
        return None
    listed = re.search(f"(?<![A-Za-z])I[IVX]*[~、至到和或{DASH}{SLASH}]$", before)
    graded = _GRADE.match(after)
    if letters == "X":
        ranked = bool(listed and graded)
    elif letters == "V":
        ranked = bool(graded and (listed or before.endswith("第") or after[0] in "级类期"))
    else:
        named = "II" in letters and re.search("[一-鿿] ?$", before)
        ranked = bool(graded or before.endswith("第") or named)
    return cardinal(str(_ROMAN_VALUES[letters])) if ranked else None


@reader("number", f"[{ENCLOSED}]")
def enclosed(spot: Spot) -> str:
    """At the head of an item, a pause keeps the number from counting the next word."""
    heads = re.search(r"(?:^|[\s。；;，,!?\ue000-\ue03f])$", spot.before)
    goes_on = re.match("(?![和与或及到至是的号])[0-9A-Za-z一-鿿]", spot.after)
    return cardinal(str(int(unicodedata.numeric(spot.match[0])))) + "、" * bool(heads and goes_on)


@reader("number", rf"[{LOWERED}]++(?:\.[{LOWERED}]++)?")
def subscript(spot: Spot) -> str:
    return label(unicodedata.normalize("NFKC", spot.match[0]))


@reader("sign", f"[₊₋](?=[{LOWERED}])")
def lowered_sign(spot: Spot) -> str:
    return "加" if spot.match[0] == "₊" else "减"


@reader("code", "([0-9]{1,20}) ?#(号?)")
def number_sign_after(spot: Spot) -> str | None:
    """3#楼 is 三号楼. On a keypad the sign has a name, and in a hashtag it is silent."""
    number, before = spot.match[1], spot.before
    if spot.after.startswith(("键", "结束")) or re.search("(?:按|输入|拨打?|密码.?|[*])$", before):
        return digits(number) + "井号"
    if len(re.findall("(?<![0-9])#", before)) % 2 and not re.search("[0-9]#[^#]*$", before):
        return None
    return label(number) + "号"


@reader("code", "#([0-9]{1,2})(?=机组|[主锅高]?[变炉]|[楼线泵井门柜桥坑库机]|窗口|车间)")
def number_sign_before(spot: Spot) -> str | None:
    return None if re.search("(?<![、和与及])#", spot.after) else label(spot.match[1]) + "号"
