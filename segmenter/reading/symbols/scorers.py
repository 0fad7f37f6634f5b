"""The second layer: scoring one symbol's candidate senses with one token unit."""

from collections.abc import Mapping, Sequence
from itertools import chain, compress
from typing import Any, cast

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.senses import SENSES
from segmenter.reading.symbols.settings import Settings
from segmenter.reading.symbols.voters import Shapes, key, token_voters, tokens
from segmenter.reading.voting import NgramClassifier, Scores, Scoring, VoteTable

Case = tuple[Context, Sequence[str], str]
"""A training occurrence, its candidates and its sense."""

_SMOOTHING = 0.5
# At 0 the counts would stay as they are, and at 1 every sense would have the same total.
_EVENNESS = 0.75
# In these slots the voters that were seen once are dropped: they say little, and slow the start.
_NUMEROUS = ("pair\t", "before3\t")


class VotingScorer:
    """Scores are shares of the weighted vote, so their lead is the paper's normalised one."""

    def __init__(self, settings: Settings, unit: str, shapes: Shapes) -> None:
        self._settings, self._unit, self._shapes = settings, unit, shapes
        self._scoring = cast(Scoring, settings.method)
        self._table = VoteTable({}, {})
        self._weights: dict[str, float] = {}
        self._priors: dict[str, float] = {}
        self._counts: dict[str, dict[str, int]] = {}
        self._scales: dict[str, float] = {}
        self._scaled: dict[str, Any] = {}

    def train(self, cases: Sequence[Case]) -> dict[str, Any]:
        voted = [(*self._voters(context), senses, sense) for context, senses, sense in cases]
        table = VoteTable.train((keys, sense) for _, keys, _, sense in voted)
        state: dict[str, Any] = {"table": table.state(), "weights": {}}
        if self._settings.balance and cases:
            state["scales"] = _scales(table.priors, SENSES[cases[0][0].symbol])
        if self._settings.weights:
            from segmenter.reading.symbols.weights import fit_weights

            state["weights"], state["priors"] = fit_weights(
                table, voted, self._scoring, _SMOOTHING, state.get("scales")
            )
        state["table"]["counts"] = {
            token: seen
            for token, seen in table.counts.items()
            if sum(seen.values()) > 1 or not token.startswith(_NUMEROUS)
        }
        return state

    def restore(self, state: dict[str, Any]) -> None:
        self._counts = state["table"]["counts"]
        sum(chain.from_iterable(map(dict.values, self._counts.values())))  # raises if damaged
        self._scales = {sense: float(scale) for sense, scale in state.get("scales", {}).items()}
        self._table = VoteTable(state["table"]["priors"], self._scaled)
        self._weights = {slot: float(weight) for slot, weight in state["weights"].items()}
        self._priors = {sense: float(votes) for sense, votes in state.get("priors", {}).items()}

    def scores(self, context: Context, candidates: Sequence[str]) -> Scores:
        slots, keys = self._voters(context)
        weights = [self._weights.get(slot, 1.0) for slot in slots]
        keys = list(compress(keys, weights))
        self._scale(keys)
        totals = self._table.scores(
            keys,
            scoring=self._scoring,
            smoothing=_SMOOTHING,
            weights=list(filter(None, weights)),
            candidates=candidates,
        )
        totals = {sense: total + self._priors.get(sense, 0) for sense, total in totals.items()}
        cast_in_all = sum(totals.values()) or 1.0
        return {sense: total / cast_in_all for sense, total in totals.items()}

    def _scale(self, keys: Sequence[str]) -> None:
        """Counts are scaled when first needed, since scaling them all would slow the start."""
        for token in keys:
            if token not in self._scaled and (seen := self._counts.get(token)):
                self._scaled[token] = {
                    sense: count * self._scales.get(sense, 1) for sense, count in seen.items()
                }

    def _voters(self, context: Context) -> tuple[list[str], list[str]]:
        """Each voter's slot, and what it is counted under."""
        voters = token_voters(context, self._unit, self._settings.location)
        if self._settings.shapes:
            voters += self._shapes.voters(context)
        # Between numbers other positions matter than between words, so they are weighed apart.
        mark = "#" if self._settings.balance and context.chain else ""
        return [mark + slot for slot, _ in voters], [key(voter) for voter in voters]


def _scales(totals: Mapping[str, int], senses: Sequence[str]) -> dict[str, float]:
    """What to multiply each sense's counts by. Else every voter repeats which sense is common."""
    sizes = {sense: totals.get(sense, 0) + 1 for sense in senses}
    mean = sum(sizes.values()) / len(sizes)
    return {sense: round((mean / size) ** _EVENNESS, 4) for sense, size in sizes.items()}


class NgramScorer:
    """The paper's baselines. Scores are log probabilities."""

    def __init__(self, settings: Settings, unit: str) -> None:
        self._unit = unit
        self._model = NgramClassifier({}, {}, 1 if settings.method == "unigram" else 2)

    def train(self, cases: Sequence[Case]) -> dict[str, Any]:
        examples = ((self._tokens(context), sense) for context, _, sense in cases)
        return NgramClassifier.train(examples, self._model.order).state()

    def restore(self, state: dict[str, Any]) -> None:
        self._model = NgramClassifier(**state)

    def scores(self, context: Context, candidates: Sequence[str]) -> Scores:
        tokens = self._tokens(context)
        return self._model.scores(tokens, smoothing=_SMOOTHING, candidates=candidates)

    def _tokens(self, context: Context) -> list[str]:
        left, right = tokens(context, self._unit)
        return [*reversed(left), context.symbol, *right]
