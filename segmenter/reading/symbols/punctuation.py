"""Commas and stops between digits that are not what they look like."""

import re

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.units import MEASURE

_WIDE_COMMAS = regex(
    "(?:(?<=，[0-9]{3}-)|(?<![0-9A-Za-z.第])(?<![0-9][:/-]))[1-9][0-9]{0,2}(?:，[0-9]{3})+(?![0-9年])"
)
_COMMA_IN_DIGITS = regex("，(?<=[0-9]，)[0-9]{3}")
# The words on both sides of one amount, with NUL for its digits: a sum of money, or a total.
_AMOUNT = regex(
    "[$¥€£] ?\0|(?:[价额费薪金款]|营收|收入|利润)[为是到了有]?:? ?\0"
    r"(?:\.[0-9]+)? ?[美欧日港]?[元块万亿]"
    f"|(?:[达共计约近逾]|超过|突破|人口)[为是到了有]?:? ?\0(?:\\.[0-9]| ?(?![室号]){MEASURE})"
)
_LEADS_TO_LABEL = regex("(?:[月号码期]|今年|年[龄纪]|房间|分别|依次)[为是]?:? ?$")
_ITEM_NUMBER = regex(
    r"(?:^|(?<=[\n。；;]))( *[1-9][0-9]?)\.(?="
    r"(?:19|20)[0-9]{2}(?:年|[-/.][01]?[0-9](?![0-9]))|(?:1[0-2]|[1-9])月|[012]?[0-9]:[0-5][0-9]"
    r"|[0-9]{2,}[名位]|[0-9]+0(?:[个人岁家项天种条件年]|分钟)|[0-9]+\.[0-9]+[%万亿元])"
)


def mended(text: str, folded: str) -> str:
    """`folded`, with 3，999 as one number and 4.2024年 as an item of a list. No offset moves."""

    def thousands(found: re.Match[str]) -> str:
        wide_digits = not text[found.start()].isascii()
        return found[0].replace("，", ",") if wide_digits or _is_one_number(found) else found[0]

    if _COMMA_IN_DIGITS.search(folded):
        folded = _WIDE_COMMAS.sub(thousands, folded)
    return _ITEM_NUMBER.sub(r"\1；", folded) if "." in folded else folded


def _is_one_number(found: re.Match[str]) -> bool:
    groups = found[0].split("，")
    before = found.string[max(found.start() - 6, 0) : found.start()]
    if _LEADS_TO_LABEL.search(before):
        return "000" in groups
    if any(group[0] == "0" for group in groups):
        return True
    if len(groups) > 2:
        return len(groups[0]) < 3 or groups != sorted(groups)  # But 100，200，500元 is a list.
    return bool(_AMOUNT.search(f"{before}\0{found.string[found.end() : found.end() + 8]}"))
