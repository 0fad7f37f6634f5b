from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scripts.benchmarks.measuring import read_records
from scripts.benchmarks.retrieval import keyword_scores, our_five
from segmenter import IdfTable, InputError, Segmenter, keywords
from segmenter.retrieval.folding import fold
from segmenter.retrieval.stop_words import bundled_stop_words

PAPER = (
    "农村土地流转的困境与对策。土地流转是规模经营的前提。我们发现，土地流转受到社会保障和"
    "产权制度的制约，因此应当完善产权制度，并健全社会保障。"
)
TRADITIONAL = (
    "農村土地流轉的困境與對策。土地流轉是規模經營的前提。我們發現，土地流轉受到社會保障和"
    "產權制度的制約，因此應當完善產權制度，並健全社會保障。"
)


def phrases(*arguments, **options):
    return [phrase for phrase, _ in keywords(*arguments, **options)]


def test_whole_phrases_come_best_first():
    found = keywords(PAPER)
    weights = [weight for _, weight in found]
    assert found[0] == ("土地流转", 1)
    assert {"产权制度", "社会保障"} <= set(phrases(PAPER, 5))
    assert weights == sorted(weights, reverse=True)
    assert keywords(PAPER, 2) == found[:2]


def test_no_keyword_is_a_stop_word_or_part_of_another():
    found = phrases(PAPER, 100)
    assert len(found) > 4
    assert bundled_stop_words().isdisjoint(found)
    assert [pair for pair in permutations(found, 2) if pair[0] in pair[1]] == []


def test_both_scripts_give_the_same_keywords_as_they_are_written():
    assert phrases(TRADITIONAL)[0] == "土地流轉"
    assert [(fold(phrase), weight) for phrase, weight in keywords(TRADITIONAL)] == keywords(PAPER)
    assert phrases("鋼鐵的，钢铁的。") == ["鋼鐵"]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("她在读《我们的太阳》。", "我们的太阳"),
        ("我们用 Visual Studio 调试，Visual Studio 很方便。", "Visual Studio"),
        ("以青海省为例", "青海省"),
        ("<span>水稻</span>&nbsp;", "水稻"),
        ("作者是 Лев Толстой。", "Лев Толстой"),
    ],
)
def test_the_best_keyword(text, wanted):
    assert phrases(text, 1) == [wanted]


@pytest.mark.parametrize(
    "text", ["", " \n", "我们的，但是。", "3.14 2024 15%", "https://example.org/a the of", "茶"]
)
def test_text_without_a_subject_has_no_keywords(text):
    assert keywords(text) == []


@given(st.text(st.sampled_from("土地流转的研究《》“”-· \n.aB3😀\ud800\u200b"), max_size=25))
def test_keywords_are_stretches_of_the_text(text):
    for phrase, weight in keywords(text):
        assert phrase in text
        assert phrase == phrase.strip()
        assert 0 < weight <= 1


def test_a_stop_phrase_takes_its_parts_with_it():
    found = phrases(PAPER, 100, stop_words=["土地流轉", "制度"])
    assert "社会保障" in found
    assert [phrase for phrase in found if set(phrase) & set("土流度")] == []


def test_what_all_of_a_users_documents_share_is_no_keyword():
    others = [f"农村土地流转与{topic}" for topic in ("粮食", "金融", "养老", "税收", "水利")]
    table = IdfTable.from_documents([PAPER, *others])
    assert "土地流转" not in phrases(PAPER, 2, idf=table)


def test_a_users_word_stays_whole():
    text, name = "我们的茶和远方。", "茶和远方"
    assert name not in phrases(text)
    assert name in phrases(text, segmenter=Segmenter.load().with_words([name]))


def test_wrong_arguments_say_what_is_wanted():
    assert keywords(PAPER, 0) == []
    with pytest.raises(InputError, match="top must be"):
        keywords(PAPER, -1)
    with pytest.raises(TypeError, match="as a list"):
        keywords(PAPER, stop_words="stop.txt")
    with pytest.raises(TypeError, match=r"IdfTable\.load"):
        keywords(PAPER, idf="idf.txt")


@pytest.mark.corpora
def test_accuracy_floor(data):
    papers = read_records(data / "research" / "keywords" / "csl-dev.jsonl")[:250]
    assert keyword_scores(our_five, papers)[2] >= 0.23


def test_latin_keywords_are_compared_by_whole_words():
    assert {"nginx", "nginx.conf"} <= set(phrases("修改nginx.conf后重启nginx。"))
