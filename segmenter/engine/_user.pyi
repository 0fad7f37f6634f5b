import numpy as np
from numpy.typing import NDArray

LONGEST_ENTRY: int
OPENING: int
WHOLE_ENTRY: int
SPLIT_ENTRY: int
SIEVE_MASKS: list[int]

class UserTables:
    def __init__(
        self,
        fixed: NDArray[np.uint8] | None,
        splits: bytes | None,
        hints: NDArray[np.uint8] | None,
        sieves: list[NDArray[np.uint8]],
    ) -> None: ...
