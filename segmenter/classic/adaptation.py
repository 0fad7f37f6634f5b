"""Steps 0, 2 and 4: the input joins the system corpus, and its unknown words the dictionary."""

import json
from collections.abc import Iterable
from itertools import compress
from operator import add, itemgetter
from typing import NamedTuple

import numpy as np

from segmenter.classic._pipeline import RULES
from segmenter.classic.events import trace
from segmenter.classic.guards import TokenSettings, guarded_words
from segmenter.classic.method import with_stages
from segmenter.dictionary.tables import Array, as_keys, hash_spans
from segmenter.dictionary.trie import compile_counts
from segmenter.engine.resources import Resources

_ACCEPTING_RULES = ("tct", "wct", "junction")
_BYTES_PER_WORD = 650


class Learned(NamedTuple):
    """A word's evidence. `left` and `right` are its WBT_F, or 0 if another rule found it."""

    occurrences: int
    left: int = 0
    right: int = 0


def learned_words(resources: Resources) -> dict[str, Learned]:
    try:
        listing = json.loads(resources.adapted.get("adapted/words", b"{}"))
        return {word: Learned(*(abs(int(n)) for n in row)) for word, row in listing.items()}
    except (ValueError, TypeError, AttributeError, OverflowError):
        raise resources.model.damaged("its adapted words cannot be read") from None


def adapt(resources: Resources, blocks: Iterable[str], memory: int) -> dict[str, bytes]:
    """Sections with what was learned before and what `blocks` add, within `memory` bytes."""
    words = learned_words(resources)
    most = memory // _BYTES_PER_WORD
    for block in blocks:
        for word, found in _find_words(resources.replace(adapted={}), block).items():
            words[word] = Learned(*map(add, found, words[word])) if word in words else found
        if len(words) > most:
            # Room is made for many blocks at once, since choosing costs more than a block does.
            words = _commonest(words, most // 2)
    return {
        "adapted/words": json.dumps(words, separators=(",", ":")).encode(),
        "adapted/trie": compile_counts({word: row.occurrences for word, row in words.items()}),
    }


def _commonest(words: dict[str, Learned], count: int) -> dict[str, Learned]:
    occurrences = np.fromiter(map(itemgetter(0), words.values()), float, len(words))
    kept = np.zeros(len(words), bool)
    kept[np.argsort(-occurrences, kind="stable")[:count]] = True
    return dict(compress(words.items(), kept.tolist()))


def _find_words(resources: Resources, block: str) -> dict[str, Learned]:
    def spans(opened: Resources, rules: tuple[str, ...]) -> tuple[Array, Array]:
        _, events = trace(opened, block)
        events = events[np.isin(events["rule"], [RULES.index(rule) for rule in rules])]
        return events["start"].astype(int), events["length"].astype(int)

    folded = resources.folding.fold(block)
    joining = resources.replace(without=resources.without | {"patterns"})
    starts, lengths = spans(joining, _ACCEPTING_RULES)
    hashes = hash_spans(as_keys(folded), starts, lengths)
    _, firsts, counts = np.unique(hashes, return_index=True, return_counts=True)
    rows = zip(starts[firsts].tolist(), lengths[firsts].tolist(), counts.tolist(), strict=True)
    words = {folded[start : start + length]: Learned(count) for start, length, count in rows}
    if "wbt" not in resources.without:
        for word, *evidence in guarded_words(
            folded,
            *spans(with_stages(resources, "wct"), ("wct", "doubtful")),
            TokenSettings.read(resources.model),
            None if "token-test" in resources.without else resources.table("classic/tokens"),
            None if "veto" in resources.without else resources.table("classic/stops"),
        ):
            words[word] = Learned(*evidence)
    return words
