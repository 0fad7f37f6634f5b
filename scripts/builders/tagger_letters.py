"""Derives jieba's letters from the word lists, each word's UPOS and the rules of the tag set.

No open corpus has these tags, so a labeller learns them from what this module derives.
"""

import re
from collections.abc import Sequence

from scripts.builders.tagger_lists import OTHER, PROPER, VERB, Lists
from segmenter.tagging.tagsets import LETTERS_OF_KIND, LETTERS_OF_UPOS
from segmenter.text.folded import is_han

# The letters that agree with each UPOS, best first.
_AGREEING = {
    "NOUN": "n vn t f s an u q j v",
    "PROPN": "nr ns nt nz j n",
    "VERB": "v vn",
    "AUX": "v ul uz ug",
    "ADJ": "a b ad an z m",
    "ADV": "d ad u c",
    "ADP": "p f c",
    "CCONJ": "c",
    "SCONJ": "c u",
    "PART": "uv ud u k y b h a n",
    "NUM": "m",
    "DET": "r m b",
    "PRON": "r",
}
_NUMERAL = "[0-9〇零一二三四五六七八九十百千万亿两几]"
_NUMBER = re.compile(f"第?{_NUMERAL}+(分之{_NUMERAL}+|点{_NUMERAL}+)?[多余]?[万亿]*")
_DATE = re.compile(
    f"([34]|{_NUMERAL}{{4}})年|{_NUMERAL}+(月|月份|日|时)|(周|星期)[一二三四五六日天]"
)
_COUNTING = ("这", "那", "每", "哪", "某", "各", "该", "此", "本")
_NAMES = ("nr", "ns", "nt", "nz")
_NOMINAL = ("NOUN", "PROPN")


def letters_of(
    words: Sequence[str], upos: Sequence[str], entities: Sequence[str], lists: Lists
) -> list[str]:
    """`words` are folded, and `entities` are their labels."""
    found = [""]
    words, upos = ["", *words, ""], ["PUNCT", *upos, "PUNCT"]
    for i, entity in enumerate(entities, 1):
        word, letters = words[i], lists.letters(words[i])
        counted = found[-1] == "m" or words[i - 1] in _COUNTING
        if word in lists.own and len(letters) == 1:
            letter = letters[0]
        elif _DATE.fullmatch(word):
            letter = "t"
        elif _NUMBER.fullmatch(word):
            letter = "m"
        elif "q" in letters and counted and upos[i] not in ("VERB", "ADP"):
            letter = "q"
        elif word in lists.own and entity != "S-PER":
            letter = _function_word(word, letters, upos[i - 1 : i + 2], found[-1])
        else:
            letter = _name(word, letters, upos[i], entity, lists)
            letter = letter or _content_word(word, letters, upos[i], lists)
        if letter in ("v", "vn") and len(word) == 2 and upos[i] in ("NOUN", "VERB"):
            letter = "vn" if upos[i] == "NOUN" else "v"
        found.append(letter)
    return found[1:]


def _agreeing(letters: Sequence[str], upos: str) -> str:
    return next((x for x in _AGREEING.get(upos, "").split() if x in letters), letters[0])


def _function_word(word: str, letters: list[str], upos: Sequence[str], before: str) -> str:
    if word == "了":
        return "ul"
    if letters[0] == "q" and "n" in letters:
        return "n"
    # GSD calls many prepositions verbs. One that follows a verb is part of its complement.
    if (
        letters[0] == "p"
        and upos[1] in ("VERB", "AUX")
        and word in ("用", "给", "通过", "经过", "比")
    ):
        return "v" if upos[2] in ("AUX", "PUNCT", "SCONJ") else "p"
    if "f" in letters and "v" in letters and before == "v" and upos[1] != "ADP":
        return "v"
    if letters[0] == "b" and upos[1] == "PART":
        return "b"
    return _agreeing([x for x in letters if x != "q"] or letters, upos[1])


def _name(word: str, letters: list[str], upos: str, entity: str, lists: Lists) -> str:
    senses, kind = lists.senses.get(word, 0), entity[2:]
    if entity in ("each", "head", "tail") and len(word) == 2:
        return "v" if entity == "tail" else "j"
    if kind == "PER":
        return "nr"
    if entity.startswith("S-"):
        short = len(word) == 1 or letters[:1] == ["j"]
        return "j" if short else LETTERS_OF_KIND[kind]
    if upos != "PROPN" or 0 < senses < PROPER:
        return ""
    if letters and letters[0] in (*_NAMES, "j", "t"):
        return "nz" if letters[0] == "nr" and kind else letters[0]
    return "j" if len(word) == 1 else "ns" if kind == "LOC" else "nz"


def _content_word(word: str, letters: list[str], upos: str, lists: Lists) -> str:
    senses = lists.senses.get(word, 0)
    if not letters or (letters[0] in _NAMES and not senses & PROPER and upos not in _NOMINAL):
        if len(word) == 4 and is_han(word) and senses and upos not in _NOMINAL:
            return "i"
        if upos == "NOUN" and senses == VERB:
            return "vn"
        return {"PART": "n", "PROPN": "n", "X": "n"}.get(upos) or LETTERS_OF_UPOS[upos]
    usual = letters[0]
    if usual in _NAMES:
        return usual if senses & PROPER or usual == "nz" else "n"
    if usual in ("a", "ad", "an"):
        if len(word) > 1 and upos in ("ADV", "NOUN"):
            return "ad" if upos == "ADV" else "an"
        return "v" if upos == "VERB" and senses == VERB else "a"
    if usual in ("v", "vn"):
        if senses == OTHER and upos in ("NOUN", "ADJ", "ADV") and usual == "v":
            return LETTERS_OF_UPOS[upos]
        if upos in ("NOUN", "PART") and len(word) == 1 and senses & OTHER:
            return "n"
        return "vd" if upos == "ADV" and len(word) == 2 else usual
    if usual == "n" and upos == "VERB" and senses != OTHER:
        return "v"
    if usual == "n" and upos in ("ADJ", "ADV") and senses == OTHER and len(word) == 2:
        return LETTERS_OF_UPOS[upos]
    if usual == "m" and upos in _NOMINAL and not re.match(_NUMERAL, word):
        return "n"
    return "v" if upos == "VERB" and "v" in letters and len(word) < 4 else usual
