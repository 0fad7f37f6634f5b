import json
import pickle
from pathlib import Path

import pytest

from segmenter import InputError, ModelError, Segmenter, entities, tag
from segmenter.base.modelfile import ModelFile
from segmenter.tagging import learn_tags, tag_words

FIXTURE = Path(__file__).parents[1] / "fixtures" / "tagged-1.model"
WORDS, TAGS = (
    ["你", "花", "钱", " ", "找", "那", "朵", "花"],
    ["r", "v", "n", "X", "v", "r", "q", "n"],
)


def test_context_and_endings_are_learned(own):
    assert tag_words(WORDS, segmenter=own) == TAGS
    assert tag_words(["我", "找", "玩家", "。"], segmenter=own)[2] == "who"
    assert tag_words(["我", "找", "盒子", "。"], segmenter=own)[2] == "n"


def test_the_bundled_labels_stay_at_hand(own):
    assert tag("我找桌子", "jieba", segmenter=own) == [("我", "r"), ("找", "v"), ("桌子", "n")]
    assert entities("我找桌子", segmenter=own) == []


def test_tags_are_kept_by_every_copy(own, tmp_path):
    own.save(tmp_path / "own.model")
    saved, pickled = Segmenter.load(tmp_path / "own.model"), pickle.loads(pickle.dumps(own))
    for copy in saved, pickled, own.with_words(["盒子"]), own.with_method("fmm"):
        assert tag_words(WORDS, segmenter=copy) == TAGS


def test_a_released_model_still_tags():
    assert tag_words(WORDS, segmenter=Segmenter.load(FIXTURE)) == TAGS


def test_training_repeats_exactly_and_replaces_earlier_tags(own, tagged):
    assert bytes(learn_tags(tagged * 3, segmenter=own)._saved()) == bytes(own._saved())
    again = learn_tags([[("花", "only"), ("钱", None)]], segmenter=own)
    assert tag_words(["花", "钱"], segmenter=again) == ["only", "only"]


def test_many_tags_and_long_sentences(own):
    pairs = [(chr(0x4E00 + i), f"t{i}") for i in range(300)]
    many = learn_tags([pairs] * 3, segmenter=own)
    assert tag_words([word for word, _ in pairs], segmenter=many) == [name for _, name in pairs]


@pytest.mark.parametrize(
    ("sentences", "message"),
    [
        ([], "no word has a tag"),
        ([[("花", None)], [(" ", "x")]], "no word has a tag"),
        ([[("花", "n")], ["花钱"]], "sentence 2: expected a word and a tag"),
        ([[("花", "a b")]], "without spaces"),
        ([[("花", str(i)) for i in range(1024)]], "1,024 different tags"),
    ],
)
def test_unfit_corpora(own, sentences, message):
    with pytest.raises(InputError, match=message):
        learn_tags(sentences, segmenter=own)


@pytest.mark.parametrize(
    "change",
    [
        {"labels": ["a"]},
        {"templates": [[0, 0, 10**6]]},
        {"templates": [[1, 1, 1]] * 65},
        {"by_kind": [99] * 9},
        {"by_kind": [0]},
        {"beam": -1},
        {"beam": None},
    ],
)
def test_a_damaged_tagger_is_refused(own, change):
    model = own._saved()
    sections, name = model.sections(), "tagging/own/settings"
    sections[name] = json.dumps(json.loads(sections[name]) | change).encode()
    damaged = Segmenter._from_model(ModelFile.build(model.settings, sections))
    with pytest.raises(ModelError, match="tagger cannot be read"):
        tag("花", segmenter=damaged)
