"""The table that folds traditional characters, and their variants, into simplified ones."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

_ENTRY = re.compile(r"^(\S+) (\S+) \[(.*?)\] /(.*)/", re.MULTILINE)
# Pairs that the dictionary does not give: quotation marks, and forms used in Taiwan or Hong Kong.
_MORE_PAIRS = (
    "「“ 」” 『‘ 』’ 妳你 牠它 祂他 説说 衞卫 啓启 牀床 麪面 裏里 綫线 着著 户戶 温溫 却卻 "
    "脱脫 悦悅 税稅 鋭锐 閲阅 兑兌 藴蕴 醖酝 敍叙 鈎钩 枱台 糉粽"
)
# Radicals that pass for characters, as in text from PDF files, and that NFKC leaves as they are.
_RADICALS = (
    "⺁厂 ⺇几 ⺊卜 ⺌小 ⺎兀 ⺏尣 ⺐尢 ⺒巳 ⺓幺 ⺜日 ⺝月 ⺠民 ⺩王 ⺬示 ⺼肉 ⺽臼 ⻁虎 ⻄西 "
    "⻅见 ⻆角 ⻉贝 ⻊足 ⻋车 ⻑長 ⻓长 ⻔门 ⻗雨 ⻘青 ⻙韦 ⻚页 ⻛风 ⻜飞 ⻝食 ⻡首 ⻢马 ⻣骨 "
    "⻤鬼 ⻥鱼 ⻦鸟 ⻧卤 ⻨麦 ⻩黄 ⻪黾 ⻫斉 ⻬齐 ⻭歯 ⻮齿 ⻯竜 ⻰龙 ⻱龜 ⻲亀 ⻳龟 ⾭青"
)
_COMPATIBILITY_BLOCKS = (range(0x2E80, 0x2FE0), range(0xF900, 0xFB00), range(0x2F800, 0x2FA1E))
# The dictionary gives these as spellings of unrelated common characters.
_KEPT_APART = "份坐座妳耑"
_LEAST_SHARE = 0.03


class CedictEntry(NamedTuple):
    traditional: str
    simplified: str
    pinyin: str
    gloss: str


def read_cedict(data: Path) -> Iterator[CedictEntry]:
    text = (data / "words" / "cedict.txt").read_text("utf-8")
    return (CedictEntry(*match) for match in _ENTRY.findall(text))


def build_variants(data: Path) -> bytes:
    """Characters that ever stand for each other share one key, so 乾, 幹 and 干 all look alike.

    Anything finer would let a sentence's cuts depend on its script.
    """
    pairs: Counter[tuple[str, str]] = Counter()
    for entry in read_cedict(data):
        pairs.update(zip(entry.traditional, entry.simplified, strict=True))
    as_traditional, as_simplified = Counter[str](), Counter[str]()
    for (traditional, simplified), count in pairs.items():
        as_traditional[traditional] += count
        as_simplified[simplified] += count

    links = [
        (traditional, simplified)
        for (traditional, simplified), count in pairs.items()
        if traditional not in _KEPT_APART
        and count >= _LEAST_SHARE * as_traditional[traditional]
        and min(traditional, simplified) > "\u2e7f"
    ]
    groups: dict[str, set[str]] = {}
    for first, second in [*links, *((pair[0], pair[1]) for pair in _MORE_PAIRS.split())]:
        merged = groups.get(first, {first}) | groups.get(second, {second})
        groups.update(dict.fromkeys(merged, merged))

    table = np.arange(max(ord(max(groups)) + 1, _COMPATIBILITY_BLOCKS[-1].stop), dtype="<u4")
    for character, group in groups.items():
        # The commonest simplified form in the basic plane stands for the group.
        key = max(group, key=lambda c: (c <= "\uffff", as_simplified[c], -ord(c)))
        table[ord(character)] = ord(key)
    for character, plain in look_alikes():
        table[ord(character)] = table[ord(plain)]
    return table.tobytes()


def look_alikes() -> Iterator[tuple[str, str]]:
    for block in _COMPATIBILITY_BLOCKS:
        yield from ((c, unicodedata.normalize("NFKC", c)) for c in map(chr, block))
    yield from ((pair[0], pair[1]) for pair in _RADICALS.split())
