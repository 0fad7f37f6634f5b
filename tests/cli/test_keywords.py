import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from segmenter.cli import group

LAND = "土地流转的困境\n土地流转很重要"
RICE = "水稻的产量，水稻的价格"


@pytest.fixture(autouse=True)
def documents(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    Path("in/a.txt").write_text(LAND, "utf-8")
    Path("in/b.txt").write_text(RICE, "gb18030")
    Path("t.csv").write_text(f'id,t\n1,"{LAND}"\n2,\n3,{RICE}\n', "utf-8")
    Path("r.jsonl").write_text(json.dumps({"id": 1, "t": LAND}), "utf-8")
    Path("stop.txt").write_text("土地流转\n", "utf-8")


def run(arguments, **options):
    return CliRunner().invoke(group, ["keywords", "--top=1", *arguments.split()], **options)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("in/a.txt", "土地流转\t1.0000\n"),
        ("in", "in/a.txt\t土地流转\t1.0000\nin/b.txt\t水稻\t1.0000\n"),
        ("in/a.txt --format jsonl", '{"file": "in/a.txt", "keywords": [["土地流转", 1.0]]}\n'),
        ("in/a.txt --stop-words stop.txt", "困境\t1.0000\n"),
        ("in --per-line", "土地流转\n土地流转\n水稻\n"),
        (
            "in/b.txt --per-line --format jsonl",
            f'{{"text": "{RICE}", "keywords": [["水稻", 1.0]]}}\n',
        ),
        ("t.csv --column t", 'id,t\n1,"土地流转"\n2,\n3,水稻\n'),
        ("r.jsonl --field t --format plain", "土地流转\n"),
    ],
)
def test_each_kind_of_document(arguments, expected):
    assert run(arguments).stdout == expected


def test_a_record_gains_its_keywords():
    record = json.loads(run("r.jsonl --field t").stdout)
    assert record == {"id": 1, "t": LAND, "keywords": [["土地流转", 1]]}


def test_a_learned_table_changes_the_ranking():
    lines = "".join(f"水稻的{word}\n" for word in ("产量", "病害", "品种", "种子", "花期"))
    assert run("--learn-idf --per-line -o idf.txt", input=lines).exit_code == 0
    assert run("in/b.txt --idf idf.txt").stdout.split()[0] in ("产量", "价格")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("in --idf stop.txt", "stop.txt, line 1: expected a word and then its IDF"),
        ("in --stop-words absent.txt", "absent.txt"),
        ("in --stop-words stop.txt -o stop.txt", "its own input"),
        ("in/a.txt -o in/a.txt", "its own input"),
        ("t.csv --column t -o t.csv", "its own input"),
        ("--idf -", "only once"),
        ("in --learn-idf --idf stop.txt", "takes no --idf"),
        ("in --learn-idf -o out/", "one table"),
    ],
)
def test_mistakes_are_explained(arguments, message):
    result = run(arguments)
    assert result.exit_code
    assert message in result.stderr
