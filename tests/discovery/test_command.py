import csv
import gzip
import json

from segmenter import Segmenter, discover

HEADER = "# word\tcount\tconfidence\tleft\tright\ttemplate\tcrf\texample\n"


def test_the_list_is_the_library_s_and_loads_as_a_dictionary(run, varied, tmp_path):
    text, listing = tmp_path / "text.gz", tmp_path / "new.tsv"
    text.write_bytes(gzip.compress("\n".join(varied[:300]).encode()))
    assert run("discover", text, "--top", 15, "-o", listing).returncode == 0
    header, *lines = listing.read_text("utf-8").splitlines(keepends=True)
    rows = discover(varied[:300], top=15)
    assert header == HEADER and len(lines) == 15
    assert [line.split("\t")[:3] for line in lines] == [
        [row.word, str(row.count), f"{row.confidence:.2f}"] for row in rows
    ]
    words = [row.word for row in rows]
    assert list(Segmenter.load().with_dictionary(listing)._user.entries) == words
    again = run("discover", text, "--dict", listing).stdout.splitlines()
    assert len(again) > 1 and {line.split("\t")[0] for line in again}.isdisjoint(words)


def test_no_example_is_a_formula_or_leaves_its_cell(run, tmp_path):
    starts = {"咕噜鲨": "=1+", "洛芬娜姆": '"', "卡斯特洛芬": " @", "妮可巴洛娃": "-\t"}
    records = [
        json.dumps({"text": f'{start}{left}{word}{right}\t"\u2028\0好'})
        for word, start in starts.items()
        for left, right in zip("和在是对", "的了也等", strict=True)
    ]
    done = run("discover", "--field", "text", input="\n".join(records))
    rows = list(csv.reader(done.stdout.splitlines()[1:], delimiter="\t"))
    assert {row[0] for row in rows} == set(starts)
    assert all(len(row) == 8 and row[7][0] == "'" and row[7].isprintable() for row in rows)
    (tmp_path / "new.tsv").write_text(done.stdout, "utf-8")
    assert set(Segmenter.load().with_dictionary(tmp_path / "new.tsv")._user.entries) == set(starts)


def test_an_empty_list_has_its_header_and_loads(run, tmp_path):
    done = run("discover", input="")
    assert (done.returncode, done.stdout) == (0, HEADER) and "--min-count" in done.stderr
    (tmp_path / "new.tsv").write_text(done.stdout, "utf-8")
    assert not Segmenter.load().with_dictionary(tmp_path / "new.tsv")._user.entries


def test_mistakes_get_one_line_and_lose_nothing(run, tmp_path):
    text = tmp_path / "text.txt"
    text.write_text("一行文字\n", "utf-8")
    for arguments, expected in [
        ([text, "-o", text], "its own input"),
        ([text, "--field", "text"], "text.txt, line 1"),
    ]:
        done = run("discover", *arguments)
        assert done.returncode and not done.stdout and done.stderr.count("\n") == 1
        assert expected in done.stderr
    assert text.read_text("utf-8") == "一行文字\n"
