"""Saying dates, years and times."""

import re

from segmenter.reading.symbols.dates import (
    Date,
    are_successive_years,
    is_race_time,
    is_year,
    last_hour,
    parse_date,
    timed,
)
from segmenter.reading.symbols.marks import DASH, DATE, INTERVAL, MINUS, PER, SLASH, TIME, VERSUS
from segmenter.reading.symbols.numerals import cardinal, digits
from segmenter.reading.symbols.spot import Spot, reader
from segmenter.reading.symbols.units import MEASURE

_TO = f" ?(?:[{INTERVAL}~]{{1,3}}|[至到]) ?"
_MEASURE = re.compile(f" ?{MEASURE}")
_YEAR_WORD = re.compile(" ?(?:年|[赛球马]季|[学财]年|[届级版款]|[春夏秋冬]季?(?!天))")
_OTHER_YEAR = re.compile(f"(?:{_TO}|[、和与及或{SLASH}])(?:公元)?前?[0-9]{{2,4}}(?![0-9.])")
_LASTING_BEFORE = re.compile(
    "(?:有|近|达|了|距今约?|超过|历经|历时|过去|[持延]续|存在|寿命|每|上下)$"
)
_LASTING_AFTER = re.compile("年(?:的?(?:历史|文明|时间|树龄|岁月)|之久|[多余]|以上)")
_DATING_BEFORE = re.compile("(?:^|[，,。；;(于在自从前])$")
_SHORT_YEAR = re.compile(
    "\0年(?:[0-9]+月|出?生(?![活命涯产])|毕业|参加|入[学伍党职]|的时候|那[年会]|[春夏秋冬]天|[初底](?![心次]))"
    "|[我你他她]是\0年的"
)
_DEADLINE = re.compile("年[以之]?前(?:后|[^，,。]{0,4}(?:完成|实现|出生|建成|毕业))")
_AMOUNT_BEFORE = re.compile(
    "(?:[=+×÷*<>第]|[为达是共计约了价值]|超过|等于|[额量数价分][^0-9，,。]?) ?$"
)
_OPERATOR = re.compile(f" ?[xX×*÷+={MINUS}{VERSUS}] ?[0-9]")
_DAY_PART = re.compile("(?:[上中下]午|[早晚]上|[凌早清]晨|[傍今明昨]?晚|[深半]夜|[晚夜]间) ?$")


def _date(date: Date, spot: Spot) -> str:
    # Three figures are a year of the Republic, which is said by value.
    year = cardinal(date.year) if len(date.year) == 3 else digits(date.year)
    words = f"{year}年" * bool(year) + cardinal(str(date.month))
    if not date.day:
        return words + "月" * (not spot.after.startswith("月"))
    return f"{words}月{cardinal(str(date.day))}" + "日" * (spot.after[:1] not in ("日", "号"))


@reader(
    f"[0-9]{{1,4}}[{DATE}][0-9]{{1,2}}(?:[{DATE}][0-9]{{1,4}})?(?![0-9])(?:T(?=[0-9]{{2}}[{TIME}]))?"
)
def date(spot: Spot) -> str | None:
    found = parse_date(re.findall("[0-9]+", spot.match[0]))
    return found and _date(found, spot)


@reader(r"(?<![A-Za-z.])(?:1[89]|20)[0-9]{2}\.([0-9]{1,2})(\.[0-9]{1,2})?(?!\.?[0-9])")
def dotted_date(spot: Spot) -> str | None:
    """2021.3.4 is a date. 2021.03 is one only with a padded month, or in a range of its like."""
    found = parse_date(spot.match[0].split("."))
    if not found or re.search("版本号?.?$", spot.before):
        return None
    in_range = re.match(rf"{_TO}(?:(?:19|20)[0-9]{{2}}\.|至?今)", spot.after) or re.search(
        rf"(?:19|20)[0-9]{{2}}\.[0-9]{{1,2}}{_TO}$", spot.before
    )
    amount = _MEASURE.match(spot.after) or _AMOUNT_BEFORE.search(spot.before)
    if spot.match[2] or ((in_range or spot.match[1][0] == "0") and not amount):
        return _date(found, spot)
    return None


@reader(
    f"([0-9]{{4}}|[0-9]{{2}})([{SLASH}{DASH}])([0-9]{{4}}|[0-9]{{2}})"
    "(?= ?年?(?:[赛球马]季|[学财]年|年度))"
)
def season(spot: Spot) -> str | None:
    first, _, second = spot.match.groups()
    return f"{digits(first)}至{digits(second)}" if are_successive_years(first, second) else None


@reader(r"(?<![A-Za-z])([0-9]{2,4})(?![0-9]|[.,][0-9])('?s(?![A-Za-z]))?")
def year(spot: Spot) -> str | None:
    number = spot.match[1]
    if spot.match[2]:
        return f"{digits(number)}年代" if is_year(number) and number.endswith("0") else None
    return digits(number) if _is_year(number, spot.before, spot.after) else None


def _is_year(number: str, before: str, after: str) -> bool:
    # In 2003-2007年 the word after the last number speaks for all of them.
    while other := _OTHER_YEAR.match(after):
        after = after[other.end() :]
    after = after.lstrip(" ")
    named = _YEAR_WORD.match(after)
    if re.search("(?:民国|第) ?$", before):
        return False
    if re.search("[公西]元前? ?$", before):
        return len(number) > 2 and not number.endswith("00" if "前" in before[-2:] else "0000")
    if len(number) == 2 and re.search(f"(?<![0-9])(?:1[0-9]|20)[0-9]{{2}}(?:{_TO}|、)$", before):
        return bool(named) and not after.startswith("年代")
    if len(number) == 2:
        padded = number[0] == "0" and named
        return bool(padded or (number > "40" and _SHORT_YEAR.search(f"{before}\0{after}")))
    if len(number) == 3:
        dated = re.match("年(?:[0-9]+月|在位|间)", after) and number > "150"
        opens = _DATING_BEFORE.search(before) and re.match("年(?![来前后内的之多])", after)
        return bool(dated or (opens and not number.endswith("0"))) or _in_reign(before, after)
    if not is_year(number):
        return False
    if named:
        return not _is_span(number, before, after)
    measured = _MEASURE.match(after) or after.startswith(PER)
    if measured or _AMOUNT_BEFORE.search(before) or _OPERATOR.match(after):
        return False
    if _in_reign(before, after) or re.search("(?:[生卒建始]于|(?<![一-鿿])于)$", before):
        return True
    return "1900" < number < "2100" and (
        number != "2000" or bool(re.search(f"[0-9]{_TO}$", before))
    )


def _in_reign(before: str, after: str) -> bool:
    """Inside brackets that hold only a span of years: (618年-907年), (1881-1936)."""
    inside = (
        rf"\((?:前?[0-9]{{3,4}}年?|\?)?(?:{_TO})?前?\0年?(?:{_TO}(?:前?[0-9]{{3,4}}年?|\?)?)?\)"
    )
    return bool(re.search(inside, f"{before}\0{after}"))


def _is_span(number: str, before: str, after: str) -> bool:
    """Whether 2000年 is two thousand years. Only round numbers are taken for that."""
    if not number.endswith("0") or not after.startswith("年"):
        return False
    if _LASTING_AFTER.match(after) and (number.endswith("00") or number < "1900"):
        return True
    if not number.endswith("00") or re.match("年(?:[0-9代初底末]|的(?![历时]))", after):
        return False
    ago = re.match("年[以之]?前", after) and not _DEADLINE.match(after)
    return bool(
        ago or number == "1000" or (_LASTING_BEFORE.search(before) and not before.endswith("到了"))
    )


@reader(
    rf"([0-9]{{1,2}})[{TIME}]([0-9]{{2}})(?:[{TIME}]([0-9]{{2}}))?(\.[0-9]{{1,3}})?(?![0-9])"
    r"(?: ?([AaPp])(?:[Mm]|\.[Mm]\.)(?![A-Za-z]))?"
    "(?:[分点时](?![0-9钟别开析配间段候刻名火播评餐]))?"
)
def time(spot: Spot) -> str:
    first, second, third, decimals, half = spot.match.groups("")
    raced = is_race_time(spot.before, spot.match[0].replace(TIME, ":"), spot.after)
    too_late = int(first) > last_hour(spot.before)
    if not half and (raced or timed(spot.before) or too_late or (decimals and not third)):
        if third:
            hours = cardinal(str(int(first)), counting=True) + "小时" if int(first) else ""
            return f"{hours}{_sixtieths(second)}分{_sixtieths(third)}{digits(decimals)}秒"
        minutes = cardinal(str(int(first)), counting=True)
        return f"{minutes}分{_sixtieths(second)}{digits(decimals)}秒"
    words = cardinal(str(int(first)), counting=True) + "点"
    if third.strip("0") or decimals:
        words += f"{_sixtieths(second)}分{_sixtieths(third)}{digits(decimals)}秒"
    elif second != "00":
        words += f"{_sixtieths(second)}分"
    if half and not _DAY_PART.search(spot.before):
        parts = ("凌晨", "中午") if int(first) == 12 else ("上午", "下午")
        words = parts[half in "Pp"] + words
    return words


@reader("([0-9]{1,3})h([0-9]{1,2})m(?:in)?(?![A-Za-z0-9])")
def duration(spot: Spot) -> str:
    return f"{cardinal(spot.match[1], counting=True)}小时{cardinal(spot.match[2])}分钟"


def _sixtieths(number: str) -> str:
    return "零" * (number[0] == "0" and number != "00") + cardinal(number)


@reader("0([1-9])(?= ?(?:[月日时点]|号(?![线楼])))")
def padded_day_or_hour(spot: Spot) -> str | None:
    if spot.after.startswith("号") and not spot.before.endswith("月"):
        return None
    return cardinal(spot.match[1], counting=spot.after.startswith("点"))
