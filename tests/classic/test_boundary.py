import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import BoundaryTokenModel, InputError, boundary_tokens
from segmenter.classic.boundary import count_queries
from segmenter.classic.guards import TokenSettings, compile_frequencies, guarded_words
from segmenter.dictionary._table import HashTable, hash_of
from segmenter.text.folded import is_han


def test_the_papers_table_2():
    model = BoundaryTokenModel([f"廣義的{noun}" for noun in "甲乙丙丁戊己庚"], ["的"])
    assert [model.frequency(s, "的", side) for s in ("廣義", "義地", "地說") for side in "LR"] == [
        0,
        7,
        0,
        0,
        0,
        0,
    ]
    assert [model.probability("廣義", "義地", "的", side) for side in "LR"] == [0, 1]
    assert [model.probability("義地", "廣義", "的", side) for side in "LR"] == [0, 0]
    assert model.extract("廣義地說", 2, "的", 0.95, 1, sides="either") == ["廣義"]
    assert model.extract("廣義地說", 2, "的", 0.95, 1, sides="both") == []


def test_frequency_counts_sentences():
    model = BoundaryTokenModel(["的我们的我们", "是我们", "的我们"], ["的", "是"])
    assert model.frequency("我们", "的", "L") == 2
    assert model.frequency("我们", ["的", "是"], "L") == 3


@pytest.mark.parametrize("word", ["云图", "云图谱", "云图谱系"])
def test_thresholds_and_window_sizes(word):
    n, rival = len(word), word[1:] + "好"
    model = BoundaryTokenModel([f"的{word}的"] * 3 + [f"的{rival}的"], ["的"])
    assert model.extract(word + "好", n, "的", 0.75, 3) == [word]
    assert model.extract(word + "好", n, "的", 0.76, 3) == []
    assert model.extract(word + "好", n, "的", 0.75, 4) == []
    assert model.extract(word, n, "的", 0.75, 3) == []


def test_tokens_are_ranked_by_the_words_they_bound():
    corpus = ["书 的 人 的 书", "人 的 猫", "在 家", "在 此", "在 那", "在 外", "， 人 ， 书 ，"]
    ranked = boundary_tokens([line.split() for line in corpus], top=1)
    assert ranked.left == [("在", 4)]
    assert dict(boundary_tokens([line.split() for line in corpus]).bidirectional)["的"] == 2


def test_the_pipelines_counts_are_the_papers(sentences):
    lines, tokens = ["".join(words) for words in sentences[:300]], ["的", "在", "已经"]
    table, model = (
        HashTable(compile_frequencies(" ".join(lines), tokens)),
        BoundaryTokenModel(lines, tokens),
    )
    queries = [(string, side) for string, _, side in count_queries(lines, tokens) if is_han(string)]
    assert len(queries) > 500
    for string, side in queries:
        assert table.value(hash_of((string, "LR".index(side)))) == model.frequency(
            string, tokens, side
        )


@given(
    st.lists(st.text("甲乙的在", min_size=1, max_size=12), min_size=1, max_size=12),
    st.integers(2, 4),
    st.sampled_from([0.3, 0.5, 0.95]),
    st.integers(1, 3),
    st.sampled_from(["both", "either"]),
)
def test_the_pipelines_test_is_the_papers(lines, n, threshold_p, threshold_f, sides):
    settings = TokenSettings(["的", "在"], threshold_p, threshold_f, sides)
    model = BoundaryTokenModel(lines, settings.tokens)
    # The pipeline also takes a window that runs over the end of a line as a rival, never seen.
    wanted = {word for line in lines for word in model.extract(f" {line} ", n, *settings)}
    text = f" {' '.join(lines)} "
    starts = [i for i in range(len(text) - n) if " " not in text[i : i + n]] * 2  # so all recur
    untrained = HashTable(compile_frequencies("", settings.tokens))
    spans = np.array(starts, int), np.full(len(starts), n)
    assert {found.word for found in guarded_words(text, *spans, settings, untrained, None)} == {
        word for word in wanted if " " not in word
    }


def test_bad_settings_are_refused():
    model = BoundaryTokenModel([], ["的"])
    for arguments in (5, "的"), (2, "是"), (2, "的", 0.95, 1, "neither"):
        with pytest.raises(InputError):
            model.extract("", *arguments)
