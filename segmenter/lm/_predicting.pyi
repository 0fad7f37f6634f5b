import numpy as np
from numpy.typing import NDArray

from segmenter.lm._automaton import Automaton, Pairs

class Mixture:
    def __init__(self, automaton: Automaton) -> None: ...
    def sample(self, text: NDArray[np.uint32], drawn: NDArray[np.uint32], seed: int) -> None: ...

class Normaliser:
    def __init__(self, automaton: Automaton, pairs: Pairs) -> None: ...
    def adjustments(self, text: NDArray[np.uint32]) -> NDArray[np.float64]: ...

def score_text(automaton: Automaton, text: NDArray[np.uint32]) -> NDArray[np.float64]: ...
def fit_weights(
    pairs: Pairs,
    nearest: int,
    text: NDArray[np.uint32],
    noise: NDArray[np.uint32],
    starts: NDArray[np.int64],
    parts: NDArray[np.uint32],
    beliefs: NDArray[np.float32],
) -> None: ...
