import json

import pytest

from segmenter.reading import PinyinReader

LABELLED = """# Readings that the bundled model does not give.
我们明天去乐{lao4}亭看海。
乐{lào}亭的海鲜很好。
他是▁乐▁亭人。\tlao4
大家都很快乐{le4}。
我的朋友{you3}住在山{shan4}坡村，f{x}是公式。
"""


def test_plain(run):
    done = run("pinyin", input="银行很远，OK 3.5\n\n長城\n")
    assert done.stdout == "yín háng hěn yuǎn ，OK 3.5\n\ncháng chéng\n"


@pytest.mark.parametrize(
    ("options", "text", "expected"),
    [
        ("--style number --sandhi", "你好", "ni2 hao3"),
        ("--style zhuyin --region taiwan", "垃圾", "ㄌㄜˋ ㄙㄜˋ"),
        ("--words", "银行的", "yínháng de"),
        ("--format html", "好<", "<ruby>好<rp>(</rp><rt>hǎo</rt><rp>)</rp></ruby>&lt;"),
        ("--format jsonl", '好 "', r'{"text": "好 \"", "pinyin": ["hǎo", " ", "\""]}'),
        ("--field t", '{"t": "好a"}', '{"t": "好a", "pinyin": ["hǎo", "a"]}'),
        (
            "--field t --words",
            '{"t": "银行ATM"}',
            '{"t": "银行ATM", "pinyin": ["yín háng", "ATM"]}',
        ),
        ("--verbalize --style number", "以3:20落败", "yi3 san1 bi3 er4 shi2 luo4 bai4"),
        ("--method dictionary", "看中", "kàn zhòng"),
    ],
)
def test_options(run, options, text, expected):
    assert run("pinyin", *options.split(), input=text).stdout == expected + "\n"


def test_corrections(run, tmp_path):
    path = tmp_path / "mine.txt"
    path.write_text("银行 _ xing2\n", "utf-8")
    assert run("pinyin", "--corrections", path, input="银行").stdout == "yín xíng\n"


def test_train_then_evaluate(run, tmp_path):
    labelled, model, again = tmp_path / "mine.txt", tmp_path / "a.model", tmp_path / "b.model"
    labelled.write_text(LABELLED, "utf-8")
    before = json.loads(run("polyphones", "evaluate", labelled, "--json").stdout)["context"]
    assert before["total"] == 6
    assert {"友", "山"} <= {error["text"][error["offset"]] for error in before["errors"]}
    for path in (model, again):
        assert run("polyphones", "train", labelled, "-o", path, "--window", 3).returncode == 0
    assert model.read_bytes() == again.read_bytes()
    table = run("polyphones", "evaluate", labelled, "-m", model, "--method", "all").stdout
    rows = {row.split()[0]: row.split()[1:] for row in table.splitlines()}
    assert rows["context"] == rows["unified"] == ["6", "6", "100.00%"]
    reader = PinyinReader(model=model)
    assert reader.read("樂亭縣")[0] == "lao4"
    assert reader.read("听音乐，去银行")[2::4] == ["yue4", "hang2"]
    assert reader.read("我们去爬山")[-1] == "shan1"
    others = "他长得很高，还得为银行调查重要的数据。"
    assert reader.read(others) == PinyinReader().read(others)


def test_cpp_files(run, tmp_path):
    (tmp_path / "a.sent").write_text("效▁率▁很高\n去银▁行▁\n", "utf-8")
    (tmp_path / "a.lb").write_text("lu:4\nxing2\n", "utf-8")
    lines = run(
        "polyphones", "evaluate", tmp_path, "--errors", "--by-character"
    ).stdout.splitlines()
    assert lines[1].split() == ["context", "1", "2", "50.00%"]
    assert lines[2].split() == ["率", "1", "1", "100.00%"]
    assert lines[-1] == "context read 行 as hang2: 去银行{xing2}"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("好{hao3}\n行{hagn}\n", "line 2: 'hagn' after 行 is not a syllable"),
        ("行{hang2\n", "line 1: the label after 行 is not closed"),
        ("银▁行▁\n", "line 1: put one character"),
        ("没有标注\n", "no labelled character"),
    ],
)
def test_wrong_labels(run, tmp_path, content, cause):
    path = tmp_path / "mine.txt"
    path.write_text(content, "utf-8")
    done = run("polyphones", "train", path, "-o", tmp_path / "a.model")
    assert done.returncode == 1
    assert cause in done.stderr and "mine.txt" in done.stderr and done.stderr.count("\n") == 1
    assert not (tmp_path / "a.model").exists()


def test_model_does_not_replace_its_input(run, tmp_path):
    path = tmp_path / "mine.txt"
    path.write_text(LABELLED, "utf-8")
    done = run("polyphones", "train", path, "-o", path)
    assert done.returncode == 1 and "its own input" in done.stderr
    assert path.read_text("utf-8") == LABELLED
