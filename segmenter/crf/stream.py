"""A corpus as flat arrays: the sentences end to end, with edges between them."""

from collections.abc import Sequence

import numpy as np

from segmenter.crf._tagger import LONGEST_GRAM
from segmenter.dictionary.tables import Array, as_keys
from segmenter.text.folded import EDGE, FOLDS

LEAD, TRAIL = 2, 3  # the edges before and after a sentence that the tagger reads

# A made-up sentence, after the number of the real one that it varies. It teaches the weights, but
# its strings are never counted, so they stay as unknown as the words that they stand for.
Drill = tuple[int, list[str]]


class Stream:
    def __init__(self, sentences: list[list[str]], drills: Sequence[Drill] = ()) -> None:
        gap, real = LEAD + TRAIL, len(sentences)
        origins = np.array([*range(real), *(origin for origin, _ in drills)])
        sentences = [*sentences, *(words for _, words in drills)]
        self.text = "".join(f"{EDGE * LEAD}{''.join(words)}{EDGE * TRAIL}" for words in sentences)
        self.size = len(self.text)
        self.keys = as_keys(self.text + EDGE * (LONGEST_GRAM + 1))

        sizes = np.array([sum(map(len, words)) for words in sentences])
        starts = np.cumsum(sizes + gap) - sizes - TRAIL
        self.sentences = np.stack([starts, starts + sizes], axis=1)
        self.sentence_folds = origins * FOLDS // real
        self.folds = self.sentence_folds.astype(np.int8).repeat(sizes + gap)
        self.counted = int((sizes + gap)[:real].sum())  # the units before the drills

        lengths = np.array([len(word) for words in sentences for word in words])
        owners = np.arange(len(sentences)).repeat([len(words) for words in sentences])
        self.lengths = np.zeros(len(self.keys), np.uint8)  # of the word that starts here
        self.lengths[np.cumsum(lengths) - lengths + LEAD + gap * owners] = lengths.clip(0, 255)
        self.cuts = (self.lengths > 0) | (self.keys == ord(EDGE))

    def firsts(self, places: Array) -> Array:
        """Where each sentence's share of the sorted `places` begins, and the last one's ends."""
        return np.searchsorted(places, np.append(self.sentences[:, 0] - LEAD, self.size))
