"""Saying amounts: fractions, percentages, money, measures and plain numbers."""

import re
import unicodedata
from decimal import Decimal

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import (
    FRACTION,
    INTERVAL,
    METRE,
    NEGATIVE,
    PER,
    SLASH,
    TO,
    VERSUS,
)
from segmenter.reading.symbols.numerals import NUMBER, cardinal, digits, raised_to
from segmenter.reading.symbols.spot import Said, Spot, reader
from segmenter.reading.symbols.units import (
    COUNTERS,
    CURRENCIES,
    PROPORTIONS,
    RATE_UNITS,
    SPELLED_UNITS,
    UNITS,
    WEAK_COUNTERS,
    any_of,
)

VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

_UNIT = f"{any_of(UNITS)}(?![A-Za-z]|(?<=[A-Za-z])[0-9])"
_SCALE = "(?:[十百千]?[万亿]+|[百千])"
_CURRENCY = any_of(CURRENCIES)
_POWERS_OF_TEN = {
    **dict.fromkeys(("k", "K"), 3),
    **dict.fromkeys(("m", "M", "mn", " million"), 6),
    **dict.fromkeys(("B", "bn", " billion"), 9),
}
_SHORT_SCALE = f"{any_of(_POWERS_OF_TEN)}(?![A-Za-z0-9²³])"
_RANGE_END = regex(f"(?:{TO}|[、或])[{NEGATIVE}+]?{NUMBER}")
_COUNTS = regex(f" ?(?:{COUNTERS}|{WEAK_COUNTERS}|[多余]|平方[米公千厘英]|{any_of(SPELLED_UNITS)})")
# These start with a counter, but the number before them is a rank or a name.
_RANKS = regex(
    " ?(?:年级|年[0-9]+[月班]|次[方元]|季度|分[之别]|层[0-9]|所示"
    "|度(?:烧|烫|房室)|胎|大于|成为|发[布行售表]|[代手](?![人]))"
)
_RANKED = regex(
    f"(?:第|排名|[位名]列|(?<![每一个])(?:星期|礼拜|周)|(?<![代地发])[图表]|[{VERSUS}]|[0-9]比|分之|[乘除]以)"
    f" ?(?:[0-9]+(?:{TO}|、))*$"
)
# Parts of an address or a seat go by number: 2栋301, 5排2座, 住在2层.
_PLACE = regex(
    "(?:路|街|大道)\0段|\0(?:[栋幢座][0-9]+(?![0-9]*[层米个万])|[排层组队][0-9]+(?:[座号室床户]|单元))"
    "|[0-9A-Z一二三四五六七八九](?:[排区栋幢座村期]|号[楼厅馆院]|单元|车厢?|年级)\0[栋幢座排层组队]"
    "|(?:[住在到去于坐]|地[下上])\0[栋幢排层组队](?:$|[^一-鿿]|[的东南西北门大靠中左右等]|楼[下道])|地下\0层"
    "|\0(?:床(?:的?(?:病人|患者))|车厢|车[0-9])"
)
_COLD = regex(f"(?:{TO}[{NEGATIVE}+]?{NUMBER})? ?(?:[℃℉]|°[CFc]|[摄华]氏)")
_WEATHER = regex("温|冷|寒|冻|冰|雪|[最夜]低|天气|零下")
_NOT_WEATHER = regex("角|[纬经]度|近视|旋转|俯|仰")


@reader(
    "fraction",
    f"(?:([0-9]{{1,3}}) (?=[0-9][{FRACTION}]))?({NUMBER}) ?[{FRACTION}] ?({NUMBER})(?![{FRACTION}])"
    "((?<=0)万)?",
)
def fraction(spot: Spot) -> str:
    whole, above, below, scale = spot.match.groups("")
    share = f"{cardinal(below)}{scale}分之{cardinal(above)}"
    return f"{cardinal(whole)}又{share}" if whole else share


@reader("fraction", f"([0-9]{{1,3}})?([{VULGAR_FRACTIONS}])")
def vulgar_fraction(spot: Spot) -> str:
    above, below = unicodedata.normalize("NFKC", spot.match[2]).split("⁄")
    whole = f"{cardinal(spot.match[1])}又" if spot.match[1] else ""
    return f"{whole}{cardinal(below)}分之{cardinal(above)}"


@reader("fraction", f"([0-9]{{1,2}}) ?[{METRE}] ?([0-9]{{1,2}})(?![0-9])")
def metre(spot: Spot) -> str:
    beat = "" if spot.after.lstrip().startswith("拍") else "拍"
    return f"{cardinal(spot.match[2])}分之{cardinal(spot.match[1])}{beat}"


@reader(
    "number", rf"([0-9]\.[0-9]{{1,20}}|1)[eE](?:\+|([{NEGATIVE}]))?([0-9]{{1,3}})(?![0-9A-Za-z])"
)
def scientific(spot: Spot) -> str | None:
    if re.search("[A-Za-z]$", spot.before):
        return None
    value, negative, power = spot.match.groups()
    return f"{cardinal(value)}乘十的{'负' * bool(negative)}{cardinal(power)}次方"


@reader(
    "sign",
    rf"(?<=[0-9A-Za-z)₀-₉])(?:\^([{NEGATIVE}]?)([0-9]{{1,4}}|[a-z])(?![0-9A-Za-z])|[{RAISED}]{{1,4}})",
)
def power(spot: Spot) -> str | None:
    negative, exponent = spot.match.groups()
    if exponent is None:
        if re.search("[A-Za-z]{2}$", spot.before):  # a footnote
            return None
        lowered = unicodedata.normalize("NFKC", spot.match[0])
        negative, exponent = lowered.startswith("−"), lowered.removeprefix("−")
    if not exponent.isalnum():
        return None
    return raised_to(
        "负" * bool(negative) + (cardinal(exponent) if exponent.isdigit() else exponent)
    )


@reader("measure", f"([0-9]{{1,3}}) ?° ?({NUMBER}) ?['′’´](?: ?({NUMBER}) ?(?:[\"″”]|['′]{{2}}))?")
def angle(spot: Spot) -> str:
    parts = zip(spot.match.groups(), "度分秒", strict=True)
    return "".join(cardinal(number) + unit for number, unit in parts if number)


@reader("percentage", f"(?:([{NEGATIVE}])?({NUMBER}){TO})?([{NEGATIVE}])?({NUMBER}) ?([%‰‱])")
def proportion(spot: Spot) -> str | None:
    """The sign comes first, and 百分之 covers both ends of 10-20%."""
    first_sign, first, sign, last, kind = spot.match.groups("")
    if not first:
        return "负" * bool(sign) + PROPORTIONS[kind] + cardinal(last)
    if len(first) == 4 and len(last) < 4:  # 2020到30% is no range
        return None
    start = "负" * bool(first_sign) + PROPORTIONS[kind] + cardinal(first)
    again = "负" * bool(sign) + PROPORTIONS[kind] if sign or first_sign else ""
    return start + ("到" if "到" in spot.match[0] else "至") + again + cardinal(last)


@reader(
    "money",
    f"({_CURRENCY}) ?([{NEGATIVE}])?({NUMBER})({_SCALE})?"
    f"(?:({TO})(?:\\1)?({NUMBER})({_SCALE})?(?![0-9%折]))?([多余]?)(?:[美港欧日]?元|英镑|块钱?)?",
)
def money(spot: Spot) -> str | None:
    sign, negative, first, scale, to, last, last_scale, more = spot.match.groups("")
    if sign[0].isalpha() and re.search("[A-Za-z]$", spot.before):
        return None
    words = "负" * bool(negative) + cardinal(first.removesuffix(".00"), counting=True) + scale
    if to:
        words += ("到" if "到" in to else "至") + cardinal(last, counting=True) + last_scale
    # A currency that is written out wins over its sign: $100港元.
    written = spot.match.string[spot.match.end(8) : spot.match.end()]
    if sign == "$" and re.search("(?:港币|台币|澳币|加币) ?$", spot.before):
        written = written or "元"
    name = written or CURRENCIES[sign]
    if name == "新台币":
        return f"{name}{words}{more}元"
    return words + more + name


@reader(
    "money",
    f"(?<![A-Za-z])({_CURRENCY}) ?([0-9]{{1,4}}(?:\\.[0-9]{{1,3}})?)({_SHORT_SCALE})?"
    f"(?:({TO})(?:\\1)?([0-9]{{1,4}}(?:\\.[0-9]{{1,3}})?))?({_SHORT_SCALE})",
)
def abbreviated_money(spot: Spot) -> str:
    """$5M and €10-20k are multiplied out, since Chinese counts in 万 and 亿."""
    sign, first, scale, to, last, last_scale = spot.match.groups("")
    ends = [(first, scale or last_scale), (last, last_scale)]
    words = ("到" if "到" in to else "至").join(
        cardinal(f"{Decimal(number).scaleb(_POWERS_OF_TEN[letters]):f}")
        for number, letters in ends
        if number
    )
    name = CURRENCIES[sign]
    return f"{name}{words}元" if name == "新台币" else words + name


@reader("sign", f"[{INTERVAL}]{{2}}(?=[0-9])")
def range_to_negative(spot: Spot) -> str | None:
    """In -10--5℃ the run of two dashes is a range and then a sign."""
    return (
        "至" + _sign(spot) if re.search(f"[{NEGATIVE}][0-9.]+[^0-9]{{0,2}}$", spot.before) else None
    )


@reader("sign", f"[{NEGATIVE}]")
def sign(spot: Spot) -> str:
    return _sign(spot)


def _sign(spot: Spot) -> str:
    before, after = spot.before, spot.after
    number = re.match(NUMBER, after)
    rest = after[number.end() :] if number else ""
    degrees = re.match(f"(?:{TO}[{NEGATIVE}]?{NUMBER})? ?[度°]", rest)
    bare = not _COUNTS.match(rest) and re.search("(?:[气室水体低高]温|温度)[^，,。]{0,3}$", before)
    angular = _NOT_WEATHER.search(before[-8:] + rest[:6]) and not _WEATHER.search(before[-8:])
    if _COLD.match(rest) or (degrees and not angular) or bare:
        return "" if before.rstrip().endswith("零下") else "零下"
    return "" if before.endswith("负") else "负"


@reader("number", f"(?<![0-9] )[1-9][0-9]{{0,2}}(?: [0-9]{{3}}){{1,4}}(?= ?{COUNTERS})")
def spaced_thousands(spot: Spot) -> str | None:
    if re.search("[A-Za-z] ?$", spot.before):
        return None
    return cardinal(spot.match[0].replace(" ", ""))


@reader("number", r"(?<=[=<>≤≥为是约])\.[0-9]++")
def bare_decimal(spot: Spot) -> str:
    return "零" + digits(spot.match[0])


@reader("number", f"({NUMBER})(?:({_SCALE}?[多余]?) ?({_UNIT}))?")
def amount(spot: Spot) -> str | Said:
    """Any number that no other reader took, with its unit."""
    number, scale, unit = spot.match.groups("")
    before, after = spot.before, spot.after
    if number[0] == "0" and number[1:2].isdigit():
        return digits(number) + scale + UNITS.get(unit, "")
    if (
        len(number) == 2
        and not unit
        and re.search("[0-9][米秒]$", before)
        and not _COUNTS.match(after)
    ):
        return digits(number)  # 一米七五, 九秒五八
    if after.startswith("元"):
        number = number.removesuffix(".00")
    counting = number == "2" and _counts_things(before, after, scale, unit)
    words = cardinal(number, counting=counting, ordinal=before.endswith("第")) + scale
    if not unit:
        return words
    name = UNITS[unit]
    if name.endswith("氏度") and re.search(f"{name[:2]}(?:零下|[{NEGATIVE}])? ?$", before):
        name = "度"
    return Said("money" if unit in CURRENCIES else "measure", words + name)


def _counts_things(before: str, after: str, scale: str, unit: str) -> bool:
    """Whether a 2 is 两."""
    if _RANKED.search(before) or _PLACE.search(f"{before[-4:]}\0{after[:8]}"):
        return False
    if unit:
        return bool(scale) or not UNITS[unit].endswith("度")
    if (end := _RANGE_END.match(after)) is not None:
        after = after[end.end() :]
    if re.search("[0-9][点时分元块]$", before) and re.match("[分秒角毛]", after):
        return after[0] in "角毛"
    if before.endswith(NEGATIVE) and after.startswith(("度", "层", "分")):
        return False  # 零下二度 and 负二层, but 负两亿
    counted = _COUNTS.match(after) or re.match(f" ?(?![℃℉°]){_UNIT}", after)
    return bool(counted and not _RANKS.match(after))


@reader(
    "number", f"[1-9]{{2}}(?=(?:(?:{TO}|[、或{SLASH}])[0-9]{{1,2}})? ?折(?![叠合算线扇页返戏]))"
)
def discount(spot: Spot) -> str:
    """85折 is eight and a half tenths, and no eighty-five."""
    return digits(spot.match[0])


@reader("money", "(?<=[0-9])[$¥€£](?![0-9A-Za-z])")
def currency_after(spot: Spot) -> str:
    return CURRENCIES[spot.match[0]]


@reader(
    "measure",
    f"(?<![A-Za-z])({any_of(UNITS)}|r)(?= ?[{PER}])|[℃℉㎡㎞㎝㎜㎏㎎㎢㎥㎖]|°[CF](?![A-Za-z])",
)
def lone_unit(spot: Spot) -> str:
    return UNITS.get(spot.match[0], "转")


@reader("measure", f"[{PER}] ?(?:({NUMBER})? ?({any_of(RATE_UNITS)})(?![A-Za-z]))?")
def per(spot: Spot) -> str:
    number, unit = spot.match.groups("")
    if spot.after.startswith("每") and not unit:
        return ""
    return "每" + (cardinal(number) if number else "") + RATE_UNITS.get(unit, "")
