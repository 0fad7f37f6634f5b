"""What several test modules share."""

from itertools import accumulate, pairwise

from hypothesis import strategies as st

import sighan_eval

PIECES = [
    *"的了在是一不人们中国经济发展工作市场大学生新年月日王李明，。、“”！ \t\n　",
    *["记者", "政府", "企业", "委员会", "图书馆", "12", "2024", "3.5", "%", "a", "GDP", "-", "."],
    *["\0", "\ud800", "𠮷", "\u200d", "\u0301", "\ufe0f", "👩", "🇨", "한", "ᄒ", "ᅡ", "\u0600"],
]
texts = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=40).map("".join)


def bounds(words):
    return list(accumulate(map(len, words), initial=0))


def spans(words):
    return list(pairwise(bounds(words)))


def f_score(segmenter, gold):
    return sighan_eval.score(gold, [segmenter.cut("".join(words)) for words in gold], set()).f


def unseen_lines(sentences):
    """Text that the `trained` fixture has not seen."""
    return ["".join(words) for words in sentences[900:]]
