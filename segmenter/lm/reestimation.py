"""Trains n-grams on raw text, summing over its segmentations (Yang et al., section 3)."""

from collections.abc import Iterable, Iterator

import numpy as np

from segmenter.lm._automaton import END, Automaton
from segmenter.lm._counting import Counts, Lattice, Lexicon
from segmenter.lm.smoothing import count_unknown, estimate, tempered
from segmenter.lm.vocabulary import Text, Vocabulary, number_units, sentence_starts

# A model that has seen a sentence only confirms the segmentation that it was given. So each pass
# reads the text with a model that has forgotten its rarest n-grams, and that is less sure.
LEFT_OUT = 1.5
POWER = 0.45

_LONGEST_SENTENCE = 10_000  # units; forward-backward keeps every arc of a sentence
_LEAST_POSTERIOR = 0.01
_BEAM = 1e-4


class RawText:
    """Text to train on, as units."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.names, units = number_units(lines)
        starts = sentence_starts(units)
        sizes = np.diff(starts, append=len(units))
        breaks = [
            place
            for i in np.flatnonzero(sizes > _LONGEST_SENTENCE)
            for place in range(starts[i], starts[i] + sizes[i] - 1, _LONGEST_SENTENCE)[1:]
        ]
        self.units: Text = np.insert(units, breaks, END)
        self.unknown = count_unknown(units)

    def vocabulary(self, words: Iterable[str]) -> Vocabulary:
        return Vocabulary(list(dict.fromkeys([*self.names, *words])))

    def matched_counts(self, lexicon: Lexicon, order: int) -> Counts:
        counts = Counts(lexicon.tokens, order)
        counts.add(lexicon.longest_match(self.units))
        return counts

    def expected_counts(self, lexicon: Lexicon, ngrams: bytes, order: int) -> Counts:
        counts = Counts(lexicon.tokens, order)
        Lattice(lexicon, Automaton(ngrams)).expect(self.units, counts, _LEAST_POSTERIOR, _BEAM)
        return counts

    def passes(
        self, lexicon: Lexicon, order: int, left_out: float = LEFT_OUT, power: float = POWER
    ) -> Iterator[Counts]:
        """Counts to estimate from: of the longest matches, then of each pass, without end."""
        counts = self.matched_counts(lexicon, order)
        while True:
            counts.add_continuations()
            yield counts
            reader = tempered(estimate(counts, self.unknown, left_out), power)
            del counts
            counts = self.expected_counts(lexicon, reader, order)
