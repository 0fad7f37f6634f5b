FIRST_HAN: int
END_OF_HAN: int
OPENING: int
LONGEST_TERM: int
TERM: int
LONGER: int
ORDINARY: int
OPENS: int
INSIDE: int
BODY: int
COMMON_BODY: int
PLACE_TAIL: int
MODIFIER: int
HEAD: int
ROLES: int
ENDS_BODY: int
ENDS_PLACE: int
OPENINGS: int
ENDINGS: int

def sieve_places(string: str) -> tuple[int, int, int]: ...

class Joiner:
    def __init__(
        self, characters: memoryview | bytes, strings: memoryview | bytes, folds_scripts: bool
    ) -> None: ...
    def roles(self, word: str) -> int: ...
