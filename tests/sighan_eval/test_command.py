import gzip
import json
import os
import subprocess
import sys

import pytest

WORDS = "我們\n在\n研究\n研究生\n生命\n的\n起源\n今天\n天氣\n很\n好\n"
GOLD = "我們 在 研究 生命 的 起源\n\n今天 台北 的 天氣 很 好\n"
TEST = "我們 在 研究生 命 的 起源\n\n今天 台 北 的 天氣 很 好\n"
FIGURES = ["1", "0", "3", "4", "12", "13", "0.750", "0.692", "0.720", "0.083", "0.000", "0.818"]


@pytest.fixture
def call(tmp_path, pytestconfig):
    """Run a module in a folder that holds the files words, gold and test."""
    for name, text in ("words", WORDS), ("gold", GOLD), ("test", TEST):
        (tmp_path / name).write_text(text, encoding="utf-8")

    def call(*arguments, program="sighan_eval", **options):
        return subprocess.run(
            [sys.executable, "-m", *program.split(), *arguments],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(pytestconfig.rootpath), "LC_ALL": "C"},
            encoding="utf-8",
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
        )

    return call


def figures(done):
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1].split("\t")[2:]


def refusal(done):
    assert (done.returncode != 0, done.stdout, done.stderr.count("\n")) == (True, "", 1)
    return done.stderr


@pytest.mark.parametrize("program", ["sighan_eval", "segmenter score"])
def test_the_official_summary(call, program):
    done = call("words", "gold", "-", program=program, input=TEST)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == (
        "=== SUMMARY:\n=== TOTAL INSERTIONS:\t1\n=== TOTAL DELETIONS:\t0\n"
        "=== TOTAL SUBSTITUTIONS:\t3\n=== TOTAL NCHANGE:\t4\n=== TOTAL TRUE WORD COUNT:\t12\n"
        "=== TOTAL TEST WORD COUNT:\t13\n=== TOTAL TRUE WORDS RECALL:\t0.750\n"
        "=== TOTAL TEST WORDS PRECISION:\t0.692\n=== F MEASURE:\t0.720\n=== OOV Rate:\t0.083\n"
        "=== OOV Recall Rate:\t0.000\n=== IV Recall Rate:\t0.818\n"
        "###\t-\t" + "\t".join(FIGURES) + "\n"
    )


@pytest.mark.parametrize(
    ("save", "options"),
    [
        (lambda text: text.replace("\n", " \r\n").encode("utf-8-sig") + b"\r\n", []),
        (lambda text: text.replace(" ", "\u3000\t").replace("\n", "\r").encode(), []),
        (lambda text: gzip.compress(text.rstrip().encode("utf-16")), []),
        (lambda text: text.replace("\n", "\n\ufeff").encode("utf-32"), []),
        (lambda text: text.encode("big5"), ["--encoding", "big5"]),
    ],
)
def test_files_as_people_save_them(call, tmp_path, save, options):
    for name, text in ("words", WORDS), ("gold", GOLD), ("test", TEST):
        (tmp_path / name).write_bytes(save(text))
    assert figures(call("words", "gold", "test", *options)) == FIGURES


@pytest.mark.parametrize("program", ["sighan_eval", "segmenter score"])
def test_both_commands_read_and_refuse_alike(call, tmp_path, program):
    (tmp_path / "words").write_bytes(WORDS.encode("utf-16-le"))
    (tmp_path / "gold").write_bytes(GOLD.replace("\n", "\r\r\n").encode("gb18030"))
    (tmp_path / "test").write_bytes(TEST.encode("big5"))
    assert figures(call("words", "gold", "test", program=program)) == FIGURES
    (tmp_path / "test").write_bytes(TEST.encode() + b"\xff\n")
    assert "test, line 4: byte 0xFF" in refusal(call("words", "gold", "test", program=program))


@pytest.mark.parametrize("words", [WORDS.replace("\n", " 12 台北\n"), WORDS.replace("\n", " ", 5)])
def test_words_may_be_a_dictionary_with_counts_or_a_corpus(call, tmp_path, words):
    (tmp_path / "words").write_text(words, encoding="utf-8")
    assert figures(call("words", "gold", "test")) == FIGURES


def test_detail_comes_before_the_summary(call):
    done = call("words", "gold", "test", "--detail")
    assert figures(done) == FIGURES
    assert "--gold-------test----3\n今天\t\t今天\n台北\t|\t台\n    \t>\t北\n" in done.stdout
    assert "NTRUTH:\t6\nNTEST:\t7\nTRUE WORDS RECALL:\t0.833\n" in done.stdout


def test_json_with_everything(call):
    done = call("words", "gold", "test", "--json", "--errors", "--detail", "--against", "gold")
    result = json.loads(done.stdout)
    assert (result["name"], result["f"], result["other"]["f"]) == ("test", 0.72, 1)
    assert result["intervals"]["f"] == pytest.approx([8 / 12, 10 / 13])
    assert result["paired_test"]["difference"] == pytest.approx(-0.28)
    assert [error["kind"] for error in result["errors"]["most_frequent"]] == ["overlap", "unknown"]
    assert [(line["line"], line["correct"]) for line in result["lines"]] == [(1, 4), (3, 5)]


def test_text_with_a_comparison_and_errors(call):
    rows = call("words", "gold", "gold", "--against", "test", "--errors").stdout.splitlines()
    assert ["gold", "test", "+0.2800"] in [row.split()[:3] for row in rows]
    assert "Errors by kind" in rows


def test_warnings(call):
    done = call("words", "gold", "-", input=TEST.replace("好", "壞"))
    assert figures(done)[6] == "0.667"
    assert "differ from gold on line 3" in done.stderr
    assert "none of the gold words" in call("-", "gold", "test", input="").stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("words gold -", "gold has 3 lines but - has 1, and line 2 is the first that is off"),
        ("words gold absent", "absent: No such file"),
        ("gold", "name two files"),
        ("words gold", "name TEST too"),
        ("words gold -  --format penn", "gold, line 1: not a tree"),
        ("words - -", "standard input can be read only once"),
        ("words gold cut.gz", "the gzip data is truncated"),
        ("words gold test --encoding rot13", "unknown encoding 'rot13'"),
        ("words gold test --html ./gold", "would overwrite the input gold"),
        ("words gold test --html absent/page", "absent/page: No such file"),
    ],
)
def test_mistakes_get_one_line(call, tmp_path, arguments, message):
    (tmp_path / "cut.gz").write_bytes(gzip.compress(TEST.encode())[:-9])
    assert message in refusal(call(*arguments.split(), input=TEST.splitlines()[0]))


def test_a_failed_write_keeps_the_old_page(call, tmp_path):
    resource = pytest.importorskip("resource")
    arguments = "words", "gold", "test", "--html", "page"
    assert figures(call(*arguments)) == FIGURES
    page = (tmp_path / "page").read_bytes()
    assert page.endswith(b"</html>\n")
    done = call(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert "page: File too large" in refusal(done)
    assert (tmp_path / "page").read_bytes() == page
    assert sorted(os.listdir(tmp_path)) == ["gold", "page", "test", "words"]


def test_a_closed_pipe_is_quiet(call):
    reader, writer = os.pipe()
    os.close(reader)
    done = call("words", "gold", "test", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")


@pytest.mark.corpora
@pytest.mark.parametrize("corpus", ["pku", "msr", "cityu"])
def test_agreement_with_the_official_script(call, data, corpus):
    folder = data / "research" / corpus
    done = call(*(folder / f"{name}.txt" for name in ("words", "gold", "fmm")))
    ours = figures(done)
    official = (folder / "fmm.summary").read_text().splitlines()[-1].split("\t")[2:]
    assert ours[4:] == official[4:]
    assert list(map(int, ours[:4])) == pytest.approx(list(map(int, official[:4])), rel=0.005)
    assert ("on 16 lines" in done.stderr) == (corpus == "msr")


def as_conllu(text):
    rows = []
    for words in filter(None, map(str.split, text.splitlines())):
        forms = [("1-2", "".join(words[:2])), *enumerate(words, 1)]
        rows += ["# text", *(f"{i}\t{form}" + "\t_" * 8 for i, form in forms), ""]
    return "\n".join(rows)


@pytest.mark.parametrize("names", ["gold", "test", "words gold test"])
def test_conllu_is_read_as_its_words(call, tmp_path, names):
    for name, text in ("words", WORDS), ("gold", GOLD), ("test", TEST):
        written = as_conllu(text) if name in names else text.replace("\n\n", "\n")
        (tmp_path / name).write_text(written, encoding="utf-8")
    done = call("words", "gold", "test")
    assert (figures(done), done.stderr) == (FIGURES, "")


def test_a_broken_conllu_row_is_named(call):
    done = call("words", "gold", "-", input=as_conllu(TEST) + "今天\n")
    assert "line 19: not a CoNLL-U row" in refusal(done)


@pytest.mark.parametrize("row", ["{},5", "{};5;n", '"{}","5"', '"{}"\t"5"', "{}, 0.5"])
def test_a_dictionary_from_a_spreadsheet(call, row):
    *counted, last = WORDS.split()
    listing = "\n".join(["word,count", *map(row.format, counted), last + ","])
    assert figures(call("-", "gold", "test", input=listing)) == FIGURES


@pytest.mark.parametrize("name", ["words", "gold", "test"])
@pytest.mark.parametrize("form", ["{}/n", "{}_NN", "{}(Na)"])
def test_tags_are_no_part_of_the_words(call, tmp_path, name, form):
    lines = (tmp_path / name).read_text("utf-8").splitlines()
    tagged = "\n".join(" ".join(map(form.format, line.split())) for line in lines)
    (tmp_path / name).write_text(tagged, encoding="utf-8")
    done = call("words", "gold", "test")
    assert (figures(done), done.stderr) == (FIGURES, "")


def test_without_a_word_list(call):
    done = call("gold", "test")
    assert (figures(done), done.stderr) == ([*FIGURES[:9], "--", "--", "--"], "")
    assert done.stdout.startswith("Crossing errors: 1 (83.33 in 1,000 words)\n")
    result = json.loads(call("gold", "test", "--json", "--errors", "--html", "page").stdout)
    assert (result["crossing"], result["oov_rate"]) == (1, None)
    assert set(result["intervals"]) == {"precision", "recall", "f"}


def test_unsegmented_gold_is_refused(call):
    assert "- is not segmented" in refusal(call("-", "test", input=GOLD.replace(" ", "")))


def test_output_opposite_a_blank_gold_line_is_skipped(call):
    done = call("words", "gold", "-", input=TEST.replace("\n\n", "\n多 出 來\n"))
    assert figures(done) == FIGURES
    assert done.stderr.count("\n") == 1 and "gold is blank on line 2" in done.stderr
