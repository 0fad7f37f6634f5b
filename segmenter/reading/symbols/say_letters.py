"""Saying a number before a letter that has several meanings: 5g, 4s, 8w, 2A."""

import re

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import DASH, INTERVAL, SLASH
from segmenter.reading.symbols.numerals import NUMBER, cardinal, label
from segmenter.reading.symbols.spot import Said, Spot, reader

_ALONE = "(?![A-Za-z0-9²³])"
_DATA = regex(
    "内存|[显闪缓运]存|存储|储存|[硬网优云Uu]盘|固态|流量|显卡|文件|视频|下载|安装包|带宽|宽带|光纤|网速"
    "|套餐|记忆体|记忆卡"
)
_WEIGHED = regex(
    "(?:重量?|[含用剂]量|含有?|加入?|放入?|[撒称取]|每[^，,]{0,3}|[盐糖油粉精料茶金]|酵母)"
    "[约为是 ]*\0|[0-9] ?(?:mg|m[lL]|kg|克)"
    f"|\0 ?(?:的|左右的?)?(?:[^，,]?[盐糖油粉]|酵母|茶叶|黄金|蛋白|脂肪|重|[{SLASH}])"
)
_NETWORK = regex(
    "网|信号|基站|手机|时代|通[信讯话]|覆盖|频[段率]|运营商|联通|电信|移动|牌照|芯片|模[组块]|技术|满格|断流"
    "|耗电|费电|视频|直播|地铁|电梯|华为|平板|终端|资费|消息|下载|速[度率]|普及"
    "|(?i:wi.?fi)|路由|热点|(?:[连通开关切换用上]|支持|升级|没有?|变成)[了到成着上的掉]?\0"
    "|\0(?:都|还是|比|[太很真更好不]?[快慢卡贵]|用户|版|建设|商用|应用|[+])"
)
_SHOP_OR_PHONE = regex(
    "\0 ?(?:店|管理|现场|标准|制度|检查|活动|专员|保养|维修|售后|定损|手机)"
    "|(?:苹果|小米|红米|荣耀|(?i:iphone)|[去在]|推行) ?\0(?![内后之以左时]|的时)"
)
_POWER = regex(
    "功[率耗放]|[快闪]充|充电|灯|电[源机器压流]|瓦|输出|额定|音[箱响]|喇叭|[0-9][Vv]|激光"
)
_MONEY = regex(
    "[薪价钱款费元块赚亏卖买欠借贷]|工资|收入|首付|预算|彩礼|奖金|成本|投[资入]|年入|月入|存了|花了|落地"
    "|粉丝|播放|点赞|阅读|销量|\0[+多]? ?(?:人|公里|字|步)"
)
_DATA_SIZES = {str(2**power) for power in range(4, 11)}


@reader("measure", f"({NUMBER}) ?([gtm]){_ALONE}")
def data_or_network(spot: Spot) -> str | Said | None:
    """The letter is then said as a letter, and is no gram, tonne or metre."""
    number, letter = spot.match.groups()
    sentence = spot.sentence
    if letter == "g" and number in ("2", "3", "4", "5", "6", "2.4", "5.5"):
        network = _NETWORK.search(sentence) and not _WEIGHED.search(sentence)
        if network and not re.search(
            "(?:内存|显存|运存|流量).?\0|\0的?(?:内存|显存|运存)", sentence
        ):
            return Said("code", cardinal(number) + letter)
    near = f"{spot.before[-7:]}\0{spot.after[:5]}"
    paired = letter == "g" and number in _DATA_SIZES and re.search("[0-9]g?[+]\0|\0的?版", near)
    sized = _DATA.search(sentence if letter == "g" and number in _DATA_SIZES else near)
    if (
        (sized or paired)
        and not _WEIGHED.search(sentence)
        and not re.match("长|的?[网线]线", spot.after)
    ):
        return cardinal(number, counting=True) + letter
    return None


@reader("code", f"([4-8])s{_ALONE}")
def shop_or_model(spot: Spot) -> str | None:
    return cardinal(spot.match[1]) + "s" if _SHOP_OR_PHONE.search(spot.sentence) else None


@reader(
    "number",
    f"(?<![A-Za-z])(?:({NUMBER}) ?[{INTERVAL}~] ?)?({NUMBER})([wW])"
    f"(?:([1-9])(?![0-9A-Za-z])|(?![A-Za-z0-9·])|(?=(?i:rmb)))",
)
def ten_thousands(spot: Spot) -> str | None:
    """Chat writes w for 万. The capital is a watt unless money or a crowd is near."""
    first, number, letter, thousands = spot.match.groups("")
    sentence = spot.sentence
    paid = re.search(
        "\0[+多]? ?(?:[元块]|(?i:rmb))|(?:[薪价卖]|花了|预算)[^，,0-9]{0,2}\0", sentence
    )
    if not paid and (_POWER.search(sentence) or (letter == "W" and not _MONEY.search(sentence))):
        return None
    start = cardinal(first, counting=True) + "至" if first else ""
    return f"{start}{cardinal(number, counting=True)}万{thousands and cardinal(thousands)}"


@reader("number", r"([0-9]{1,3}(?:\.[0-9])?)[kK](?=[元块]|多[元块])")
def thousands_of_yuan(spot: Spot) -> str:
    return cardinal(str(round(float(spot.match[1]) * 1000)))


@reader("code", f"(?<![A-Za-z])([0-2]?[05]|[78][05])([Ww])[{DASH}]?([1-6]0|16|140){_ALONE}")
def oil_grade(spot: Spot) -> str | None:
    oily = re.search("油|[粘黏]度|合成|SAE|保养|标号", spot.sentence)
    if not oily and (_POWER.search(spot.sentence) or _MONEY.search(spot.sentence)):
        return None
    return f"{cardinal(spot.match[1])}{spot.match[2]} {label(spot.match[3])}"


# A capital is a unit only in its own field: 5A is also a grade, and 4K a screen.
_FIELDS = {
    "A": (
        "安",
        f"[0-9]V ?[{SLASH}]? ?\0|电流[^，,]{{0,8}}\0|\0的?(?:电流|插座|空开|保险丝|断路器)",
    ),
    "N": ("牛", "力[^，,]{0,6}\0|\0的.?力"),
    "F": ("法", "电容[^，,]{0,6}\0|\0的?电容"),
    "H": ("亨", "电感[^，,]{0,6}\0|\0的?电感"),
    "K": ("开", "[色]温[^，,]{0,6}\0|温度[^，,]{0,6}\0|\0的?色温"),
    "w": ("瓦", ""),
    "v": ("伏", "电|[0-9][wWaA]"),
}


@reader("measure", f"(?<![A-Za-z])({NUMBER}) ?([{''.join(_FIELDS)}])(?![A-Za-z0-9级])")
def unit_of_a_field(spot: Spot) -> str | None:
    name, field = _FIELDS[spot.match[2]]
    return (
        cardinal(spot.match[1], counting=True) + name if re.search(field, spot.sentence) else None
    )


@reader("measure", "(?<![A-Za-z])(?:128|256|512|1024)(?=[KMGT](?![A-Za-z0-9]))")
def capacity(spot: Spot) -> str:
    """512G is an amount of memory, though 737M would be a name."""
    return cardinal(spot.match[0])
