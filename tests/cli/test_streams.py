import gzip
import json
import signal
import subprocess
import sys

import pytest

from segmenter.base.errors import InputError
from segmenter.cli._input import Source
from segmenter.files.records import parse_record

PROGRAM = """
import click
from segmenter import cli
from segmenter.cli._input import text_options
from segmenter.cli._streams import output_option

@click.command()
@text_options
@output_option
def spell(source, output):
    source.rewrite(output, list, "letters")

cli.group.get_command = lambda ctx, name: spell
cli.main()
"""


@pytest.fixture
def start(pytestconfig):
    def start(*arguments):
        command = [sys.executable, "-c", PROGRAM, "spell", *map(str, arguments)]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(command, cwd=pytestconfig.rootpath, **pipes)

    return start


@pytest.fixture
def spell(start):
    def spell(*arguments, input=""):
        process = start(*arguments)
        output, errors = process.communicate(input.encode(), timeout=60)
        return process.returncode, output.decode(), errors.decode()

    return spell


def test_a_pipe_gets_each_answer_at_once(start):
    with start() as process:
        for line, answer in [("你好\n", "你 好\n"), ("\n", "\n"), ("再见\r\n", "再 见\n")]:
            process.stdin.write(line.encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == answer


def test_output_may_be_one_of_several_inputs(spell, tmp_path):
    (tmp_path / "a.txt").write_bytes("你好".encode("gbk"))
    (tmp_path / "b.txt").write_bytes("再见".encode())
    assert spell(*sorted(tmp_path.iterdir()), "-o", tmp_path / "a.txt") == (0, "", "")
    assert (tmp_path / "a.txt").read_bytes().decode() == "你 好\n再 见\n"
    assert len(list(tmp_path.iterdir())) == 2


def test_gzip_output(spell, tmp_path):
    spell("-o", tmp_path / "a.gz", input="你好")
    assert gzip.decompress((tmp_path / "a.gz").read_bytes()).decode() == "你 好\n"


def test_a_fault_keeps_the_old_output(spell, tmp_path):
    (tmp_path / "out").write_text("old")
    status, _, errors = spell("--field", "t", "-o", tmp_path / "out", input='{"t":"a"}\n\n{')
    assert status == 1
    assert errors.startswith("segmenter: standard input, line 3: not JSON")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM to catch")
def test_sigterm_leaves_no_draft(start, tmp_path):
    (tmp_path / "out").write_text("old")
    with start("-o", tmp_path / "out") as process:
        process.stdin.write(b"abc\n" * 100_000)  # More than a pipe holds, so it has begun.
        process.stdin.flush()
        assert len(list(tmp_path.iterdir())) == 2
        process.terminate()
        assert process.wait(60) == 128 + signal.SIGTERM
        assert process.stderr.read() == b""
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_unknown_encoding(spell):
    status, _, errors = spell("--encoding", "klingon")
    assert status == 2
    assert "unknown encoding 'klingon'" in errors
    assert errors.count("\n") == 1


def test_other_fields_are_kept_exactly(spell):
    record = '{"z":1.10, "n":' + "9" * 5000 + ',"s":"\\udc00\\u4e2d","z":1E400,"t":"好\\ud800\\n"'
    expected = record + ', "letters": ["好", "\\ud800", "\\n"]}\n\n'
    assert spell("--field", "t", input=record + "} \n\n") == (0, expected, "")


def test_an_existing_key_is_not_lost(spell):
    _, output, errors = spell("--field", "letters", input='{"letters":"ab"}\n' * 2)
    assert json.loads(output.splitlines()[1]) == {"letters": "ab", "letters_2": ["a", "b"]}
    assert errors.count('"letters_2"') == 1


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("你好", "not JSON"),
        ('["t"]', "not a JSON object"),
        ('{"text":"a"}', r'no field "t" \(the record has "text"\)'),
        ('{"t":5}', 'the field "t" is not a string'),
        pytest.param("[" * 1_000_000, "the JSON is nested too deeply", id="deep"),
    ],
)
def test_bad_records(line, message):
    with pytest.raises(InputError, match=f"a.jsonl, line 7: {message}"):
        parse_record(line, "t", "a.jsonl", 7)


def test_input_texts(tmp_path):
    (tmp_path / "a").write_text('{"t":"a\\nb"}\n\n')
    paths = list(map(str, tmp_path.iterdir()))
    assert list(Source(paths, field="t").texts()) == ["a\nb", ""]
    assert list(Source(paths).texts()) == ['{"t":"a\\nb"}', ""]


@pytest.mark.parametrize(
    "arguments",
    [
        "cut --dict FILE",
        "cut -m FILE",
        "cut FOLDER",
        "pinyin --corrections FILE",
        "pinyin -m FILE",
        "pinyin --dict FILE",
        "verbalize -m FILE",
        "verbalize FOLDER",
        "symbols train FOLDER",
        "polyphones train FOLDER",
    ],
)
def test_the_output_replaces_only_a_text_that_was_named(run, tmp_path, arguments):
    path = tmp_path / "kept"
    path.write_text("研究生命\n", "utf-8")
    words = [{"FILE": path, "FOLDER": tmp_path}.get(word, word) for word in arguments.split()]
    done = run(*words, "-o", path, input="你好\n")
    assert done.returncode and "its own input" in done.stderr
    assert path.read_text("utf-8") == "研究生命\n"


@pytest.mark.parametrize("command", ["lm patterns", "lm train", "lm train --characters"])
def test_an_empty_folder_does_not_stand_for_standard_input(run, tmp_path, command):
    done = run(*command.split(), tmp_path, "-o", tmp_path / "model", input="研究 生命\n" * 9)
    assert done.returncode and done.stderr.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_a_killed_runs_draft_is_removed_but_not_a_live_ones(start, spell, tmp_path):
    with start("-o", tmp_path / "out") as process:
        process.stdin.write(b"abc\n" * 100_000)
        process.stdin.flush()
        (draft,) = tmp_path.iterdir()
        assert spell("-o", tmp_path / "out", input="a")[0] == 0 and draft.exists()
        process.kill()
    assert spell("-o", tmp_path / "out", input="b")[0] == 0
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_help_on_a_full_disk(pytestconfig):
    with open("/dev/full", "wb") as full:
        command = [sys.executable, "-m", "segmenter", "--help"]
        done = subprocess.run(command, stdout=full, stderr=-1, cwd=pytestconfig.rootpath)
    assert (done.returncode, done.stderr) == (1, b"segmenter: No space left on device\n")
