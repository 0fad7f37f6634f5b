"""Puts rarer kinds of personal name into our sentences, in place of some of the ordinary ones."""

from collections import Counter
from itertools import count
from textwrap import wrap

from scripts.builders.word_lists import WordLists
from segmenter.text._units import Folding

_COMMON_SURNAMES = (
    "王李张刘陈杨黄赵周吴徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾萧田董潘袁蔡蒋余杜叶"
)
_DOUBLE_SURNAMES = wrap(
    "欧阳司马上官诸葛司徒皇甫令狐慕容夏侯公孙尉迟长孙宇文端木轩辕南宫西门独孤"
    "呼延司空申屠澹台钟离濮阳淳于太史闻人赫连东郭拓跋完颜耶律范姜张简",
    2,
)
_SURNAME = 4  # the bit in `WordLists.cedict`
_STRIDE = 7919  # a prime, to wander through a list


def vary_names(
    genres: list[list[list[str]]], folding: Folding, lists: WordLists
) -> list[list[list[str]]]:
    """Of every eight names, one gets a double surname, one a rare one, and one becomes famous."""
    seen = Counter(word for genre in genres for words in genre for word in words)
    listed = set(lists.words)
    rare = sorted(
        word
        for word, kind in lists.cedict.items()
        if len(word) == 1 and kind & _SURNAME and lists.count(word) < 5000
    )
    turns = count()

    def varied(word: str) -> str:
        key = folding.fold(word)
        if len(word) != 3 or key[0] not in _COMMON_SURNAMES or seen[word] > 2 or key in listed:
            return word
        if key[:2] in lists.cedict or key[1] == "家":  # a derived word, or a village
            return word
        turn, kind = divmod(next(turns), 8)
        if kind == 0:
            return _DOUBLE_SURNAMES[turn % len(_DOUBLE_SURNAMES)] + word[1 + (turn % 3 == 0) :]
        if kind == 1:
            return rare[turn * _STRIDE % len(rare)] + word[1:]
        return lists.people[turn * _STRIDE % len(lists.people)] if kind == 2 else word

    return [[[varied(word) for word in words] for words in genre] for genre in genres]
