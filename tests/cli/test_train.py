import json

import pytest

from segmenter import Segmenter

CORPORA = {
    "plain": "我们  喜欢\u3000图书馆\n",
    "tagged": "我们/r 喜欢/v 图书馆/n\n",
    "conllu": "".join(
        f"{i}\t{w}" + "\t_" * 8 + "\n" for i, w in enumerate(["我们", "喜欢", "图书馆"], 1)
    ),
}


@pytest.mark.parametrize("name", CORPORA)
def test_each_corpus_format(run, tmp_path, name):
    done = run("train", "-", "--method", "classic", "-o", tmp_path / "m", input=CORPORA[name])
    assert (done.returncode, done.stdout) == (0, "")
    assert Segmenter.load(tmp_path / "m").cut("图书馆喜欢我们") == ["图书馆", "喜欢", "我们"]


def test_a_word_list_stands_in_for_a_corpus(run, tmp_path):
    (tmp_path / "words").write_text("研究\n研究生\n生命\n")
    assert run("train", "--words", tmp_path / "words", "-o", tmp_path / "m").returncode == 0
    for method, expected in ("bmm", "研究 生命"), ("classic", "研究 生命"), ("fmm", "研究生 命"):
        assert (
            run("cut", "-m", tmp_path / "m", "--method", method, input="研究生命").stdout
            == expected + "\n"
        )


def test_the_bundled_model_as_a_base(run, tmp_path):
    assert (
        run(
            "train",
            "-",
            "--base",
            "default",
            "--method",
            "crf",
            "-o",
            tmp_path / "m",
            input=CORPORA["plain"],
        ).returncode
        == 0
    )
    assert Segmenter.load(tmp_path / "m").cut("科學家研究生命") == ["科學家", "研究", "生命"]


def test_a_base_with_only_a_list_keeps_its_crf(run, trained, trained_path, tmp_path):
    (tmp_path / "words").write_text("深度学习框架\n")
    run("train", "--words", tmp_path / "words", "--base", trained_path, "-o", tmp_path / "m")
    model = Segmenter.load(tmp_path / "m")
    assert model.methods == trained.methods
    assert model.cut("深度学习框架") == ["深度学习框架"]


@pytest.mark.parametrize("others", ["", "云计算\n"])
def test_a_listed_word_may_hold_a_space(run, tmp_path, others):
    (tmp_path / "words").write_text(f"Visual Studio\n{others}")
    assert (
        "1 user entries" in run("train", "--words", tmp_path / "words", "-o", tmp_path / "m").stderr
    )
    assert Segmenter.load(tmp_path / "m").cut("用Visual Studio") == ["用", "Visual Studio"]


def test_unsegmented_text_is_named_as_such(run, tmp_path):
    done = run("train", "-", "-o", tmp_path / "m", input="今天天气很好，我们去公园散步。\n")
    assert done.returncode == 1
    assert "unsegmented" in done.stderr
    assert not (tmp_path / "m").exists()


def test_a_model_never_replaces_its_corpus(run, tmp_path):
    (tmp_path / "corpus").write_text(CORPORA["plain"])
    assert "its own input" in run("train", tmp_path / "corpus", "-o", tmp_path / "corpus").stderr


def test_tokens(run, sentences):
    lines = run("tokens", "--top", 2, input="\n".join(map(" ".join, sentences))).stdout.splitlines()
    assert len(lines) == 3
    assert [cell[0] for cell in lines[1].split("\t")] == ["1", "的", "的", "的"]


def test_explain(run):
    assert run("explain", "--method", "classic", "研究生命起源").stdout.endswith("研究/生命/起源\n")


def test_bakeoff(run, sentences, tmp_path):
    for name, part in ("train", sentences[:400]), ("gold", sentences[900:1100]):
        (tmp_path / name).write_text("\n".join(map(" ".join, part)))
    done = run(
        "bakeoff", tmp_path / "train", tmp_path / "gold", "--json", "--html", tmp_path / "page"
    )
    report = json.loads(done.stdout)
    f = {stage["name"]: stage["f"] for stage in report["stages"]}
    assert (
        f["baseline (fmm, training words)"]
        < f["classic"]
        < f["crf"]
        < f["topline (fmm, gold words)"]
    )
    assert list(report["errors"]) == ["+ word support (classic --adapt)", "crf --adapt"]
    assert "literal WBT" in (tmp_path / "page").read_text()


def test_a_model_is_not_written_to_a_file_named_dash(run):
    done = run("train", "-", "-o", "-", input=CORPORA["plain"])
    assert done.returncode == 1 and "name a file" in done.stderr
