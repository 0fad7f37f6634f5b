import math
import pickle

import pytest

from scripts.builders.idf import _holders
from segmenter import IdfTable, InputError
from segmenter.retrieval.stop_words import bundled_stop_words, read_stop_words


def test_the_bundled_table_orders_words_by_rarity_in_either_script():
    table = IdfTable.bundled()
    assert table["的"] < table["发展"] < table["水稻"] < table["鼷鼹鼱"] == table.default
    assert table["發展"] == table["发展"]
    assert "人工智能" in table


def test_a_table_counts_documents_and_survives_a_file_and_a_pickle(tmp_path):
    table = IdfTable.from_documents(["苹果，苹果，香蕉", "蘋果，Kiwi", "", "苹果，西瓜"])
    table.save(tmp_path / "idf.txt")
    for each in (table, IdfTable.load(tmp_path / "idf.txt"), pickle.loads(pickle.dumps(table))):
        assert len(each) == 4
        assert each["苹果"] == math.log(4 / 3)
        assert each["KIWI"] == each["葡萄"] == math.log(4)


def test_a_phrase_weighs_as_its_words_do_unless_it_is_listed():
    table = IdfTable({"甲": 1, "乙": 2, "丙": 9, "甲丙": 3}, default=5)
    assert [table.weight(parts) for parts in ("甲乙", "乙乙乙", "乙丙", "甲丙")] == [3, 5, 9, 3]


@pytest.mark.parametrize("row", ["綠茶 2.5", "綠茶\t2.5 ", "綠茶,2.5", '"綠茶","2.5"', "綠茶;2,5"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_may_be_saved_in_many_ways(tmp_path, row, encoding):
    (tmp_path / "idf.txt").write_bytes(f"{row}\r\n\r\n".encode(encoding))
    table = IdfTable.load(tmp_path / "idf.txt")
    assert ("绿茶" in table, table["绿茶"]) == (True, 2.5)


@pytest.mark.parametrize("row", ["茶", "茶 多", "茶 nan", "茶 inf", "茶 -1", "3.5"])
def test_a_bad_line_is_named(tmp_path, row):
    (tmp_path / "idf.txt").write_text(f"水 1\n{row}\n", "utf-8")
    with pytest.raises(InputError, match=r"idf\.txt, line 2: expected a word"):
        IdfTable.load(tmp_path / "idf.txt")


def test_nothing_to_count_is_an_error(tmp_path):
    (tmp_path / "idf.txt").write_text("\n")
    with pytest.raises(InputError, match=r"idf\.txt: no words"):
        IdfTable.load(tmp_path / "idf.txt")
    with pytest.raises(InputError, match="no words"):
        IdfTable.from_documents(["。"])
    with pytest.raises(TypeError, match="several documents"):
        IdfTable.from_documents("一篇文章")


def test_stop_words_are_folded(tmp_path):
    (tmp_path / "stop.txt").write_text(" 我們 \n\nTHE\n", "utf-8")
    assert read_stop_words(tmp_path / "stop.txt") == {"我们", "the"} < bundled_stop_words()


def test_the_builder_counts_each_passage_once():
    words, passages = ["茶", "绿茶", "红茶", "茶绿茶"], ["绿茶绿茶", "茶叶", "绿", "茶"]
    assert list(_holders(words, passages)) == [3, 1, 0, 1]
