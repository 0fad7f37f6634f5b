"""Voters on whether a colon between words leads to speech."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.deferred import regex


def _kinds(patterns: Mapping[str, str]) -> re.Pattern[str]:
    """The group that matches names the kind; the first that fits wins."""
    return regex("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in patterns.items()))


_OPENS, _CLOSES = '“「『"‘', '”」』"’'
_ITEM = r"(?:第?[0-9一二三四五六七八九十壹贰参肆]+[、.，条)]|\([0-9一二三四五六七八九十]+\))"
# What follows the colon. A short quotation with no comma is more often a name than speech.
_SEQUEL = _kinds(
    {
        "nothing": "$",
        "dialled": r"\(?0[0-9]{1,3}[)-] ?[0-9]{3}|09[0-9]{8}|1[3-9][0-9]{9}",
        "term": f"[{_OPENS}][^，!?]{{0,14}}[^，!?][{_CLOSES}]",
        "quotation": f"[{_OPENS}]",
        "item": f"{_ITEM}|第[一1]|一是",
        "fields": "[^，]{1,24}:",
        "list": "[^，]{1,12}、",
        "latin": "[A-Za-z0-9(]",
        "phrase": "[^，!? ]{1,10}(?:$|[)》」；])",
        "clause": "",
    }
)
# What precedes it, which in a transcript or a headline is a speaker's name.
_LABEL = _kinds(
    {
        "item": _ITEM,
        "foreign": "[一-鿿]{1,6}·[一-鿿·]{1,9}$",
        "latin": "[A-Z][a-z]+$",
        "surname": "[王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾萧蔡潘董袁余"
        "叶蒋杜苏魏吕丁沈姚卢傅钟姜崔谭廖范汪陆戴贾韦夏邱侯邹熊孟秦江阎薛尹雷黎史陶贺顾毛郝龚邵"
        "钱严赖洪莫孔汤柯游詹][一-鿿]{0,2}$",
        "short": ".{1,4}$",
        "middling": ".{5,10}$",
        "long": "",
    }
)
_BREAK = regex("[，,；;!?】:]")
# What may stand between a word of saying and the colon, as in 我想说的是.
_TRAILER = regex("(?:[的嘅]?[就都]?[是系为]|这样的?|如下|一下|[了过着罢吧])$")
_PERSON = regex("[我你您咱]|大家|各位")
_TONE = regex("[!?吗呢吧啊呀罢]")
_PAIRED = 14


def last_clause(context: Context) -> str:
    return _BREAK.split(context.left[-40:])[-1].strip()


def speech_voters(context: Context, cues: Sequence[str]) -> list[tuple[str, str]]:
    """`cues` names the lists of cue words that were found."""
    clause, right = last_clause(context), context.right.strip()
    sequel = _kind(_SEQUEL, right)
    voice = f"{bool(_PERSON.search(right[:30])):d}{bool(_TONE.search(right[:40])):d}"
    label = _kind(_LABEL, clause.rpartition(" ")[2])
    alone = f"{clause == context.left.strip():d}{' ' in clause:d}"
    ending = " ".join(cue for cue in cues if cue.startswith("before"))
    gist = [cue for cue in cues if cue.startswith("clause")]
    tail = clause[-_PAIRED:]
    return [
        ("sequel", f"{sequel} {voice}"),
        ("label", f"{label} {alone} {sequel}"),
        ("ending", f"{ending} {sequel}"),
        ("last", f"{clause[-1:]} {sequel}"),
        ("before3", clause[-3:]),
        ("stem", _TRAILER.sub("", tail)[-2:]),
        ("gist", " ".join([*gist, sequel])),
        ("gist ending", " ".join([*gist, ending])),
        *((cue, sequel) for cue in gist),
        *(("pair", first + second) for first, second in pairwise(tail)),
    ]


def _kind(kinds: re.Pattern[str], text: str) -> str:
    found = kinds.match(text)
    return str(found and found.lastgroup)
