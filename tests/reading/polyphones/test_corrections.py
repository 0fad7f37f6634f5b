import pytest

from segmenter import InputError
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones.choices import METHODS


@pytest.mark.parametrize("method", METHODS)
def test_they_win_over_every_method(method):
    reader = PinyinReader(method=method, corrections={"银行": "_ xing2"})
    assert reader.read("去银行") == ["qu4", "yin2", "xing2"]


def test_they_win_over_cuts_region_and_sandhi():
    corrections = {"期你": ["qī", "ㄋㄧˇ"]}
    reader = PinyinReader("tone", region="taiwan", sandhi=True, corrections=corrections)
    assert reader.read("星期你好") == ["xīng", "qī", "nǐ", "hǎo"]


def test_longer_then_earlier_entry_wins():
    entries = {"山": "a1", "山水": "e1 e2", "水火": "o1 o2", "火山水": "_ _ yi1"}
    reader = PinyinReader(corrections=entries)
    assert reader.read("山。山水火") == ["a1", "。", "e1", "e2", "o2"]
    assert reader.read("火山水") == ["huo3", "e1", "yi1"]


@pytest.mark.parametrize(
    "line",
    ["绿山 lu:4 shan4", "绿山\tLǛ\tshàn # note", '"绿山","lü4 shan4",', "绿山: lv4 ㄕㄢˋ"],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_file(tmp_path, line, encoding):
    path = tmp_path / "mine.txt"
    path.write_text(f"# mine\r\n\r\n绿山 a1 a1\r\n{line}\r\n", encoding)
    assert PinyinReader(corrections=path).read("绿山") == ["lv4", "shan4"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [("银行 hang2", "2 characters and 1 reading"), ("行 hagn2", "not a syllable")],
)
def test_wrong_line(tmp_path, line, cause):
    path = tmp_path / "mine.txt"
    path.write_text(f"山 shan1\n{line}\n", "utf-8")
    with pytest.raises(InputError, match=f"mine.txt, line 2: .*{cause}"):
        PinyinReader(corrections=str(path))
