LONGEST_ENTRY: int
OPENING: int
WHOLE_ENTRY: int
SPLIT_ENTRY: int
SIEVE_MASKS: list[int]

class UserTables:
    def __init__(
        self,
        fixed: memoryview | None,
        splits: memoryview | None,
        hints: memoryview | None,
        sieves: list[memoryview],
    ) -> None: ...
