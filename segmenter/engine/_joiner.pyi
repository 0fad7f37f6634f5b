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
ENDS_TAIL: int
ENDS_HEAD: int
ENDS_BODY: int
ENDS_PLACE: int

class Joiner:
    def __init__(self, characters: memoryview | bytes, strings: memoryview | bytes) -> None: ...
