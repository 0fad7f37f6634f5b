"""The segmented text that the bundled model learns from, folded, with its people marked."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path

from scripts.builders.drills import Sentence
from scripts.builders.labels import Labelled
from scripts.builders.word_lists import WordLists
from segmenter.files.corpus import read_corpus
from segmenter.text._units import Folding
from segmenter.text.folded import FoldedCorpus, is_han

LEXICON = Path(__file__).resolve().parents[2] / "lexicon"
SENTENCES = LEXICON / "sentences"

_COMMON_SURNAMES = (
    "王李张刘陈杨黄赵周吴徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾萧田董潘袁蔡蒋余杜叶"
)
_LONGEST_NAME = 4
_SPOKEN_STRIDE = 8
# A folded word's parts: what a dot or a hyphen ties to a Han character, and each run of one mark.
_PARTS = re.compile(r"(?:[\w·]|(?<=[\u3400-\u9fff])[-.](?=\w))+|(.)\1*")


def folded(words: list[str], folding: Folding) -> list[str]:
    return next(iter(FoldedCorpus.fold([words], {}, folding).sentences), [])


def read_ours(folding: Folding, lists: WordLists) -> list[list[Sentence]]:
    """A list for each genre. Our sentences have no tags, so people are known by their looks."""
    genres = [
        FoldedCorpus.fold(read_corpus(path), {}, folding).sentences
        for path in sorted(SENTENCES.glob("*.txt"))
    ]
    seen = Counter(word for genre in genres for words in genre for word in words)
    people = {
        word
        for word in seen
        if len(word) in (2, 3) and word[0] in _COMMON_SURNAMES and is_han(word)
        if word not in lists.cedict and lists.tags.get(word, "nr").startswith("nr")
        if word[:2] not in lists.cedict and word[1] != "家"  # a derived word, or a village
    }
    return [
        [Sentence(words, [i for i, word in enumerate(words) if word in people]) for words in genre]
        for genre in genres
    ]


def read_cantonese(data: Path, folding: Folding) -> Iterator[Sentence]:
    for words in read_corpus(data / "pos" / "yue_hk-ud-test.conllu"):
        yield Sentence(folded(words, folding))
    for line in (data / "pos" / "hkcancor.txt").read_text("utf-8").splitlines()[::_SPOKEN_STRIDE]:
        if words := folded([item.rpartition("/")[0] for item in line.split()], folding):
            yield Sentence(words)


def read_recent_words(folding: Folding) -> list[str]:
    return list(map(folding.fold, (LEXICON / "recent-words.txt").read_text("utf-8").split()))


def taught(sentence: Labelled, data: Path, folding: Folding) -> Sentence:
    """The teacher's words, but its short or dotted personal names whole, and marks on their own."""
    text = sentence.place.text(data)
    cuts = set(accumulate(sentence.lengths, initial=0))
    people = set()
    for start, end, kind in sentence.entities:
        name = folding.fold(text[start:end])
        if kind == "PER" and len(name) > 1 and is_han(name.replace("·", "")):
            if len(name) <= _LONGEST_NAME or "·" in name:
                cuts -= set(range(start + 1, end))
            people.add(name)
    words = folded([text[start:end] for start, end in pairwise(sorted(cuts))], folding)
    words = [part[0] for word in words for part in _PARTS.finditer(word)]
    return Sentence(words, [i for i, word in enumerate(words) if word in people])
