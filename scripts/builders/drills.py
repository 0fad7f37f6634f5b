"""Varies the training sentences: a word gives way to a made-up one of its kind."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from scripts.builders.coinage import Coinage
from scripts.builders.name_lists import NameLists
from scripts.builders.word_lists import WordLists
from segmenter.crf.stream import Drill
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

_CREDITS = "摄摄摄作画绘摘著译编"  # what a byline says that its person did
_MANNERS = "笑笑笑说问答叹怒喜忙急喝叫骂喊哭惊奇应劝嚷"  # how a speaker in a novel speaks
_REACH = 3  # words kept on either side; the CRF sees no further
# In folded text a digit stands for a kind of number: 6 for a decimal, 8 for a time or a code.
_SHAPES = {
    "letters": "a",
    "pronoun": "[他她]",
    "year": "4年",
    "day": "[12]日",
    "decimal": "6[万亿]*",
    "percentage": "7",
    "integer": "[2-5]",
    "doubled adjective": r"(.)\1(.)\2",
    "division": "..+[县市区镇乡]",
}


class Sentence(NamedTuple):
    words: list[str]  # folded
    people: Sequence[int] = ()  # which of them are personal names


def drills(
    sentences: Sequence[Sentence], lists: WordLists, names: NameLists, folding: Folding
) -> Iterator[Drill]:
    coin = Coinage(lists, names)
    scale = "", "", "", "万", "亿", "万亿"
    # For each kind: where it stands, how many drills it gets, and the words for that place.
    kinds: list[tuple[str, int, Callable[[], list[str]]]] = [
        ("person", 26_000, lambda: [coin.person()]),
        ("pronoun", 16_000, lambda: [coin.person()]),
        ("subject", 5_000, lambda: [coin.short_name() if coin.below(3) else coin.person()]),
        ("person", 500, lambda: [coin.short_name(), coin.pick(_CREDITS)]),
        ("pronoun", 1_500, lambda: [coin.short_name(), coin.pick(_MANNERS) + "道", "：", "“"]),
        ("pronoun", 1_200, lambda: [coin.person(), "道", "：", "“"]),
        ("person", 800, lambda: [coin.person(), coin.person()]),
        ("person", 500, lambda: ["0:00", coin.pick("万年亿时元多余") + coin.given_name()]),
        ("drug", 1_200, lambda: [coin.drug()]),
        ("division", 1_200, lambda: [coin.division()]),
        ("division", 1_200, coin.address),
        ("year", 300, lambda: [coin.year() + "年"]),
        ("day", 200, lambda: [coin.day() + "日"]),
        ("decimal", 600, lambda: [coin.decimal() + coin.pick(scale)]),
        ("percentage", 200, lambda: ["百分之" + coin.decimal()]),
        ("integer", 400, lambda: [coin.integer()]),
        ("integer", 400, lambda: [coin.integer("up")]),
        ("letters", 3_000, coin.code),
        ("doubled verb", 900, lambda: [coin.doubled_verb()]),
        ("doubled adjective", 600, lambda: [coin.doubled_adjective()]),
        ("thing", 1_500, lambda: [coin.rhotic_noun()]),
        ("thing", 200, lambda: [f"{coin.pick('歼轰运直图米苏安卡伊强')}-{coin.below(200)}"]),
    ]
    sites = _sites(sentences, lists, names)
    for kind, count, make in kinds:
        for _ in range(count):
            number, place = sites[kind][coin.below(len(sites[kind]))]
            words = sentences[number].words
            before, after = words[:place][-_REACH:], words[place + 1 :][:_REACH]
            yield number, [*before, *map(folding.fold, make()), *after]


def _sites(
    sentences: Sequence[Sentence], lists: WordLists, names: NameLists
) -> dict[str, list[tuple[int, int]]]:
    drugs = set(names.drugs)
    divisions = {name for name, _ in names.divisions.values()}
    shapes = {kind: re.compile(shape) for kind, shape in _SHAPES.items()}

    def kind_of(word: str) -> str | None:
        if word in drugs:
            return "drug"
        if len(word) == 2 and word[0] == word[1] and lists.tags.get(word[0]) == "v":
            return "doubled verb"
        if lists.tags.get(word) == "n" and len(word) > 1 and word[-1] in "子儿":
            return "thing"
        kind = next((kind for kind, shape in shapes.items() if shape.fullmatch(word)), None)
        return kind if kind != "division" or word in divisions else None

    kinds = {word: kind_of(word) for word in {word for s in sentences for word in s.words}}
    sites = defaultdict(list)
    for number, (words, people) in enumerate(sentences):
        for place, word in enumerate(words):
            if kind := "person" if place in people else kinds[word]:
                sites[kind].append((number, place))
            # A word of one character after a short name looks like the rest of that name.
            follower = "".join(words[place + 1 : place + 2])
            if kind in ("person", "pronoun") and len(follower) == 1 and is_han(follower):
                sites["subject"].append((number, place))
    return sites
