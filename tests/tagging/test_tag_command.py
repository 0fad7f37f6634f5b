import json
import re

import pytest
from click.testing import CliRunner

from segmenter.cli import group

TEXT = "邹文斌 考上了南京大学。\n\n"


def output(*arguments, input=TEXT):
    result = CliRunner().invoke(group, list(map(str, arguments)), input=input)
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture
def corpus(tagged, tmp_path):
    path = tmp_path / "corpus.txt"
    path.write_text("".join(" ".join(map("/".join, s)) + "\n" for s in tagged * 3), "utf-8")
    return path


def test_plain(run):
    done = run("tag", "--tagset", "jieba", input=TEXT)
    assert done.stdout == "邹文斌/nr 考上/v 了/ul 南京/ns 大学/n 。/x\n\n"
    assert output("tag", "--entities") == "邹文斌/PER 南京大学/ORG\n\n"


def test_json_lines():
    first, second = map(json.loads, output("tag", "--entities", "--format", "jsonl").splitlines())
    assert "".join(first["words"]) == first["text"] == TEXT.strip()
    assert first["tags"][:3] == ["PROPN", "X", "VERB"]
    assert first["entities"][1] == {"text": "南京大学", "start": 7, "end": 11, "kind": "ORG"}
    assert second == {"text": "", "words": [], "tags": [], "entities": []}


def test_records_and_tables_keep_their_frame():
    record = output("tag", "--field", "t", input='{"id": 1, "t": "他 知道"}\n')
    assert json.loads(record) == {
        "id": 1,
        "t": "他 知道",
        "tags": [["他", "PRON"], ["知道", "VERB"]],
    }
    table = output("tag", "--column", "t", "--entities", input="id,t\n1,他去南京\n")
    assert table == "id,t\n1,南京/LOC\n"


def test_conllu_is_that_of_cut_filled_in(tmp_path):
    (tmp_path / "words.txt").write_text("考上 3 mine\n", "utf-8")
    options = "--format", "conllu", "--dict", tmp_path / "words.txt"
    filled = output("tag", "--entities", "--tagset", "jieba", *options).splitlines()
    rows = [line.split("\t") for line in filled if line[:1].isdigit()]
    assert [(row[1], row[3], row[4], row[9]) for row in rows[:5]] == [
        ("邹文斌", "PROPN", "nr", "NER=B-PER"),
        ("考上", "X", "mine", "SpaceAfter=No"),
        ("了", "AUX", "ul", "SpaceAfter=No"),
        ("南京", "PROPN", "ns", "NER=B-ORG|SpaceAfter=No"),
        ("大学", "NOUN", "n", "NER=I-ORG|SpaceAfter=No"),
    ]
    bare = output("cut", *options).splitlines()
    assert [line.split("\t")[:3] for line in filled] == [line.split("\t")[:3] for line in bare]


def test_train_tag_and_score(corpus, tmp_path):
    model, found = tmp_path / "own.model", tmp_path / "found.txt"
    output("train", corpus, "--method", "classic", "-o", model)
    raw = re.sub(r"/\w+ ?", "", corpus.read_text("utf-8"))
    output("tag", "-m", model, "-o", found, input=raw)
    assert found.read_text("utf-8") == corpus.read_text("utf-8")
    assert "Tag accuracy: 1.0000" in output("score", corpus, found)
    output("train", corpus, "--method", "classic", "--no-tags", "-o", model)
    assert output("tag", "-m", model, input="我找桌子\n") == "我/PRON 找/VERB 桌子/NOUN\n"


def test_too_many_tags_leave_a_model_that_cuts(run, tmp_path):
    lines = (f"我/a{i} 找/b{i} 桌子/c{i}\n" for i in range(400))
    done = run(
        "train",
        "-",
        "--format",
        "tagged",
        "--method",
        "classic",
        "-o",
        tmp_path / "m",
        input="".join(lines),
    )
    assert (done.returncode, "tags were not learned" in done.stderr) == (0, True)
    assert output("cut", "-m", tmp_path / "m", input="我找桌子\n") == "我 找 桌子\n"


def test_tags_are_scored_over_the_words_cut_as_in_gold(tmp_path):
    gold, test, bare = (tmp_path / name for name in ("gold", "test", "bare"))
    gold.write_text("我/r 找/v 小/a 桌子/n\n他/r 来/v\n", "utf-8")
    test.write_text("我/r 找/n 小桌子/n\n他/r 来/v\n", "utf-8")
    bare.write_text("我 找 小桌子\n他 来\n", "utf-8")
    assert json.loads(output("score", "--json", gold, test))["tags"] == {
        "gold_words": 6,
        "test_words": 5,
        "matched": 4,
        "correct": 3,
        "accuracy": 3 / 4,
        "joint_f": 6 / 11,
    }
    assert "Joint F of words and tags: 0.5455" in output("score", gold, test)
    assert "Tag" not in output("score", gold, bare) + output("score", bare, test)
