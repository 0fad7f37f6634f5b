"""Tests that the rules for several symbols share."""

import re

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import is_year, parse_date
from segmenter.reading.symbols.deferred import regex

LETTER = "A-Za-zΑ-ω"
NUMERAL = "0-9〇零一二两三四五六七八九十百千万亿"
ADDRESS = regex(r"://|www\.|[a-z]\.(?:com|org|net|edu|gov|io|cn|tw|hk)\b")
LATIN = regex("[A-Za-z]")
ENDS_IN_TERM = regex(f"(?:[0-9)²³₀-₉]|(?<![A-Za-z])[{LETTER}]{{1,3}}) ?$")
STARTS_TERM = regex(f" ?(?:[0-9(√]|[{LETTER}]{{1,3}}(?![A-Za-z]))")
ARITHMETIC = regex(r"[=+×÷*<>≤≥^²]|等于|[算差减得]|结果|平方|多少|答案|方程|公式|函数")
_ENDS_IN_UNIT = regex(
    "(?:[、，,和] ?[0-9]+[:-][0-9]+)* ?(?:[年月日号岁页节章条室题点时个]|[赛球]季)"
)


def in_address(context: Context) -> bool:
    left, right = context.glued
    return bool(left and ADDRESS.search(left + context.symbol * len(context.form) + right))


def is_full_date(chain: list[str]) -> bool:
    return len(chain) == 3 and any(map(is_year, chain)) and parse_date(chain) is not None


def are_whole(chain: list[str], digits: int) -> bool:
    """Two plain whole numbers of at most so many digits."""
    return len(chain) == 2 and all(
        number.isdigit() and len(number) <= digits and not is_padded(number) for number in chain
    )


def listed_beside(context: Context, commas: str) -> list[tuple[int, int]]:
    """The pairs next to this one in a list such as 11-9、8-11、11-7, unless a unit follows it."""
    pair = f"([1-9][0-9]?|0){context.symbol}([1-9][0-9]?|0)"
    comma = f"[{commas}] ?"
    if not are_whole(context.chain, 2) or _ENDS_IN_UNIT.match(context.after):
        return []
    found = (
        re.search(f"(?<![0-9A-Za-z.:/-]){pair}{comma}$", context.before[-10:]),
        re.match(f"{comma}{pair}(?![0-9.:/-])", context.after),
    )
    return [(int(each[1]), int(each[2])) for each in found if each]


def is_padded(number: str) -> bool:
    return number[0] == "0" and number[1:2].isdigit()
