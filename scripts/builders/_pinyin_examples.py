"""The labelled text that the bundled polyphone model learns from."""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from scripts.builders._pinyin_sources import COMMON_SURNAMES, LEXICON, Sources, lines, own_words
from scripts.sample_polyphones import draw, passages
from segmenter.core import Segmenter
from segmenter.reading.polyphones._scorer import TEMPLATES
from segmenter.reading.polyphones.labelled import Labelled, read_labelled
from segmenter.reading.polyphones.model import Model

CPP = "cpp/dev.sent"
RAW = ("raw/cmrc_hans.txt", "raw/drcd_hant.txt")
# A dictionary word has no neighbours. Read whole, it teaches how far to trust the dictionary;
# with its own entry hidden, it teaches how to read the words that no dictionary has.
_WHOLE = ("bias", "form", "first", "place", "inner", "word", "vote", "matched")
_HIDDEN = ("place", "inner", "word tag", "kind")
# Where a treebank's word is one character, its tag settles the reading.
_BY_TAG = {
    "地": {"DEV": "de5", "NN": "di4", "SFN": "di4"},
    "得": {"DEV": "de5", "VV": "de2"},
    "了": {"AS": "le5", "UH": "le5"},
    "著": {"AS": "zhe5"},
    "的": {"DEC": "de5", "UH": "de5"},
    "還": {"RB": "hai2"},
    "為": {"VC": "wei2"},
    "都": {"RB": "dou1"},
    "長": {"JJ": "chang2", "SFN": "zhang3"},
    "只": {"RB": "zhi3"},
    "將": {"RB": "jiang1", "BB": "jiang1"},
    "曾": {"RB": "ceng2", "NNP": "zeng1"},
    "更": {"RB": "geng4"},
    "種": {"NNB": "zhong3"},
    "處": {"NNB": "chu4", "SFN": "chu4"},
    "率": {"SFN": "lv4", "VV": "shuai4"},
    "和": {"CC": "he2"},
    "與": {"CC": "yu3", "IN": "yu3"},
    "中": {"IN": "zhong1"},
    "過": {"AS": "guo5"},
}
# Traditional forms that each have one of their simplified form's readings.
_BY_FORM = {
    **{"隻": "zhi1", "只": "zhi3", "髮": "fa4", "發": "fa1", "鬥": "dou4", "斗": "dou3"},
    **{"捲": "juan3", "卷": "juan4", "臟": "zang4", "髒": "zang1", "捨": "she3", "舍": "she4"},
    **{"幹": "gan4", "樸": "pu3", "湧": "yong3", "涌": "chong1"},
}
_INTRODUCTIONS = (
    *("我姓{}。", "他姓{}，今年三十岁。", "那位姓{}的客人走了。", "这是{}先生。", "请{}女士发言。"),
    *("{}老师说过这件事。", "{}医生不在。", "{}教授写了信。", "{}小姐，您好。", "{}太太很客气。"),
)
_MOST_EACH = 400  # of one reading of one character, from one automatic source


class Example(NamedTuple):
    sentence: Labelled
    words: list[str]
    importance: float = 1.0
    templates: tuple[str, ...] = TEMPLATES


def cpp_labels(sources: Sources) -> list[tuple[str, str]]:
    sentences = lines(sources.data / CPP)
    names = sources.parse(list(lines(sources.data / "cpp" / "dev.lb")))
    return [(line.split("▁")[1], name) for line, name in zip(sentences, names, strict=True)]


def labelled_offsets(data: Path, path: Path) -> Iterator[Labelled]:
    """The passages of the open data that a file of offsets labels."""
    found: defaultdict[tuple[str, int], dict[int, str]] = defaultdict(dict)
    for row in lines(path):
        file, line, offset, reading = row.split("\t")
        found[file, int(line)][int(offset)] = reading
    for (file, number), readings in found.items():
        yield Labelled(passages(data, file)[number], readings)


class Teacher:
    """Everything but the CPP labels, which cross-validation has to deal out itself."""

    def __init__(self, sources: Sources, model: Model, segmenter: Segmenter) -> None:
        self._sources, self._model, self._segmenter = sources, model, segmenter
        data = sources.data
        self.held_out = {passages(data, each.file)[each.line] for each in draw(data)}

    def labelled(self) -> list[Labelled]:
        """What was labelled by reading it."""
        sentences = list(labelled_offsets(self._sources.data, LEXICON / "labels.tsv"))
        if any(sentence.text in self.held_out for sentence in sentences):
            raise ValueError("labels.tsv labels a passage of the held-out sample")
        return sentences + read_labelled(
            [LEXICON / "sentences.txt", LEXICON / "prose.txt"], self._model
        )

    def examples(self) -> dict[str, list[Example]]:
        return {
            "labelled": self._whole(self.labelled(), 1),
            "treebank": self._whole(_limited(self._treebank()), 0.5),
            "forms": self._whole(_limited(self._forms()), 0.5),
            "surnames": self._whole(list(self._surnames()), 0.3),
            "dictionary": list(self._dictionary()),
        }

    def _whole(self, sentences: list[Labelled], importance: float) -> list[Example]:
        cut = self._segmenter.cut
        return [Example(each, cut(each.text), importance) for each in sentences]

    def _raw(self, file: str) -> Iterator[str]:
        for text in passages(self._sources.data, file).values():
            if text not in self.held_out:
                yield from re.findall("[^。]+。?", text)

    def _treebank(self) -> Iterator[Labelled]:
        for name in ("gsd-train", "gsd-dev"):
            treebank = (self._sources.data / "ud" / f"{name}.conllu").read_text(encoding="utf-8")
            for block in treebank.split("\n\n"):
                text, readings = "", {}
                for row in (line.split("\t") for line in block.split("\n") if line[:1].isdigit()):
                    if row[4] in _BY_TAG.get(row[1], ()):
                        readings[len(text)] = _BY_TAG[row[1]][row[4]]
                    text += row[1]
                yield Labelled(text, readings)

    def _forms(self) -> Iterator[Labelled]:
        for text in self._raw(RAW[1]):
            readings = {at: _BY_FORM[form] for at, form in enumerate(text) if form in _BY_FORM}
            yield Labelled(self._sources.fold(text), readings)

    def _surnames(self) -> Iterator[Labelled]:
        """Real mentions of people, with a polyphone put in place of a common surname."""
        jieba, mentions = self._sources.jieba, []
        texts = [*self._raw(RAW[0]), *map(self._sources.fold, self._raw(RAW[1]))]
        seen: Counter[str] = Counter()
        for text in texts:
            for word, start, *_ in self._segmenter.tokenize(text):
                if word[0] in COMMON_SURNAMES and 2 <= len(word) <= 3 and seen[word] < 2:
                    seen[word] += 1
                    if jieba.get(word, (0, "nr" if len(word) == 3 else ""))[1] in ("nr", "nrfg"):
                        mentions.append((text, start))
        chance = random.Random(0)
        for row in lines(LEXICON / "surnames.tsv"):
            form, name, count = row.split("\t")
            for pattern in _INTRODUCTIONS:
                yield Labelled(pattern.format(form), {pattern.index("{"): name})
            for text, at in chance.sample(mentions, int(count)):
                renamed = text[:at] + form + text[at + 1 :]
                if (
                    renamed[at : at + 2] not in jieba
                    and renamed[max(at - 1, 0) : at + 1] not in jieba
                ):
                    yield Labelled(renamed, {at: name})

    def _dictionary(self) -> Iterator[Example]:
        sources, model = self._sources, self._model
        words = {entry.simplified for entry in sources.cedict}
        words |= {word for word, _ in sources.phrases()}
        words |= {word for word, *_ in own_words("words.tsv")}
        several = {form for form in set("".join(words)) if len(model.readings(form)) > 1}
        for word in sorted(words):
            entry = None if several.isdisjoint(word) else model.words.get(sources.fold(word))
            if entry:
                names = (model.syllables.names[syllable] for syllable in entry[0])
                readings = {
                    at: name for at, name in enumerate(names) if name and word[at] in several
                }
                yield Example(Labelled(word, readings), [word], 0.3, _WHOLE)
                yield Example(Labelled(word, readings), [word], 0.1, _HIDDEN)


def _limited(sentences: Iterator[Labelled]) -> list[Labelled]:
    seen: Counter[tuple[str, str]] = Counter()
    kept = []
    for text, readings in sentences:
        few = {at: name for at, name in readings.items() if seen[text[at], name] < _MOST_EACH}
        seen.update((text[at], name) for at, name in few.items())
        if few:
            kept.append(Labelled(text, few))
    return kept
