import numpy as np
from numpy.typing import NDArray

def descend(
    order: NDArray[np.int64],
    starts: NDArray[np.int64],
    features: NDArray[np.int32],
    targets: NDArray[np.int8],
    allowed: NDArray[np.uint8],
    roles: NDArray[np.uint8],
    answers: NDArray[np.uint8],
    importance: NDArray[np.float32],
    base: NDArray[np.float32],
    rates: NDArray[np.float32],
    weights: NDArray[np.float32],
    squares: NDArray[np.float32],
    dropout: float,
    seed: int,
) -> None: ...
