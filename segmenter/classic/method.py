"""Opens the classic pipeline with the stages that are switched on."""

from segmenter.classic._pipeline import Pipeline
from segmenter.dictionary._table import NARROW_RECORD, HashTable
from segmenter.engine.resources import Resources

STAGES = ("wbt", "token-test", "veto", "tct", "junction", "wct", "patterns", "support")
PATTERN_WIDTH = NARROW_RECORD + 8  # bytes, with the four further numbers of a `patterns.Row`


def open_pipeline(resources: Resources) -> Pipeline:
    def table(stage: str, name: str, width: int = NARROW_RECORD) -> HashTable | None:
        return None if stage in resources.without else resources.table(f"classic/{name}", width)

    return Pipeline(
        resources.table("dictionary/trie"),
        resources.adapted_table("adapted/trie"),
        table("tct", "triples"),
        table("wct", "templates"),
        table("junction", "junctions"),
        table("veto", "stops"),
        table("patterns", "patterns", PATTERN_WIDTH),
        table("support", "pairs"),
    )


def with_stages(resources: Resources, *stages: str) -> Resources:
    return resources.replace(without=frozenset(STAGES).difference(stages))
