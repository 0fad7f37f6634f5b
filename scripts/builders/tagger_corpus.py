"""The text that the bundled tagger learns from: each source's labels, laid over our own words."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from scripts.builders.labels import LABELS, Place, read_labels
from scripts.builders.tagger_lists import LEXICON, Lists
from scripts.spans import Span, spans
from segmenter.text._units import Folding

Name = tuple[int, int, str]

_PENN = {"NN": "NOUN", "NT": "NOUN", "M": "NOUN", "NR": "PROPN", "VV": "VERB", "AD": "ADV"}
_PENN |= {"VA": "ADJ", "SP": "PART", "PN": "PRON", "CD": "NUM", "DEG": "PART", "DEC": "SCONJ"}
_DATE = re.compile("[0-9〇零一二三四五六七八九十]+(年|月|月份|日|时|点|号|世纪|年代)")
_LONG_PARTICLES = ("的话", "而已", "罢了", "似的", "也好", "也罢")
_AREA = re.compile(".?(自治|行政|[开開][发發]|工[业業]|地[区區]|特[区區])|特[别別]|.{1,3}族")
_COMMON_COUNT = 5


class Sentence(NamedTuple):
    text: str
    upos: dict[Span, str]
    names: list[Name] | None  # None if nobody looked for them


class Corpus:
    """Tags follow the current edition of the GSD treebank, as docs/tagging.md describes."""

    def __init__(self, data: Path, folding: Folding, lists: Lists, labels: Path = LABELS) -> None:
        self._fold, self._lists = folding.fold, lists
        self._usual: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.gsd = list(self._gsd(data))
        self.others = list(self._others(data))
        self.news = list(_news(data))
        self.written = list(_written())
        self.taught = [
            self._sentence(words, labelled.upos, list(self._divided(words, labelled.entities)))
            for labelled in read_labels(labels)
            for words in [labelled.words(data)]
        ]
        self.ours = [
            Sentence("".join(line.split()), {}, None)
            for path in sorted(LEXICON.glob("sentences/*.txt"))
            for line in path.read_text("utf-8").splitlines()
        ]

    def _gsd(self, data: Path) -> Iterator[Sentence]:
        def key(rows: list[list[str]]) -> tuple[int, str]:
            return len(rows), "".join(row[1] for row in rows if row[1].isalnum())

        # Only the oldest edition has the relations, from which the current tags follow.
        trees = {key(rows): rows for rows in _blocks(data / "ud" / "gsd-train.conllu")}
        for rows in _blocks(data / "ner" / "zh_gsd-ud-train.iob2"):
            words = [row[1] for row in rows]
            tags = [
                self._current(self._fold(word), _by_relation(word, node[3], node[4], node[7]))
                for word, node in zip(words, trees.get(key(rows), ()), strict=False)
            ]
            for word, tag in zip(words, tags, strict=False):
                self._usual[self._fold(word)][tag] += 1
            text = "".join(words)
            yield Sentence(text, dict(zip(spans(words), tags, strict=False)), self._names(rows))

    def _others(self, data: Path) -> Iterator[Sentence]:
        for name in ("pud", "cfl", "hk"):
            for rows in _blocks(data / "ud" / f"{name}.conllu"):
                yield self._sentence([row[1] for row in rows], [row[3] for row in rows], None)
        for rows in _blocks(data / "ner" / "zh_pud-ud-test.iob2"):
            yield Sentence("".join(row[1] for row in rows), {}, self._names(rows))
        for line in (data / "pos" / "gcdt-autotags.txt").read_text("utf-8").splitlines():
            words, tags = zip(*(item.rsplit("/", 1) for item in line.split()), strict=True)
            if "-LSB-" not in words:
                yield self._sentence(words, [_PENN.get(tag, "") for tag in tags], None, penn=True)

    def _sentence(
        self,
        words: Sequence[str],
        tags: Sequence[str],
        names: list[Name] | None,
        penn: bool = False,
    ) -> Sentence:
        """Less the tags by which another source's conventions differ from GSD's."""
        upos = {}
        for span, word, given in zip(spans(words), map(self._fold, words), tags, strict=True):
            tag, usual = self._current(word, given), self._usual.get(word, Counter())
            # Only Penn's tags tell the 的 of a clause from that of a noun.
            is_told = tag and (penn or word not in "的之") and (word, tag) != ("在", "VERB")
            if is_told and (usual[tag] or usual.total() < _COMMON_COUNT):
                upos[span] = tag
        return Sentence("".join(words), upos, names)

    def _current(self, word: str, tag: str) -> str:
        letters = self._lists.own.get(word, [""])
        if tag in ("ADV", "ADP") and letters == ["c"]:
            return "SCONJ"
        if tag == "ADV" and "c" in letters and len(word) > 1:
            return "SCONJ"
        if (tag == "PART" and letters[0] in ("ul", "uz", "ug")) or (tag == "VERB" and word == "被"):
            return "AUX"
        if tag == "VERB" and word in "把将":
            return "ADP"
        if _DATE.fullmatch(word):
            return "NOUN"
        # GSD cuts affixes off and calls them particles. A word that has one is no particle.
        if tag == "PART" and len(word) > 1 and word not in _LONG_PARTICLES:
            named = word in self._lists.named and word not in self._lists.found["drug"]
            return "PROPN" if named else "NOUN"
        return {"e": "INTJ", "y": "PART"}.get(letters[0], tag)

    def _names(self, rows: list[list[str]]) -> list[Name]:
        words = [row[1] for row in rows]
        names: list[Name] = []
        for row, (start, end) in zip(rows, spans(words), strict=True):
            place, _, kind = row[2].partition("-")
            if place == "I" and names:
                names[-1] = (names[-1][0], end, kind)
            elif kind:
                names.append((start, end, kind))
        return list(self._divided(words, names))

    def _divided(self, words: Sequence[str], names: Iterable[Name]) -> Iterator[Name]:
        """GSD, and so the teacher, take 日本东京 for one place, and we for two."""

        def is_division(name: str) -> bool:
            listed = self._fold(name) in self._lists.found["glossed LOC"]
            return listed or (len(name) > 2 and self._fold(name[-1]) in "省市县州区镇乡")

        text, ends = "".join(words), list(accumulate(map(len, words)))
        for start, end, kind in names:
            inner = [place for place in ends if start < place <= end] if kind == "LOC" else []
            first = start
            for i, place in enumerate(inner[:-1], 1):
                follows = any(is_division(text[place:last]) for last in inner[i:])
                if follows and is_division(text[first:place]) and not _AREA.match(text, place):
                    yield first, place, kind
                    first = place
            yield first, end, kind


def _by_relation(word: str, upos: str, detail: str, relation: str) -> str:
    """The changes that the treebank's own change log lists, and one of ours."""
    if word == "在" and upos == "VERB" and relation in ("acl", "mark"):
        return "ADP"
    if detail == "DEC" and relation == "acl:relcl":
        return "SCONJ"
    if detail == "VC" and relation == "cop":
        return "AUX"
    return "PART" if detail == "UH" else upos.replace("CONJ", "CCONJ")


def _blocks(path: Path) -> Iterator[list[list[str]]]:
    for block in path.read_text("utf-8").split("\n\n"):
        if rows := [line.split("\t") for line in block.splitlines() if re.match(r"\d+\t", line)]:
            yield rows


def _news(data: Path) -> Iterator[Sentence]:
    for row in (LEXICON / "entities" / "news.tsv").read_text("utf-8").splitlines()[1:]:
        source, *numbers, names = row.split("\t")
        found = [(int(a), int(b), kind) for a, b, kind in (n.split(",") for n in names.split())]
        yield Sentence(Place(source, *map(int, numbers)).text(data), {}, found)


def _written() -> Iterator[Sentence]:
    for line in (LEXICON / "tagging" / "sentences.txt").read_text("utf-8").splitlines():
        text, names = "", []
        for before, name, kind in re.findall(r"([^[]*)(?:\[(.+?)/(\w+)\])?", line):
            text += before + name
            if name:
                names.append((len(text) - len(name), len(text), kind))
        yield Sentence(text, {}, names)


def upos_of(
    sentence: Sentence, words: Sequence[str], fold: Callable[[str], str]
) -> list[str | None]:
    """The tag of each of our words, where the source's words make it plain."""
    by_start = {start: (end, tag) for (start, end), tag in sentence.upos.items()}
    whole_names = {name[:2] for name in sentence.names or ()}
    found: list[str | None] = []
    for word, (start, end) in zip(words, spans(words), strict=True):
        place, tags = start, []
        while place < end and place in by_start:
            place, tag = by_start[place]
            tags.append(tag)
        if (start, end) in whole_names and not word.isascii():
            found.append("PROPN")
        elif place != end:
            found.append(None)
        elif len(tags) == 1:
            found.append(tags[0])
        elif set(tags) - {"PUNCT"} == {"PROPN"}:
            found.append("PROPN")
        elif _DATE.fullmatch(fold(word)):
            found.append("NOUN")
        else:
            found.append(_joined(word, tags))
    return found


def _joined(word: str, tags: list[str]) -> str | None:
    if tags[-1] == "PART" and word[-1] not in "的地得之化":
        return "NOUN"
    if tags[0] == "PART" or len(set(tags)) == 1:
        return tags[-1]
    return "DET" if tags == ["DET", "NOUN"] and len(word) == 2 else None
