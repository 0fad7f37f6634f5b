import numpy as np
from numpy.typing import NDArray

def marginals(
    scores: NDArray[np.float32], sizes: list[int] | None = ...
) -> NDArray[np.float32]: ...

class Group:
    def __init__(
        self,
        places: NDArray[np.int32],
        rows: NDArray[np.int32],
        lanes: NDArray[np.int32],
        firsts: NDArray[np.int64],
        state: NDArray[np.float32],
        rate: float,
        dropout: float,
    ) -> None: ...

def run(
    groups: list[Group],
    sentences: NDArray[np.int64],
    order: NDArray[np.int64],
    lengths: NDArray[np.uint8],
    offsets: NDArray[np.float32],
    margin: float,
    seed: int,
    output: NDArray[np.float32] | None = ...,
) -> None: ...
