from segmenter.classic._matching import Matcher
from segmenter.dictionary._table import HashTable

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
