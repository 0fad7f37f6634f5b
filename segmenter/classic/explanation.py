"""What each step of the classic pipeline did to a sentence, and on what evidence."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from segmenter.classic._pipeline import RULES, WINDOW
from segmenter.classic.adaptation import learned_words
from segmenter.classic.events import trace
from segmenter.classic.method import PATTERN_WIDTH, with_stages
from segmenter.classic.patterns import Row
from segmenter.classic.support import supporters
from segmenter.dictionary._table import hash_of
from segmenter.dictionary.tables import SCALE
from segmenter.engine.resources import Resources
from segmenter.text.display import UnitText

_JOINING = {
    "tct": "joined by a triple context template",
    "wct": "joined by its word context templates",
    "junction": "joined: none of its characters often stands alone",
    "veto": "vetoed: the training text has it as several words",
    "doubtful": "not joined: its templates fall just short",
}


def explain(resources: Resources, text: str) -> Iterator[str]:
    units = UnitText(text, resources.folding)

    def run(opened: Resources) -> tuple[bytes, list[tuple[Any, ...]]]:
        cuts, events = trace(opened, text)
        return cuts, [(at, size, RULES[rule], *rest) for at, size, rule, *rest in events.tolist()]

    matched, _ = run(with_stages(resources).replace(adapted={}))
    yield f"step 1, backward matching: {units.show(matched)}"
    yield from _adapted_words(resources, units)

    matched = run(with_stages(resources))[0]
    joined, events = run(resources.replace(without=resources.without | {"patterns"}))
    yield "step 3, templates and junctions:" + ("" if events else " no candidate")
    for start, length, rule, _, score, _ in sorted(events):
        line = f"  {units.show(matched, start, start + length)}: {_JOINING[rule]}"
        if rule == "tct":
            line += f" {_triple(resources, units.folded, matched, start, start + length)}"
        yield line + (f" (score {score / SCALE:+.2f})" if score else "")
    yield f"steps 4 and 5, matching again: {units.show(joined)}"

    contests = [event for event in run(resources)[1] if event[2] not in _JOINING]
    yield "step 6, ambiguity:" + ("" if contests else " none weighed")
    for start, length, rule, bits, odds, lead in contests:
        end = start + length
        other = joined[:start] + bytes(bits >> i & 1 for i in range(length)) + joined[end:]
        ours, theirs = (_pieces(units.folded, cuts, start, end) for cuts in (joined, other))
        kind = "combination" if 1 in (len(ours), len(theirs)) else "overlap"
        record = resources.table("classic/patterns", PATTERN_WIDTH).record(hash_of(tuple(ours)))
        source = "by word frequencies"
        if rule == "pattern" and record:
            row = Row(*memoryview(record).cast("h"))
            source = f"seen {row.matched_count} against {row.other_count} times"
        yield (
            f"  {kind} {units.show(joined, start, end)} or {units.show(other, start, end)}: "
            f"{source} ({odds / SCALE:+.2f}), support {lead / SCALE:+.2f}; "
            f"the {'second' if odds + lead > 0 else 'first'} wins"
        )
        if "support" not in resources.without:
            context = _pieces(units.folded, joined, 0, start)[-WINDOW:]
            context += _pieces(units.folded, joined, end, len(joined))[:WINDOW]
            pairs = resources.table("classic/pairs")
            degrees = (f"{word} {len(supporters(pairs, word, context))}" for word in ours + theirs)
            yield f"    support degrees: {', '.join(degrees)}"


def _adapted_words(resources: Resources, units: UnitText) -> Iterator[str]:
    if "adapted/words" not in resources.adapted:
        yield "step 2, boundary tokens: only with adaptation"
        return
    found = [(word, row) for word, row in learned_words(resources).items() if word in units.folded]
    yield "step 2, words learned from the input:" + ("" if found else " none here")
    for word, (occurrences, left, right) in found:
        start = units.folded.index(word)
        source = f"WBT_F {left} left, {right} right" if left or right else "joined by step 3"
        yield f"  {units.piece(start, start + len(word))}: found {occurrences} times, {source}"


def _pieces(folded: str, cuts: bytes, start: int, end: int) -> list[str]:
    bounds = [i for i in range(start, end) if cuts[i] or i == start]
    return [folded[a:b] for a, b in pairwise([*bounds, end])]


def _triple(resources: Resources, folded: str, cuts: bytes, start: int, end: int) -> str:
    pieces = _pieces(folded, cuts, start, end)
    left = (_pieces(folded, cuts, 0, start) or [" "])[-1]
    right = (_pieces(folded, cuts, end, len(folded)) or [" "])[0]
    shape = int("".join(str(len(piece)) for piece in pieces))
    triples = resources.table("classic/triples")
    for place, literal in enumerate(pieces):
        if triples.value(hash_of((shape, place, literal, left, right))):
            middle = (piece if i == place else f"[{len(piece)}]" for i, piece in enumerate(pieces))
            return f"{left.strip() or '<BOS>'}/{'+'.join(middle)}/{right.strip() or '<EOS>'}"
    return ""
