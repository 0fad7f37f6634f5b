"""Finds the phrases of a text that could be keywords, and how well each stands by itself."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import accumulate, starmap
from math import prod, sqrt
from typing import NamedTuple

from segmenter.retrieval.folding import fold
from segmenter.retrieval.stop_words import bundled_stop_words

_MOST_WORDS = 5
_MOST_TITLE_WORDS = 8
_LONGEST_WORD = 40
_ADDRESS = re.compile(r"://|@|^www\.")
_JOINERS = frozenset("-·")

# These name what a text does with its subject, not the subject.
_LIGHT = """
研究 分析 方法 影响 应用 问题 结果 目的 结论 作用 意义 现状 对策 特点 情况 过程 基础 条件 效果
水平 关系 变化 发展 进展 思考 建议 措施 途径 观察 体会 综述 讨论 实践 探索 内容 角度 程度 原因
方式 工作 时间 部分 文章 论文 作者 记者 报道 消息 相关 有效 基本 具体 实际 新型 患者 背景 视角
利用 建立 开展 促进 加强 推动 推进 增加 降低 减少 显示 形成 产生 解决 结合 确定 完成
"""
_LIGHT_WORDS = frozenset(_LIGHT.split())


class Role(StrEnum):
    NOUN = "a noun, a name, or a word in another alphabet"
    VERB = "a verb, which Chinese also uses as a noun"
    MODIFIER = "an adjective or a prefix"
    DOUBTFUL = "part of a phrase only where something else shows that phrase to be a term"
    LINK = "a space or a hyphen inside a phrase"
    BREAK = "never part of a phrase"


# By the first letter of jieba's tags.
_ROLES = {
    **dict.fromkeys("njlskgx", Role.NOUN),
    **dict.fromkeys("vi", Role.VERB),
    **dict.fromkeys("abzh", Role.MODIFIER),
    **dict.fromkeys("upcryeow", Role.BREAK),
}
_NOUN_TAGS = ("vn", "an", "eng")


class Word(NamedTuple):
    text: str
    key: str
    role: Role
    light: bool = False


_EDGE = Word("", "", Role.BREAK)


@dataclass(slots=True)
class Phrase:
    words: Sequence[Word]  # as they first occur
    spans: list[range] = field(default_factory=list)  # of word numbers
    enclosed: bool = False  # somewhere it fills a pair of quotation marks


def read_words(tagged: Sequence[tuple[str, str]], stop_words: Collection[str]) -> list[Word]:
    """The words with their roles, between two edges. `stop_words` are the user's own."""
    known = {pair: _word(*pair) for pair in set(tagged)}
    words = [_EDGE, *map(known.__getitem__, tagged), _EDGE]
    for i, word in enumerate(words):
        if word.key in _JOINERS or (word.key == " " and _alphabetic(words[i - 1], words[i + 1])):
            words[i] = word._replace(role=Role.LINK)
        elif _alphabetic(word) and _opens_markup(words[i - 2].key + words[i - 1].key):
            words[i] = word._replace(role=Role.BREAK)
    for start in range(len(words) if stop_words else 0):
        keys = accumulate(word.key for word in words[start : start + _MOST_TITLE_WORDS])
        for end, key in enumerate(keys, start + 1):
            if key in stop_words:
                words[start:end] = [word._replace(role=Role.BREAK) for word in words[start:end]]
    return words


def _alphabetic(*words: Word) -> bool:
    """Whether each is in Latin, Greek or Cyrillic letters."""
    return all(word.key[:1].isalpha() and word.key < "\u0530" for word in words)


def _opens_markup(before: str) -> bool:
    """Scraped text keeps bits of HTML, whose names are rare words but no subjects."""
    return before.endswith(("&", "<", "</"))


def _word(text: str, tag: str) -> Word:
    key = fold(text)
    role = Role.NOUN if tag in _NOUN_TAGS else _ROLES.get(tag[:1], Role.DOUBTFUL)
    if len(key) > _LONGEST_WORD or _ADDRESS.search(key):
        role = Role.BREAK
    elif not any(map(str.isalpha, key)):
        role = Role.DOUBTFUL if key.isdigit() else Role.BREAK
    elif key in bundled_stop_words():
        # As parts of terms, many one-character stop words mean something: 光 纤, 非 线性.
        role = Role.BREAK if len(key) > 1 or role is Role.VERB or key in ("们", "a", "i") else role
    return Word(text, key, role, key in _LIGHT_WORDS)


def find_phrases(words: Sequence[Word]) -> dict[str, Phrase]:
    """Each candidate, by its folded spelling."""
    phrases: dict[str, Phrase] = {}
    for start, end in _spans(words):
        key = "".join([word.key for word in words[start:end]])
        if key not in phrases:
            phrases[key] = Phrase(words[start:end])
        phrases[key].spans.append(range(start, end))
        if words[start - 1].key + words[end].key in ("《》", "“”", "「」", '""'):
            phrases[key].enclosed = True
    return phrases


def _spans(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    for start, first in enumerate(words):
        last = start
        if first.role is not Role.LINK:
            while last - start < _MOST_WORDS and words[last].role is not Role.BREAK:
                last += 1
                if words[last - 1].role is not Role.LINK:
                    yield start, last
        if words[start - 1].key == "《":  # a work's title is whole, whatever words it has
            title = words[start : start + _MOST_TITLE_WORDS + 1]
            end = next((i for i, word in enumerate(title, start) if not word.key.isalnum()), start)
            if end > max(last, start + 1) and words[end].key == "》":
                yield start, end


def independence(phrase: Phrase, words: Sequence[Word]) -> float:
    """How often the phrase occurs, counting less where it seems to be part of a longer one."""
    if len(phrase.spans) == 1:  # as most are
        span = phrase.spans[0]
        return sqrt(_clear_edges(words[span.start - 1], 1) * _clear_edges(words[span.stop], 1))
    before = Counter(words[span.start - 1] for span in phrase.spans)
    after = Counter(words[span.stop] for span in phrase.spans)
    return sqrt(prod(sum(starmap(_clear_edges, side.items())) for side in (before, after)))


def _clear_edges(neighbour: Word, count: int) -> float:
    """What it is worth that a phrase stands beside `neighbour` so many times."""
    if neighbour.role is Role.BREAK or neighbour.light:
        return count
    if neighbour.role is Role.DOUBTFUL:
        clear = 0.8
    elif len(neighbour.key) == 1:  # it seldom stands alone
        clear = 0.2
    else:
        clear = 0.7 if neighbour.role is Role.VERB else 0.45
    return clear * float(count**0.3)  # a neighbour that recurs is likely part of the term
