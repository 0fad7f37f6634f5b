import json

LABELLED = "甲队3{:versus}20乙队\n丙地3{:time}20丁地\n"


def test_verbalize_keeps_a_line_for_a_line(run):
    done = run("verbalize", input="以3:20落败\n\n約2萬人\n")
    assert (done.returncode, done.stdout) == (0, "以三比二十落败\n\n約兩萬人\n")


def test_jsonl_holds_each_decision(run):
    record = json.loads(run("verbalize", "--format", "jsonl", input="下午3:20见").stdout)
    assert record["spoken"] == "下午三点二十分见"
    assert record["spans"] == [
        {"start": 2, "end": 6, "kind": "time", "reading": "三点二十分"}
        | {"spoken_start": 2, "spoken_end": 7}
    ]
    (symbol,) = record["symbols"]
    assert (symbol["start"], symbol["sense"]) == (3, "time")
    assert symbol["scores"]["time"] > symbol["scores"]["versus"]


def test_train_then_evaluate_and_verbalize(run, tmp_path):
    labelled, model = tmp_path / "labelled.txt", tmp_path / "m.model"
    labelled.write_text(LABELLED, encoding="utf-16")
    assert run("symbols", "train", labelled, "-o", model, "--location", "chunk").returncode == 0
    test = LABELLED + "甲队1{:time}15乙队\n"
    report = json.loads(run("symbols", "evaluate", "-m", model, "--json", input=test).stdout)
    assert report["senses"][":time"] == {"right": 1, "total": 2, "accuracy": 0.5}
    assert [error["decided"] for error in report["errors"]] == ["versus"]
    assert run("verbalize", "-m", model, input="甲队1:15乙队").stdout == "甲队一比十五乙队\n"


def test_a_bad_label_names_its_line_and_saves_nothing(run, tmp_path):
    done = run("symbols", "train", "-o", tmp_path / "m", input=LABELLED + "3{/day}4\n")
    assert done.returncode == 1
    assert done.stderr.startswith("segmenter: standard input, line 3: / has no sense 'day'")
    assert not list(tmp_path.iterdir())


def test_training_never_overwrites_its_input(run, tmp_path):
    labelled = tmp_path / "labelled.txt"
    labelled.write_text(LABELLED, encoding="utf-8")
    assert "its own input" in run("symbols", "train", labelled, "-o", labelled).stderr
    assert labelled.read_text(encoding="utf-8") == LABELLED
