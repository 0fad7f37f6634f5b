import pytest
from hypothesis import given
from hypothesis import strategies as st

import segmenter
from scripts.benchmarks.retrieval import ndcgs, read_search_set
from segmenter import terms
from segmenter.retrieval.folding import fold


def finds(query, document, **options):
    required = set(terms(query, strict=True, **options))
    return bool(required) and required <= set(terms(document, **options))


def test_terms_are_words_characters_and_pairs():
    assert terms("去水族馆") == [
        "去",
        "去水",
        "水族馆",
        "水",
        "水族",
        "族",
        "族",
        "族馆",
        "馆",
        "馆",
    ]
    assert terms("水族馆", strict=True) == ["水", "水族", "族", "族馆", "馆"]


def test_no_pair_spans_a_mark_a_space_or_the_edge_of_a_function_word():
    assert {term for term in terms("猫和狗，鱼 虾") if len(term) > 1} == set()
    assert "和平" in terms("世界和平")


def test_words_keep_their_inner_marks():
    assert {"c++", "node.js", "3.14", "node", "js", "14"} <= set(terms("C++、Node.js、3.14"))


@pytest.mark.parametrize(
    ("query", "document"),
    [
        ("pixel", "换了一台Pixel9手机"),
        ("wiki", "详见https://wiki.example.org/a_b页面"),
        ("size", "参数max_size太小"),
        ("1999", "生于1999年"),
        ("25", "重25kg"),
        ("java", "学习Java™"),
        ("2016", "①2016年"),
        ("列侬", "歌手约翰·列侬"),
        ("酒", "一瓶啤酒"),
        ("研究生", "研究生命起源"),
        ("的士", "他的士气很高"),
        ("洗澡", "先洗了个澡"),
        ("吃饭", "吃过饭再走"),
        ("北京天气", "今天天气不错，北京很热"),
        ("图书馆", "圖書館今天休息"),
        ("頭髮", "头发很长"),
        ("usb", "ＵＳＢ接口"),
        ("STRASSE", "Straße"),
        ("cafe", "一家Cafe\u0301"),
        ("café", "一家CAFE"),
        ("ガス", "ｶﾞｽ"),
        ("한국", "한국어를"),
        ("人民", "\u2f08民"),
        ("公众号", "公\u200b众号"),
        ("𠮷", "𠮷野家"),
        ("❤", "我❤️你"),
    ],
)
def test_a_strict_query_finds(query, document):
    assert finds(query, document)


@pytest.mark.parametrize(
    ("query", "document"),
    [
        ("上海", "海上起风了"),
        ("牛奶", "奶牛"),
        ("16", "2016年"),
        ("pad", "iPad"),
        ("洗车", "洗，车"),
    ],
)
def test_a_strict_query_passes_over(query, document):
    assert not finds(query, document)


_UNITS = [
    *"的了着个是在和有一这什么研究生命起源會員卡号，。 𠮷😀",
    " ab ",
    " 12 ",
    "·Ｘ9·",
    "，Ⅱ，",
]
_TEXT = st.lists(st.sampled_from(_UNITS), max_size=8).map("".join)


@given(_TEXT, _TEXT, _TEXT)
def test_strict_terms_survive_any_context(before, query, after):
    assert set(terms(query, strict=True)) <= set(terms(before + query + after))


@given(st.text(st.characters(), max_size=30))
def test_any_text_gives_folded_terms_without_whitespace(text):
    found = terms(text)
    assert " ".join(found).split() == found
    assert set(terms(text, strict=True)) <= set(found)
    " ".join(found).encode()


def test_folding_twice_changes_nothing():
    text = "".join(map(chr, range(0x2E80, 0xA000))) + "ẞİǅΣςﬁＡ"
    assert fold(fold(text)) == fold(text)


def test_a_users_words_are_terms():
    own = segmenter.Segmenter.load().with_words(["蓝瘦香菇", "New York"])
    assert "蓝瘦香菇" in terms("我藍瘦香菇了", segmenter=own)
    assert set(terms("New York", segmenter=own)) == {"new", "york"}


def test_a_model_that_folds_no_script_still_gives_folded_terms():
    trained = segmenter.train([["圖書館", "很", "大"]], ["bmm"])
    assert finds("图书馆", "圖書館", segmenter=trained)


def test_text_must_be_a_str():
    assert terms("") == terms("，。 \0\ud800") == []
    with pytest.raises(TypeError, match="decode it first"):
        terms("茶".encode())


@pytest.mark.corpora
def test_every_known_case_is_found(data):
    rows = (data.parent / "cases" / "search.tsv").read_text("utf-8").splitlines()[1:]
    assert rows
    assert [row for row in rows if not finds(*row.split("\t")[:0:-1])] == []


@pytest.mark.corpora
def test_ranking_floor(data):
    assert ndcgs(terms, read_search_set(data / "research/search/capretrieval")).mean() >= 0.79
