"""Tone sandhi: the third tone before another, 一 and 不."""

import re
from collections.abc import Container, Iterator, Sequence

_DIGITS = "〇零一二三四五六七八九"
_NUMERALS = _DIGITS + "十廿"
_UNITS = "百千万萬亿億"
# Beside these, 一 is a number that is named or ranked and not counted, so it stays yī.
_NAMED_AFTER = ("第", "初", "周", "週", "星期", "礼拜", "禮拜", "之", "唯", "惟", "统", "統")
_NAMED_BEFORE = re.compile("[月号號楼樓是]|年[级級]|等[奖獎]|把手|季度|[线線]城|[审審]判")
# A decimal, a score, a range or a sum names its numbers too: 一点五, 一比零. 一点零食 is none.
_OPENS_FIGURES = re.compile(
    "一(?:[点點](?!一[点點滴]|[一二三四五]?十|[一三]刻|零.分)|[比至加减減乘]|除以|等[于於])"
    f"(?!零[食钱錢花件用碎头頭]|三[文明]|五[花香谷穀]|八[角卦])[{_NUMERALS}两兩]"
)
_CLOSES_FIGURES = re.compile(f"[{_NUMERALS}][比加减減乘]一(?![百千万萬亿億])")


def apply_sandhi(
    text: str, words: Sequence[str], names: list[str], fixed: Container[int] = ()
) -> list[str]:
    """The syllables as spoken. `names` has an item a character; those at `fixed` never change."""
    tones = [name[-1] if len(name) > 1 else "" for name in names]
    spoken = list(tones)
    spans = list(_spans(words))
    for start, end in spans:
        for at in range(start, end):
            following = tones[at + 1] if at + 1 < len(text) else ""
            if at in fixed or not following:
                continue
            if text[at] == "不" and names[at] == "bu4" and following == "4":
                spoken[at] = "2"
            elif text[at] == "一" and names[at] == "yi1":
                spoken[at] = _tone_of_yi(text, at, start, end, following)
    for at in _junctions(spans):
        if spoken[at] == spoken[at + 1] == "3" and at not in fixed:
            spoken[at] = "2"
    return [name[:-1] + tone if tone else name for name, tone in zip(names, spoken, strict=True)]


def _spans(words: Sequence[str]) -> Iterator[tuple[int, int]]:
    start = 0
    for word in words:
        yield start, start + len(word)
        start += len(word)


def _junctions(spans: Sequence[tuple[int, int]]) -> Iterator[int]:
    """The offset before each junction, tightest first: within words, then between them.

    So 展览馆 is zhán lán guǎn, and 纸/老虎 is zhǐ láo hǔ.
    """
    for start, end in spans:
        yield from range(start, end - 1)
    for _, end in spans[:-1]:
        yield end - 1


def _tone_of_yi(text: str, at: int, start: int, end: int, following: str) -> str:
    before, after = text[max(at - 1, 0) : at], text[at + 1]
    repeats = before == after and before not in _NUMERALS
    if repeats and not text.endswith("一", 0, at - 1):  # 看一看, but not 一步一步
        return "5"
    if (
        (start < at == end - 1)
        or (before and before in _NUMERALS)
        or after in _NUMERALS
        or (before == "月" and after == "日")
        or _NAMED_BEFORE.match(text, at + 1)
        or _OPENS_FIGURES.match(text, at)
        or (at >= 2 and _CLOSES_FIGURES.match(text, at - 2))
        or (text.endswith(_NAMED_AFTER, 0, at) and (start < at or before in "第初"))
        or (before and before in _UNITS and start < at and after not in _UNITS)
    ):
        return "1"
    return "2" if following in "45" else "4"
