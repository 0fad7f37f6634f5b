import json

import pytest

from segmenter.base.errors import InputError
from segmenter.files.corpus import check_segmented, read_corpora, read_corpus, read_tagged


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


TAGGED = [
    [("白鹭洲", "NR"), ("的", "DEG"), ("渔船", "NN"), ("#", "PU"), ("回港", "VV"), ("。", "PU")],
    [("船长", "NN"), ("(", "PU"), ("a_b", "NR"), (")", "PU"), ("笑", "VV"), ("！", "PU")],
] * 3
WORDS = [[word for word, _ in pairs] for pairs in TAGGED]


def inline(token, gap=" "):
    return lambda pairs: gap.join(token.format(*pair) for pair in pairs)


def by_character(cell, places="BMES", gap="\n", end="\n"):
    def labels(word):
        return places[3] if len(word) == 1 else places[0] + places[1] * (len(word) - 2) + places[2]

    def write(pairs):
        rows = [
            (*both, tag) for word, tag in pairs for both in zip(word, labels(word), strict=True)
        ]
        return gap.join(cell.format(*row, i) for i, row in enumerate(rows, 1)) + end

    return write


def record(make):
    return lambda pairs: json.dumps(make(*map(list, zip(*pairs, strict=True))))


WITH_TAGS = [
    inline("{}/{}"),
    inline("{}_{}"),
    inline("{}#{}"),
    inline("{}({})", "\u3000"),
    lambda pairs: "1.\t" + inline("{}({})[+nom]")(pairs) + "\n" + "-" * 30,
    lambda pairs: inline("{}\t{}", "\n")(pairs) + "\n",
    lambda pairs: f"( (IP {inline('({1} {0})')(pairs)}) )",
    lambda pairs: "<S ID=1>\n(IP (NP (-NONE- *pro*))\n" + inline("({1} {0})", "\n ")(pairs) + ")",
    lambda pairs: "".join(f"{i}\t{w}\t_\t_\t{t}\t_\t0\t_\n" for i, (w, t) in enumerate(pairs, 1)),
    by_character("{} {}-{}"),
    json.dumps,
    record(lambda words, tags: {"text": "".join(words), "tokens": words, "pos": tags}),
    lambda pairs: json.dumps({"s": [{"word": word, "tag": tag} for word, tag in pairs]}),
    lambda pairs: json.dumps({"s": inline("{}/{}")(pairs)}),
]
WITHOUT_TAGS = [
    by_character("{}\t{}"),
    by_character("{}\t{}", end=""),
    by_character("{},{}"),
    by_character("{1} {0}"),
    by_character("{} {}", "BIIB"),
    by_character("{} {}", "BIIO"),
    by_character("{} {}-CWS", "BIES"),
    by_character("{3}\t{0}\tCN\t{1}"),
    by_character("{}/{}", "bmes", " ", ""),
    record(lambda words, _: words),
    record(lambda words, _: {"id": 1, "text": " ".join(words), "topic": "新闻"}),
    record(lambda words, _: {"text": "".join(words), "分词": words, "keywords": words[:1]}),
]


@pytest.mark.parametrize("write", WITH_TAGS + WITHOUT_TAGS)
def test_every_form_gives_the_same_sentences(read, tmp_path, write):
    assert read("\n".join(map(write, TAGGED))) == list(map("|".join, WORDS))
    untagged = [[(word, None) for word in words] for words in WORDS]
    assert list(read_tagged(tmp_path / "corpus.txt")) == (
        TAGGED if write in WITH_TAGS else untagged
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("白 B-LOC\n鹭 I-LOC\n的 O\n船 O\n", "mark entities"),
        ("渔 B\n船 E\n" * 5 + "回\n", "line 11: the row lacks its label"),
        ("(IP (NN 渔船))\n(IP (NN 船长)\n(IP (VV 笑))", "line 2: the tree .* is never closed"),
        ('{"a": "渔船 回港", "b": "船长 笑 了"}', "a or b; choose with --field"),
        ('{"text": "渔船回港了，船长笑了。"}', "looks unsegmented"),
        ('{"text": "渔船 回港"}\n{"body": "笑"}', 'line 2: no field "text"'),
        ('[\n["渔船", "回港"]\n]', "line 1: not JSON"),
    ],
)
def test_what_cannot_be_read_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_what_stands_above_the_sentences_is_skipped(read):
    assert read("char tag\n" + "渔 B\n船 E\n\n" * 5) == ["渔船"] * 5
    assert read('```json\n["渔船", "回港"]\n```\n') == ["渔船|回港"]


def test_a_doubtful_form_names_the_option(read, caplog):
    assert read("渔船_NN 回港\n") == ["渔船_NN|回港"]
    assert "--format underscore" in caplog.text


def test_empty_files_are_named(tmp_path, caplog):
    (tmp_path / "full").write_text('{"a": "渔船 回港", "b": "船长 笑"}', "utf-8")
    (tmp_path / "blank").write_text("\n")
    paths = [str(tmp_path / "full"), str(tmp_path / "blank")]
    assert [words for words, _ in read_corpora(paths, "auto", None, "b")] == [["船长", "笑"]]
    assert "blank: no sentences" in caplog.text
    with pytest.raises(InputError, match="blank: no sentences"):
        list(read_corpora(paths[1:], "auto", None, None))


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


@pytest.mark.parametrize("lines", [1, 200])
@pytest.mark.parametrize("separator", ["/", "|", " / ", "/ ", ",", "_", "', '"])
def test_another_separator_is_named(read, separator, lines):
    line = separator.join(["我们", "去", "学校"])
    with pytest.raises(InputError) as caught:
        read((f"['{line}']\n" if "'" in separator else f"{line}\n") * lines)
    assert f"{separator!r} between its words" in str(caught.value)


def test_signs_among_words_are_no_separator():
    check_segmented([["你", ",", "我", ",", "他"]])
    check_segmented([["男", "/", "女", "/", "童", "都", "可以", "来", "玩"]])
