"""Saying numbers that are not amounts: addresses, telephone numbers, versions and model names."""

import re

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.identifiers import CODE_BEFORE, LINK, THING_BEFORE
from segmenter.reading.symbols.marks import (
    COLON,
    DASH,
    DATE,
    DIAL,
    FIGURE,
    FRACTION,
    GROUP,
    INTERVAL,
    MINUS,
    NAME,
    NEGATIVE,
    PER,
    SLASH,
    VERSUS,
)
from segmenter.reading.symbols.numerals import DECIMALS, cardinal, digits, label
from segmenter.reading.symbols.spot import Said, Spot, reader
from segmenter.reading.symbols.units import MEASURE, any_of

_MEASURE = regex(f" ?{MEASURE}")
_TELEPHONE_BEFORE = regex(
    "(?:电话|手机|热线|专线|传真|[座分总]机|致电|电洽|客服|拨打?|"
    f"(?i:tel|fax|phone)\\.?){LINK}|[{DIAL}] ?$"
)
# A second number under the same area code.
_LISTED_AFTER_TELEPHONE = regex(f"{GROUP}(?:[0-9]{{7,8}} ?[{SLASH}、或] ?)+$")
# No word but a unit of money or a head count makes an amount of a telephone number or a code.
_SUM = regex(" ?(?:[万亿多余%]|[美港欧日]?元|块钱|人民币|[人个次条笔](?![一-鿿])|分钟|个电话)")
_AMOUNT_BEFORE = regex(
    f"(?:[=+×÷*<>$第{MINUS}{NEGATIVE}{INTERVAL}{VERSUS}~为达是共计约了有近逾到至于过加减乘以值得出成剩余欠赚亏花]"
    f"|突破|人口|收入|[预结]算|工资|存款|成本|利润|面积|播放|粉丝"
    f"|[额量数价分费款薪金][^0-9，,。]?)[ ({COLON}]*$"
)
_IN_SUM = regex(
    f" ?[=+×÷*<>~{MINUS}{INTERVAL}{VERSUS}{FRACTION}{PER}]|[加减乘除]|等于|的[平立倍约因]"
)
_CODE_AFTER = regex(
    " ?(?:室|房间?(?![价租])|号?(?:房间|病房)|次(?:列车|航班|班机)|航班"
    "|路(?![程段口面])|线|高地|[国省]道"
    "|医院|部队|高校|院校|工程(?!师)|计划|型|事件|大地震|工作制|错误|页面|不锈钢|大促|购物节|后(?![来面]))"
)
_EMERGENCY = regex("110|119|120|122|114|12[0-9]{3}|100(?:86|10|00)|95[0-9]{3}")
_CALL_AFTER = regex("[”」]?(?:报警|急救|热线|电话|指挥|民警|警车|救护|市民|政务|服务)")
_MOBILE = regex(r"(?:\+?86 ?)?1[3-9][0-9] ?[0-9]{4} ?[0-9]{4}")
_BY_ITS_FORM = regex(
    f"{_MOBILE.pattern}|[48]00 ?[0-9]{{3}} ?[0-9]{{4}}(?<!0000)"
    "|0(?:10|2[0-9]|[3-9][0-9]{2}) ?[2-9][0-9]{6,7}"
)
_TOTAL_BEFORE = regex("(?:[达共计约逾]|超过|[额量数口][为是]?)$")
_PROVINCES = "京津沪渝冀豫云辽黑湘皖鲁新苏浙赣鄂桂甘晋蒙陕吉闽贵粤青藏川宁琼"
_SERVICE = "12306|12315|10086|955[1-9][0-9]"
# Too long to be said by value and not round, or a date run together, or a well-known service.
_PLAINLY_A_CODE = regex(
    f"[0-9]{{11,}}(?<!0000)[Xx]?|(?:19|20)[0-9]{{2}}(?:0[1-9]|1[0-2])(?!00)[0-3][0-9]|{_SERVICE}"
)
# Numbers that have become names, and the words near which they are those names.
_BYWORDS = {
    "985": "211|[大高院名]校|大学|学校|毕业|硕士|本科",
    "211": "985|[大高院名]校|大学|学校|毕业|硕士|本科",
    "996": "加班|工作|上班|007",
    "618": "期间|促|电商|活动|预售",
    "315": "晚会|曝光|打假|消费者",
    "520": "快乐|表白|礼物|爱你|当天|就职",
    "666": "哈哈|厉害",
    "360": "安全|浏览器|杀毒|公司",
    "101": "台北\0|\0大楼",
    "225": "日经\0",
    **dict.fromkeys(("403", "404", "502", "503"), "网页|页面|网站|接口|服务器|报错"),
}
_SPELLED = dict.fromkeys(SLASH, "斜杠") | dict.fromkeys(COLON, "冒号") | dict.fromkeys(DASH, "-")
_SPELLING = str.maketrans(_SPELLED)
_IN_ADDRESS = f"A-Za-z0-9_.~%?=&#@+{SLASH}{COLON}{DASH}"


@reader(
    "address",
    f"(?:[A-Za-z]{{2,8}}[{COLON}][{SLASH}]{{2}}|www\\.)[{_IN_ADDRESS}]*[A-Za-z0-9{SLASH}]"
    f"|[A-Za-z0-9][A-Za-z0-9_.+{DASH}]{{0,63}}+@(?:[A-Za-z0-9{DASH}]{{1,63}}+\\.){{1,5}}"
    "[A-Za-z]{2,}"
    f"|(?:[A-Za-z0-9{DASH}]{{1,63}}+\\.){{1,5}}(?:com|org|net|edu|gov|io|cn|tw|hk)(?![A-Za-z0-9])"
    f"(?:[{SLASH}](?:[{_IN_ADDRESS}]*[A-Za-z0-9{SLASH}])?)?"
    f"|(?:[0-9]{{1,3}}\\.){{3}}[0-9]{{1,3}}(?!\\.?[0-9])(?:[{COLON}][0-9]{{2,5}}(?![0-9]))?",
)
def address(spot: Spot) -> str:
    """A web, mail or IP address."""
    return digits(spot.match[0]).translate(_SPELLING)


@reader(
    "code",
    rf"(?:\+(?=[0-9]{{1,3}}[ {GROUP}(]|[0-9]{{9}}))?(?:\([0-9]{{2,4}}\) ?)?[0-9]++"
    rf"(?:(?:[{GROUP}]| (?=[0-9]{{3}}|[0-9]{{1,2}}{GROUP}))[0-9]++){{0,6}}"
    rf"(?:[Xx](?![A-Za-z0-9]))?(?!\.[0-9]|,[0-9]{{3}})",
)
def digit_string(spot: Spot) -> str | Said | None:
    """A telephone, account or identity number. A dash between its groups becomes a pause."""
    number, before, after = spot.match[0], spot.before, spot.after
    grouped = GROUP in number or before.endswith(GROUP)
    if not grouped and (len(number) < 3 or _SUM.match(after)):
        return None
    counted = not grouped and _MEASURE.match(after) and not re.match("分机|转[0-9分]", after)
    words = digits(number).replace(GROUP, " ").replace("+", "加")
    if _is_dialled(number, before, after, counted=bool(counted), grouped=grouped):
        # The mainland says 幺 for 1 in a telephone number; Taiwan and Hong Kong do not.
        return Said("telephone", words if spot.traditional else words.replace("一", "幺"))
    return words if grouped or _is_code(number, before, after, counted=bool(counted)) else None


def _is_dialled(number: str, before: str, after: str, *, counted: bool, grouped: bool) -> bool:
    bare = re.sub("[^0-9]", "", number)
    if _TELEPHONE_BEFORE.search(before) or re.search("[0-9]转$", before):
        return not counted or len(bare) >= 7 or bool(_EMERGENCY.fullmatch(number))
    if CODE_BEFORE.search(before) or THING_BEFORE.search(before):
        return bool(_MOBILE.fullmatch(number))
    if _BY_ITS_FORM.fullmatch(number):
        return not (counted and (number.endswith("0000") or _TOTAL_BEFORE.search(before)))
    if grouped:
        return (len(bare) <= 13 or bare[0] == "0") and not bare.startswith("97")
    if _EMERGENCY.fullmatch(number) and _CALL_AFTER.match(after):
        return True
    return not counted and bool(
        (number[0] in "+(" and len(bare) >= 8)
        or (len(number) in (7, 8) and _LISTED_AFTER_TELEPHONE.search(before))
        or (_EMERGENCY.fullmatch(number) and before.endswith(("打", "报", "叫", "打了")))
        or (len(number) in (7, 8) and before.endswith(("打", "联系", "号码", "号码是")))
        or re.fullmatch(_SERVICE, number)
    )


def _is_code(number: str, before: str, after: str, *, counted: bool) -> bool:
    if number[0] in "+(":
        return False
    if CODE_BEFORE.search(before):
        return not counted or len(number) > 3
    if THING_BEFORE.search(before):
        long = len(number) > 5 and not number.endswith("00")
        return long or not (counted or after.startswith(INTERVAL))
    if _PLAINLY_A_CODE.fullmatch(number):
        return not counted
    if len(number) > 4 and re.search(f"(?![一二三四五六七八九十])[一-鿿][号码]{LINK}", before):
        return not (counted or number.endswith("000"))
    if len(number) < 6 or not number.isdigit():
        return False
    if re.match("股[票价份]|号?(?:订单|基金)|[这那][只支个]", after):
        return True
    # An amount this long is rounded, or has a unit, or some word says that it is one.
    summed = counted or _AMOUNT_BEFORE.search(before) or _IN_SUM.match(after)
    return not (summed or number.endswith("000"))


@reader(
    "code",
    f"(?<=[{_PROVINCES}])[A-Z][·•‧・. {DASH}]?(?=[A-Z]{{0,4}}[0-9])[A-Z0-9]{{5,6}}(?![A-Za-z0-9])",
)
def number_plate(spot: Spot) -> str:
    return spot.match[0][0] + digits(re.sub("^[^A-Z0-9]", " ", spot.match[0][1:]))


@reader(
    "code",
    r"[0-9]{4,6}(?=\.(?:S[HSZ]|BJ|HK|TW)(?![A-Za-z]))|(?<=\()(?:60|30|68)[0-9]{4}(?<!000)(?=\))",
)
def stock_code(spot: Spot) -> str:
    return digits(spot.match[0])


@reader("code", f"(?<![A-Za-z]){any_of(_BYWORDS)}(?![0-9]|[.,][0-9])")
def byword(spot: Spot) -> str | None:
    number, before, after = spot.match[0], spot.before, spot.after
    counted = _MEASURE.match(after) and not re.match("大[学楼]|本科|期间", after)
    if counted or before.endswith(("第", "了", "共", "约", "达", "花")):
        return None
    return digits(number) if re.search(_BYWORDS[number], f"{before[-8:]}\0{after[:8]}") else None


@reader("code", r"[0-9]++(?:\.[0-9]++){2,}")
def version(spot: Spot) -> str:
    return "点".join(map(label, spot.match[0].split(".")))


@reader(
    "date",
    f"([1-9]|1[0-2])(?:[·•‧・]|[.{DATE}](?=[0-9]{{1,2}}[”」]?(?:国庆|假期|长假|劳动节|儿童节|妇女节"
    "|事件|大地震))|\\.(?=[0-9]{2}(?:[一-鿿]{1,3}节|晚会|(?!级)[一-鿿]{2,4}地震)))"
    "([0-3]?[0-9])(?![0-9])",
)
def anniversary(spot: Spot) -> str:
    """A day that names an event, as in 3·15 and 9/11事件."""
    month, day = spot.match.groups()
    return ("十" if month == "10" else digits(month)) + digits(day)


@reader("number", r"(?:No|NO|no)\. ?([0-9]{1,6})(?![0-9.])|([0-9]{1,4})(?:st|nd|rd|th)(?![A-Za-z])")
def ordinal(spot: Spot) -> str:
    number = cardinal(spot.match[1] or spot.match[2], ordinal=True)
    return "第" * (not spot.before.endswith("第")) + number


@reader("code", f"[0-9]++{DECIMALS}")
def model_number(spot: Spot) -> str | None:
    """A number that is part of a name: A320, 歼-20, RTX 4090, 302室, 图2-1."""
    number, before, after = spot.match[0], spot.before, spot.after
    if before.endswith(FIGURE) or after.startswith(FIGURE):
        room = before.endswith(FIGURE) and not after.startswith(("号", "条"))
        return label(number) if room else cardinal(number)
    if re.match("[%‰℃°]|,[0-9]{3}", after) or re.search("[0-9] ?[xX]$", before):
        return None
    if re.search(f"[A-Za-z_{NAME}]$", before) or re.match(f"[{NAME}]", after):
        # 维生素C100毫克 is an amount, but A320客机 and F-16两架 are names.
        amount = before[-1:].isalpha() and re.match("毫[克升]|[克元万亿]", after)
        return None if amount else label(number)
    if number.isdigit() and _CODE_AFTER.match(after):
        if after.lstrip().startswith("后"):
            return digits(number) if len(number) == 2 and number[1] in "05" else None
        return digits(number) if len(number) >= 3 else None
    if re.search("[A-Z][a-z]+ $", before) and re.match("[st](?![A-Za-z])", after):
        return label(number)  # iPhone 5s has no seconds in it
    if _MEASURE.match(after) or re.match(" ?(?:[年月日号]|[xX] ?[0-9])", after):
        return None
    after_name = re.search(f"(?:[A-Z][A-Za-z]*|[A-Z][0-9]+[{SLASH}]) ?$", before)
    return label(number) if after_name or re.match("[A-Za-z]", after) else None
