import pickle
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given

import segmenter
from segmenter import InputError, Segmenter, entities, tag
from segmenter.tagging import tag_words
from segmenter.tagging.names import entities_in
from segmenter.tagging.tagsets import UPOS, as_upos
from tests.support import texts

SIMPLIFIED = "邹文斌上个月从成都调到了华中科技大学，他的妻子还在德国学习。"
TRADITIONAL = "鄒文斌上個月從成都調到了華中科技大學，他的妻子還在德國學習。"


def names(text, **options):
    return [(entity.text, entity.kind) for entity in entities(text, **options)]


def with_dictionary(tmp_path, content):
    (tmp_path / "words.txt").write_text(content, "utf-8")
    return Segmenter.load().with_dictionary(tmp_path / "words.txt")


@pytest.mark.parametrize(
    ("tagset", "wanted"),
    [
        (
            "upos",
            "她/PRON 昨天/NOUN 从/ADP 南京/PROPN 买/VERB 了/AUX 三/NUM 本/NOUN 书/NOUN 。/PUNCT",
        ),
        ("jieba", "她/r 昨天/t 从/p 南京/ns 买/v 了/ul 三/m 本/q 书/n 。/x"),
    ],
)
def test_each_tag_set(tagset, wanted):
    assert " ".join(map("/".join, tag("她昨天从南京买了三本书。", tagset))) == wanted


@pytest.mark.parametrize(
    ("tagset", "noun", "verb"), [("upos", "NOUN", "VERB"), ("jieba", "vn", "v")]
)
def test_a_word_is_tagged_by_its_context(tagset, noun, verb):
    assert dict(tag("这项研究很重要", tagset))["研究"] == noun
    assert dict(tag("他们正在研究这个问题", tagset))["研究"] == verb


def test_what_is_not_chinese():
    words = ["看", " ", "Qwzx", "３.５", "😀", "https://example.com/a", "！"]
    assert tag_words(words)[1:] == ["X", "X", "NUM", "SYM", "X", "PUNCT"]
    assert tag_words(words, "jieba")[1:] == ["x", "eng", "m", "x", "x", "x"]


def test_entities_span_words_and_have_offsets():
    assert names(SIMPLIFIED) == [
        ("邹文斌", "PER"),
        ("成都", "LOC"),
        ("华中科技大学", "ORG"),
        ("德国", "LOC"),
    ]
    assert entities("😀 " + SIMPLIFIED)[0] == segmenter.Entity("邹文斌", 2, 5, "PER")


@pytest.mark.parametrize("text", ["她每天吃两片卡托普利。", "医生开了阿奇霉素和布洛芬。"])
def test_a_drug_is_no_name(text):
    assert names(text) == []


def test_places_inside_a_word():
    words, labels = ["中韩", "俄军", "赴美", "ab"], ["each", "head", "tail", "each"]
    found = entities_in("".join(words), words, labels)
    assert [(name.text, name.start) for name in found] == [
        ("中", 0),
        ("韩", 1),
        ("俄", 2),
        ("美", 5),
    ]


def test_both_scripts_get_the_same_labels():
    for tagset in "upos", "jieba":
        simple, traditional = tag(SIMPLIFIED, tagset), tag(TRADITIONAL, tagset)
        assert [pair[1] for pair in simple] == [pair[1] for pair in traditional]
    assert [e[1:] for e in entities(SIMPLIFIED)] == [e[1:] for e in entities(TRADITIONAL)]


def test_spaces_are_passed_over_but_a_line_break_ends_a_name():
    assert names("他考上了北京 大学") == [("北京 大学", "ORG")]
    assert names("他考上了北京\n大学") == [("北京", "LOC")]


@given(texts)
def test_any_text_keeps_its_words(text):
    pairs = tag(text)
    assert [word for word, _ in pairs] == segmenter.cut(text)
    assert UPOS.issuperset(label for _, label in pairs)
    end = 0
    for entity in entities(text):
        assert end <= entity.start < entity.end
        assert entity.text == text[entity.start : entity.end] == entity.text.strip()
        end = entity.end


@pytest.mark.parametrize("piece", [SIMPLIFIED, "北京大学", "a", " "])
def test_time_is_linear(piece):
    def seconds(length):
        text, start = piece * (length // len(piece)), time.process_time()
        assert "".join(word for word, _ in tag(text)) == text
        entities(text)
        return time.process_time() - start

    assert seconds(160_000) < 60 * seconds(10_000) + 0.2


def test_a_long_text_is_tagged_as_its_sentences_are_on_any_thread():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tag, [SIMPLIFIED * 200] * 8)) == [tag(SIMPLIFIED) * 200] * 8


def test_a_users_tag_wins_in_either_script_and_tag_set(tmp_path):
    mine = with_dictionary(tmp_path, "学习 5 nz\n妻子 VERB\n成都 3 city\n")
    for text in SIMPLIFIED, TRADITIONAL:
        upos, letters = (dict(tag(text, name, segmenter=mine)) for name in ("upos", "jieba"))
        words = text[-3:-1], "妻子", "成都"
        assert [upos[word] for word in words] == ["PROPN", "VERB", "city"]
        assert [letters[word] for word in words] == ["nz", "v", "city"]
    assert tag(SIMPLIFIED, segmenter=pickle.loads(pickle.dumps(mine)))[-2] == ("学习", "PROPN")
    assert tag(SIMPLIFIED)[-2] == ("学习", "VERB")


def test_a_users_tags_make_and_unmake_names(tmp_path):
    mine = with_dictionary(tmp_path, "妻子 nt\n德国 n\n科技 nr\n")
    assert names(SIMPLIFIED, segmenter=mine)[2:] == [("华中科技大学", "ORG"), ("妻子", "ORG")]


def test_any_segmenter_may_cut(own):
    coarse = Segmenter.load().with_granularity("coarse")
    for other in own, coarse:
        assert [word for word, _ in tag(SIMPLIFIED, segmenter=other)] == other.cut(SIMPLIFIED)
    assert entities(SIMPLIFIED, segmenter=coarse) == entities(SIMPLIFIED)


def test_other_tags_as_upos():
    given = ["NOUN", "nr", "Ng", "ORG", "city"]
    assert list(map(as_upos, given)) == ["NOUN", "PROPN", "NOUN", "PROPN", "X"]


def test_mistakes_are_named():
    for wrong in "pku", "entities", "own":
        with pytest.raises(InputError, match="upos or jieba"):
            tag("书", wrong)
    with pytest.raises(TypeError, match="decode it first"):
        entities("书".encode())
    with pytest.raises(InputError, match="list of words"):
        tag_words("一本书")
    with pytest.raises(TypeError, match="each word as a str"):
        tag_words(["书", None])
    with pytest.raises(TypeError, match="expected a Segmenter"):
        tag("书", segmenter="my.model")


def test_cutting_loads_no_tagger_and_tagging_no_numpy():
    code = (
        "import sys, segmenter; segmenter.cut('书'); assert 'segmenter.tagging' not in sys.modules;"
        "segmenter.tag('书'); segmenter.entities('书'); assert 'numpy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
