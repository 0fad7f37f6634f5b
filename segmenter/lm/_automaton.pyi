class Automaton:
    size: int
    tokens: int
    def __init__(self, data: bytes | memoryview) -> None: ...

class Pairs:
    size: int
    tokens: int
    def __init__(self, data: bytes | memoryview, tokens: int) -> None: ...
