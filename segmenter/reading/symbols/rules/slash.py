"""What a slash can mean."""

import re

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import are_successive_years, parse_date
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.rules import telephone
from segmenter.reading.symbols.rules.common import (
    ARITHMETIC,
    ENDS_IN_TERM,
    LATIN,
    NUMERAL,
    STARTS_TERM,
    are_whole,
    in_address,
    is_full_date,
    is_padded,
)
from segmenter.reading.symbols.units import CURRENCIES, MEASURE, RATE_UNITS, any_of

_UNIT = f"(?:{MEASURE}|{any_of(RATE_UNITS)}(?![A-Za-z])|[月日时期])"
_ENDS_IN_PRICE = regex(f"(?:[{NUMERAL}] ?(?:[元块万]|美元|欧元)|{any_of(CURRENCIES)}[0-9.,]+) ?$")
_ENDS_IN_AMOUNT = regex(rf"[{NUMERAL}] ?[^\s0-9，,、；;()/]{{1,5}} ?$")
_ENDS_IN_UNIT = regex(f"(?<![A-Za-z])(?:{_UNIT}|r) ?$")
# After a slash these counters start a noun, as in 三个国家/地区.
_STARTS_UNIT = regex(f" ?(?![地方者男女子省市县国])(?:[15]0+)? ?{_UNIT}")
_SEASON = regex(" ?(?:年|[赛球马雪]季|[学财]年)")
_PATH = regex(r"^[~.]*/.|/.*/|\.[a-z]|[A-Z]:/|^[a-z_]+/[a-z_]+$")
_FILES = regex("目录|路径|文件|资料夹|档案|分支|仓库")
_SHARED_NUMERATOR = regex(r"(?<![0-9/])([0-9])/([0-9]+)[-~至到]\1/([0-9]+)")
_PORTION = regex(" ?(?:[杯勺匙吋寸]|英寸|[茶汤]匙|以[上下]|满(?![月周足意0-9]))")
# Things that go by number, so that 2/3 before them is the second and the third.
_NUMBERED = regex("号[线楼门口厅馆]|[楼层](?![高厚])|路(?!程)|年级|单元|车厢|站台|跑道|航站楼")
_BARE_PRICE = regex(
    "[0-9]\0(?:[人位天晚年月件个份次斤平㎡]|小时|公斤|m[L²l])(?:[起左的]|(?![A-Za-z一-鿿]))"
)
_PER_HEAD_OR_TIME = regex("[0-9] ?[个根只片颗张转次份克]\0(?:人(?![一-鿿])|分钟|小时|秒|天)")
_COUNT_PER_UNIT = regex(rf"10\^[0-9]+\0{any_of(RATE_UNITS)}(?![A-Za-z])")
# With no amount before them, these are choices or a currency pair, and no rate.
_CURRENCY_NAME = "(?:[美欧日港澳加韩]元|英镑|港币|人民币|[A-Z]{3})"
_CHOICES = regex(f"[男女省市县国大]\0|{_CURRENCY_NAME}\0{_CURRENCY_NAME}")
_BETWEEN_SCORES = regex(r"(?<![0-9/-])[0-9]{1,2}([:-])\0\1[0-9]{1,2}(?![0-9/-])")
# A rating such as 5V/2A, and an aperture.
_NO_DIVISION = regex(r"[0-9][VWA]\0[0-9]|(?<![A-Za-z])[fF]\0[0-9]")


def allowed(context: Context) -> dict[str, object]:
    """The senses whose value is true are possible."""
    left, right, chain = context.left[-16:], context.right, context.chain
    if in_address(context):
        return {"path": True}
    if telephone.follows_number(context):
        return {"other": True}
    coded = LATIN.match(context.before[-1:])
    if is_full_date(chain) and not coded:
        return {"date": True}
    if len(chain) == 2 and are_successive_years(*chain) and _SEASON.match(context.after):
        return {"other": True}
    if len(chain) == 2 and _BETWEEN_SCORES.search(context.near(5)):
        return {"other": True}
    if chain and not coded and _NUMBERED.match(context.after):
        return {"other": True}
    if len(chain) == 2 and chain[1] in ("10", "100") and context.after.startswith("万"):
        return {"fraction": True}  # an incidence, as in 3.5/10万
    if are_whole(chain, 5) and chain[0] == "1" and context.after.startswith("秒"):
        return {"fraction": True}
    around = f"{left}\0{right[:8]}"
    priced = not context.before.endswith("/") and not coded and _BARE_PRICE.search(around)
    if priced or _PER_HEAD_OR_TIME.search(around) or _COUNT_PER_UNIT.search(around):
        return {"per": True}
    glued = "".join(context.glued)
    latin = LATIN.search(glued)
    single = len(context.form) == 1
    rate = _ENDS_IN_AMOUNT.search(left) or (
        _ENDS_IN_UNIT.search(left) and not _CHOICES.search(around)
    )
    return {
        "date": single and not coded and parse_date(chain) and not _is_portion(context),
        "fraction": single and _can_divide(context),
        "metre": are_whole(chain, 2) and not coded and chain[1] in ("2", "4", "8", "16", "32"),
        "path": re.search("[A-Za-z]{2}|[A-Z]:", glued)
        and (_PATH.search("/".join(context.glued)) or _FILES.search(context.near(20))),
        "computer": latin or not single or glued.count(".") == 3,
        "version": latin or (chain and (len(chain[0]) > 2 or LATIN.search(context.before[-3:]))),
        "other": True,
        "per": single and ((rate and _STARTS_UNIT.match(right)) or _ENDS_IN_PRICE.search(left)),
    }


def _is_portion(context: Context) -> bool:
    """As in 3/4杯, or in 1/3-1/2, which as dates would run backwards."""
    span = _SHARED_NUMERATOR.search(f"{context.left[-8:]}/{context.right[:8]}")
    return bool(_PORTION.match(context.after) or (span and int(span[2]) > int(span[3])))


def _can_divide(context: Context) -> bool:
    chain = context.chain
    if chain:
        if len(chain) > 2 or any(map(is_padded, chain)) or _ends_in_name(context.before):
            return False
        if context.after.startswith(("次", "号")):
            return False
        # Outside arithmetic, 120/80 and 4.8/5.0 are pairs of readings.
        proper = are_whole(chain, 20) and (len(chain[0]) < 3 or int(chain[0]) < int(chain[1]))
        return proper or chain[0] == "1" or bool(ARITHMETIC.search(context.near(10)))
    if "=" in context.near(10) or re.search("(?<!相)等于", context.before[-10:]):
        return True
    left, right = context.left[-8:], context.right[:8]
    names = re.search("[A-Za-z]{2}|[A-Z]-?[0-9]", "/".join(context.glued))
    if _NO_DIVISION.search(f"{left}\0{right}"):
        return False
    return bool(ENDS_IN_TERM.search(left) and STARTS_TERM.match(right) and not names)


def _ends_in_name(text: str) -> bool:
    return bool(re.search("(?:[A-Z.]|[a-z]{2})$", text[-2:]))
