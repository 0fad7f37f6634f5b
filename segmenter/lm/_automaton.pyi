ROOT: int
UNKNOWN: int
BEGIN: int
END: int
FARTHEST: int
DISTANCES: int

class Automaton:
    size: int
    tokens: int
    def __init__(self, data: bytes | memoryview) -> None: ...

class Pairs:
    size: int
    tokens: int
    def __init__(self, data: bytes | memoryview, tokens: int) -> None: ...
