"""What holds for every command that reads running text. These run in the test's own process."""

import json
import os
from pathlib import Path

import pytest
from click.testing import CliRunner

from segmenter.cli import group
from segmenter.files.corpus import read_corpus

TABLE = 'id,text,note\n1,"我们,你们",\n2,3个苹果,"a ""b"""\n'
FILM = "1\n00:00:01,000 --> 00:00:02,000\n<i>我们,你们</i>\n\n"


@pytest.fixture
def call(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(line, **files):
        for name, text in files.items():
            Path(name).parent.mkdir(exist_ok=True, parents=True)
            Path(name).write_text(text, "utf-8")
        return CliRunner().invoke(group, line.split(), catch_exceptions=False)

    return call


@pytest.mark.parametrize("command", ["cut", "pinyin", "verbalize"])
def test_frames_survive(call, command):
    first, second = call(f"{command} -m default a", a="我们,你们\n3个苹果").stdout.splitlines()
    table = TABLE.replace("我们,你们", first).replace("3个苹果", second)
    assert call(f"{command} a --column text -o a", a=TABLE).exit_code == 0
    assert Path("a").read_text("utf-8") == table
    assert call(f"{command} a", a=FILM).stdout == FILM.replace("我们,你们", first)
    lines = call(f"{command} a --field t", a='{"t": null}\n{"t": "好"}').stdout.splitlines()
    assert lines[0] == '{"t": null}' and len(json.loads(lines[1])) == 2
    rows = call(f"{command} a --column text --format jsonl", a=TABLE).stdout.splitlines()
    assert [json.loads(row)["text"] for row in rows] == ["我们,你们", "3个苹果"]


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("", TABLE),
        ("", "id\ttext\n1\t好。\n"),
        ("", '{"t": "好"}\n'),
        ("--column text --format jsonl", TABLE),
        ("--format conllu", FILM),
    ],
)
def test_the_only_copy_of_a_frame_is_not_destroyed(call, options, text):
    assert call(f"cut a -o a {options}", a=text).exit_code == 1
    assert Path("a").read_text("utf-8") == text


@pytest.mark.parametrize(
    ("options", "text"), [("", "你,我。\n" * 3), ("--input-format text", TABLE)]
)
def test_plain_text_is_replaced_in_place(call, options, text):
    assert call(f"cut a -o a {options}", a=text).exit_code == 0
    assert " , " in Path("a").read_text("utf-8")


def test_several_tables_make_one(call):
    assert call("cut a b --column t", a="t,n\n好,1", b="t,n\n坏,2").stdout == "t,n\n好,1\n坏,2\n"
    assert "columns differ" in call("cut a b --column t", b="n,t\n2,坏").stderr


@pytest.mark.parametrize("command", ["cut", "cut --adapt", "pinyin", "verbalize", "discover"])
def test_a_folder_gets_a_file_for_each_input(call, command):
    files = {"in/a.txt": "我们\n", "in/sub/b.txt": "你们\n"}
    expected = [call(f"{command} {name}", **files).stdout for name in files]
    for _ in range(2):  # The second run must not read what the first wrote.
        assert call(f"{command} in -o in/out/").exit_code == 0
    written = sorted(path for path in Path("in/out").rglob("*") if path.is_file())
    assert written == [Path("in/out/a.txt"), Path("in/out/sub/b.txt")]
    assert [path.read_text("utf-8") for path in written] == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [("cut x -o x", "its own input"), ("cut x/a y/a -o z/", "both"), ("cut -o z/", "no name")],
)
def test_a_folder_that_cannot_be_filled(call, line, message):
    assert message in call(line, **{"x/a": "我们", "y/a": "你们"}).stderr
    assert not os.path.exists("z")


@pytest.mark.parametrize(
    "names", ["1 2 10", "ch2.1 ch2.10 ch10", "第一章 第二章 第十章 第二十一章"]
)
def test_natural_order(call, names):
    files = {f"in/{name}": str(rank) for rank, name in enumerate(names.split())}
    assert call("cut in", **files).stdout.split() == list(files.values())


@pytest.mark.parametrize("command", ["cut a -o", "train a -o", "score a a --html"])
def test_a_read_only_output_is_refused(call, command):
    Path("kept").write_text("old")
    Path("kept").chmod(0o444)
    assert "kept: the file is read-only" in call(f"{command} kept", a="我们 好").stderr
    assert Path("kept").read_text() == "old"


def test_conllu_escapes_all_whitespace_and_is_read_back(call):
    spaces = [c for c in map(chr, range(0x3001)) if c.isspace() and c not in "\r\n"]
    text = "".join(
        f"{space}我们{space}# _ New{space}{space}York \u0301{space}\n" for space in spaces
    )
    call("cut a --format conllu --dict d -o b", a=text, d="New  York\n")
    rows = [
        row.split("\t") for row in Path("b").read_text("utf-8").splitlines() if row[:1].isdigit()
    ]
    assert "New York" in [row[1] for row in rows]
    assert all(row[1] == " ".join(row[1].split()) and [row[9]] == row[9].split() for row in rows)
    assert list(map("".join, read_corpus("b"))) == ["我们#_NewYork\u0301"] * len(spaces)


@pytest.mark.parametrize("command", ["tag --entities", "cut --terms", "keywords --per-line"])
def test_an_extract_does_not_replace_its_text(call, command):
    for options, text in ("", "我们去北京\n"), ("--column text", TABLE), ("", FILM):
        assert "its own input" in call(f"{command} a -o a {options}", a=text).stderr
        assert Path("a").read_text("utf-8") == text
    for options in "--format plain", "":
        done = call(f"{command} a -o a --field t {options}", a='{"t": "我们去北京"}\n')
        assert json.loads(Path("a").read_text("utf-8"))["t"] == "我们去北京"
    assert done.exit_code == 0


@pytest.mark.parametrize("name", ["plain", "conllu"])
def test_one_field_does_not_replace_its_record(call, name):
    record = '{"id": 1, "t": "我们去北京"}\n'
    assert "its own input" in call(f"cut a -o a --field t --format {name}", a=record).stderr
    assert Path("a").read_text("utf-8") == record


def test_tag_and_keywords_adapt_as_cut_does(call, run):
    text = "".join(
        f"{before}喵呜酱{after}。\n"
        for before in ("我买了", "他说", "这瓶", "大家爱吃", "用", "没有")
        for after in ("很好吃", "拌面", "的味道", "和面包", "油")
    )
    words = call("cut --adapt a", a=text).stdout.split()
    assert words != call("cut a").stdout.split()
    tagged = run("tag", "--adapt", "--memory", "500", input=text).stdout.split()
    assert [item.rpartition("/")[0] for item in tagged] == words
    assert call("keywords --adapt --learn-idf a").stdout != call("keywords --learn-idf a").stdout
    assert (
        json.loads(run("keywords", "--adapt", "--format=jsonl", input=text).stdout)["file"] == "-"
    )


LYRICS = "[ti:我们的歌]\n[offset:0]\n\n[00:01.50][01:02.00]{}\n[00:03.00]\n"
SUBSTATION = (
    "[Script Info]\nTitle: 我们的歌\n\n[V4+ Styles]\nStyle: 默认,微软雅黑,20\n\n[Events]\n"
    "Dialogue: 0,0:00:01.00,0:00:02.00,默认,张三,0,0,0,,{{\\an8}}{}\n"
    "Dialogue: 0,0:00:01.00,0:00:02.00,默认,,0,0,0,,{{\\p1}}m 0 0 l 10.5 -5\n"
    "Comment: 0,0:00:01.00,0:00:02.00,默认,,0,0,0,,我们的注释\n"
)


@pytest.mark.parametrize("command", ["cut", "tag", "verbalize"])
@pytest.mark.parametrize(
    ("name", "frame"),
    [("a", LYRICS), ("a.LRC", "[00:01]{}\n"), ("a", SUBSTATION), ("a.ssa", "; x\n" + SUBSTATION)],
)
def test_lyrics_and_substation_keep_their_frames(call, command, name, frame):
    result = call(f"{command} b", b="我们,有3个").stdout.strip()
    call(f"{command} {name} -o {name}", **{name: frame.format("我们,有3个")})
    assert Path(name).read_text("utf-8") == frame.format(result)


def test_a_log_is_not_lyrics(call):
    assert "十二点" in call("verbalize a", a="[12:30:45] 开会\n").stdout


def test_a_line_with_no_entity_leaves_its_cue(call):
    film = "1\n00:00:01,000 --> 00:00:02,000\n{}\n2\n00:00:03,000 --> 00:00:04,000\n{}"
    done = call("tag --entities a", a=film.format("你好\n", "走吧\n<i>好的\n去北京</i>\n"))
    assert done.stdout == film.format("", "<i>\n北京/LOC</i>\n")


@pytest.mark.parametrize("start", ["cut --column", "tag --field", "train -o m --field"])
def test_a_second_column_or_field_is_refused(call, start):
    done = call(f"{start} text {start.split()[-1]} note a", a=TABLE)
    assert done.exit_code == 2 and "takes one name" in done.stderr


@pytest.mark.parametrize(("name", "cure"), [("entities", "tag"), ("terms", "cut")])
def test_a_function_with_no_command_points_to_its_option(call, name, cure):
    assert f"segmenter {cure} --{name}" in call(name).stderr


def test_an_empty_folder_is_reported(run, tmp_path):
    done = run("cut", tmp_path)
    assert (done.returncode, done.stdout) == (0, "") and "found no file" in done.stderr
