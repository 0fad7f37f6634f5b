"""Turns lines into records. What a line adds depends on that line alone."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate, chain, pairwise, repeat

import numpy as np

from segmenter.base.batching import batches, blocks
from segmenter.base.modelfile import ModelFile
from segmenter.classic.guards import TokenSettings
from segmenter.classic.method import open_pipeline, with_stages
from segmenter.core import Segmenter
from segmenter.core.methods import open_method
from segmenter.crf._learning import marginals
from segmenter.crf._tagger import Tagger
from segmenter.crf.adaptation import scores_of
from segmenter.crf.evidence import TEMPERATURE
from segmenter.crf.method import open_tagger
from segmenter.dictionary._table import HashTable, hash_of
from segmenter.dictionary.tables import SCALE, Array, as_keys
from segmenter.dictionary.trie import compile_counts
from segmenter.discovery import _counting
from segmenter.discovery._counting import PROPOSAL, TALLY
from segmenter.discovery.records import Counts, combined
from segmenter.engine._engine import Engine
from segmenter.text.folded import EDGE

SOURCES = ("wbt", "template", "crf")
BUNDLED = "bundled"

_LONGEST_LINE = 2000
_LINE_ROOM = _LONGEST_LINE * _counting.LONGEST_WORD + 1
_TALLIES_TO_A_PROPOSAL = 4
_TOP_WITHOUT_COUNTS = 4 * SCALE  # makes every word of a bare list middling
_CUT_AT_SPACE = 14.0  # a higher score gives denormal numbers, which are several times slower
_FUNCTION_WORDS = "的了和在是与與为為等也对對"  # for a model that has learned no boundary tokens
_MAY_HOLD_HAN = re.compile("[○\u2e80-\ud7ff\uf900-\ufaff\U00020000-\U0003ffff]")
_LINE_BREAK = re.compile("[\r\n]")


def sources_of(model: ModelFile) -> tuple[str, ...]:
    """The evidence that a model can give. One made from a word list alone has no templates."""
    templates = "classic/templates" in model and bool(model.settings.get("sentences"))
    held = (True, templates, "crf/0/grams" in model)
    return tuple(source for source, has in zip(SOURCES, held, strict=True) if has)


def _boundary_tokens(model: ModelFile) -> list[str]:
    tokens: list[str] = []
    if "classic/token-settings" in model:
        tokens += TokenSettings.read(model).tokens
    elif "crf/tokens" in model:
        tokens += bytes(model.section("crf/tokens")).decode(errors="replace").split()
    return tokens or list(_FUNCTION_WORDS)


class EvidenceCounter:
    """Counts what a model says of unknown strings. `sources` can leave some evidence out."""

    def __init__(self, segmenter: Segmenter, sources: Collection[str] | None = None) -> None:
        resources = self._resources = segmenter._resources.replace(adapted={})
        model, folding = resources.model, resources.folding
        self.sources = sources_of(model) if sources is None else tuple(sources)
        bundled = resources.from_bundled and self.sources == SOURCES
        self.weights_column = BUNDLED if bundled else "+".join(self.sources)
        self._user = segmenter._user.tables(resources.folding) if segmenter._user else None
        self._matching = Engine(folding, open_method("bmm", resources), self._user)
        self._tagger = open_tagger(resources) if "crf" in self.sources else None
        self._templates = self._stops = None
        if "template" in self.sources:
            joining = with_stages(resources, "tct", "wct", "junction", "veto")
            self._templates = Engine(folding, open_pipeline(joining))
            self._stops = resources.table("classic/stops")
        self._words = resources.table("dictionary/trie")
        self._tokens = HashTable(compile_counts(dict.fromkeys(_boundary_tokens(model), 1)))
        # Frequencies are taken relative to this one, so that a corpus's size does not matter.
        self.top_frequency = max(self._words.value(hash_of("的")), _TOP_WITHOUT_COUNTS)

    def count(self, texts: Iterable[str], memory: int) -> Iterator[Counts]:
        """Batches of at most about `memory` bytes. Each is overwritten by the next."""
        folding = self._resources.folding
        counter = _counting.Counter(folding, self._words, self._tokens, self._stops, self._user)
        most = memory // (_TALLIES_TO_A_PROPOSAL * TALLY.itemsize + PROPOSAL.itemsize) + 1
        tallies = np.empty(most * _TALLIES_TO_A_PROPOSAL + _LINE_ROOM, TALLY)
        proposals = np.empty(most + _LINE_ROOM, PROPOSAL)
        buffers = tallies.view(np.uint8), proposals.view(np.uint8)

        def totals() -> Counts:
            batch = Counts(
                combined(tallies[: counter.tallied]), combined(proposals[: counter.proposed])
            )
            counter.tallied, counter.proposed = map(len, batch)
            return batch

        def fullness() -> float:
            return max(counter.tallied / _TALLIES_TO_A_PROPOSAL, counter.proposed) / most

        for evidence in chain.from_iterable(map(self._evidence, batches(_lines(texts)))):
            counter.count(*evidence, *buffers)
            if fullness() >= 1:
                batch = totals()
                if fullness() > 0.5:
                    yield batch
                    counter.tallied = counter.proposed = 0
        yield totals()

    def _evidence(self, lines: list[str]) -> Iterator[tuple[str, bytes, bytes, Array | None]]:
        """Each method reads a whole batch in its turn, so that its tables stay in the cache."""
        cuts = [self._matching.inspect(line)[0] for line in lines]
        templates = self._templates
        events = [templates.inspect(line)[1] if templates else b"" for line in lines]
        chances: Iterable[Array | None] = repeat(None)
        if self._tagger:
            chances = _chances(self._tagger, list(map(self._resources.folding.fold, lines)))
        return zip(lines, cuts, events, chances, strict=False)


def _chances(tagger: Tagger, folded: list[str]) -> list[Array]:
    """For each line, the CRF's probability of each cut and word."""
    scores = scores_of(tagger, *folded)
    scores /= TEMPERATURE
    # The score of a line's first cut is never read, so a space before it does no harm.
    spaces = as_keys("".join(folded)) == ord(EDGE)
    scores[1:, 0][spaces[1:] | spaces[:-1]] = _CUT_AT_SPACE
    sizes = list(map(len, folded))
    chances = marginals(scores, sizes)
    return [chances[start:end] for start, end in pairwise(accumulate(sizes, initial=0))]


def _lines(texts: Iterable[str]) -> Iterator[str]:
    for text in texts:
        if not isinstance(text, str):
            raise TypeError(f"expected text as a str, not {type(text).__name__}")
        for line in _LINE_BREAK.split(text):
            pieces = [line] if len(line) <= _LONGEST_LINE else blocks([line], _LONGEST_LINE)
            yield from (piece.strip() for piece in pieces if _MAY_HOLD_HAN.search(piece))
