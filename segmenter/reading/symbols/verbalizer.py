"""Writing a text as it is spoken: find each number or symbol, and ask the readers in turn."""

import re

from segmenter.base.errors import InputError
from segmenter.reading.symbols import say_amounts, say_codes, say_signs, say_times
from segmenter.reading.symbols.marks import COLON, DASH, SLASH, marked
from segmenter.reading.symbols.model import SymbolDecision, SymbolModel
from segmenter.reading.symbols.senses import occurrences
from segmenter.reading.symbols.spot import Spot

SCRIPTS = ("auto", "simplified", "traditional")

# Each list runs from the most particular reader to the most general.
_AT_DIGIT = (
    say_times.dotted_date,
    say_codes.address,
    say_codes.anniversary,
    say_times.date,
    say_times.season,
    say_times.time,
    say_times.duration,
    say_times.padded_day_or_hour,
    say_amounts.fraction,
    say_amounts.vulgar_fraction,
    say_amounts.metre,
    say_codes.version,
    say_amounts.scientific,
    say_amounts.angle,
    say_amounts.proportion,
    say_codes.ordinal,
    say_codes.stock_code,
    say_codes.digit_string,
    say_codes.byword,
    say_amounts.current,
    say_amounts.capacity,
    say_amounts.spaced_thousands,
    say_times.year,
    say_codes.model_number,
    say_amounts.amount,
)
_AT_LETTER = (
    say_codes.address,
    say_codes.ordinal,
    say_amounts.abbreviated_money,
    say_amounts.money,
    say_amounts.lone_unit,
    say_signs.times,
)
_AT_SIGN = (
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
    *say_signs.READERS,
)
_SIGNS = "".join([*say_signs.OPERATORS, say_amounts.VULGAR_FRACTIONS, say_amounts.RAISED])
_STARTS = re.compile(
    f"([0-9]+)|([A-Za-zμµ]+)|[{SLASH}{COLON}{DASH}{re.escape(_SIGNS)}(.~^√$¥€£₩₽₹฿°℃℉㎎-㎥]"
)
_TRADITIONAL = str.maketrans(
    "点万亿负两减于时摄华欧镑币韩卢铢门吨纳顷钟兹尔电转帧马贝约号块钱",
    "點萬億負兩減於時攝華歐鎊幣韓盧銖門噸納頃鐘茲爾電轉幀馬貝約號塊錢",
)
_TRADITIONAL_WORDS = {"斜杠": "斜線", "厘米": "公分", "千克": "公斤", "納米": "奈米"}


def verbalize(text: str, *, script: str = "auto", model: SymbolModel | None = None) -> str:
    """Write the numbers and symbols of `text` as they are spoken, and leave the rest as it is.

    The words that are added follow `script`: "simplified", "traditional", or that of the text.
    """
    if script not in SCRIPTS:
        raise InputError(f"unknown script {script!r}; choose from {', '.join(SCRIPTS)}")
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    model = model or SymbolModel.load()
    folded = model._script.fold(text)
    marks = marked(folded, model._decisions(text, folded, occurrences(text)))
    traditional = model._script.is_traditional(text) if script == "auto" else script != "simplified"
    pieces, copied, position = [], 0, 0
    while found := _STARTS.search(marks, position):
        readers = _AT_DIGIT if found[1] else _AT_LETTER if found[2] else _AT_SIGN
        position = found.end()
        for pattern, read in readers:
            match = pattern.match(marks, found.start())
            if match and (words := read(Spot(match, traditional))) is not None:
                pieces += [text[copied : match.start()], _respelled(words, traditional)]
                copied = position = match.end()
                break
    return "".join([*pieces, text[copied:]])


def symbol_senses(text: str, *, model: SymbolModel | None = None) -> list[SymbolDecision]:
    """The decision on each slash, colon and dash of `text`, with its offsets and scores."""
    return (model or SymbolModel.load()).decide(text)


def _respelled(words: str, traditional: bool) -> str:
    if traditional:
        words = words.translate(_TRADITIONAL)
        for mainland, usual in _TRADITIONAL_WORDS.items():
            words = words.replace(mainland, usual)
    return words
