"""How unlikely a string is as text, in bits, by a rough model for each family of encodings.

The costs of Han characters are counted; the others are estimates, and need only be good enough
to tell text from what the wrong codec makes of it.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from zh_textio._han_costs import HAN_BY_COST

_DAMAGE = 26
_UNSEEN = 23
_SHARED = {
    **{chr(code): 16 for code in range(128)},
    **dict.fromkeys("!\"#$%&'()*+/:;<=>?@[]_", 8),
    **dict.fromkeys("\\^`{|}~", 12),
    **dict.fromkeys("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 7),
    **dict.fromkeys("abcdefghijklmnopqrstuvwxyz0123456789,.-\t", 5),
    **dict.fromkeys(" \r\n", 3),
    "\0": 13,
    "\ufffd": _DAMAGE,
}
_SIGNS = {
    **{chr(code): 15 for code in (*range(0x2460, 0x2474), *range(0x2160, 0x216C))},
    **{chr(code): 15 for code in range(0x80, 0xA0)},
    **dict.fromkeys([*map(chr, range(0x3105, 0x312A)), *"ˊˇˋ˙"], 13),  # Zhuyin.
    **{chr(code): 12 for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys("【】〈〉〔〕『』～‧•×÷℃‰→←★☆●○■□▲△◆◇※─–￥€\ufeff", 13),
    **{chr(code): 11 for code in range(0xA0, 0xC0)},
    **dict.fromkeys("：；！？（）《》「」“”‘’—…·\u3000０１２３４５６７８９", 9),
    **dict.fromkeys("，。、", 6),
}
_CANTONESE = "嘅咗喺唔佢啲冇嘢嚟哋咁噉啱嗰乜睇攞搵嘞喎囉㗎啩嗮諗瞓"
_COMMON_HANGUL = (
    "이다는의에을하가지를한고로기은사서리어도자시니수일대정스인있아들그나해적제전상으부라보"
    "용요주없습합되면만게것과구성장소트원여동문세할화파않했내무연우비경치마계음신국위모오입"
    "실개명관행선름된터거조미중드공프설유작션식된러데바회방분안학생간년때말저물었였와야려"
)
_CODE_PAGES = ("cp874", "iso8859-16", *(f"cp{number}" for number in range(1250, 1259)))
_PINYIN = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜü"
_SHORT_WORD = (
    rf"[\xa0-\xffα-ωΩ{_PINYIN}]|([§°·±])\1+|[±©®¼½¾]+|[вкс]|[\U0001f000-\U0001faff]+"
    r"|(?!(.)\2$)(?:(?=.*[аеиоАЕИО])[А-я][а-я]*|[Α-ω][ά-ω]+|[א-ת]{3,}|[ء-ي]{2,}|[à-ÿ][àéè])"
)


@cache
def _han_costs() -> dict[str, int]:
    costs = {character: cost for cost, tier in HAN_BY_COST.items() for character in tier}
    return costs | {character: min(14, costs.get(character, 14)) for character in _CANTONESE}


@cache
def _chinese_costs() -> dict[str, int]:
    kana = {chr(code): 13 for code in range(0x3041, 0x30FD)}
    return _SHARED | _SIGNS | kana | _han_costs()


@cache
def oddities() -> re.Pattern[str]:
    """Finds places so dense in rare characters that they may be in another encoding."""
    usual = re.escape("".join(key for key, cost in _chinese_costs().items() if cost < 16))
    return re.compile(f"[^{usual}](?:.?[^{usual}]){{2}}")


@cache
def _alphabet(letter: str) -> tuple[str, int]:
    """The script of a character outside the Chinese tables, and its cost within that script."""
    script = unicodedata.name(letter, "").partition(" ")[0]
    if "\ue000" <= letter <= "\uf8ff":
        return "", _UNSEEN + 8  # Private use: where GB18030 puts much of Big5's punctuation.
    if script in ("", "CJK", "YI"):
        return "", _UNSEEN
    if not letter.isalpha() and not unicodedata.combining(letter):
        return "", 15 if letter >= "\U0001f000" else 18
    if script in ("MODIFIER", "COMBINING"):
        return "LATIN", 12
    if script == "HANGUL":
        return script, 8 if letter in _COMMON_HANGUL else 16
    if letter in _PINYIN or any(letter.encode(page, "ignore") for page in _CODE_PAGES):
        return script, 8 if letter.isupper() else 6
    return script, 14


def chinese(text: str) -> float:
    """Mostly Chinese, though a word in any alphabet may occur."""
    costs = _chinese_costs()
    # The line ends of UTF-16, and a lone Han character where a Latin word would have an accent.
    total = 12.0 * text.count("\n\0") + 4 * len(re.findall("[a-z][\u3400-\u9fff][a-z]", text))
    # Big5 has zhuyin where GB18030 has full-width signs; only the former make syllables.
    total -= 8 * len(re.findall("[ㄅ-ㄙ](?=[ㄚ-ㄩ])|[ㄓ-ㄩ](?=[ˊˇˋ˙])", text))
    previous = last_alphabet = ""
    for character in text:
        cost = costs.get(character)
        if cost is None:
            script, cost = _alphabet(character)
            if script and script != previous:
                cost += 12 if previous else 2 if script == last_alphabet else 8
            last_alphabet = script or last_alphabet
        elif character.isascii():
            script = "LATIN" if character.isalpha() else ""
            cost += 4 if script and previous not in ("", script) else 0
        else:
            script = "HAN" if "\u3400" <= character < "\ua000" else ""
            cost += 4 if script and previous not in ("", script) else 0
        total += cost
        previous = script
    return total


def utf8(text: str) -> float:
    """As `chinese`, but one damaged character among good ones is no great surprise."""
    damage = re.search("\ufffd{1,3}", text)
    if damage is None:
        # However rare the character, other encodings seldom make three bytes of valid UTF-8.
        return chinese(text) - 4 * len(re.findall(r"[^\0-\u07ff]", text))
    if "\ufffd" in text[damage.end() :]:
        return chinese(text)
    rest = text[: damage.start()] + text[damage.end() :]
    if len(re.findall("[\u3000-\uffef]", rest)) >= max(1, len(damage[0]) - 1):
        return chinese(rest) + 12
    return chinese(rest) + _DAMAGE if len(damage[0]) < 3 else chinese(text)


def may_be_gbk(text: str) -> bool:
    """Whether valid UTF-8 is also Chinese in GBK, and is no word as it stands: лл is 谢谢."""
    runs = re.findall(r"[^\0-\x7f]+", text)
    if not runs or re.search(r"[\u0800-\uffff]|[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]", text):
        return False
    if not all(han in _han_costs() for han in "".join(runs).encode().decode("gbk", "replace")):
        return False
    # Among Latin words, a lone letter of any alphabet is a symbol.
    shortest = 2 if re.search("[A-Za-z]", text) else 1
    return any(len(run) >= shortest and not re.fullmatch(_SHORT_WORD, run) for run in runs)


def utf32(text: str) -> float:
    """As `chinese`, but a bad character takes four bytes, and must cost as much as they would."""
    return chinese(text) + _DAMAGE * text.count("\ufffd")


def _by_character(cost: Callable[[str], float]) -> Callable[[str], float]:
    def model(text: str) -> float:
        known = _SHARED | _SIGNS
        glued = len(re.findall(r"[A-Za-z](?=[^\0-\u303f])|[^\0-\u303f](?=[A-Za-z])", text))
        return 4 * glued + sum(known.get(character) or cost(character) for character in text)

    return model


@_by_character
def japanese(character: str) -> float:
    if "\u3041" <= character <= "\u30fc":
        return 7
    if "\uff61" <= character <= "\uff9f":
        return 10  # Half-width kana, a byte each.
    first_level = b"\xb0" <= character.encode("euc_jp", "ignore") < b"\xd0"
    return min(_han_costs().get(character, _UNSEEN) + 2, 15) if first_level else _UNSEEN


@_by_character
def korean(character: str) -> float:
    if character in _COMMON_HANGUL:
        return 7
    syllable = b"\xb0\xa1" <= (code := character.encode("cp949", "ignore")) < b"\xc9"
    return 14 if syllable and code[1] > 0xA0 else _UNSEEN


def western(text: str) -> float:
    """A Latin alphabet: accented letters stand among plain ones, and signs stand alone."""
    total = 0.0
    for before, character, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if character in _SHARED:
            total += _SHARED[character]
        elif character.isalpha() and character >= "À":
            in_word = any(other.isascii() and other.isalpha() for other in (before, after))
            total += (6 if character.islower() else 9) + (0 if in_word else 6)
        else:
            total += 9 if before.isascii() and after.isascii() else 13
    return total


def cyrillic(text: str) -> float:
    """Also stands for Greek, Hebrew and Arabic, whose code pages have letters in the same place."""
    total = 0.0
    for before, character in zip(" " + text, text, strict=False):
        if character in _SHARED:
            total += _SHARED[character]
        elif character.islower():
            total += 5.5
        else:
            total += 8 if character.isupper() and not before.islower() else 14
    return total


def noise(text: str) -> float:
    """Bytes with no pattern, read as Latin-1. What does no better than this is not text."""
    return sum(min(_SHARED.get(character, 9), 9) for character in text)
