"""Saying dates and years."""

import re

from segmenter.reading.symbols.dates import Date, are_successive_years, is_year, parse_date
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import DASH, DATE, MINUS, PER, SLASH, TIME, TO, VERSUS
from segmenter.reading.symbols.numerals import cardinal, digits
from segmenter.reading.symbols.spot import Spot, reader
from segmenter.reading.symbols.units import MEASURE

_UNTIL = f" ?(?:[{DASH}~]{{1,2}}|[至到]) ?"
_DOTTED_DAY = r"((?:1[0-2]|0?[1-9])\.[0-3]?[0-9])"
_MEASURE = regex(f" ?{MEASURE}")
_YEAR_WORD = regex(" ?(?:年|[赛球马]季|[学财]年|[届级版款]|[春夏秋冬]季?(?!天))")
_OTHER_YEAR = regex(f"(?:{TO}|[、和与及或{SLASH}])(?:公元)?前?[0-9]{{2,4}}(?![0-9.])")
_LASTING_BEFORE = regex(
    "(?:有|近|达|了|距今约?|超过|历经|历时|过去|[持延]续|存在|寿命|每|上下|跨越|穿越|沉睡|传承|绵延|整整|足足)$"
)
# After these even a number that is not round is a length of time.
_AGE_BEFORE = regex(
    "(?:[树年房车工楼]龄|距今|长达|历时|历经|相[隔距差]|时隔|享国|半衰期)[约为是已有达近]{0,3}$"
)
_LASTING_AFTER = regex(
    "年(?:的?(?:历史|文明|时间|树龄|岁月|古[树城木]|老树|风雨|沧桑|光阴|传承)|之久|[多余]|以上|过去|不[倒腐朽变])"
)
_ERA = regex(
    "(?:民国|令和|平成|昭和|大正|明治"
    "|康熙|雍正|乾隆|嘉庆|道光|光绪|顺治|万历|嘉靖|洪武|永乐|贞观|开元|第) ?$"
)
_DATING_BEFORE = regex("(?:^|[，,。；;(于在自从前])$")
# What happens on a date, as opposed to what goes on for years.
_SHORT_YEAR = regex(
    "\0年(?:[0-9]{1,2}月|[一二三四五六七八九十]{1,2}月|[上下]半年|的时候|那[年会时]|[春夏秋冬]天|[寒暑]假|年?[初底末](?![心次])"
    "|[就才刚]?(?:出?生(?![活命涯产长意态死])|毕业|参加|入[学伍党职行手坑]|考[上入进的]|高考|结的?婚|退[休伍役]|成立|上市"
    "|出[道厂国]|开[业始]|建成|发[布行]|上[映牌]|[来去搬][到过]|[^，,。0-9来间内]{1,2}的(?=$|[，,。!?吧吗啊呀])))"
    "|是\0年(?:的(?=$|[，,。!?吧吗啊呀])|[买建盖装拍开办提产修出来]的)|\0年[买建盖拍提产去搬]的"
    "|\0年的?(?:..)?(?:奥运|世界杯|春晚|高考|大地震|金融危机)|[我你他她]\0年来的"
)
_SHORT_SPAN = regex(
    "(?:[(有近达了约满过这那前后每共整需要用花刑期龄史活续经隔作立国校交年]|长达|至少|最[多长少]|不到|将近|等待|相伴|保修|[0-9][至到、])\0"
    "|\0年(?:[代来间内后前多余整了没未不如里中级期]|[以之][上下来内前后久间]|左右|的?(?:历史|时[间光]|经[验历]|岁月|寿命|人生|历程"
    "|发展|产权|使用|租[期约]|[合契][同约]|老|陈|[风坚等努奋辉变]|传[承统])|过去|一[遇次])"
)
_VERSION = regex(
    "(?:版本号?.?|固件|驱动|插件|(?:更新|升级|回退|降级)[到至为]|[A-Za-z]{2} ?)\0"
    "|\0 ?(?:版|正式版|更新包)"
)
_DAY_BEFORE = regex(
    "(?:假期|放假|时间|日期|[工展会档学租效]期|活动|报名|生日|截[止至]|定[于在]"
    "|[开放考]学|考试|[请休]假|出差|国庆|五一|春节)[^，,。0-9]{0,3}$"
)
_DAY_AFTER = regex(
    r" ?(?:[那当][天日晚]|期间|放假|[上中下]午|[早晚]上|凌晨|截止|开[学业幕售]|[请休]假|出差"
    r"|不?上[班课]|休息|调休|闭馆|停[课业水电]|举[行办]|\(?(?:周|星期)[一二三四五六日])"
)
_DEADLINE = regex("年[以之]?前(?:后|[^，,。]{0,4}(?:完成|实现|出生|建成|毕业))")
_AMOUNT_BEFORE = regex("(?:[=+×÷*<>第]|[为达是共计约了价值]|超过|等于|[额量数价分][^0-9，,。]?) ?$")
_OPERATOR = regex(f" ?[xX×*÷+={MINUS}{VERSUS}] ?[0-9]")


def _date(date: Date, after: str) -> str:
    # Three figures are a year of the Republic, which is said by value.
    year = cardinal(date.year) if len(date.year) == 3 else digits(date.year)
    words = f"{year}年" * bool(year) + cardinal(str(date.month))
    if not date.day:
        return words + "月" * (not after.startswith("月"))
    return f"{words}月{cardinal(str(date.day))}" + "日" * (after[:1] not in ("日", "号"))


@reader(
    "date",
    f"[0-9]{{1,4}}[{DATE}][0-9]{{1,2}}(?:[{DATE}][0-9]{{1,4}})?(?![0-9])(?:T(?=[0-9]{{2}}[{TIME}]))?",
)
def date(spot: Spot) -> str | None:
    found = parse_date(re.findall("[0-9]+", spot.match[0]))
    return found and _date(found, spot.after)


@reader(
    "date",
    rf"(?<![A-Za-z])(?<![A-Za-z]\.)((?:1[89]|20)[0-9]{{2}}\.([0-9]{{1,2}})(\.[0-9]{{1,2}})?)(?!\.?[0-9])"
    rf"(?:{_UNTIL}((?:[0-9]{{1,2}}\.)?[0-9]{{1,2}})(?!\.?[0-9]|[{TIME}点时]))?",
)
def dotted_date(spot: Spot) -> str | None:
    """2021.3.4 is a date unless it is a version, and 2021.7 unless it is an amount."""
    written, month, day, last = spot.match.groups("")
    before, after = spot.before, spot.after
    found = parse_date(written.split("."))
    if not found or _VERSION.search(f"{before}\0{after[:4]}"):
        return None
    if not day:
        measured = _MEASURE.match(after) and not re.match("[发起出成年]|入", after)
        summed = _AMOUNT_BEFORE.search(before) or re.search("[报收涨跌][于至到]?$", before)
        in_range = re.match(rf"{TO}(?:(?:19|20)[0-9]{{2}}\.|至?今)", after) or re.search(
            rf"(?:19|20)[0-9]{{2}}\.[0-9]{{1,2}}{TO}$", before
        )
        likely = in_range or month[0] == "0" or "1949" <= found.year < "2040"
        if measured or not likely or (summed and not _DAY_BEFORE.search(before)):
            return None
    if not last:
        return _date(found, after)
    start = [found.year] if not day else [] if "." in last else [month]
    end = parse_date(start + last.split("."))
    return end and f"{_date(found, '')}至{_date(end._replace(year=''), after)}"


@reader("date", rf"(?<![A-Za-z.]){_DOTTED_DAY}(?:[日号]?{_UNTIL}{_DOTTED_DAY})?(?!\.?[0-9])")
def dotted_days(spot: Spot) -> str | None:
    """5.12 and 10.1-10.7 are days only where some word says so."""
    before, after = spot.before, spot.after
    days = [parse_date(day.split(".")) for day in spot.match.groups() if day]
    named = bool(re.match("[日号](?![元圆游均线码鞋球电])", after))
    if named and spot.match[0].endswith(".5") and len(days) == 1:
        named = not re.search("(?:[约均需达为了期]|延长|缩短)$", before) and after[1:2] not in (
            "内",
            "的",
        )
    cued = _DAY_AFTER.match(after) or (
        _DAY_BEFORE.search(before)
        and not (_MEASURE.match(after) or re.match("[折米秒级]", after))
        and (
            len(days) > 1 or not re.search("(?:时间|活动|考试|[工学效]期|[费价分]).{0,3}$", before)
        )
    )
    if not ((named or cued) and all(days)):
        return None
    last = len(days) - 1
    return "至".join(_date(day, after * (at == last)) for at, day in enumerate(days) if day)


@reader(
    "date",
    f"([0-9]{{4}}|[0-9]{{2}})([{SLASH}{DASH}])([0-9]{{4}}|[0-9]{{2}})"
    "(?= ?年?(?:[赛球马]季|[学财]年|年度))",
)
def season(spot: Spot) -> str | None:
    first, _, second = spot.match.groups()
    return f"{digits(first)}至{digits(second)}" if are_successive_years(first, second) else None


@reader("date", r"(?<![A-Za-z])([0-9]{2,4})(?![0-9]|[.,][0-9])('?s(?![A-Za-z]))?")
def year(spot: Spot) -> str | None:
    number = spot.match[1]
    if spot.match[2]:
        return f"{digits(number)}年代" if is_year(number) and number.endswith("0") else None
    return digits(number) if _is_year(number, spot) else None


def _is_year(number: str, spot: Spot) -> bool:
    before, after = spot.before, spot.after
    # In 2003-2007年 the word after the last number speaks for all of them.
    while other := _OTHER_YEAR.match(after):
        after = after[other.end() :]
    after = after.lstrip(" ")
    named = _YEAR_WORD.match(after)
    if _ERA.search(before) or (named and _AGE_BEFORE.search(before)):
        return False
    if re.search("[公西]元前? ?$", before):
        return len(number) > 2 and not number.endswith("00" if "前" in before[-2:] else "0000")
    if len(number) == 2 and re.search(f"(?<![0-9])(?:1[0-9]|20)[0-9]{{2}}(?:{TO}|、)$", before):
        return bool(named) and not after.startswith("年代")
    if len(number) == 2:
        return bool(named) and _is_short_year(
            number, f"{before[-4:]}\0{after[:8]}", spot.traditional
        )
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
    return "1900" < number < "2100" and (number != "2000" or bool(re.search(f"[0-9]{TO}$", before)))


def _is_short_year(number: str, around: str, traditional: bool) -> bool:
    """Few things last 87 years and many happened in '87. But in Taiwan 87年 is said by value."""
    if number[0] == "0":
        return True
    if number <= "40" and re.search("(?![我你他她们是在于从到自])[一-鿿]\0年.{1,2}月", around):
        return False  # the year of some reign
    if _SHORT_YEAR.search(around):
        return not re.search("(?:[了近达约满这用花]|工作|整整)\0", around) and (
            number > "40" or not traditional
        )
    likely = number > "76" and number not in ("80", "90") and not traditional
    return likely and "\0年" in around and not _SHORT_SPAN.search(around)


def _in_reign(before: str, after: str) -> bool:
    """Inside brackets that hold only a span of years: (618年-907年), (1881-1936)."""
    inside = rf"\((?:前?[0-9]{{3,4}}年?|\?)?(?:{TO})?前?\0年?(?:{TO}(?:前?[0-9]{{3,4}}年?|\?)?)?\)"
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
    if number < "1900" and re.match("年(?:来|后的今天)", after):
        return True
    return bool(
        ago or number == "1000" or (_LASTING_BEFORE.search(before) and not before.endswith("到了"))
    )
