import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import segmenter
from segmenter.classic.matching import split_word
from segmenter.core.bakeoff import _match_plainly
from segmenter.dictionary._table import HashTable, hash_of
from segmenter.dictionary.tables import as_keys, build_map, hash_rows, hashes_of, positions_in

LETTERS = "甲乙丙丁𠮷"


def forward(text, words):
    result = []
    while text:
        result.append(max((w for w in words if text.startswith(w)), key=len, default=text[0]))
        text = text[len(result[-1]) :]
    return result


def backward(text, words):
    return [word[::-1] for word in forward(text[::-1], [word[::-1] for word in words])][::-1]


@given(
    st.lists(st.text(LETTERS, min_size=1, max_size=6), min_size=1, max_size=25),
    st.lists(st.text(LETTERS, max_size=30), max_size=8),
)
def test_the_kernels_agree_with_the_reference(words, texts):
    matcher = segmenter.train(methods=["bmm"], words=words)
    for text in [*texts, "".join(texts) * 9]:
        assert matcher.cut(text) == backward(text, words)
        assert matcher.with_method("fmm").cut(text) == forward(text, words)
        assert _match_plainly([words], [text]) == [forward(text, words)]


def test_look_up_folds_and_output_does_not():
    matcher = segmenter.train(methods=["bmm"], words=["１９９８年", "卡拉OK"])
    assert matcher.cut("2024年卡拉ｏｋ５年") == ["2024年", "卡拉ｏｋ５", "年"]


def test_a_word_is_split_without_itself():
    assert split_word("图书馆", {"图书馆", "图书"}) == ["图书", "馆"]


def test_a_table_gives_back_what_went_in():
    values = {f"词{i}": i % 30000 + 1 for i in range(50_000)}
    table = HashTable(build_map(values))
    assert all(table.value(hash_of(name)) == value for name, value in values.items())
    assert not any(table.value(hash_of(f"无{i}")) for i in range(50_000))


def test_numpy_hashes_as_the_kernels_do():
    hashes = hash_rows(as_keys("甲乙丙丁戊己").reshape(3, 2))
    assert positions_in(hashes_of(["戊己", "甲乙"]), hashes).tolist() == [1, -1, 0]
    assert positions_in(np.empty(0, np.uint64), hashes).tolist() == [-1, -1, -1]


def test_a_table_of_the_wrong_size_is_refused():
    with pytest.raises(ValueError, match="size"):
        HashTable(build_map({"词": 1})[:-1])
