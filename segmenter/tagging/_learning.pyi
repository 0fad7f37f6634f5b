from collections.abc import Sequence

from segmenter.dictionary.tables import Array

class Learner:
    size: int
    steps: int
    features: memoryview
    uses: memoryview
    weights: memoryview
    transitions: memoryview
    weight_history: memoryview
    transition_history: memoryview
    def __init__(
        self,
        templates: Sequence[Sequence[int]],
        forbidden: Array,
        room: int,
        margin: int,
        beam: int,
        dropout: float,
    ) -> None: ...
    def admit(self, features: Array) -> None: ...
    def learn(self, rows: Array, wanted: Array, settled: Array, sentences: Array) -> None: ...
