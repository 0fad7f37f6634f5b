import pytest

from segmenter.base.modelfile import ModelFile
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones.labelled import parse
from segmenter.reading.polyphones.methods import dictionary_match
from segmenter.reading.polyphones.model import Model
from segmenter.reading.polyphones.training import context_section, contexts
from segmenter.reading.voting import VoteTable, ngrams

BLANK_PAPER = "教育社會方面都繳了白卷"


def counting(lines):
    """The bundled dictionaries, with the paper's methods trained on `lines` alone."""
    base = Model.load()
    found = contexts([parse(line, base) for line in lines], base)
    sections = base.file.sections() | {"pinyin/contexts": context_section(found)}
    return Model(ModelFile.build(base.file.settings, sections))


def test_table_1_of_the_paper():
    model = counting(["白卷{juan4}"] * 26 + ["白卷{juan3}"] * 11 + ["白卷{quan2}"] * 3)
    table = VoteTable.train((ngrams(text, 2), name) for text, name in model.contexts["卷"])
    token = ngrams("白卷", 2)
    preference = table.scores(token, smoothing=0)
    assert preference == pytest.approx({"juan4": 0.65, "juan3": 0.275, "quan2": 0.075})
    assert table.scores(token, scoring="winner-take-all") == {"juan4": 1, "juan3": 0, "quan2": 0}
    for method in ("preference", "winner-take-all"):
        assert PinyinReader(method=method, model=model).read(BLANK_PAPER)[-1] == "juan4"


@pytest.mark.parametrize("method", ["context", "dictionary"])
def test_blank_paper(method):
    assert PinyinReader(method=method).read(BLANK_PAPER)[-2:] == ["bai2", "juan4"]


@pytest.mark.parametrize(
    ("text", "word", "name"),
    [
        ("我們回頭看看中國人的歷史。", "中国人", "zhong1"),  # the longest
        ("看中文再用廣東話來發音。", "中文", "zhong1"),  # the more frequent
        ("峰迴路轉再看中國方面。", "中国", "zhong1"),
        ("中央研究院未來的展望。", "中央研究院", "zhong1"),
        ("她看中這件外套。", "看中", "zhong4"),
    ],
)
def test_dictionary_examples_of_the_paper(text, word, name):
    model, at = Model.load(), text.index("中")
    assert dictionary_match(model, model.scorer.fold(text), at) == (word, name)
    for method in ("dictionary", "context"):
        assert PinyinReader(method=method).read(text)[at] == name


def test_dictionary_window_is_six():
    model = Model.load()
    assert model.words.get("中华人民共和国")
    assert len(dictionary_match(model, "中华人民共和国", 0)[0]) < 7


@pytest.mark.parametrize(
    "method", ["unigram", "bigram", "trigram", "winner-take-all", "preference", "unified"]
)
def test_context_outweighs_frequency(method):
    model = counting(["甲乙行{xing2}丙丁"] * 6 + ["子丑行{hang2}寅卯"] * 5)
    assert PinyinReader(method="frequent", model=model).read("子丑行寅卯")[2] == "xing2"
    reader = PinyinReader(method=method, model=model)
    assert reader.read("子丑行寅卯")[2] == "hang2"
    assert reader.read("甲乙行丙丁")[2] == "xing2"


def test_threshold_chooses_between_voting_and_the_bigram_model():
    model = counting(
        ["甲行{hang2}丙"] * 2 + ["乙行{xing2}戊", "甲行{xing2}丁"] + ["乙行{xing2}丁"] * 9
    )

    def decided(method, **settings):
        reader = PinyinReader(method=method, model=model, window=1, smoothing=0.5, **settings)
        return reader.read("甲行戊")[1]

    assert (decided("preference"), decided("bigram")) == ("xing2", "hang2")
    assert decided("unified", threshold=0.01) == "xing2"
    assert decided("unified", threshold=0.5) == "hang2"
