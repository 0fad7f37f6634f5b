import json

import pytest

from segmenter import Segmenter, lm

TEXT = "我们在实验室研究生命起源。"


@pytest.fixture(scope="module")
def folder(tmp_path_factory, sentences, lines):
    folder = tmp_path_factory.mktemp("lm")
    (folder / "words.txt").write_text("\n".join(map(" ".join, sentences)), "utf-8")
    (folder / "raw.txt").write_text("\n".join(lines), "gb18030")
    return folder


def test_train_measure_and_export(run, folder, sentences, lines):
    words, characters = folder / "words.lm", folder / "characters.lm"
    assert "20 pairs" in run("lm", "train", folder / "words.txt", "-o", words, "--pairs", 20).stderr
    run("lm", "train", folder / "raw.txt", "-o", characters, "--characters", "--order", 2)
    done = run("lm", "perplexity", "-m", words, "-m", characters, "--json", input=TEXT)
    expected = [lm.train_words(sentences, pairs=20), lm.train_characters(lines, 2)]
    assert [json.loads(row)["per_character"] for row in done.stdout.splitlines()] == [
        model.perplexity([TEXT]).per_character for model in expected
    ]
    done = run("lm", "export", "-m", words)
    assert done.stdout.startswith("\\data\\\nngram 1=")
    assert "cannot hold the 20 pairs" in done.stderr


def test_patterns_segment_and_export_a_dictionary(run, folder):
    model, listing = folder / "patterns.lm", folder / "patterns.tsv"
    done = run("lm", "patterns", folder / "raw.txt", "-o", model, "--size", 30)
    assert "30 patterns kept of 60" in done.stderr
    assert run("cut", "-m", model, input=TEXT).stdout.split() == Segmenter.load(model).cut(TEXT)
    run("lm", "export", "-m", model, "--format", "dictionary", "-o", listing)
    last = listing.read_text("utf-8").splitlines()[-1].split("\t")[0]
    assert run("cut", "-m", model, "--dict", listing, input=last).stdout == last + "\n"


def test_pruning_every_pattern_names_the_option(run, folder):
    done = run("lm", "patterns", folder / "raw.txt", "-o", folder / "none.lm", "--extra", 9999)
    assert done.stderr.endswith("lower --extra\n")


def test_train_and_cut_the_n_best(run, folder):
    model = folder / "ngram.model"
    run("train", folder / "words.txt", "-o", model, "--method", "ngram", "--pairs", 50)
    seg = Segmenter.load(model)
    assert "lm/pairs" in seg._resources.model
    expected = [{"words": words, "score": round(score, 4)} for words, score in seg.nbest(TEXT, 3)]
    rows = run("cut", "-m", model, "--nbest", 3, input=TEXT + "\n\n").stdout.splitlines()
    assert list(map(json.loads, rows)) == [
        {"text": TEXT, "nbest": expected},
        {"text": "", "nbest": [{"words": [], "score": 0}]},
    ]
    record = json.dumps({"body": TEXT})
    done = run("cut", "-m", model, "--nbest", 3, "--field", "body", input=record)
    assert json.loads(done.stdout)["nbest"] == expected


@pytest.fixture(scope="module")
def words_model(folder, sentences):
    lm.train_words(sentences).save(folder / "known.lm")
    return folder / "known.lm"


@pytest.mark.parametrize("row", ["{1}/n ", "{0}\t{1}" + "\t_" * 8 + "\n"])
def test_segmented_text_is_measured_in_any_corpus_format(run, words_model, held_out, row):
    text = "\n".join(
        "".join(row.format(*word) for word in enumerate(words, 1)) for words in held_out
    )
    done = run("lm", "perplexity", "-m", words_model, "--segmented", "--json", input=text)
    expected = lm.LanguageModel.load(words_model).perplexity(
        map(" ".join, held_out), segmented=True
    )
    assert json.loads(done.stdout)["log10"] == expected.log10


@pytest.mark.parametrize("command", ["train --characters", "patterns"])
def test_records_and_joined_files_train_as_their_lines(run, tmp_path, lines, command):
    inputs = {
        "plain": ("\n".join(lines), []),
        "joined": ("\n\ufeff".join(lines), []),
        "record": (json.dumps({"body": "\r\n".join(lines)}), ["--field", "body"]),
    }
    for name, (text, options) in inputs.items():
        run("lm", *command.split(), *options, "-o", tmp_path / name, input=text)
    assert len({(tmp_path / name).read_bytes() for name in inputs}) == 1


@pytest.mark.usefixtures("words_model")
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("lm train raw.txt -o out.lm", "use --characters or `segmenter lm patterns`"),
        ("lm train words.txt --column body -o out.lm", "with --characters"),
        ("lm perplexity -m known.lm --segmented raw.txt", "leave out --segmented"),
        ("lm perplexity -m known.lm --format tagged raw.txt", "goes with --segmented"),
        (f"lm patterns raw.txt -o out.lm --iterations {2**64}", "from 0 to 1000"),
        ("lm patterns raw.txt -o raw.txt", "would replace its own input"),
        ("lm perplexity -m raw.txt", "not a zh-segmenter model"),
        ("cut --nbest 2 --method bmm", "--nbest allows only --method ngram"),
    ],
)
def test_mistakes_get_one_line(run, folder, arguments, message):
    done = run(*(folder / word if "." in word else word for word in arguments.split()))
    assert done.returncode
    assert message in done.stderr
    assert done.stderr.count("\n") == 1
