import json
import math

import pytest

from segmenter.base.errors import InputError
from segmenter.reading.voting import (
    NgramClassifier,
    VoteTable,
    ballot,
    best,
    margin,
    ngrams,
    with_fallback,
)

EXAMPLES = [("上午开会", "time"), ("下午开会", "time"), ("主队获胜", "score")]


def test_the_papers_ballot_for_a_token_seen_26_11_and_3_times():
    assert ballot([26, 11, 3], "preference") == [0.65, 0.275, 0.075]
    assert ballot([26, 11, 3], "winner-take-all") == [1, 0, 0]


def test_winners_that_tie_share_the_vote():
    assert ballot([4, 1, 4], "winner-take-all") == [0.5, 0, 0.5]


def test_smoothing_gives_an_unseen_label_a_share():
    assert ballot([3, 0], "preference", 0.5) == [0.875, 0.125]
    assert ballot([0, 0], "preference") == [0.5, 0.5]


def test_an_unknown_scoring_is_refused():
    with pytest.raises(InputError, match="preference"):
        ballot([1], "borda")


def test_votes_add_up_by_weight():
    table = VoteTable.train(EXAMPLES)
    assert table.scores("午胜?", smoothing=0, weights=[1, 3, 1]) == {"time": 1.5, "score": 3.5}


def test_a_tie_goes_to_the_most_frequent_label():
    assert best(VoteTable.train(EXAMPLES).scores("?", candidates=["score", "time"])) == "time"


def test_only_candidates_are_scored():
    assert VoteTable.train(EXAMPLES).scores("上午", candidates=["score"]) == {"score": 2}


def test_the_fallback_runs_only_when_the_lead_is_small():
    scores, other = {"a": 3.0, "b": 2.0}, {"b": 1.0}
    assert margin(scores) == 1
    assert with_fallback(scores, lambda: other, 0.5) is scores
    assert with_fallback(scores, lambda: other, 0.5, voters=2) is other
    assert with_fallback(other, lambda: scores, 99) is other


def test_a_bigram_model_sees_order_where_a_unigram_model_cannot():
    examples = [("ab", "forward"), ("ba", "back")]
    assert margin(NgramClassifier.train(examples, 1).scores("ab")) == 0
    assert best(NgramClassifier.train(examples, 2).scores("ab")) == "forward"
    assert len(ngrams("abc", 2)) == 2


def test_ngram_probabilities_sum_to_one():
    model = NgramClassifier.train(EXAMPLES, 2)
    events = {*"".join(text for text, _ in EXAMPLES), "?"}
    total = sum(math.exp(model.scores([event], prior=False)["time"]) for event in events)
    assert total == pytest.approx(1)


@pytest.mark.parametrize("model", [VoteTable.train(EXAMPLES), NgramClassifier.train(EXAMPLES, 3)])
def test_state_survives_json(model):
    again = type(model)(**json.loads(json.dumps(model.state(), sort_keys=True)))
    assert again.scores("下午获胜") == model.scores("下午获胜")
