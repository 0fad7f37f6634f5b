import numpy as np
from numpy.typing import NDArray

SIEVE_MASKS: list[int]

class UserTables:
    def __init__(
        self,
        fixed: NDArray[np.uint8] | None,
        splits: bytes | None,
        hints: NDArray[np.uint8] | None,
        sieves: list[NDArray[np.uint8]],
    ) -> None: ...
