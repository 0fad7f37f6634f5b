from collections.abc import Mapping

from segmenter.dictionary._table import HashTable
from segmenter.engine._method import Method
from segmenter.lm._automaton import Automaton, Pairs

CLASSES: int

class Decoder(Method):
    def __init__(
        self,
        proposer: Method,
        classic: bool,
        automaton: Automaton,
        pairs: Pairs | None,
        nearest: int,
        words: HashTable,
        learned: HashTable | None,
        spelling: HashTable | None,
        weights: Mapping[str, float],
    ) -> None: ...
    def recording(self, paths: int) -> Decoder: ...
