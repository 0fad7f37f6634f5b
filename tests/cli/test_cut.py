import gzip
import json
import os
import signal
import subprocess
import sys

import pytest

from segmenter import Segmenter
from tests.support import unseen_lines

TEXT = "研究生命起源\n\n用 Visual Studio\u3000写\t𠮷\0😀 \n"
PLAIN = "研究 生命 起源\n\n用 Visual Studio 写 𠮷 \0 😀\n"


def start(*arguments):
    command = [sys.executable, "-m", "segmenter", "cut", *map(str, arguments)]
    return subprocess.Popen(command, stdin=-1, stdout=-1, stderr=-1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_a_line_out_for_each_line_in(run, encoding):
    done = run("cut", input=TEXT.replace("\n", "\r\n").encode(encoding))
    assert (done.stdout, done.stderr, done.returncode) == (PLAIN, "", 0)


def test_folders_gzip_and_empty_files(run, tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress("研究生命".encode()))
    (tmp_path / "b.txt").write_text("")
    (tmp_path / "c.txt").write_text("生命起源\r图书馆")
    assert run("cut", tmp_path).stdout == "研究 生命\n生命 起源\n图书馆\n"


def test_jobs_keep_the_order(run, sentences, tmp_path):
    lines = unseen_lines(sentences) * 20
    (tmp_path / "text").write_text("\n".join(lines))
    expected = "".join(" ".join(words) + "\n" for words in Segmenter.load().cut_many(lines))
    assert run("cut", "--jobs", 3, tmp_path / "text").stdout == expected


@pytest.mark.parametrize("method", ["classic", "crf"])
def test_adapt_on_a_pipe(run, trained, trained_path, sentences, method):
    lines = unseen_lines(sentences)
    adapted = trained.with_method(method).adapt(lines)
    done = run("cut", "-m", trained_path, "--method", method, "--adapt", input="\n".join(lines))
    assert done.stdout.splitlines() == [" ".join(adapted.cut(line)) for line in lines]


def test_jsonl_keeps_text_and_offsets(run):
    text = TEXT + 'a"\\\u2028b\n'
    records = list(map(json.loads, run("cut", "--format", "jsonl", input=text).stdout.splitlines()))
    assert [record["text"] for record in records] == text.split("\n")[:-1]
    for record in records:
        assert "".join(record["words"]) == record["text"]
        assert [record["text"][t["start"] : t["end"]] for t in record["tokens"]] == record["words"]


def test_conllu_has_ten_columns_and_the_spacing(run, tmp_path):
    (tmp_path / "dict").write_text("Visual Studio\n")
    output = run("cut", "--format", "conllu", "--dict", tmp_path / "dict", input=TEXT).stdout
    rows = [line.split("\t") for line in output.split("\n") if line and line[0] != "#"]
    assert {len(row) for row in rows} == {10}
    assert [(row[0], row[1], row[9]) for row in rows[2:6]] == [
        ("3", "起源", "SpaceAfter=No"),
        ("1", "用", "_"),
        ("2", "Visual Studio", "SpacesAfter=\\u3000"),
        ("3", "写", "SpacesAfter=\\t"),
    ]
    assert "# sent_id = 3\n" in output


def test_a_field_keeps_the_others(run):
    record = '{"id": 1.10, "body": "研究生命\\n起源"}'
    done = run("cut", "--field", "body", input=record)
    assert done.stdout == record[:-1] + ', "words": ["研究", "生命", "\\n", "起源"]}\n'
    assert (
        run("cut", "--field", "body", "--format", "plain", input=record).stdout
        == "研究 生命 起源\n"
    )


def test_search(run):
    assert run("cut", "--search", input="图书馆").stdout.split()[:2] == ["图书馆", "图书"]


def test_output_may_be_the_input_and_survives_a_fault(run, tmp_path):
    path = tmp_path / "text"
    path.write_text(TEXT)
    assert run("cut", path, "-o", path).returncode == 0
    assert run("cut", path, tmp_path / "absent", "-o", path).returncode == 1
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("text", PLAIN)]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_pipe_is_answered_at_once_and_ctrl_c_is_quiet(jobs):
    with start("--jobs", jobs) as process:
        for _ in range(2):
            process.stdin.write("研究生命\n".encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == "研究 生命\n"
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.3)  # it is still waiting for input
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_is_quiet(jobs, tmp_path):
    (tmp_path / "text").write_text(TEXT * 100_000)
    with start("--jobs", jobs, tmp_path / "text") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(30), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.txt"], "absent.txt"),
        (["-m", "README.md"], "not a zh-segmenter model"),
        (["--dict", "absent.txt"], "absent.txt"),
        (["--method", "hmm"], "--method"),
        (["--without", "wbt"], "classic"),
        (["--search", "--format", "conllu"], "overlapping"),
        (["--field", "text"], "line 1"),
        *[(["-o", "/dev/full"], "No space left")] * os.path.exists("/dev/full"),
    ],
)
def test_a_mistake_gets_one_line(run, arguments, message):
    done = run("cut", *arguments, input=TEXT)
    assert done.returncode != 0
    assert message in done.stderr
    assert done.stderr.count("\n") == 1


def test_a_folder_does_not_give_the_new_output(tmp_path):
    (tmp_path / "in.txt").write_text("研究生命\n", "utf-8")
    with (tmp_path / "out.txt").open("wb") as stream:
        subprocess.run(
            [sys.executable, "-m", "segmenter", "cut", tmp_path], stdout=stream, timeout=30
        )
    assert (tmp_path / "out.txt").read_text("utf-8") == "研究 生命\n"


def test_appending_to_the_input_is_refused(tmp_path):
    path = tmp_path / "in.txt"
    path.write_text("研究生命\n", "utf-8")
    with path.open("ab") as stream:
        command = [sys.executable, "-m", "segmenter", "cut", path]
        done = subprocess.run(command, stdout=stream, stderr=subprocess.PIPE, timeout=30)
    assert b"also standard output" in done.stderr
    assert path.read_text("utf-8") == "研究生命\n"


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["-m", "crf"], "--method crf"),
        (["我们去学校"], "pipe it in"),
        (["--dict", "-"], "name a file"),
    ],
)
def test_a_newcomers_slip_gets_its_cure(run, arguments, cure):
    done = run("cut", *arguments, input="你好\n")
    assert done.returncode and not done.stdout and cure in done.stderr
