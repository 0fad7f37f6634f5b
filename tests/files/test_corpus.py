import pytest

from segmenter.base.errors import InputError
from segmenter.files.corpus import check_segmented, read_corpus


@pytest.fixture
def read(tmp_path):
    def read(text, format="auto"):
        (tmp_path / "corpus.txt").write_bytes(text.encode())
        return ["|".join(words) for words in read_corpus(tmp_path / "corpus.txt", format)]

    return read


def row(index, form):
    return f"{index}\t{form}" + "\t_" * 8 + "\n"


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("", []),
        ("我们  去\t学校\u3000。 \r\n\r\n# 他 来\n", ["我们|去|学校|。", "#|他|来"]),
        (
            "时速 80 km/h\n1/2 的 人\nTCP/IP and/or I/O\n",
            ["时速|80|km/h", "1/2|的|人", "TCP/IP|and/or|I/O"],
        ),
        ("km/h m/s 米/s 是 单位\n", ["km/h|m/s|米/s|是|单位"]),
        ("我们/r 跑/v 1/2/m km/h/q //w\n", ["我们|跑|1/2|km/h|/"]),
        ("我们/PN 跑/VV 。/PU\n", ["我们|跑|。"]),
        ("20010203-01-002-003/m [东海/ns 大学/n]nt 开学/v\n", ["东海|大学|开学"]),
        ("[[东海/ns 省/n]/ns 大学/n]/nt 慢慢/d 地{de5}/u 走/v\n", ["东海|省|大学|慢慢|地|走"]),
        ("[/w 注/n ]/w [笑哭]/x\n", ["[|注|]|[笑哭]"]),
    ],
)
def test_plain_and_tagged(read, text, sentences):
    assert read(text) == sentences


def test_conllu(read):
    text = "# text = 他们在\n" + row("1-2", "他们在") + row(1, "他们") + row(2, "在")
    text += row("2.1", "空") + row(3, "New York") + row(4, "_") + "\n\n" + row(1, "#")
    assert read(text) == ["他们|在|New|York|_", "#"]


def test_bad_conllu_row(read):
    with pytest.raises(InputError, match=r"corpus.txt, line 2: not a CoNLL-U row"):
        read(row(1, "他们") + "在 家\n")


def test_a_named_format_overrides_detection(read):
    assert read("甲/a 乙/b\n", "plain") == ["甲/a|乙/b"]
    assert read("甲/a 乙 丙\n", "tagged") == ["甲|乙|丙"]
    assert read("1\t甲\n2\t乙\n", "conllu") == ["甲|乙"]
    with pytest.raises(InputError, match="unknown corpus format"):
        read("甲 乙", "xml")


@pytest.mark.parametrize(
    "text",
    [
        "今天天气很好\n",
        "你好，世界。\n",
        "我用 Python 写代码，也用 Rust 和 C 写。\n",
        "用 vim 打开 a.txt 文件\n" * 100,
        "第一章 出发\n" + "那天早上他们很早就离开了村子。\n" * 5,
        "今天的天气很好 我们一起去公园\n大家都玩得很开心 晚上才回到家里\n",
    ],
)
def test_unsegmented_text(read, text):
    with pytest.raises(InputError, match=r"corpus.txt looks unsegmented"):
        read(text)


def test_the_check_on_sentences():
    check_segmented([["中华人民共和国", "成立"]])
    check_segmented([["研究"], ["生命"]])
    check_segmented([["only", "English"]])
    with pytest.raises(InputError, match="unsegmented"):
        check_segmented([["今天天气很好。"]])


@pytest.mark.corpora
def test_real_corpora(data):
    assert sum(map(len, read_corpus(data / "open/ud/gsd-train.conllu"))) == 98_608
    assert sum(map(len, read_corpus(data / "research/sxu/gold.txt"))) == 113_527
    for raw in ("open/raw/cmrc_hans.txt", "research/raw/lctt.txt.gz", "research/pku/test.txt"):
        with pytest.raises(InputError, match="unsegmented"):
            next(read_corpus(data / raw))
