from hypothesis import given
from hypothesis import strategies as st

import segmenter
from segmenter import Segmenter
from segmenter.dictionary.trie import Dictionary

words = st.text("甲乙𠮷\0\ud800", min_size=1, max_size=4)


@given(st.dictionaries(words, st.integers(0, 9)), words)
def test_the_trie_agrees_with_a_plain_dict(counts, text):
    dictionary = Dictionary(counts)
    assert (text in dictionary, dictionary.count(text)) == (text in counts, counts.get(text, 0))
    assert dictionary.prefixes(text) == sorted(filter(text.startswith, counts))
    longer = dictionary.starting_with(text)
    assert sorted(longer) == sorted(word for word in counts if word.startswith(text))
    assert [counts[word] for word in longer] == sorted(map(counts.get, longer), reverse=True)


def test_look_ups_are_folded_and_answers_keep_the_askers_spelling():
    dictionary = segmenter.train(
        words={"1998年": 3, "1998年代": 5, "卡拉OK": 1, "卡": 1}
    ).dictionary
    assert (len(dictionary), dictionary.count("２０２４年"), 7 in dictionary) == (4, 3, False)
    assert dictionary.prefixes("2020年代初") == ["2020年", "2020年代"]
    assert dictionary.starting_with("2020") == ["2020年代", "2020年"]
    assert dictionary.starting_with("卡") == ["卡"]


def test_a_model_is_read_once_and_user_words_stay_out():
    bundled = Segmenter.load()
    assert bundled.with_words(["龘猫饭"]).dictionary is bundled.dictionary
    assert "圖書館" in bundled.dictionary
    assert "龘猫饭" not in bundled.dictionary
