"""Writing a text as it is spoken: find each number or symbol, and ask the readers in turn."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple, overload

from segmenter.base.errors import InputError
from segmenter.reading.symbols import (
    say_amounts,
    say_codes,
    say_dates,
    say_formulas,
    say_letters,
    say_ranks,
    say_signs,
    say_times,
)
from segmenter.reading.symbols.marks import COLON, DASH, SLASH, marked
from segmenter.reading.symbols.model import SymbolDecision, SymbolModel
from segmenter.reading.symbols.senses import occurrences
from segmenter.reading.symbols.spot import Spot

SCRIPTS = ("auto", "simplified", "traditional")

Corrections = Mapping[tuple[int, int], str]


class SpokenSpan(NamedTuple):
    """`text[start:end]` is said as `reading`, which is `spoken[spoken_start:spoken_end]`."""

    start: int
    end: int
    kind: str
    reading: str
    spoken_start: int
    spoken_end: int


class Verbalization(NamedTuple):
    """The spoken text, and each span that was rewritten to make it, in order."""

    spoken: str
    spans: list[SpokenSpan]


# Each list runs from the most particular reader to the most general.
_AT_DIGIT = (
    say_dates.dotted_date,
    say_dates.dotted_days,
    say_codes.address,
    say_codes.anniversary,
    say_dates.date,
    say_dates.season,
    say_times.time,
    say_times.hour_of_half_day,
    say_times.duration,
    say_times.primed,
    say_times.padded_day_or_hour,
    say_amounts.fraction,
    say_amounts.vulgar_fraction,
    say_amounts.metre,
    say_codes.version,
    say_amounts.scientific,
    say_amounts.angle,
    say_amounts.proportion,
    say_amounts.discount,
    say_ranks.number_sign_after,
    say_codes.ordinal,
    say_codes.stock_code,
    say_letters.oil_grade,
    say_letters.ten_thousands,
    say_letters.thousands_of_yuan,
    say_letters.data_or_network,
    say_letters.shop_or_model,
    say_letters.unit_of_a_field,
    say_letters.capacity,
    say_codes.digit_string,
    say_codes.byword,
    say_amounts.spaced_thousands,
    say_dates.year,
    say_codes.model_number,
    say_amounts.amount,
)
# A number followed by a Han character or a stop can match only these, and most numbers are such.
_AT_PLAIN_NUMBER = (
    say_times.padded_day_or_hour,
    say_amounts.discount,
    say_codes.digit_string,
    say_codes.byword,
    say_dates.year,
    say_codes.model_number,
    say_amounts.amount,
)
_AT_LETTER = (
    say_codes.address,
    say_codes.ordinal,
    say_codes.number_plate,
    say_amounts.abbreviated_money,
    say_amounts.money,
    say_amounts.lone_unit,
    say_ranks.roman_letters,
    say_signs.times,
)
_AT_SIGN = (
    say_formulas.between_dollars,
    say_formulas.between_brackets,
    say_formulas.bare_command,
    say_codes.digit_string,
    say_amounts.abbreviated_money,
    say_amounts.money,
    say_amounts.currency_after,
    say_amounts.proportion,
    say_amounts.range_to_negative,
    say_amounts.sign,
    say_amounts.bare_decimal,
    say_amounts.per,
    say_amounts.vulgar_fraction,
    say_amounts.power,
    say_amounts.lone_unit,
    say_ranks.roman_character,
    say_ranks.enclosed,
    say_ranks.subscript,
    say_ranks.lowered_sign,
    say_ranks.number_sign_before,
    *say_signs.READERS,
)
_READERS = (_AT_PLAIN_NUMBER, _AT_DIGIT, _AT_LETTER, _AT_SIGN)
_SIGNS = "".join([*say_signs.OPERATORS, say_amounts.VULGAR_FRACTIONS, say_amounts.RAISED])
_SIGN = (
    f"{SLASH}{COLON}{DASH}{re.escape(_SIGNS)}(.~^√$¥€£₩₽₹฿°℃℉㎎-㎥#₊₋\\\\"
    f"{say_ranks.ROMAN}{say_ranks.ENCLOSED}{say_ranks.LOWERED}"
)
_STARTS = re.compile(
    f"(?=[0-9A-Za-zμµ{_SIGN}])"
    "(?:([0-9]++(?=(?![至到])[一-鿿，。、；]|$))|([0-9]+)|([A-Za-zμµ]+)|(.))"
)
_TRADITIONAL = str.maketrans(
    "点万亿负两减于时摄华欧镑币韩卢铢门吨纳顷钟兹尔电转帧马贝约号块钱开属并趋无穷恒压气标准仑",
    "點萬億負兩減於時攝華歐鎊幣韓盧銖門噸納頃鐘茲爾電轉幀馬貝約號塊錢開屬並趨無窮恆壓氣標準侖",
)
_TRADITIONAL_WORDS = {"斜杠": "斜線", "厘米": "公分", "千克": "公斤", "納米": "奈米"}
_NUMERALS = frozenset("一二三四五六七八九十")
_OPENING_NUMERALS = _NUMERALS | frozenset("零两兩幺百千")


@overload
def verbalize(
    text: str,
    *,
    script: str = ...,
    model: SymbolModel | None = ...,
    spans: Literal[False] = ...,
    corrections: Corrections | None = ...,
) -> str: ...
@overload
def verbalize(
    text: str,
    *,
    script: str = ...,
    model: SymbolModel | None = ...,
    spans: Literal[True],
    corrections: Corrections | None = ...,
) -> Verbalization: ...
def verbalize(
    text: str,
    *,
    script: str = "auto",
    model: SymbolModel | None = None,
    spans: bool = False,
    corrections: Corrections | None = None,
) -> str | Verbalization:
    """Write the numbers and symbols of a text as they are spoken, and leave the rest as it is.

    Args:
        text: The written text.
        script: That of the words that are added: "simplified", "traditional", or "auto" for the
            text's own.
        model: Decides what each slash, colon and dash means, in place of the bundled model.
        spans: Return a `Verbalization`, which also lists what was rewritten, in place of a string.
        corrections: Your own readings of some stretches of `text`, by their start and end.
    """
    if script not in SCRIPTS:
        raise InputError(f"unknown script {script!r}; choose from {', '.join(SCRIPTS)}")
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    model = model or SymbolModel.load()
    folded = model._script.fold(text)
    marks = marked(folded, model._decisions(text, folded, occurrences(text), aloud=True))
    traditional = script == "traditional" or bool(
        script == "auto" and _STARTS.search(marks) and model._script.is_traditional(text)
    )
    pieces: list[str] = []
    rewritten = []
    copied = length = 0
    for start, end, kind, words in _readings(marks, traditional, corrections or {}):
        if start > copied:
            pieces.append(text[copied:start])
        if kind != "correction":
            words = _kept_apart(pieces[-1][-1:] if pieces else "", words, text[end : end + 1])
        pieces.append(words)
        length += start - copied + len(words)
        rewritten.append((start, end, kind, words, length - len(words), length))
        copied = end
    spoken = "".join(pieces) + text[copied:]
    return Verbalization(spoken, [SpokenSpan(*span) for span in rewritten]) if spans else spoken


def symbol_senses(text: str, *, model: SymbolModel | None = None) -> list[SymbolDecision]:
    """The decision on each slash, colon and dash of a text, with its offsets and scores.

    Args:
        text: The written text.
        model: Decides in place of the bundled model.
    """
    return (model or SymbolModel.load()).decide(text)


def _readings(
    marks: str, traditional: bool, corrections: Corrections
) -> Iterator[tuple[int, int, str, str]]:
    position = 0
    for (start, end), words in _in_order(corrections, len(marks)):
        yield from _read(marks, position, start, traditional)
        yield start, end, "correction", words
        position = end
    yield from _read(marks, position, len(marks), traditional)


def _in_order(corrections: Corrections, length: int) -> list[tuple[tuple[int, int], str]]:
    for span, words in corrections.items():
        match span, words:
            case (int(start), int(end)), str():
                if not 0 <= start < end <= length:
                    raise InputError(f"the correction at {span} is not within 0 to {length}")
            case _:
                raise TypeError(
                    f"corrections maps (start, end) to a str, not {span!r} to {words!r}"
                )
    ordered = sorted(corrections.items())
    for (first, _), (second, _) in pairwise(ordered):
        if second[0] < first[1]:
            raise InputError(f"the corrections at {first} and {second} overlap; make them one")
    return ordered


def _read(
    marks: str, position: int, stop: int, traditional: bool
) -> Iterator[tuple[int, int, str, str]]:
    while found := _STARTS.search(marks, position, stop):
        start, position = found.span()
        for kind, pattern, read in _READERS[(found.lastindex or 0) - 1]:
            match = pattern.match(marks, start, stop)
            if match and (said := read(Spot(match, traditional))) is not None:
                position = match.end()
                if said != match[0]:
                    kind, words = (kind, said) if isinstance(said, str) else said
                    yield start, position, kind, _respelled(words) if traditional else words
                break


def _kept_apart(before: str, words: str, after: str) -> str:
    """A space parts two numbers that would be heard as one: 周五18点 is not 五十八点."""
    opening = " " * (before in _NUMERALS and words[:1] in _OPENING_NUMERALS and words != "零")
    return opening + words + " " * (after in _NUMERALS and words[-1:] in _NUMERALS)


def _respelled(words: str) -> str:
    words = words.translate(_TRADITIONAL)
    for mainland, usual in _TRADITIONAL_WORDS.items():
        words = words.replace(mainland, usual)
    return words
