"""Builds the bundled IDF table and stop words. No segmenter takes part, so a new one changes none.

A listed word is counted wherever its characters occur, which counts long terms as well as words.
"""

import gzip
import re
import zlib
from collections import Counter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from scripts.builders.variants import read_cedict
from segmenter.base.modelfile import ModelFile
from segmenter.retrieval.folding import fold
from segmenter.retrieval.idf import idf_sections

OUR_STOP_WORDS = Path(__file__).resolve().parents[2] / "lexicon" / "keywords" / "stop-words.txt"

# Each file has one vote, however much text it has.
_TEXTS = (
    "wikipedia.txt.gz",
    "drcd_hant.txt",
    "news-ntrex.txt.gz",
    "news-tainan.txt.gz",
    "news-taiwan-president.txt.gz",
    "prc-government-reports.txt.gz",
    "prc-laws.txt.gz",
    "speech-taiwan-transcripts.txt.gz",
    "tatoeba.txt.gz",
    "fiction-luxun.txt.gz",
    "docs-d2l.txt.gz",
    "docs-recipes.txt.gz",
)
_TERM_LISTS = ("IT", "animal", "caijing", "car", "food", "law", "medical")
_PASSAGE = 400  # characters that count as one document
_MOST_PASSAGES = 2000  # of one file
_LONGEST = 8
_WORDS_A_PASSAGE = 250
_LIST_VOTES = 6  # jieba's counts come from far more text, and on more subjects
_CEILING = 12.0  # about one passage in 160,000: the text can tell nothing rarer apart
_HAN_WORD = re.compile(f"[\u3400-\u9fff]{{1,{_LONGEST}}}")
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def build(data: Path, output: Path) -> None:
    counts: Counter[str] = Counter()
    for line in (data / "words" / "jieba.txt").read_text("utf-8").splitlines():
        word, count, _ = line.split()
        counts[fold(word)] += int(count)
    texts = [_passages(data / "raw" / name) for name in _TEXTS]
    # jieba's rarest entries are mostly no words at all.
    listed = {word for word, count in counts.items() if count > 3} | _terms(data)
    words = sorted(filter(_HAN_WORD.fullmatch, listed))

    expected = np.array([counts[word] for word in words]) * _WORDS_A_PASSAGE / counts.total()
    votes = np.sort([_holders(words, passages) / len(passages) for passages in texts], axis=0)
    # The highest vote is dropped: a word that fills one file is that file's subject.
    shares = votes[:-1].sum(axis=0) + _LIST_VOTES * expected / (1 + expected)
    found = dict(zip(words, shares / (len(texts) - 1 + _LIST_VOTES), strict=True))
    found |= _latin_shares([passage for passages in texts for passage in passages])
    weights = {word: float(-np.log(share + np.exp(-_CEILING))) for word, share in found.items()}

    lists = (data / "words" / "stopwords.txt", OUR_STOP_WORDS)
    stop_words = {fold(word) for path in lists for word in path.read_text("utf-8").split()}
    stop_section = zlib.compress("\n".join(sorted(stop_words)).encode(), 9)
    sections = idf_sections(weights) | {"stop/words": stop_section}
    ModelFile.build({"default": _CEILING}, sections).save(output)


def _terms(data: Path) -> set[str]:
    terms = {entry.simplified for entry in read_cedict(data)}
    for name in _TERM_LISTS:
        lines = (data / "words" / "thuocl" / f"THUOCL_{name}.txt").read_text("utf-8-sig")
        terms.update(line.split()[0] for line in lines.splitlines() if line.strip())
    return set(map(fold, terms))


def _passages(path: Path) -> list[str]:
    """Folded stretches of equal length, from all through the file."""
    content = path.read_bytes()
    text = (gzip.decompress(content) if path.suffix == ".gz" else content).decode()
    starts = range(0, len(text) - _PASSAGE, max(_PASSAGE, len(text) // _MOST_PASSAGES))
    return [fold(text[start : start + _PASSAGE]) for start in starts]


def _codes(texts: list[str], width: int) -> NDArray[np.uint64]:
    padded = "".join(text[:width].ljust(width, "\0") for text in texts)
    return np.frombuffer(padded.encode("utf-32-le"), "<u4").reshape(-1, width).astype(np.uint64)


def _holders(words: list[str], passages: list[str]) -> NDArray[np.int64]:
    """How many of the passages hold each word."""
    holders = np.zeros(len(words), np.int64)
    lengths = np.array([len(word) for word in words])
    spelled, text = _codes(words, _LONGEST), _codes(passages, _PASSAGE)
    word_hashes, hashes = np.zeros(len(words), np.uint64), np.zeros_like(text)
    for length in range(1, _LONGEST + 1):
        word_hashes = (word_hashes ^ spelled[:, length - 1]) * _MULTIPLIER
        hashes = (hashes[:, : _PASSAGE - length + 1] ^ text[:, length - 1 :]) * _MULTIPLIER
        ordered = np.sort(hashes)
        once = np.sort(np.append(ordered[:, 0], ordered[:, 1:][ordered[:, 1:] != ordered[:, :-1]]))
        wanted = word_hashes[lengths == length]
        holders[lengths == length] = once.searchsorted(wanted, "right") - once.searchsorted(wanted)
    return holders


def _latin_shares(passages: list[str]) -> dict[str, float]:
    holders = Counter(word for text in passages for word in set(re.findall("[a-z]+", text)))
    return {word: count / len(passages) for word, count in holders.items() if count > 2}
