import pickle
from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

import segmenter
from segmenter import InputError, Segmenter

TEXT = "我们在实验室研究生命起源。"
WORDS = ["我们", "在", "实验室", "研究", "生命", "起源", "。"]
pieces = st.sampled_from([*"研究生命起源在赵明 \n1a。龘😀", "研究生", "实验室", "北京"])
texts = st.lists(pieces, max_size=12).map("".join)


def test_training_brings_the_classic_tables(ngram):
    assert ngram.methods == ("ngram", "classic", "bmm", "fmm")
    assert ngram.cut(TEXT) == WORDS


def test_context_decides_what_matching_cannot():
    sentences = [["他", "的", "才能", "很", "高"], ["这样", "才", "能", "成功"]] * 5
    seg = segmenter.train(sentences, ["ngram"])
    assert seg.cut("他的才能很高") == sentences[0]
    assert seg.cut("这样才能成功") == sentences[1]
    assert seg.with_method("bmm").cut("这样才能成功") != sentences[1]


def test_unknown_words_come_from_the_classic_pipeline(ngram):
    assert ngram.cut("赵磊在北京讨论问题。")[0] == "赵磊"
    bare = ngram.with_method("ngram", without=["tct", "wct", "junction"])
    assert bare.cut("赵磊在北京讨论问题。")[0] == "赵"


def test_a_listed_word_is_a_candidate(sentences):
    seg = segmenter.train(sentences, ["ngram"], words=["魑魅魍魉者"])
    assert seg.cut("魑魅魍魉者在北京")[0] == "魑魅魍魉者"


@given(texts)
def test_the_n_best_are_distinct_sorted_and_begin_with_the_cut(ngram, text):
    found = ngram.nbest(text, 6)
    assert found[0].words == ngram.cut(text)
    assert all("".join(words) == text for words, _ in found)
    assert len({tuple(words) for words, _ in found}) == len(found)
    scores = [score for _, score in found]
    assert scores == sorted(scores, reverse=True)
    assert scores == pytest.approx([score for _, score in ngram.nbest(text, 500)[:6]])


def test_stretches_between_whitespace_combine(ngram):
    left, right = ngram.nbest("研究生命", 100), ngram.nbest("北京公园", 100)
    expected = sorted((a.score + b.score for a in left for b in right), reverse=True)[:12]
    assert [path.score for path in ngram.nbest("研究生命 北京公园", 12)] == pytest.approx(expected)
    assert len(expected) == 12


def test_user_entries_hold_in_every_path(ngram):
    assert all("究生命" in words for words, _ in ngram.with_words(["究生命"]).nbest(TEXT, 20))
    assert all(
        "实验室" not in words for words, _ in ngram.without_words(["实验室"]).nbest(TEXT, 50)
    )
    assert ngram.with_splits([["实验", "室"]]).cut(TEXT)[2:4] == ["实验", "室"]
    assert "赵磊" not in ngram.without_words(["赵磊"]).cut("赵磊在北京讨论问题。")


def test_a_soft_entry_wins_unless_the_context_is_against_it(ngram):
    soft = ngram.with_words(["魑魅魍魉者", "在实"], soft=True)
    assert soft.cut("魑魅魍魉者在北京")[0] == "魑魅魍魉者"
    assert soft.cut(TEXT) == WORDS


def test_adapted_words_are_candidates(ngram):
    adapted = ngram.adapt(["赵磊在北京讨论问题。"] * 3)
    bare = adapted.with_method("ngram", without=["tct", "wct", "junction"])
    assert bare.cut("记者寻找赵磊")[-1] == "赵磊"


@pytest.mark.parametrize("pairs", [0, 200])
def test_threads_pickles_and_files_agree(sentences, held_out, pairs, tmp_path):
    seg = segmenter.train(sentences, ["ngram"], pairs=pairs)
    seg.save(tmp_path / "m")
    texts = list(map("".join, held_out))
    for other in (Segmenter.load(tmp_path / "m"), pickle.loads(pickle.dumps(seg))):
        assert list(other.cut_many(texts * 20, threads=2)) == held_out * 20


def test_pairs_decide_what_the_trigram_cannot():
    middle = ["也", "不", "大"]
    sentences = [["甲", *middle, "才能"], ["乙", *middle, "才", "能"]] * 200
    plain, paired = (segmenter.train(sentences, ["ngram"], pairs=n) for n in (0, 100))
    texts = ["".join(words) for words in sentences[:2]]

    def lead(seg, text):
        scores = {words[-1]: score for words, score in seg.nbest(text, 50)[::-1]}
        return scores["才能"] - scores["能"]

    assert lead(plain, texts[0]) == pytest.approx(lead(plain, texts[1]))
    assert lead(paired, texts[0]) > lead(plain, texts[0]) > lead(paired, texts[1])


def test_a_long_line_is_cut_as_its_sentences_are(ngram):
    assert ngram.cut(TEXT * 3000) == WORDS * 3000
    best, second = ngram.nbest(TEXT * 1000, 2)
    assert best.words == WORDS * 1000 != second.words


def test_a_long_line_with_no_place_to_stop_still_ends():
    seg = segmenter.train([["哈哈", "哈哈哈", "哈哈"]] * 3, ["ngram"])
    assert list(accumulate(map(len, seg.cut("哈" * 30_001))))[-1] == 30_001


def test_explain_shows_the_rival_paths(ngram):
    explanation = ngram.explain(TEXT)
    assert "best paths through" in explanation
    assert f"{ngram.nbest(TEXT, 2)[1].score:.2f}: 我们" in explanation


def test_misuse_is_named(ngram, sentences):
    with pytest.raises(InputError, match="only the method ngram gives"):
        ngram.with_method("classic").nbest(TEXT)
    with pytest.raises(InputError, match="1 to 1000"):
        ngram.nbest(TEXT, 0)
    with pytest.raises(InputError, match="only the method ngram has pairs"):
        segmenter.train(sentences, ["classic"], pairs=5)
