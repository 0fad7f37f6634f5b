from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

import segmenter
from tests.support import spans, unseen_lines

ODD = ["Visual Studio", "*ST海润", "约翰·列侬", "[笑哭]", "维生素B-12", "𠮷野家", "的发", "葛"]


@pytest.mark.parametrize("word", ODD)
def test_an_added_word_comes_out_whole(each, word):
    words = each.with_words(ODD).cut(f"他的{word}展了")
    assert word in words
    assert "".join(words) == f"他的{word}展了"


def test_an_entry_never_cuts_inside_a_latin_word_or_number(each):
    custom = each.with_words(["Java", "12", "维生素B", "Visual Studio"])
    for text in ["学JavaScript语言", "共3.125米", "补维生素B12片", "用Visual Studios写"]:
        assert custom.cut(text) == each.cut(text)


def test_an_entry_matches_in_either_width_and_script():
    custom = segmenter.Segmenter.load().with_words(["WTO规则书"])
    assert "ＷＴＯ規則書" in custom.cut("看ＷＴＯ規則書吧")
    assert "IMF规则书" not in custom.cut("看IMF规则书吧")


@given(
    st.lists(st.text("甲乙丙", min_size=1, max_size=4), max_size=6), st.text("甲乙丙", max_size=20)
)
def test_the_leftmost_longest_entry_wins(trained, words, text):
    expected, start = [], 0
    while start < len(text):
        length = max((len(word) for word in words if text.startswith(word, start)), default=0)
        expected += [(start, start + length)] * (length > 0)
        start += length or 1
    assert set(expected) <= set(spans(trained.with_words(words).cut(text)))


def test_unrelated_entries_change_nothing(each, sentences):
    custom = each.with_words(["魑魅魍魉"]).with_words(["饕餮"], soft=True).without_words(["耄耋"])
    for line in unseen_lines(sentences)[:200]:
        assert custom.cut(line) == each.cut(line)


def test_a_removed_word_never_comes_out(each, sentences):
    lines = unseen_lines(sentences)[:100]
    removed = {
        w
        for line in lines
        for w in each.cut(line)
        if len(w) > 1 and min(w) >= "一" and max(w) <= "鿿"
    }
    custom = each.without_words(removed)
    for line in lines:
        assert removed.isdisjoint(custom.cut(line))
        assert "".join(custom.cut(line)) == line


def test_a_removed_word_does_not_swallow_its_neighbour(sentences):
    plain = segmenter.Segmenter.load()
    assert plain.without_words(["图书馆"]).cut("在图书馆用电脑") == [
        "在",
        "图书",
        "馆",
        "用",
        "电脑",
    ]
    for line in unseen_lines(sentences)[:100]:
        words = plain.cut(line)
        cuts = set(accumulate(map(len, plain.without_words(words).cut(line))))
        assert cuts >= set(accumulate(map(len, words)))


def test_removing_a_word_lets_its_rival_match():
    matcher = segmenter.train(methods=["fmm"], words=["研究生", "研究", "生命"]).with_method("fmm")
    assert matcher.cut("研究生命") == ["研究生", "命"]
    assert matcher.without_words(["研究生"]).cut("研究生命") == ["研究", "生命"]


def test_context_may_overrule_a_soft_word():
    plain = segmenter.Segmenter.load()
    soft = plain.with_words(["猫饭", "国人民", "开源大模型"], soft=True)
    assert "猫饭" in soft.cut("他给猫饭吃")
    assert "开源大模型" in soft.cut("我们训练开源大模型了")
    assert soft.cut("中国人民银行") == plain.cut("中国人民银行")


@pytest.mark.parametrize("word", ["机器学习", "3号线", "我们的生活", "在中国的发展和变化"])
def test_a_soft_phrase_wins_where_no_context_speaks_against_it(word):
    assert segmenter.Segmenter.load().with_words([word], soft=True).cut(word) == [word]


def test_a_forced_split(each):
    custom = each.with_splits([["经", "济发", "展"]])
    assert custom.cut("经济发展") == ["经", "济发", "展"]
    with pytest.raises(segmenter.InputError, match="inside a Latin word"):
        each.with_splits([["iPhone", "15"]])


def test_the_later_entry_holds(trained):
    assert trained.without_words(["的A展"]).with_words(["的Ａ展"]).cut("的A展") == ["的A展"]
    assert trained.with_words(["经济"]).without_words(["经济"]).cut("经济") == ["经", "济"]


def test_one_segmenters_words_never_reach_another(trained):
    before = trained.cut("他的发展")
    trained.with_words(["的发"]).cut("他的发展")
    assert trained.cut("他的发展") == before


def test_a_dictionary_file(trained, tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("# mine\n的发 5 n\n\n经济 [remove]\n企 业家 [split]\n", "gb18030")
    assert trained.with_dictionary(path).cut("的发经济企业家") == ["的发", "经", "济", "企", "业家"]


@pytest.mark.parametrize(
    ("words", "message"),
    [("一个词", "list of words"), ([1], "must be a str"), (["长" * 256], "longer than 255")],
)
def test_bad_entries_are_refused(trained, words, message):
    with pytest.raises(segmenter.InputError, match=message):
        trained.with_words(words)


def test_no_entries_at_all(trained):
    assert trained.with_words([]).with_words(["", " "]).cut("经济发展") == trained.cut("经济发展")


@pytest.mark.parametrize("line", ["5 G [split]", "长" * 256])
def test_a_bad_entry_in_a_file_has_its_line(trained, tmp_path, line):
    (tmp_path / "words.txt").write_text(f"云计算\n{line}\n", "utf-8")
    with pytest.raises(segmenter.InputError, match=r"words\.txt, line 2"):
        trained.with_dictionary(tmp_path / "words.txt")


@pytest.mark.parametrize(
    "expected",
    [
        "5.6|mmol/L|，|１２|km/h|，|1,200|mmHg",
        "Na140|mmol/L",
        "5G|，|Win10Pro|，|5mmol|，|3mmHgs",
        "7km/h|，|8|km/h",
    ],
)
def test_an_entry_applies_right_after_a_number(each, expected):
    words = expected.split("|")
    others = each.with_words(["mmol/L", "km/h", "mmHg", "G", "Pro", "7km/h", "，"])
    assert others.cut("，".join(["".join(words)] * 60)) == [*words, "，"] * 59 + words


@given(st.lists(st.sampled_from([*"15.好 a/", "km", "km/h", "\u200b"])).map("".join))
def test_parting_a_number_loses_nothing(trained, text):
    assert "".join(trained.with_words(["km/h", "km", "a/"]).cut(text)) == text
