"""Trains the tables of the method `ngram`."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np

from segmenter.dictionary.tables import SCALE, Name, build_map, build_table, hashes_of
from segmenter.dictionary.trie import dictionary_sections, storable_counts
from segmenter.lm._automaton import END
from segmenter.lm._decoder import CLASSES
from segmenter.lm.method import SETTINGS, SPELLING, WORDS, Weights
from segmenter.lm.pairs import train_pairs
from segmenter.lm.sections import NGRAMS, PAIRS
from segmenter.lm.smoothing import smooth
from segmenter.lm.vocabulary import RESERVED, Vocabulary, number_words
from segmenter.text._units import Folding
from segmenter.text.folded import FoldedCorpus

ORDER = 3

_UNSEEN_CHARACTER = 0.2  # the count that a character gets at each place before any is seen
_CHARACTERS = 6000


def train_ngram(corpus: FoldedCorpus, dictionary: Iterable[str], pairs: int) -> dict[str, bytes]:
    """A word seen once is counted as its class, which so learns where unknown words stand."""
    names, text = number_words(corpus.sentences)
    numbers = list(range(len(RESERVED)))
    tokens: dict[str, int] = {}
    for word in names[len(RESERVED) :]:
        if corpus.counts[word] > 1:
            tokens[word] = END + CLASSES + 1 + len(tokens)
        numbers.append(tokens.get(word, END + min(len(word), CLASSES)))
    text = np.array(numbers, np.uint32)[text]
    size = len(RESERVED) + CLASSES + len(tokens)
    sections = {
        NGRAMS: smooth([text], size, ORDER, 0),
        SPELLING: _compile_spelling(corpus.counts),
        **_decoding_sections({word: tokens.get(word, 0) for word in dictionary}, ORDER),
    }
    if pairs:
        sections[PAIRS] = train_pairs(text, size, ORDER, 0, pairs)
    return sections


def pattern_sections(vocabulary: Vocabulary, counts: list[int], order: int) -> dict[str, bytes]:
    """What lets a segmenter open a model of patterns. Numbers and Latin words are <unk> to it."""
    fold = Folding().fold
    tokens: dict[str, int] = {}
    for token, number in sorted(vocabulary.numbers.items(), key=lambda item: counts[item[1]]):
        if not ((key := fold(token)).isascii() and key.isalnum()):
            tokens[key] = number
    dictionary = storable_counts({key: counts[number] for key, number in tokens.items()})
    return dictionary_sections(dictionary) | _decoding_sections(tokens, order)


def _decoding_sections(tokens: Mapping[str, int], order: int) -> dict[str, bytes]:
    rows = np.zeros((len(tokens), 3), np.uint16)
    rows[:, 1], rows[:, 0] = np.divmod(np.fromiter(tokens.values(), np.int64), 1 << 16)
    return {
        SETTINGS: json.dumps({"order": order, "weights": Weights()._asdict()}).encode(),
        WORDS: build_table(hashes_of(tokens), rows),
    }


def _compile_spelling(counts: Mapping[str, int]) -> bytes:
    """Each character's log probability inside (0), first (1), last (2) or alone (3) in a word.

    Every word counts once, since unknown words are spelled like rare ones.
    """
    seen = Counter(
        ((i == 0) + 2 * (i == len(word) - 1), character)
        for word in counts
        for i, character in enumerate(word)
    )
    totals = [_UNSEEN_CHARACTER * _CHARACTERS] * 4
    for (place, _), count in seen.items():
        totals[place] += count
    scores: dict[Name, int] = {}
    for place, total in enumerate(totals):
        scores[(place,)] = round(SCALE * math.log(_UNSEEN_CHARACTER / total))
    for (place, character), count in seen.items():
        chance = (count + _UNSEEN_CHARACTER) / totals[place]
        scores[place, ord(character)] = min(round(SCALE * math.log(chance)), -1)
    return build_map(scores)
