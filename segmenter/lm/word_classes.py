"""The n-grams of the method `ngram`, read as a language model.

Its tokens are folded words, and a class for the rare words of each length. To compare with other
models, a text also pays for what those leave open: a rare word's characters, and a run's spelling.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import hash_of
from segmenter.dictionary.trie import read_counts
from segmenter.engine._engine import Engine
from segmenter.engine.resources import Resources
from segmenter.lm._automaton import END
from segmenter.lm._decoder import CLASSES
from segmenter.lm.method import WORD_WIDTH, WORDS, open_decoder
from segmenter.lm.vocabulary import RESERVED, character_chance, spelling_score, units_of

_UNSEEN_WEIGHT = 1000  # So many characters' worth of probability goes to all characters alike.


class WordClasses:
    def __init__(self, model: ModelFile, size: int) -> None:
        self._resources = Resources(model)
        self._words = self._resources.table(WORDS, WORD_WIDTH)
        counts = read_counts(model)
        # A word too long for the dictionary keeps only its number.
        names = [f"<rare{n}>" if n <= CLASSES else f"<word{n}>" for n in range(1, size - END)]
        totals = [0] * len(names)
        for word, count in counts.items():
            if (at := self._token(word) - END - 1) >= len(names):
                raise model.damaged("its vocabulary cannot be read")
            names[at], totals[at] = word if at >= CLASSES else names[at], totals[at] + count
        self.counts = dict(zip(names, totals, strict=True))
        self._characters = Counter("".join(counts))
        self._character_total = self._characters.total()

    def _token(self, folded: str) -> int:
        record = self._words.record(hash_of(folded)) or bytes(4)
        return int.from_bytes(record[:4], "little") or END + min(len(folded), CLASSES)

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self._resources.folding, open_decoder(self._resources))

    def cut(self, line: str) -> list[str]:
        if not isinstance(line, str):
            raise InputError(f"expected text as a str, not {type(line).__name__}")
        return self._engine.cut(line)

    def spell(self, words: list[str]) -> list[Sequence[int]]:
        """As `Vocabulary.spell`."""
        folded = map(self._resources.folding.fold, words[len(RESERVED) :])
        return [[n] for n in (*range(len(RESERVED)), *map(self._token, folded))]

    def remainder(self, word: str) -> tuple[float, int]:
        """The log probability of `word` given its token, and how many characters are unknown."""
        folded = self._resources.folding.fold(word)
        is_rare = self._token(folded) <= END + CLASSES
        # Each further length in the last class gets half of what is left.
        score = max(len(folded) - CLASSES + 1, 0) * math.log(0.5) if is_rare else 0.0
        unknown = 0
        for key, unit in zip(folded, next(units_of(word)), strict=True):
            seen = self._characters[key]
            if is_rare:
                weight = seen + _UNSEEN_WEIGHT * character_chance(key)
                score += math.log(weight / (self._character_total + _UNSEEN_WEIGHT))
            if len(unit) > 1 or (key.isascii() and key.isalnum()):
                score += spelling_score(unit)
            unknown += 0 if seen else len(unit)
        return score, unknown
