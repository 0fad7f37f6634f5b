from segmenter.classic._matching import Matcher
from segmenter.dictionary._table import HashTable

RULES: tuple[str, ...]
LONGEST_CANDIDATE: int
STANDS_ALONE: int
BOUND: int
MOST_WORDS: int
LONGEST_PATTERN: int
OPENS_LONGER: int
ADJACENT: int
TOGETHER: int
WINDOW: int

class Pipeline(Matcher):
    def __init__(
        self,
        words: HashTable,
        learned: HashTable | None,
        triples: HashTable | None,
        templates: HashTable | None,
        junctions: HashTable | None,
        stops: HashTable | None,
        patterns: HashTable | None,
        pairs: HashTable | None,
    ) -> None: ...
