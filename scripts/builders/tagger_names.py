"""Examples for the bundled labeller of entities."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from random import Random

from scripts.builders.tagger_corpus import Name, Sentence
from scripts.builders.tagger_lists import PROPER, Lists
from scripts.spans import spans
from segmenter.tagging.names import OUTSIDE, PARTS

_SHORT = "中美英法德日俄韩朝印欧亚非港澳台京津冀沪粤苏越巴以伊加意泰缅菲闽浙川渝陕甘鲁豫湘鄂藏蒙"
_TAILS = "方军籍商胞华"
_PARTIAL = {
    "each": re.compile(f"[{_SHORT}]{{2,3}}"),
    "head": re.compile(f"[{_SHORT}][方军籍商胞]"),
    "tail": re.compile(f"[访驻来赴旅侵援抗对在][{_SHORT}华]"),
}
# Where names to swap in come from, and how often.
_POOLS = {
    "PER": {"chinese": 10, "glossed PER": 2, "foreign": 5, "dotted": 2, "japanese": 1, "short": 3},
    "LOC": {"glossed LOC": 6, "city": 2, "county": 1, "county stem": 1, "street": 4, "site": 2}
    | {"township": 1, "our LOC": 1},
    "ORG": {"our ORG": 8, "title ORG": 8, "glossed ORG": 1, "title stem": 1, "team": 1},
}
_NAME_SHARE, _PLAIN_SHARE = 0.8, 0.15


def labelled(
    sentence: Sentence, words: list[str], lists: Lists, fold: Callable[[str], str]
) -> tuple[list[str], list[str]]:
    """The words and their labels. A word is cut where no label can say how a name lies in it."""
    names = set(sentence.names or ())
    edges = {edge for name in names for edge in name[:2]}
    within = {place for start, end, _ in names for place in range(start, end)}
    bounds, partial = {0}, {}
    for word, (start, end) in zip(words, spans(words), strict=True):
        bounds.add(end)
        if within.isdisjoint(range(start, end)) and fold(word)[-1] not in _SHORT + _TAILS:
            continue
        for label, parts in PARTS.items() if end - start > 1 else ():
            given = all((a, b, "LOC") in names for a, b in parts(start, end))
            # The teacher marks whole words only, and GSD marks few abbreviations.
            alone = (start, end, "LOC") in names or within.isdisjoint(range(start, end))
            if given or (alone and _abbreviates(fold(word), label, lists)):
                partial[start] = label
                break
        else:
            bounds.update(edges.intersection(range(start, end)))
    pieces = list(pairwise(sorted(bounds)))
    labels: dict[int, str] = {}
    for start, end, kind in sorted(names):
        inner = [a for a, b in pieces if start <= a and b <= end]
        places = "S" if len(inner) == 1 else "B" + "I" * (len(inner) - 2) + "E"
        labels |= {a: f"{place}-{kind}" for a, place in zip(inner, places, strict=False)}
    labels |= partial
    return [sentence.text[a:b] for a, b in pieces], [labels.get(a, OUTSIDE) for a, _ in pieces]


def _abbreviates(word: str, label: str, lists: Lists) -> bool:
    if not _PARTIAL[label].fullmatch(word):
        return False
    if label == "each":
        return word not in lists.senses and word not in lists.named and lists.counts[word] < 300
    return word[0 if label == "head" else 1] not in "以加意非" and word not in (
        "日方",
        "在中",
        "对中",
    )


def swapped(
    sentences: Iterable[Sentence], lists: Lists, cut: Callable[[str], list[str]]
) -> Iterator[Sentence]:
    """The sentences with other names, so that names are learned by their looks and their place.

    Some plain words are swapped for rare ones too, or else all that is rare would be a name.
    """
    random = Random(0)
    pools = {source: sorted(lists.found[source]) for pool in _POOLS.values() for source in pool}
    pools["short"] = [name[0] + name[2] for name in pools["chinese"]]
    pools["team"] = [name + "队" for name in pools["glossed LOC"] if lists.counts[name] > 300]
    plain: dict[str, list[str]] = {"n": [], "v": [], "a": []}
    for word in lists.words():
        if 1 < len(word) <= 4 and word not in lists.named and lists.senses.get(word, 0) < PROPER:
            tag = lists.tags.get(word, "n")
            plain.get("v" if tag in ("i", "l", "z") else tag, []).append(word)

    drugs = sorted(lists.found["drug"])
    plain["n"] += drugs * (len(plain["n"]) // len(drugs) // 6)

    def drawn(pool: list[str]) -> str:
        return pool[int(random.random() * len(pool))]

    def varied(word: str) -> str:
        pool = len(word) > 1 and word not in lists.own and plain.get(lists.tags.get(word, ""))
        return drawn(pool) if pool and random.random() < _PLAIN_SHARE else word

    for sentence in sentences:
        text, last = "", 0
        names: list[Name] = []
        for start, end, kind in sorted(sentence.names or ()):
            name = sentence.text[start:end]
            if len(name) > 1 and random.random() < _NAME_SHARE:
                (source,) = random.choices(list(_POOLS[kind]), list(_POOLS[kind].values()))
                name = drawn(pools[source])
            text += "".join(map(varied, cut(sentence.text[last:start]))) + name
            names.append((len(text) - len(name), len(text), kind))
            last = end
        yield Sentence(text + "".join(map(varied, cut(sentence.text[last:]))), {}, names)
