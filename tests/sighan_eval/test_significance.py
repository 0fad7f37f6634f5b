import math
import random

import pytest

from sighan_eval import ScoringError, confidence_intervals, paired_test, score, stage_table

RIGHT, WRONG = ["小猫", "叫"], ["小", "猫叫"]


def scored(is_right):
    return score([RIGHT] * len(is_right), [RIGHT if ok else WRONG for ok in is_right], {"叫"})


@pytest.mark.parametrize(("level", "z"), [(0.95, 1.96), (0.5, 0.674)])
def test_the_interval_is_the_binomial_one_when_whole_lines_are_right_or_wrong(level, z):
    intervals = confidence_intervals(scored([True] * 800 + [False] * 200), level=level)
    half = z * math.sqrt(0.8 * 0.2 / 1000)
    for name in ("precision", "recall", "f", "oov_recall", "iv_recall"):
        assert intervals[name] == pytest.approx((0.8 - half, 0.8 + half), abs=0.003)
    assert intervals["oov_rate"] == (0.5, 0.5)


def test_the_seed_decides_the_draws():
    result = scored([True, True, False] * 300)
    assert confidence_intervals(result, seed=1) == confidence_intervals(result, seed=1)
    assert confidence_intervals(result, seed=1) != confidence_intervals(result, seed=2)


def test_undefined_rates_have_no_interval():
    intervals = confidence_intervals(score([RIGHT, []], [[], []], set(RIGHT)))
    assert "oov_recall" not in intervals
    assert intervals["precision"] == intervals["f"] == (0, 0)


def test_the_p_value_is_the_sign_test_when_each_line_weighs_the_same():
    ours, theirs = scored([True] * 58 + [False] * 2), scored([True] * 50 + [False] * 8 + [True] * 2)
    exact = 2 * sum(math.comb(10, wins) for wins in (8, 9, 10)) / 2**10
    test = paired_test(ours, theirs, resamples=5000)
    assert test.p_value == pytest.approx(exact, abs=0.015)
    assert test.difference == pytest.approx(0.1)
    assert paired_test(theirs, ours, resamples=5000).p_value == test.p_value


def test_pairing_finds_a_gain_that_the_separate_intervals_hide():
    draw = random.Random(0)
    shared = [draw.random() < 0.5 for _ in range(1000)]
    ours, theirs = scored(shared + [True] * 15), scored(shared + [False] * 15)
    assert confidence_intervals(ours)["f"].low < theirs.f
    test = paired_test(ours, theirs)
    assert test.p_value < 0.005
    assert 0 < test.interval.low < test.difference < test.interval.high


def test_an_output_does_not_differ_from_itself():
    result = scored([True, False] * 20)
    assert paired_test(result, result).as_dict() == {
        "difference": 0,
        "interval": [0, 0],
        "p_value": 1,
    }


def test_scores_of_other_gold_cannot_be_paired():
    with pytest.raises(ScoringError, match="same gold"):
        paired_test(scored([True]), scored([True, True]))


@pytest.mark.parametrize("setting", [{"level": 95}, {"resamples": 0}, {"seed": -1}])
def test_bad_settings_are_named(setting):
    with pytest.raises(ScoringError, match=next(iter(setting))):
        confidence_intervals(scored([True]), **setting)


def test_the_stage_table():
    gold = [RIGHT] * 20
    table = stage_table(
        [("基线", [WRONG] * 20), ("best", gold)], gold, set(RIGHT), against={"best": "基线"}
    )
    assert table.as_text().splitlines() == [
        "Output       P       R       F      95% interval  OOV rate  OOV recall  IV recall"
        "  Crossing",
        "基线    0.0000  0.0000  0.0000  0.0000 to 0.0000    0.0000          --     0.0000"
        "    500.00",
        "best    1.0000  1.0000  1.0000  1.0000 to 1.0000    0.0000          --     1.0000"
        "      0.00",
        "",
        "Output  Against   F gain        95% interval      p",
        "best    基线     +1.0000  +1.0000 to +1.0000  0.001",
    ]
    first, second = table.as_dict()["stages"]
    assert (first["name"], first["f"], "paired_test" in first) == ("基线", 0, False)
    assert (second["intervals"]["f"], second["paired_test"]["against"]) == ([1, 1], "基线")


@pytest.mark.parametrize(
    ("outputs", "against"), [([], None), ([("a", [RIGHT])] * 2, None), ({"a": [RIGHT]}, {"a": "b"})]
)
def test_stages_need_names_that_are_distinct_and_known(outputs, against):
    with pytest.raises(ScoringError, match="name"):
        stage_table(outputs, [RIGHT], set(), against=against)
