import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given

import segmenter
from segmenter import Segmenter, jieba
from tests.support import texts


@given(texts)
def test_every_mode_keeps_the_text_and_its_offsets(text):
    for hmm in True, False:
        words = jieba.lcut(text, HMM=hmm)
        assert "".join(words) == text
        assert all(len(word) == 1 or word == "\r\n" for word in words if word.isspace())
        found = list(jieba.tokenize(text, "search", hmm))
        assert all(text[start:end] == word for word, start, end in found)
        assert set(jieba.tokenize(text, HMM=hmm)) <= set(found)
    assert set("".join(jieba.cut(text, cut_all=True))) == set(text)


def test_words_stay_in_their_tokenizer():
    own = jieba.Tokenizer()
    own.add_word("在图书馆")
    assert own.lcut("我在图书馆") == ["我", "在图书馆"]
    assert jieba.lcut("我在图书馆") == segmenter.cut("我在图书馆") == ["我", "在", "图书馆"]


def test_changes_between_cuts_give_what_they_give_at_once(sentences):
    lines, chance = ["".join(words) for words in sentences[:40]], random.Random(0)
    calls = [(f"别的{number}号", None) for number in range(3000)]
    changing = jieba.Tokenizer()
    for call in calls:
        changing.add_word(*call)
    for step in range(120):
        line = chance.choice(lines)
        start = chance.randrange(len(line))
        calls.append((line[start : start + chance.randint(2, 4)], chance.choice([None, 0, 1])))
        changing.add_word(*calls[-1])
        hmm = step % 40 < 30
        words = changing.lcut(line, HMM=hmm)
        if step % 6 == 5:
            at_once = jieba.Tokenizer()
            for call in calls[3000:]:
                at_once.add_word(*call)
            assert words == at_once.lcut(line, HMM=hmm)


def test_many_words_are_added_quickly_and_compiled_seldom(monkeypatch):
    own, started = jieba.Tokenizer(), time.process_time()
    for number in range(100_000):
        own.add_word(f"新词{number}号")
    assert time.process_time() - started < 2
    own.lcut("好")
    compiled, compile_entries = [], Segmenter._with_entries
    monkeypatch.setattr(
        Segmenter,
        "_with_entries",
        lambda self, entries: compiled.append(len(entries)) or compile_entries(self, entries),
    )
    for number in range(50):
        own.add_word(f"这個{number}号")
        words = own.lcut(f"这个{number}号和新詞{number}號")
        assert words == [f"这个{number}号", "和", f"新詞{number}號"]
    assert compiled == [2] * 50


def test_threads_see_their_own_additions():
    own = jieba.Tokenizer()

    def add_and_cut(number):
        own.add_word(word := f"新词{number}号")
        return own.lcut(word) == [word]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(add_and_cut, range(100)))


def test_a_suggested_split_holds_without_harming_other_words():
    own = jieba.Tokenizer()
    for pieces in ("中", "将"), ("图", "书馆"), ("Py", "thon"), ("清华", "大学"):
        own.suggest_freq(pieces, tune=True)
    assert own.lcut("图书馆，其中将有，Python清华大学") == (
        ["图", "书馆", "，", "其中", "将", "有", "，", "Python", "清华", "大学"]
    )


def test_a_dictionary_is_read_in_any_encoding_and_with_tabs(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("猫饭碗\t5\tnz\r\nEdu Trust认证 2000\r\n".encode("utf-16"))
    own = jieba.Tokenizer()
    own.load_userdict(path)
    assert own.lcut("猫饭碗有Edu Trust认证") == ["猫饭碗", "有", "Edu Trust认证"]
    assert own.user_word_tag_tab == {"猫饭碗": "nz"}


def test_joined_names_are_tagged_as_names():
    pairs = jieba.posseg.lcut("杭州远景纺织有限公司在伊比利亚半岛研究人工智能")
    assert [pair.flag for pair in pairs if len(pair.word) > 3] == ["nt", "ns", "n"]


def test_numbers_and_marks_are_no_keywords():
    assert jieba.analyse.extract_tags("2024年……3.5%，我们的5G") == ["5G"]


def test_a_whoosh_index_finds_part_of_a_name(tmp_path):
    pytest.importorskip("whoosh")
    from whoosh import fields, index, qparser

    schema = fields.Schema(text=fields.TEXT(stored=True, analyzer=jieba.analyse.ChineseAnalyzer()))
    with index.create_in(tmp_path, schema).writer() as writer:
        writer.add_document(text="清华大学出版社出了新书")
        writer.add_document(text="北京下雪了")
    opened = index.open_dir(tmp_path)
    with opened.searcher() as searcher:
        hits = searcher.search(qparser.QueryParser("text", opened.schema).parse("清华大学"))
        assert [hit["text"] for hit in hits] == ["清华大学出版社出了新书"]


def test_installing_late_warns(monkeypatch):
    monkeypatch.setitem(sys.modules, "jieba", random)
    others = {name: module for name, module in sys.modules.items() if name.startswith("jieba.")}
    with pytest.warns(RuntimeWarning, match="call install.. earlier"):
        jieba.install()
    for name in [name for name in sys.modules if name.startswith("jieba.")]:
        del sys.modules[name]
    sys.modules.update(others)


@pytest.mark.parametrize("name", segmenter._JIEBA_NAMES.split())
def test_a_jieba_name_asked_of_the_package_says_where_it_is(name):
    assert hasattr(jieba, name)
    with pytest.raises(AttributeError, match=r"import segmenter\.jieba as jieba"):
        getattr(segmenter, name)


def test_of_two_scripts_the_later_call_holds():
    own = jieba.Tokenizer()
    own.del_word("圖書館")
    assert len(own.lcut("图书馆")) > 1
    own.add_word("图书馆")
    assert own.lcut("圖書館") == ["圖書館"]
