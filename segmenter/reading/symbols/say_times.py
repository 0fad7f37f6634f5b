"""Saying times of day and lengths of time."""

from segmenter.reading.symbols.dates import is_race_time, last_hour, timed
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import DASH, TIME
from segmenter.reading.symbols.numerals import cardinal, digits
from segmenter.reading.symbols.spot import Said, Spot, reader

_DAY_PART = regex("(?:[上中下]午|[早晚]上|[凌早清]晨|[早晚]|[深半]夜|[晚夜]间|夜里) ?$")
_HALF_DAY = r" ?([AaPp])(?:[Mm]|\.[Mm]\.?)(?![A-Za-z])"
_PRIME, _DOUBLE_PRIME = "['′’‘]", "(?:[\"″”〃]|['′’]{2})"
_INCHES = regex(
    "身高|个子|臂展|屏|显示器|电视|尺寸|轮[毂圈]|硬盘|管|英[寸尺]|[长宽高厚]度?[约为是]?\0"
)
_TIMING = regex("成绩|[用耗]时|时[长间]|[纪记]录|[快慢]了?\0|跑|游|配速|领先|落后|之差")


@reader(
    "time",
    rf"([0-9]{{1,2}})[{TIME}]([0-9]{{2}})(?:[{TIME}]([0-9]{{2}}))?(\.[0-9]{{1,3}})?(?![0-9])"
    f"(?:{_HALF_DAY})?"
    f"(?!{_PRIME}[0-9])(?:[分点时](?![0-9钟别开析配间段候刻名火播评餐]))?",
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
    words = _hour(first)
    if third.strip("0") or decimals:
        words += f"{_sixtieths(second)}分{_sixtieths(third)}{digits(decimals)}秒"
    elif second != "00":
        words += f"{_sixtieths(second)}分"
    return _day_part(int(first), half, spot.before) + words


@reader(
    "time",
    rf"(?<![A-Za-z])(?:(1[0-2]|[1-9]) ?[{DASH}~] ?)?"
    rf"(1[0-2]|0?[1-9])(?:\.([0-5][0-9]))?{_HALF_DAY}点?",
)
def hour_of_half_day(spot: Spot) -> str:
    """5pm, 8.30am and 2-4pm."""
    first, hour, minutes, half = spot.match.groups("")
    words = _hour(hour) + (f"{_sixtieths(minutes)}分" if minutes.strip("0") else "")
    if not first:
        return _day_part(int(hour), half, spot.before) + words
    if int(first) % 12 < int(hour) % 12:
        return f"{_day_part(int(first), half, spot.before)}{_hour(first)}至{words}"
    return f"{_hour(first)}至{_day_part(int(hour), half, '')}{words}"


def _hour(number: str) -> str:
    return cardinal(str(int(number)), counting=True) + "点"


def _day_part(hour: int, half: str, before: str) -> str:
    if not half or _DAY_PART.search(before):
        return ""
    if half in "Aa":
        return "凌晨" if hour % 12 < 6 else "上午"
    return "中午" if hour == 12 else "下午" if hour % 12 < 7 else "晚上"


@reader(
    "time",
    f"(?:([0-9]{{1,2}})[h{TIME}](?=[0-9]{{2}}{_PRIME}))?(?:([0-9]{{1,3}}){_PRIME} ?)?"
    rf"([0-9]{{1,2}})(\.[0-9]{{1,3}})?(?:({_DOUBLE_PRIME})([0-9]{{1,3}})?|(?(2)|(?!)))(?![0-9])",
)
def primed(spot: Spot) -> str | Said | None:
    """2′19″45 is a time, and 5'11" may be a height. The marks may also close a quotation."""
    hours, minutes, seconds, decimals, mark, hundredths = spot.match.groups("")
    before, sentence = spot.before, spot.sentence
    quoted = (
        before.count('"') % 2
        if mark == '"'
        else mark == "”" and before.rfind("“") > before.rfind("”")
    )
    if not minutes and quoted:
        return None
    if _INCHES.search(sentence) and not (hundredths or hours or _TIMING.search(sentence)):
        feet = cardinal(minutes, counting=True) + "英尺" if minutes else ""
        return Said("measure", f"{feet}{cardinal(seconds + decimals, counting=True)}英寸")
    if not (minutes or hundredths or _TIMING.search(sentence)):
        return None
    words = cardinal(hours, counting=True) + "小时" if hours else ""
    if minutes:
        words += _sixtieths(minutes) if hours else cardinal(str(int(minutes)), counting=True)
        words += f"分{_sixtieths(seconds)}"
    else:
        words += cardinal(seconds, counting=not decimals)
    return f"{words}{digits(decimals)}秒{digits(hundredths)}"


@reader("time", "([0-9]{1,3})h([0-9]{1,2})m(?:in)?(?![A-Za-z0-9])")
def duration(spot: Spot) -> str:
    return f"{cardinal(spot.match[1], counting=True)}小时{cardinal(spot.match[2])}分钟"


def _sixtieths(number: str) -> str:
    return "零" * (number[0] == "0" and number != "00") + cardinal(number)


@reader("date", "0([1-9])(?= ?(?:[月日时点]|号(?![线楼])))")
def padded_day_or_hour(spot: Spot) -> str | None:
    if spot.after.startswith("号") and not spot.before.endswith("月"):
        return None
    return cardinal(spot.match[1], counting=spot.after.startswith("点"))
