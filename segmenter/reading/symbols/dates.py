"""Which rows of numbers can be dates, seasons or lengths of time."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_TIMED = re.compile(
    "(?:成绩|用时|耗时|时长|片长|长度|[纪记]录|跑出|游出|配速|倒计时|PB)[^，,。；;0-9]{0,4}$"
)
_WEEKDAY = re.compile(
    r"(?:(?:周|星期)[一二三四五六日]|曜日?|深夜) ?(?:[0-9]{2}\D[0-9]{2}\D{1,3})?$"
)
_RACE_TIME = re.compile(r"[0-9]+:[0-9]{2}(?::[0-9]{2}|\.[0-9]{2})[.0-9]*")
_PLACED = re.compile("的?(?:成绩|[夺获摘]|赢得|拿下|打?破|刷新|创|完赛|冲线|排名|[位名]列|晋级)")


class Date(NamedTuple):
    """The year is as written, and empty if it is not given; a day that is not given is 0."""

    year: str
    month: int
    day: int


def is_year(number: str) -> bool:
    return len(number) == 4 and number.isdigit() and "1000" <= number < "2200"


def parse_date(numbers: Sequence[str]) -> Date | None:
    """Read month-day, year-month, or all three. Where both would do, the month precedes the day."""
    if not all(number.isdigit() and len(number) <= 4 for number in numbers):
        return None
    orders = []
    match numbers:
        case [year, month] if is_year(year):
            return Date(year, int(month), 0) if len(month) < 3 and 1 <= int(month) <= 12 else None
        case [month, day]:
            orders = [("", month, day), ("", day, month)]
        case [first, second, year] if is_year(year):
            orders = [(year, first, second), (year, second, first)]
        case [year, month, day] if is_year(year) or len(year) in (2, 3):
            orders = [(year, month, day)]
    for year, month, day in orders:
        short = len(month) < 3 and len(day) < 3
        if short and 1 <= int(month) <= 12 and 1 <= int(day) <= _DAYS[int(month) - 1]:
            return Date(year, int(month), int(day))
    return None


def are_successive_years(first: str, second: str) -> bool:
    """As in the seasons 2008/09, 2008-2009 and 98/99."""
    if not (first.isdigit() and (is_year(first) or len(first) == 2) and len(second) in (2, 4)):
        return False
    return f"{int(first) + 1:04}".endswith(second)


def timed(before: str) -> bool:
    """Whether this text leads up to a length of time, as opposed to a time of day."""
    return bool(_TIMED.search(before[-8:]))


def last_hour(before: str) -> int:
    """Japanese broadcasters count on past midnight, as in 每周四25:30."""
    return 29 if _WEEKDAY.search(before[-12:]) else 24


def is_race_time(before: str, clock: str, after: str) -> bool:
    """As in 以2:08:15夺冠 and 以1:54.23摘金. A score has neither seconds nor hundredths."""
    return bool(before.endswith("以") and _RACE_TIME.fullmatch(clock) and _PLACED.match(after))
