"""The labelled text that the bundled polyphone model learns from."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from scripts.builders._pinyin_sources import LEXICON, Sources, lines, own_words
from scripts.builders._pinyin_stand_ins import names, nicknames, particles, places, roles
from scripts.sample_polyphones import draw, passages
from segmenter.core import Segmenter
from segmenter.reading.polyphones._scorer import TEMPLATES
from segmenter.reading.polyphones.labelled import Labelled, read_labelled
from segmenter.reading.polyphones.model import Model

CPP = "cpp/dev.sent"
RAW = ("raw/cmrc_hans.txt", "raw/drcd_hant.txt")
TITLES = "words/zhwiki-titles.txt.gz"
_EVERYDAY = "raw/tatoeba.txt.gz"
# A dictionary word has no neighbours. Read whole, it teaches how far to trust the dictionary;
# with its own entry hidden, it teaches how to read the words that no dictionary has.
_WHOLE = ("bias", "form", "first", "place", "inner", "word", "vote", "matched")
_HIDDEN = ("place", "inner", "word tag", "kind")
_PHRASE = 4  # a word of ours this long, such as a line of verse, is also learned as it is cut
_BY_ROLE = ("role place", "role context")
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


def labelled_offsets(data: Path, path: Path) -> dict[str, list[Labelled]]:
    """The passages that a file of offsets labels, by their file of the open data."""
    found: defaultdict[tuple[str, int], dict[int, str]] = defaultdict(dict)
    for row in lines(path):
        file, line, offset, reading = row.split("\t")
        found[file, int(line)][int(offset)] = reading
    sentences: dict[str, list[Labelled]] = {}
    for (file, number), readings in found.items():
        sentences.setdefault(file, []).append(Labelled(passages(data, file)[number], readings))
    return sentences


class Teacher:
    """Everything but the CPP labels, which cross-validation has to deal out itself."""

    def __init__(self, sources: Sources, model: Model, segmenter: Segmenter) -> None:
        self._sources, self._model, self._segmenter = sources, model, segmenter
        data = sources.data
        self.held_out = {passages(data, each.file)[each.line] for each in draw(data)}
        by_file = labelled_offsets(data, LEXICON / "labels.tsv")
        self._titles = by_file.pop(TITLES)
        self._plain = [*chain(*labelled_offsets(data, LEXICON / "plain.tsv").values())]
        self.labelled = [*chain(*by_file.values())]
        """The running text that was labelled by reading it."""
        if any(sentence.text in self.held_out for sentence in self.labelled + self._plain):
            raise ValueError("a passage of the held-out sample is labelled for training")
        self.labelled += read_labelled([LEXICON / "sentences.txt", LEXICON / "prose.txt"], model)

    def examples(self) -> dict[str, list[Example]]:
        sources, segmenter = self._sources, self._segmenter
        wikipedia = [*self._raw(RAW[0]), *map(sources.fold, self._raw(RAW[1]))]
        everyday = [*map(sources.fold, self._raw(_EVERYDAY))]
        return {
            "labelled": self._whole(self.labelled, 1),
            "plain": self._whole(self._plain, 1),
            "titles": self._whole(self._titles, 0.5),
            "treebank": self._whole(_limited(self._treebank()), 0.5),
            "forms": self._whole(_limited(self._forms()), 0.5),
            "names": self._whole(names(wikipedia, sources, segmenter), 0.3),
            "nicknames": self._whole(nicknames(everyday, sources), 0.7),
            "particles": self._whole(particles(everyday), 0.5),
            "places": self._whole(places(sources, self._model), 0.5),
            "roles": [
                Example(sentence, words, 0.3, _BY_ROLE)
                for sentence, words in roles(everyday, self._model, segmenter)
            ],
            "dictionary": list(self._dictionary()),
        }

    def _whole(self, sentences: Iterable[Labelled], importance: float) -> list[Example]:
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

    def _dictionary(self) -> Iterator[Example]:
        sources, model = self._sources, self._model
        words = {entry.simplified for entry in sources.cedict}
        words |= {word for word, _ in sources.phrases()}
        own = {word for word, *_ in own_words("words.tsv")}
        words |= own
        several = {form for form in set("".join(words)) if len(model.readings(form)) > 1}
        for word in sorted(words):
            entry = None if several.isdisjoint(word) else model.words.get(sources.fold(word))
            if entry:
                spelled = (model.syllables.names[syllable] for syllable in entry[0])
                readings = {
                    at: name for at, name in enumerate(spelled) if name and word[at] in several
                }
                yield Example(Labelled(word, readings), [word], 1 if word in own else 0.3, _WHOLE)
                yield Example(Labelled(word, readings), [word], 0.1, _HIDDEN)
                if word in own and len(word) >= _PHRASE:
                    yield Example(Labelled(word, readings), self._segmenter.cut(word), 0.5)


def _limited(sentences: Iterator[Labelled]) -> list[Labelled]:
    seen: Counter[tuple[str, str]] = Counter()
    kept = []
    for text, readings in sentences:
        few = {at: name for at, name in readings.items() if seen[text[at], name] < _MOST_EACH}
        seen.update((text[at], name) for at, name in few.items())
        if few:
            kept.append(Labelled(text, few))
    return kept
