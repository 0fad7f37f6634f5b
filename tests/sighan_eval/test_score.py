import dataclasses
import random
import shutil
import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sighan_eval import ScoringError, score


def lines(*texts):
    return [text.split() for text in texts]


def longest_common(gold, test):
    row = [0] * (len(test) + 1)
    for word in gold:
        above, row = row, [0]
        for j, other in enumerate(test):
            row.append(above[j] + 1 if word == other else max(above[j + 1], row[j]))
    return row[-1]


def cut_at(text, cuts):
    return [text[a:b] for a, b in pairwise(sorted({0, len(text), *cuts})) if text[a:b]]


def test_counts_and_rates():
    result = score(
        lines("小猫 在 窗台 上 睡觉", "阿福 喜欢 阿宝"),
        lines("小 猫 在 窗台上 睡觉", "阿福 喜欢 阿 宝"),
        {"小猫", "在", "窗台", "上", "睡觉", "喜欢"},
    )
    assert (result.gold_words, result.test_words, result.correct) == (8, 9, 4)
    assert (result.insertions, result.deletions, result.substitutions) == (2, 1, 3)
    assert (result.precision, result.recall, result.f) == (4 / 9, 4 / 8, 8 / 17)
    assert (result.oov_rate, result.oov_recall, result.iv_recall) == (2 / 8, 1 / 2, 3 / 6)
    assert result.as_dict()["changes"] == 6
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.correct = 8


def test_rates_over_no_words():
    assert score(lines("猫"), lines("猫"), {"猫"}).oov_recall is None
    assert score(lines("猫"), lines("猫"), set()).iv_recall is None
    nothing = score(lines("猫 叫"), [[]], set())
    assert (nothing.precision, nothing.f, nothing.deletions) == (0, 0, 2)


def test_a_word_out_of_place_matches_as_it_does_for_diff():
    assert score(lines("天 天天"), lines("天天 天"), set()).correct == 1


def test_lines_with_other_characters_are_aligned():
    result = score(lines("好", "“ 猫 在 叫", "好"), lines("好", "猫 在 叫", "好"), set())
    assert (result.correct, result.deletions, result.differing_lines) == (5, 1, (2,))


def test_space_tokens_are_not_words():
    assert score(lines("a b"), [["a", " ", "b", "\u3000", ""]], set()).f == 1


def test_blank_lines_at_the_end_are_ignored():
    gold = lines("猫 叫")
    assert score([*gold, [], []], gold, set()).f == score(gold, [*gold, []], set()).f == 1


@pytest.mark.parametrize(
    ("change", "counts", "line"),
    [
        (lambda text: text[:40] + text[41:], "80 lines but the output has 79", 41),
        (lambda text: [*text[:40], [], *text[40:]], "has 81", 41),
        (lambda text: [*text[:40], text[40] + text[41], *text[42:]], "has 79", 41),
        (lambda text: text[:70], "has 70", 71),
        (lambda text: text[:77] + text[78:], "has 79", 78),
        (lambda text: [*text, ["多"]], "has 81", 81),
        (lambda text: [["错"]] * 5 + text[5:40] + text[41:], "has 79", 41),
        (lambda text: [], "has 0", 1),
    ],
)
def test_other_line_counts_are_refused_at_the_first_line_off(change, counts, line):
    gold = [["第", str(number), "行"] for number in range(80)]
    with pytest.raises(ScoringError, match=f"{counts}, and line {line} is the first"):
        score(gold, change(gold), set())


def test_unusable_input_is_refused():
    with pytest.raises(ScoringError, match="no words"):
        score([[]], [[]], set())
    with pytest.raises(ScoringError, match="line 1: give a list of words"):
        score(["猫 叫"], lines("猫 叫"), set())


def test_the_signature_names_the_task_and_not_the_output():
    gold = lines("小猫 叫")
    signature = score(gold, gold, {"叫"}).signature
    assert score(gold, lines("小 猫 叫"), {"叫", "狗"}).signature == signature
    assert score(gold, gold, {"小猫"}).signature != signature
    assert score(lines("小狗 叫"), gold, {"叫"}).signature != signature


_words = st.lists(st.sampled_from(["a", "b", "ab", "c"]), min_size=1, max_size=6)
_cuts = st.sets(st.integers(0, 6))


@given(_words, _words)
def test_on_short_lines_correct_words_are_a_longest_common_subsequence(gold, test):
    result = score([gold], [test], {"a"})
    assert result.correct == longest_common(gold, test)
    assert result.correct + result.substitutions + result.deletions == len(gold)
    assert result.correct + result.substitutions + result.insertions == len(test)
    assert min(result.insertions, result.deletions, result.oov_correct) >= 0


@given(st.text("ab", min_size=1, max_size=6), _cuts, _cuts)
def test_also_for_two_cuts_of_one_text(text, gold_cuts, test_cuts):
    gold, test = cut_at(text, gold_cuts), cut_at(text, test_cuts)
    assert score([gold], [test], set()).correct == longest_common(gold, test)


def test_a_frequent_word_deep_among_errors_is_wrong_as_it_is_for_diff():
    def correct(commas):
        tail = " 猫 ，" * (commas - 1)
        gold, test = (
            f"甲乙 丙丁 戊己 ， 庚辛 壬癸 子丑{tail} 寅卯",
            f"甲 乙 丙 丁 戊 己 ， 庚 辛 壬 癸 子 丑{tail} 寅 卯",
        )
        return score(lines(gold), lines(test), set()).correct - len(tail.split())

    assert (correct(5), correct(6)) == (1, 0)


def test_as_many_words_are_correct_as_gnu_diff_finds(tmp_path):
    if not shutil.which("diff") or "GNU" not in subprocess.getoutput("diff --version"):
        pytest.skip("GNU diff is absent")
    draw, passed_over = random.Random(0), 0
    for _ in range(150):
        weights = [draw.uniform(2, 12), 3, 3, *[1] * 40]
        characters = "，的了" + "".join(map(chr, range(0x4E00, 0x4E28)))
        text = "".join(draw.choices(characters, weights, k=draw.choice([20, 80, 200, 700])))
        around = {i + side for i, char in enumerate(text) if char == "，" for side in (0, 1)}
        gold, test = (
            cut_at(text, around | {i for i in range(len(text)) if draw.random() < share})
            for share in (0.4, draw.choice([0.1, 0.5, 1]))
        )
        if draw.random() < 0.2:
            del test[draw.randrange(len(test))]
        for name, words in ("gold", gold), ("test", test):
            (tmp_path / name).write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
        edits = subprocess.run(["diff", "gold", "test"], cwd=tmp_path, capture_output=True).stdout
        expected = len(gold) - edits.count(b"\n< ")
        assert score([gold], [test], set()).correct == expected
        passed_over += len(gold) < 150 and expected < longest_common(gold, test)
    assert passed_over > 5


@pytest.mark.parametrize("lost", [0, 3])
def test_a_whole_book_on_one_line(lost):
    draw = random.Random(0)
    gold = [f"w{draw.randrange(3000)}" for _ in range(30_000)]
    test = [part for i, word in enumerate(gold) for part in ([word] if i % 10 else ["w", word[1:]])]
    result = score([gold], [test[:5] + test[5 + lost :]], set())
    assert result.correct == 27_000 - lost


def test_scoring_imports_neither_the_segmenter_nor_numpy(pytestconfig):
    code = (
        "import sys, sighan_eval, sighan_eval.__main__; sighan_eval.score([['a']], [['a']], ());"
        "print({'segmenter', 'numpy'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", code], cwd=pytestconfig.rootpath)
    assert output.strip() == b"set()"


@pytest.mark.parametrize(
    ("test", "crossing"),
    [
        ("观察员 工 的 企鹅", 1),
        ("观察员工 的 企 鹅", 0),
        ("观 察员 工 的企 鹅", 2),
        ("观察员 工 地 企鹅", 0),
    ],
)
def test_crossing_errors(test, crossing):
    result = score(lines("观察 员工 的 企鹅"), lines(test))
    assert (result.crossing, result.crossing_rate) == (crossing, 250 * crossing)
