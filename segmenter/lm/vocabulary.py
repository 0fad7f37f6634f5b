"""Tokens and their numbers. A text is an array of such numbers with END after each sentence.

A unit is what the segmenter never cuts: a Han character, a mark, a number or a Latin word.
A token is one unit or several.
"""

import math
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from segmenter.base.errors import InputError
from segmenter.lm._automaton import BEGIN, END, UNKNOWN
from segmenter.lm._counting import LONGEST_TOKEN, Lexicon
from segmenter.text._units import Folding

Text = NDArray[np.uint32]

RESERVED = ("", "<unk>", "<s>", "</s>")

# The same for every model: each kind of character has a share, which its members split evenly.
_ASCII, _HAN = range(0x21, 0x7F), range(0x4E00, 0xA000)
_ASCII_CHANCE = 0.5 / len(_ASCII)
_HAN_CHANCE = 0.4 / len(_HAN)
_OTHER_CHANCE = 0.1 / (0x110000 - len(_ASCII) - len(_HAN))
_STOP_CHANCE = 0.25

_folding = Folding()


def units_of(text: str) -> Iterator[Sequence[str]]:
    """The units of each stretch of `text` between whitespace."""
    if not isinstance(text, str):
        raise InputError(f"expected text as a str, not {type(text).__name__}")
    for piece in text.split():
        starts = _folding.starts(piece)
        yield piece if len(starts) > len(piece) else [piece[a:b] for a, b in pairwise(starts)]


def character_chance(character: str) -> float:
    code = ord(character)
    return _HAN_CHANCE if code in _HAN else _ASCII_CHANCE if code in _ASCII else _OTHER_CHANCE


def spelling_score(unit: str) -> float:
    """The log probability that an unknown unit is this one."""
    length = math.log(_STOP_CHANCE) + (len(unit) - 1) * math.log1p(-_STOP_CHANCE)
    return length + sum(n * math.log(character_chance(c)) for c, n in Counter(unit).items())


class Numbering(dict[str, int]):
    """Gives each new string the next number after the reserved ones."""

    def __missing__(self, token: str) -> int:
        self[token] = number = len(RESERVED) + len(self)
        return number

    def names(self) -> list[str]:
        return [*RESERVED, *self]


def number_units(lines: Iterable[str]) -> tuple[list[str], Text]:
    """The distinct units of `lines` by number, and the text. Blank lines are no sentences."""
    numbering, text = Numbering(), array("I", [END])
    for line in lines:
        for units in units_of(line):
            text.extend(map(numbering.__getitem__, units))
        if text[-1] != END:
            text.append(END)
    return numbering.names(), np.array(text, np.uint32)[1:]


def number_words(sentences: Iterable[Sequence[str]]) -> tuple[list[str], Text]:
    """The same for sentences that are lists of words."""
    numbering, text = Numbering(), array("I", [END])
    for number, words in enumerate(sentences, 1):
        try:
            joined = None if isinstance(words, str) else " ".join(words)
        except TypeError:
            joined = None
        if joined is None:
            raise InputError(f"sentence {number} is not a list of strings; pass its words as one")
        text.extend(map(numbering.__getitem__, joined.split()))
        if text[-1] != END:
            text.append(END)
    return numbering.names(), np.array(text, np.uint32)[1:]


def read_marks(names: list[str], text: Text) -> Text:
    """Corpora made for other toolkits write out <s>, </s> and <unk>; these are not spelled."""
    marks = {RESERVED[UNKNOWN]: UNKNOWN, RESERVED[BEGIN]: END, RESERVED[END]: END}
    text = np.array([marks.get(name, n) for n, name in enumerate(names)], np.uint32)[text]
    without_empty_sentences: Text = text[(text != END) | (np.roll(text, 1) != END)]
    return without_empty_sentences


def respell(text: Text, spellings: Sequence[Sequence[int]]) -> Text:
    """`text` with each number replaced by its spelling."""
    lengths = np.fromiter(map(len, spellings), np.int64, len(spellings))
    flat = np.array([number for spelling in spellings for number in spelling], np.uint32)
    sizes = lengths[text]
    shifts = np.cumsum(lengths)[text] - np.cumsum(sizes)
    return flat[np.repeat(shifts, sizes) + np.arange(sizes.sum())]


def sentence_starts(text: Text) -> NDArray[np.int64]:
    return np.flatnonzero(np.roll(text, 1) == END)


class Vocabulary:
    """`tokens` begins with RESERVED, and holds the units of all its tokens."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens
        self.numbers = {token: number for number, token in enumerate(tokens) if number > END}

    def __len__(self) -> int:
        return len(self.tokens)

    def unit_numbers(self, string: str) -> list[int]:
        return [self.numbers.get(unit, UNKNOWN) for units in units_of(string) for unit in units]

    @cached_property
    def lexicon(self) -> Lexicon:
        spellings: dict[int, Sequence[int]] = {}
        for token, number in self.numbers.items():
            units = self.unit_numbers(token) if len(token) > 1 else []
            if 1 < len(units) <= LONGEST_TOKEN and UNKNOWN not in units:
                spellings[number] = units
        return Lexicon(len(self), spellings)

    def spell(self, words: list[str]) -> list[Sequence[int]]:
        """For each of the names that `number_words` gave, its token or its longest matches."""
        spellings: list[Sequence[int]] = [[number] for number in range(len(RESERVED))]
        for word in words[len(RESERVED) :]:
            if word in self.numbers:
                spellings.append([self.numbers[word]])
            else:
                units = np.array(self.unit_numbers(word), np.uint32)
                spellings.append(self.lexicon.longest_match(units).tolist())
        return spellings

    def remainder(self, word: str) -> tuple[float, int]:
        """The log probability of `word` given its tokens, and how many characters are unknown."""
        units = self.unknown_units(word)
        return sum(map(spelling_score, units)), sum(map(len, units))

    def unknown_units(self, string: str) -> list[str]:
        if string in self.numbers:
            return []
        return [unit for units in units_of(string) for unit in units if unit not in self.numbers]
