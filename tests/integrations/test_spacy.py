import configparser
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import ModelError, Segmenter, train

spacy = pytest.importorskip("spacy")

ROOT = Path(__file__).resolve().parents[2]
NAME = "zh_segmenter.Tokenizer.v1"
TEXT = "研究生命起源 with New York的人"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The entry points of setup.cfg as an installer writes them, for a checkout that lacks them."""
    setup = configparser.ConfigParser()
    setup.read(ROOT / "setup.cfg")
    folder = tmp_path_factory.mktemp("site") / "zh_segmenter-0.dist-info"
    folder.mkdir()
    (folder / "METADATA").write_text("Name: zh-segmenter\nVersion: 0\n")
    points = setup["options.entry_points"]["spacy_tokenizers"]
    (folder / "entry_points.txt").write_text(f"[spacy_tokenizers]{points}\n")
    return folder.parent


@pytest.fixture(scope="module")
def blank():
    from segmenter.integrations.spacy import create_tokenizer

    spacy.registry.tokenizers.register(NAME, func=create_tokenizer)

    def blank(**settings):
        return spacy.blank("zh", config={"nlp": {"tokenizer": {"@tokenizers": NAME, **settings}}})

    return blank


@pytest.fixture(scope="module")
def nlp(blank):
    return blank()


def texts(doc):
    return [token.text for token in doc]


@given(st.text("研究生命 \t\n\u3000\xa0\0a1。😀\u0301\u200d"))
def test_text_round_trips(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert [token.text for token in doc if not token.is_space] == Segmenter.load()(text)


def test_one_space_is_a_flag_and_more_is_a_token(nlp):
    assert texts(nlp(" 你 好  吗\n")) == [" ", "你", "好", " ", "吗", "\n"]


def test_a_saved_pipeline_loads_by_entry_point_without_its_files(blank, site, tmp_path):
    model, words = tmp_path / "tiny.model", tmp_path / "words.txt"
    train(words=["研究生", "研究", "生命"]).save(model)
    words.write_text("New York\n", "utf-8")
    nlp = blank(model=str(model), method="fmm", dictionaries=[str(words)])
    nlp.add_pipe("sentencizer")
    nlp.initialize()
    expected = ["研究生", "命", "起", "源", "with", "New York", "的", "人"]
    assert texts(nlp(TEXT)) == expected
    nlp.to_disk(tmp_path / "pipeline")
    model.unlink()
    words.unlink()
    program = (
        f"import sys; sys.path.append({str(site)!r}); import spacy; "
        f"print(ascii([t.text for t in spacy.load(sys.argv[1])({TEXT!a})]))"
    )
    command = [sys.executable, "-c", program, tmp_path / "pipeline"]
    assert subprocess.check_output(command, cwd=ROOT, text=True).strip() == ascii(expected)


def test_user_words_survive_bytes_pickle_and_processes(blank):
    nlp = blank()
    nlp.tokenizer.segmenter = nlp.tokenizer.segmenter.with_words(["命起"])
    expected = texts(nlp(TEXT))
    assert "命起" in expected
    assert texts(blank().from_bytes(nlp.to_bytes())(TEXT)) == expected
    assert texts(pickle.loads(pickle.dumps(nlp))(TEXT)) == expected
    assert [texts(doc) for doc in nlp.pipe([TEXT] * 4, n_process=2, batch_size=1)] == [expected] * 4


def test_overrides_apply_to_a_saved_pipeline(blank, tmp_path):
    for name, word in ("old", "命起"), ("new", "New York"):
        (tmp_path / name).write_text(word, "utf-8")
    old, new = str(tmp_path / "old"), str(tmp_path / "new")
    blank(dictionaries=[old]).to_disk(tmp_path / "nlp")
    os.remove(old)

    def load(**changes):
        config = {f"nlp.tokenizer.{name}": value for name, value in changes.items()}
        return spacy.load(tmp_path / "nlp", config=config)

    assert load(method="fmm").tokenizer.segmenter.method == "fmm"
    for paths, words in ([old, new], {"命起", "New York"}), ([new], {"New York"}):
        assert {"命起", "New York"} & set(texts(load(dictionaries=paths)(TEXT))) == words


def test_evaluation_scores_the_tokens(nlp):
    gold = {"words": ["我们", "和", "你", "们"], "spaces": [False] * 4}
    scores = nlp.evaluate([spacy.training.Example.from_dict(nlp("我们和你们"), gold)])
    assert (scores["token_p"], scores["token_r"]) == (2 / 3, 2 / 4)


def test_damaged_bytes_are_refused(nlp):
    with pytest.raises(ModelError, match="tokenizer"):
        nlp.tokenizer.from_bytes(b"something else")


def test_only_a_segmenter_can_be_assigned(nlp):
    with pytest.raises(TypeError, match="expected a Segmenter, not str"):
        nlp.tokenizer.segmenter = "news.model"


def test_the_tagger_sets_tags_and_entities():
    from segmenter.integrations.spacy import Tokenizer

    nlp = spacy.blank("xx")
    nlp.tokenizer = Tokenizer(nlp.vocab)
    nlp.add_pipe("zh_tagger")
    doc = nlp("邹文斌  考上了南京大学")
    assert [token.pos_ for token in doc] == ["PROPN", "SPACE", "VERB", "AUX", "PROPN", "NOUN"]
    assert doc[0].tag_ == "nr"
    assert [(e.text, e.label_) for e in doc.ents] == [("邹文斌", "PER"), ("南京大学", "ORG")]
    assert nlp("").ents == ()

    nlp.add_pipe("entity_ruler", first=True).add_patterns([{"label": "CITY", "pattern": "南京"}])
    assert [e.label_ for e in nlp("邹文斌考上了南京大学").ents] == ["PER", "CITY"]


def test_a_coarse_pipeline_stays_coarse_unless_overridden(blank, tmp_path):
    blank(granularity="coarse").to_disk(tmp_path)
    assert len(spacy.load(tmp_path)("人工智能")) == 1
    assert len(spacy.load(tmp_path, config={"nlp.tokenizer.granularity": "fine"})("人工智能")) == 2
