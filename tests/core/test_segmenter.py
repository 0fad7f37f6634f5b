import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice
from operator import methodcaller

import pytest
from hypothesis import given

import segmenter
from segmenter import InputError, ModelError, Segmenter, Token
from segmenter.engine._writer import Writer
from tests.support import texts, unseen_lines


@given(texts)
def test_words_join_back_and_whitespace_stands_alone(each, text):
    words = each.cut(text)
    assert "".join(words) == text
    assert all(word.isspace() or word.split() == [word] for word in words)


@given(texts)
def test_every_way_to_cut_agrees(each, text):
    words, tokens = each.cut(text), each.tokenize(text)
    assert [token.text for token in tokens] == [text[t.start : t.end] for t in tokens] == words
    assert each._engine.cut_batch([text, "", text]) == [words, [], words]
    plain = "".join(" ".join(each(line)) + "\n" for line in text.split("\n"))
    written = Writer(each._engine, "plain").write(text + "\n")
    assert written == plain.encode("utf-8", "surrogatepass")


@given(texts)
def test_any_text_can_be_explained_and_adapted_to(trained, text):
    for method in ("classic", "crf"):
        adapted = trained.with_method(method).adapt([text, text])
        assert adapted.explain(text).endswith("/".join(adapted.cut(text)))


@pytest.mark.parametrize("piece", ["哈", "中国", "a+", "1,", " 的", "\u0301", "a@", "a.b://"])
def test_one_thing_repeated(each, piece):
    assert "".join(each.cut(piece * 100_000)) == piece * 100_000


def test_tokens():
    assert segmenter.tokenize("图书馆 Wi-Fi：3.5😀") == [
        Token("图书馆", 0, 3, "han", True),
        Token(" ", 3, 4, "space", False),
        Token("Wi-Fi", 4, 9, "letters", True),
        Token("：", 9, 10, "punctuation", True),
        Token("3.5", 10, 13, "number", True),
        Token("😀", 13, 14, "emoji", False),
    ]
    custom = Segmenter.load().with_words(["鄢卫华"])
    assert [s.tokenize("记者鄢卫华报道")[1].known for s in (Segmenter.load(), custom)] == [
        False,
        True,
    ]


def test_search_adds_the_words_inside():
    tokens = Segmenter.load().with_words(["中国科学院"]).tokenize("在中国科学院", search=True)
    found = [(token.text, token.start, token.end) for token in tokens]
    assert found[:2] == [("在", 0, 1), ("中国科学院", 1, 6)]
    assert {("中国", 1, 3), ("科学", 3, 5), ("科学院", 3, 6), ("学院", 4, 6)} <= set(found)


@pytest.mark.parametrize("threads", [None, 1, 3])
def test_cut_many_is_in_order_and_lazy(trained, sentences, threads):
    lines = unseen_lines(sentences)
    assert list(trained.cut_many(lines, threads)) == list(map(trained.cut, lines))
    numbers = count()
    assert list(islice(trained.cut_many(map(str, numbers), threads), 2)) == [["0"], ["1"]]
    assert next(numbers) < 100


def test_cut_many_gives_what_came_before_a_fault(trained):
    results = trained.cut_many(["一"] * 50 + [None], threads=2)
    assert list(islice(results, 50)) == [["一"]] * 50
    with pytest.raises(TypeError, match="NoneType"):
        next(results)


def test_threads_pickles_and_saved_copies_agree(each, sentences, tmp_path):
    lines = unseen_lines(sentences)[:200]
    lines.append("".join(lines))
    custom = (
        each.with_words(["的发"]).without_words(["经济"]).with_splits([["记", "者"]]).adapt(lines)
    )
    expected = list(map(custom.cut, lines))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(custom.cut, lines * 3)) == expected * 3
    custom.save(tmp_path / "copy.model")
    for copy in pickle.loads(pickle.dumps(custom)), Segmenter.load(tmp_path / "copy.model"):
        assert copy.method == custom.method
        assert list(map(copy.cut, lines)) == expected


def test_a_spawned_process_agrees(trained, sentences):
    lines = unseen_lines(sentences)[:100]
    customs = [s.with_words(["的发"]).adapt(lines) for s in (trained, Segmenter.load())]
    cut = methodcaller("cut", "".join(lines))
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(cut, customs) == list(map(cut, customs))


def test_the_default_is_the_most_accurate_method(trained_path):
    assert Segmenter.load(trained_path).methods == ("crf", "ngram", "classic", "bmm", "fmm")
    assert Segmenter.load(trained_path).method == "crf"
    assert segmenter.train(methods=["fmm"], words=["词语"]).method == "bmm"


def test_mistakes_get_clear_errors(trained):
    for error, message, mistake in [
        (TypeError, "decode it first", lambda: trained.cut(b"abc")),
        (InputError, "no method 'hmm'", lambda: trained.with_method("hmm")),
        (InputError, "no stage 'x'", lambda: trained.with_method("classic", without=["x"])),
        (InputError, "not one string", lambda: trained.cut_many("一行")),
        (InputError, "not one string", lambda: trained.adapt("一行")),
        (ModelError, "--method crf", lambda: segmenter.train(words=["词"]).with_method("crf")),
        (InputError, "nothing to train on", lambda: segmenter.train([])),
        (InputError, "list of its words", lambda: segmenter.train(["我 爱 你"])),
        (InputError, "unsegmented", lambda: segmenter.train([["今天天气很好，我们去公园。"]])),
        (InputError, "threshold_p", lambda: segmenter.train([["一"]], threshold_p=2)),
    ]:
        with pytest.raises(error, match=message):
            mistake()


def test_cutting_imports_nothing_heavy():
    code = "import sys, segmenter; segmenter.cut('你好'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "segmenter.engine._engine" in loaded
    assert not {"numpy", "click", "json", "marisa_trie", "segmenter.reading"} & set(loaded.split())


def test_every_export_exists():
    assert all(getattr(segmenter, name) for name in segmenter.__all__)
