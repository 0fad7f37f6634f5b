"""Makes training text by putting polyphones in the place of names and words."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from scripts.builders._pinyin_sources import (
    COMMON_SURNAMES,
    LEXICON,
    Sources,
    lines,
    own_readings,
)
from segmenter.core import Segmenter
from segmenter.reading.polyphones.labelled import Labelled
from segmenter.reading.polyphones.model import Model

_INTRODUCTIONS = (
    *("我姓{}。", "他姓{}，今年三十岁。", "那位姓{}的客人走了。", "这是{}先生。", "请{}女士发言。"),
    *("{}老师说过这件事。", "{}医生不在。", "{}教授写了信。", "{}小姐，您好。", "{}太太很客气。"),
)
_LAST_PARTICLE = re.compile("(?<=..)[吧啊呢了](?=[。！？]$)")
_PARTICLES = {
    "呗": "bei5",
    "咯": "lo5",
    "啰": "luo5",
    "哇": "wa5",
    "咧": "lie5",
    "呐": "na5",
    "哩": "li5",
}
_ENDINGS_EACH = 60
_STOCK_NAME = re.compile("汤姆|玛丽")
_ADDRESSES = (
    *["老{}", "小{}"] * 10,
    *("{}总", "{}某", "{}经理", "{}主任", "{}师傅", "{}局长", "{}阿姨", "{}大爷", "{}警官"),
    *("{}律师", "{}大夫", "{}校长", "{}同学", "{}书记", "{}叔叔", "{}老板", "{}姐", "{}哥"),
)
_MENTIONS = ("他是{}人。", "我们去了{}。", "{}的特产很有名。", "她会说{}话。")
_COUNTY_DIGITS = 6  # a longer code is a township's
_COMMON_WORD = 50  # 小区 and 老区 are too common, by jieba's count, to be taken for names
# Words of one character that seldom have another role.
_TYPICAL = {
    "v": "吃喝买卖拿扔洗擦写读搬拉推踢咬摸抱捡拖煮烤找借修关挂穿脱偷送烧唱跳爬挖丢放",
    "n": "书车水钱门饭狗猫鱼茶酒船球灯墙树脸手脚鞋床歌肉雪路腿碗山河纸",
    "a": "大小高快慢冷热贵忙短新旧胖瘦矮甜饿远近硬软",
    "q": "张条本件块位杯辆封双瓶份首座棵",
}
_EACH_ROLE = 1500


def _listed(file: str) -> Iterator[tuple[str, str, int]]:
    for row in lines(LEXICON / file):
        form, name, count = row.split("\t")
        yield form, name, int(count)


def names(texts: Sequence[str], sources: Sources, segmenter: Segmenter) -> Iterator[Labelled]:
    """Real mentions of people, with a polyphone in place of one character of the name."""
    jieba, mentions = sources.jieba, []
    seen: Counter[str] = Counter()
    for text in texts:
        for word, start, *_ in segmenter.tokenize(text):
            if word[0] in COMMON_SURNAMES and 2 <= len(word) <= 3 and seen[word] < 2:
                seen[word] += 1
                if jieba.get(word, (0, "nr" if len(word) == 3 else ""))[1] in ("nr", "nrfg"):
                    mentions.append((text, start, len(word)))
    chance = random.Random(0)

    def renamed(text: str, at: int, form: str, name: str) -> Iterator[Labelled]:
        text = text[:at] + form + text[at + 1 :]
        if text[at : at + 2] not in jieba and text[max(at - 1, 0) : at + 1] not in jieba:
            yield Labelled(text, {at: name})

    for form, name, count in _listed("surnames.tsv"):
        for pattern in _INTRODUCTIONS:
            yield Labelled(pattern.format(form), {pattern.index("{"): name})
        for text, start, _ in chance.sample(mentions, count):
            yield from renamed(text, start, form, name)
    for form, name, count in _listed("given-names.tsv"):
        for text, start, length in chance.sample(mentions, count):
            yield from renamed(text, start + chance.randrange(1, length), form, name)


def nicknames(texts: Sequence[str], sources: Sources) -> Iterator[Labelled]:
    """Everyday sentences, with 老单 or 解经理 in place of Tom or Mary."""
    mentions = [found for text in texts for found in _STOCK_NAME.finditer(text)]
    chance = random.Random(0)
    for form, name, _ in _listed("surnames.tsv"):
        for pattern in _ADDRESSES:
            address, found = pattern.format(form), chance.choice(mentions)
            if sources.jieba.get(address[:2], (0, ""))[0] < _COMMON_WORD:
                text = found.string[: found.start()] + address + found.string[found.end() :]
                yield Labelled(text, {found.start() + pattern.index("{"): name})


def particles(texts: Sequence[str]) -> Iterator[Labelled]:
    """The ends of everyday sentences, with a particle of chat in place of their own."""
    endings = [found for text in texts if (found := _LAST_PARTICLE.search(text))]
    chance = random.Random(0)
    for particle, name in _PARTICLES.items():
        for found in chance.sample(endings, _ENDINGS_EACH):
            before = found.string[: found.start()][-chance.choice((1, 2, 20)) :]
            yield Labelled(
                before + particle + chance.choice(("", *"，。！？")), {len(before): name}
            )


def places(sources: Sources, model: Model) -> Iterator[Labelled]:
    """Cities and counties with a polyphone in their name, such as 丽水, in short sentences."""
    for row in lines(sources.data / "words" / "places-china.tsv"):
        division, _, code = row.split("\t")
        place = division[:-1] if len(division) > 2 else division
        entry = model.words.get(sources.fold(place)) if len(code) <= _COUNTY_DIGITS else None
        for at, syllable in enumerate(entry[0] if entry else ()):
            name = model.syllables.names[syllable]
            if name and len(model.readings(place[at])) > 1:
                for pattern in _MENTIONS:
                    yield Labelled(pattern.format(place), {pattern.index("{") + at: name})


def roles(
    texts: Sequence[str], model: Model, segmenter: Segmenter
) -> Iterator[tuple[Labelled, list[str]]]:
    """Sentences and their words, with a polyphone in place of a typical verb, noun and so on."""
    chance, cut = random.Random(0), [segmenter.cut(text) for text in texts]
    for role, typical in _TYPICAL.items():
        readings = [
            (form, name)
            for form, listed in own_readings().items()
            for name, own in listed.items()
            if role in own and sum(role in each for each in listed.values()) == 1
            if all(listed.values()) and len(model.readings(form)) > 1
        ]
        plain = set(typical)
        places = [(words, at) for words in cut for at, word in enumerate(words) if word in plain]
        for words, at in chance.sample(places, min(_EACH_ROLE, len(places))):
            form, name = chance.choice(readings)
            changed = [*words[:at], form, *words[at + 1 :]]
            yield Labelled("".join(changed), {len("".join(words[:at])): name}), changed
