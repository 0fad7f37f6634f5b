"""What a dash can mean. In a pattern, NUL stands for the dash, or for its numbers."""

import re

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import is_year, parse_date
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.identifiers import CODE_BEFORE, THING_BEFORE
from segmenter.reading.symbols.rules import telephone
from segmenter.reading.symbols.rules.common import (
    ARITHMETIC,
    ENDS_IN_TERM,
    LATIN,
    LETTER,
    NUMERAL,
    STARTS_TERM,
    are_whole,
    in_address,
    is_full_date,
    listed_beside,
)
from segmenter.reading.symbols.units import MEASURE

_ENDS_IN_CODE = regex(f"[{LETTER}0-9+]$")
_STARTS_CODE = regex(f"[{LETTER}0-9]")
_STARTS_MEASURE = regex(f" ?{MEASURE}")
# A lone letter on either side, or a short lower-case name less one or two, as an index is.
_VARIABLE = regex(
    r"(?<![A-Za-z])(?:[a-zN] ?\0|[a-z]{2,3}\0[12](?![0-9A-Za-z.-]))|\0 ?[0-9]*[a-z](?![A-Za-zÀ-ž])"
)
# Letters that name a scale, so that the numbers after them are values and no part of a code.
_ENDS_IN_SCALE = regex("(?<![A-Za-z])(?:p[A-Z][a-z]?|(?i:ph|bmi|spf|iq|aqi|gpa|lv))$")
_ENDS_IN_POINT = regex(
    rf"(?:[0-9] ?[^\s，,、；;(和与及或-]{{0,4}}"
    f"|[{NUMERAL}](?:[年月点时岁)]|世纪|年代)?|[?日天春夏秋冬]|[?元]年|不详) ?$"
)
_STARTS_POINT = regex(
    " ?(?:约?(?:公元)?前?|[次翌同][年日].{0,2}|[上中下]午|[早晚]上|凌晨|[东西]经|[南北]纬"
    "|零下|第|周|卷"
    f"|[A-Z]{{0,3}}[$¥€£+-]?|[一-鿿]{{2,3}} ?(?=[{NUMERAL}]{{1,3}}年))[{NUMERAL}]"
    "| ?(?:[?)今]|至今|现[在今任]|迄今|(?:卒年)?不详|周[日天末]|星期)"
)
_LETTER_RANGE = regex(r"(?a)\b(?:[A-Z]\0[A-Z]|[a-z]\0[a-z]|[IVX]+\0[IVX]+)\b")
_RUNS_BACKWARDS = regex("[前/:.-]\0|\0 ?(?:[月日时点年/:]|世纪|[赛球]季)")
_SAME_UNIT = regex(r"[0-9] ?([^\s0-9，,、；;到至~和或与(-]{1,2})\0[0-9.,]+ ?\1|[0-9] ?[°′″%]\0")
_JOURNEY = regex(
    "航班|航线|[机车船]票|班机|高铁|动车|列车|班车|客车|专列|区间|往返|直飞|直达"
    "|客运|包机|干线|通车|加开|开行|来往|往来|运行|通勤|站\0.{1,6}站|\0[^，,；;的]{2,9}[段间]"
)
# After any other character, a bare whole number is more likely part of a name: 彩虹-4.
_LEADS_TO_NUMBER = regex(
    "[^一-鿿]$|^$|[为是到至达约于在有了得和与或及从即把将比成作的近仅剩下上低高均温度率值幅额点拔"
    "数差量分益润长减加乘以取回带探报收跌涨经才都就还能会共计等余压位存亏盈利价格球纬]$"
)
_SIGNED_AFTER_LETTERS = regex(r"(?:UTC|GMT|[0-9][eE])$")
_MUST_BE_SIGN = regex(
    r"(?:[为是到至于约了把达=<>(\[~^]|最[低高]|[气低高]温|温度|零下|UTC|GMT) ?\0"
    r"|(?:[0-9]\.[0-9]+|\b1)[eE]\0"
    r"|^[^0-9]*\0[0-9.]+ ?(?:[℃℉]|°[CF]|摄氏)"
)
# A line that opens with a dash and a number is a list item, unless the number goes on like this.
_NOT_AN_ITEM = regex(r" ?(?:$|[℃℉°度%~的是加减乘除和与到至比+×÷*=<>/]|摄氏|等于|[大小]于)")
_BARE_VALUE = regex("[^图表件案例题卷册部篇版号式型]\0[1-9][0-9]{0,3}(?:$|[，,；;!?了呢啊左])")
_STAMMER = regex("(?!.?[十百千万亿])([一-鿿]{1,2})\0\\1")
# Talk of the weather or of points, or a row of places with a figure each.
_GAUGED = regex(
    "[今明昨后冬][天早晚]|早[上晨]|[夜晚][里间上]|凌晨|现在|[这那][儿里边]|[外室]面|室外|[冷冻雪寒温]|天气"
    "|[分血]|好感|奖励|护甲|生命|体力|经验|金币|库存|净胜|\0[了呢啊左]"
    "|\0[，,；;][一-鿿]{2,5}-?[0-9]{1,2}(?![0-9一-鿿])|[一-鿿]-?[0-9]{1,2}[，,；;][一-鿿]{2,5}\0"
)
_PLAIN_RANGE = regex(
    r"(?:19|20)[0-9]{2}\.[0-9]{1,2} ?\0 ?(?:19|20)[0-9]{2}\.[0-9]"
    r"|[0-9][kKwW]\0[0-9.]+[kKwW](?![A-Za-z])"
    "|[一二][〇○零九].. ?\0 ?[一二][〇○零九]..年|即日起 ?\0"
    "|(?<![0-9A-Za-z.-])[0-9.]+ ?\0 ?[0-9.]+ ?(?:m[lL]|[km]?g|[cm]m|[KMGT]B|人份)(?![A-Za-z])"
)
# A range with no unit would name what it measures.
_STATE_OF_PLAY = regex(
    "(?<![度值数量率间围分级])(?<![度值数量率间围分级][在为是])(?<![A-Za-z].)\0(?:的时候|的情况|的局面|[之以]后)"
)
_LOST = regex(
    r"[1-6][楼层F]|[0-9.]+ ?(?:[斤元块万亿分点度]|公[斤里分]|千[克卡]|[厘毫]?米|小时|天|岁"
    r"|(?:kg|KG|[cmk]m|ml|dBm?|kcal)(?![A-Za-z]))(?![别布型析钟离裂解之])"
)
_MATCH = regex(
    "[主客球]队|比分|[上下]?半场|[开终全本首]场|[首次末][局盘节]|决胜|[赛局]点|抢七|教练|主帅|对手|门将|前锋|替补"
    "|[进丢失输赢罚点发]球|连[进扳追得救丢赢输]|破门|扳[平回]|追[平上回分了成至到]|[逆反][转超]|翻盘|落后|领先|打[成到平]|战[成至平]|[告惜惨完][负败胜]"
    "|[破保]发|换人|加时|绝杀|[拿赢]下比赛"
)
_NO_SCORE = regex(
    "(?:[第前后图表周号]|[上下]午|[早晚]上|每天|排名|阵型|[0-9][月.])\0|\0(?:[=+×]|阵型|之间|不等|左右|[赛球]季|的?(?:联防|站位))"
)
_NO_SCORE_UNIT = regex(
    f" ?(?![大胜负平连成击战拿落领]|发球|分别|位居|对阵|力|下)"
    f"(?:{MEASURE}|[月日号楼级档折]|时(?:$|[，,许段间]))"
)
# A class or a room has a number, and no score; an ordinal with no noun of its own starts a range.
_LABELLED = regex("第\0|\0(?:班(?![底师])|室(?![内外])|号(?![称召])|单元|[栋幢])")
_ORDINALS = regex("第\0(?:[的个名位次天]|之间|$|[，,；;])")
_EQUATION = regex(r"\0[0-9a-zA-Z.+×÷*/() -]+(?:=|等于)|=[^=，,；;\s\"]+\0")


def allowed(context: Context) -> dict[str, object]:
    """The senses whose value is true are possible."""
    left, right, chain = context.left[-16:], context.right, context.chain
    if in_address(context):
        return {"computer": True}
    single = len(context.form) == 1
    if context.opens_line:
        if single and right[:1].isdigit() and _NOT_AN_ITEM.match(context.after):
            return {"negative": True}
        return {"hyphen": True, "computer": LATIN.match(right)}
    coded = LATIN.match(context.before[-1:])
    if single and not coded and _joins_code(context):
        return {"telephone": True}
    if is_full_date(chain) and not coded:
        return {"date": True}
    if len(chain) == 6 and is_full_date(chain[:3]) and is_full_date(chain[3:]):
        return {"interval" if len(context.left_numbers) == 3 else "date": True}
    if not chain and _STAMMER.search(f"{left[-2:]}\0{right[:2]}"):
        return {"hyphen": True}
    tight = single and not left.endswith(" ") and not right.startswith(" ")
    around = f"{left}\0{right[:16]}"
    code = _ENDS_IN_CODE.search(left.rstrip("'′\"")) or _STARTS_CODE.match(right)
    numbered = tight and context.right_numbers
    signed = single and _can_be_sign(context) and not _SAME_UNIT.search(around)
    if single and re.search(r"\(0[0-9]{1,3}\)\0[0-9]{3}", around):
        return {"telephone": True}
    if signed and (_MUST_BE_SIGN.search(around) or _is_loss_or_basement(context)):
        return {"negative": True}
    subtracts = single and _can_subtract(context, around)
    if subtracts and _EQUATION.search(around):
        return {"minus": True}
    counted = _STARTS_MEASURE.match(context.after) and not context.after.startswith(("分机", "转"))
    if single and not coded and telephone.joins_groups(context, counted=bool(counted)):
        return {"telephone": True}
    if are_whole(chain, 3) and int(chain[0]) < int(chain[1]) and _ORDINALS.search(context.near(3)):
        return {"interval": True}
    if single and not coded and _is_score(context):
        return {"versus": True}
    if _numbers_a_run(context) or _PLAIN_RANGE.search(around):
        return {"interval": True}
    # Two bare numbers name nothing, unless one is long or a Latin name leads up to them.
    bare = are_whole(chain, 2) and not LATIN.search(context.before[-3:])
    labelled = _LABELLED.search(context.near(3))
    senses: dict[str, object] = {
        "figure": numbered
        and len(context.right_numbers[0]) <= 4
        and (chain or re.search("[A-Z楼号]$", left)),
        "interval": _can_span(context, around) or (not code and _JOURNEY.search(context.near(12))),
        "product": tight and code and not bare,
        "computer": LATIN.search("".join(context.glued)),
        "telephone": single
        and not re.search(r"\b[A-Za-z]{1,2}$", context.before[-3:], re.ASCII)
        and (sum(map(len, chain)) >= 5 or (numbered and re.search(r"[0-9]\)$", left)))
        and not counted,
        "hyphen": not (numbered and _ENDS_IN_CODE.search(left)),
        "minus": subtracts,
        "versus": are_whole(chain, 3) and not coded and not _is_measured(context) and not labelled,
        "negative": signed,
        "date": single and parse_date(chain) and (len(chain) == 3 or max(map(len, chain)) > 1),
    }
    return senses if any(senses.values()) else {"hyphen": True}


def _joins_code(context: Context) -> bool:
    """As in 取件码8-3-2015. After 货架 it takes three numbers, since two may be a range."""
    chain, before = context.chain, context.before[-12:]
    if not chain or not all(map(str.isdigit, chain)):
        return False
    if CODE_BEFORE.search(before):
        return max(map(len, chain)) > 2 and "型号" not in before
    # With its year last, a date is a recent one.
    return is_full_date(chain) and bool(THING_BEFORE.search(before) or 999 < int(chain[2]) < 1800)


def _numbers_a_run(context: Context) -> bool:
    """As in 编号101-150."""
    chain = context.chain
    rises = are_whole(chain, 5) and len(chain[0]) == len(chain[1]) and chain[0] < chain[1]
    return rises and bool(re.search("(?:[编序]号|端口)[为是: ]*$", context.before[-8:]))


def _is_score(context: Context) -> bool:
    """Two small numbers with no unit, in a sentence about a match."""
    if not are_whole(context.chain, 2) or _NO_SCORE.search(context.near(6)):
        return False
    near = context.near(20)
    played = _MATCH.search(near) or _STATE_OF_PLAY.search(near)
    return bool(played) and not _NO_SCORE_UNIT.match(context.after)


def _is_loss_or_basement(context: Context) -> bool:
    """A word and then an amount, as in 体重-2kg and 商场-1楼. No designation has such a unit."""
    if not re.search(
        "(?<![0-9])(?<![0-9].)(?<![0-9]..)[一-鿿]$|[A-Z0-9]+[座栋区馆]$", context.left[-6:]
    ):
        return False
    return bool(_LOST.match(context.right))


def _can_span(context: Context, around: str) -> bool:
    chain = context.chain
    if _inside_code(context):
        return False
    if not chain:
        ends = _ENDS_IN_POINT.search(context.left[-8:]) and _STARTS_POINT.match(context.right)
        return bool(ends or _LETTER_RANGE.search(around))
    if len(chain) > 2:
        return False
    first, second = (float(number.replace(",", "")) for number in chain)
    # A range falls only across a year's end, before the common era, or when its end is cut short.
    falls = is_year(chain[0]) or _RUNS_BACKWARDS.search(context.near(3)) or _is_measured(context)
    # Beside a pair that falls, as in 11-9、8-11, a pair that rises is no range either.
    scores = any(won > lost for won, lost in listed_beside(context, "、，,/和"))
    return (first < second and not scores) or bool(falls)


def _inside_code(context: Context) -> bool:
    """As in A-302, DC-9-32, i7-12700 and 5.4.0-42; but 5V-9V, P12-15 and B1-3层 are ranges."""
    before = context.before[-10:]
    if not context.chain:
        lettered = LATIN.match(before[-1:]) and not re.search("[0-9] ?[A-Za-z/°]+$", before)
        return bool(lettered and context.right_numbers)
    if _ENDS_IN_SCALE.search(before):
        return False
    if re.search("[0-9][.]$", before):
        return "." not in context.chain[-1]
    return bool(re.search("[A-OQ-Za-oq-z]-?$", before) and not _STARTS_MEASURE.match(context.after))


def _is_measured(context: Context) -> bool:
    """Whether the numbers have a sign or a unit, as a score never does."""
    unit = re.match(" ?(?:[厘毫千]?米|公[里斤尺分]|[岁元℃°%万亿折])", context.after)
    return context.before.endswith("-") or bool(unit)


def _can_subtract(context: Context, around: str) -> bool:
    if re.search(r"[A-Za-z]{4}\0|\0[A-Za-z]{4}", around):
        return False
    if "=" not in around and re.search("[A-Z]{3}\0|\0[A-Z]{3}", around):
        return False  # R-CNN
    if ENDS_IN_TERM.search(context.left[-6:]) and STARTS_TERM.match(context.right):
        return bool(ARITHMETIC.search(around) or _VARIABLE.search(around))
    return "=" in around and context.left.rstrip()[-1:].isalnum()


def _can_be_sign(context: Context) -> bool:
    left = context.left
    if not re.match(r"[$¥€£]?[0-9]", context.right):
        return False
    if _ENDS_IN_CODE.search(left[-1:]):
        # 10−7 with a true minus sign is often a power whose raised figures have dropped.
        return bool(_SIGNED_AFTER_LETTERS.search(left[-3:]) or context.form == "−")
    return bool(
        _LEADS_TO_NUMBER.search(left[-1:])
        or re.match(r"[$¥€£]|[0-9]+\.[0-9]", context.right)
        or (
            _BARE_VALUE.search(f"{left[-1:]}\0{context.right[:6]}")
            and _GAUGED.search(context.near(12))
        )
        or _is_loss_or_basement(context)
        or re.match(" ?(?:[℃℉°度%‰元万亿米分]|摄氏|美元|[~至到-]-?[0-9])", context.after)
    )
