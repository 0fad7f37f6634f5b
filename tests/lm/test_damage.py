"""Sections that are damaged, in a file whose checksums are right."""

import random
from contextlib import suppress

import numpy as np
import pytest

import segmenter
from segmenter import ModelError, Segmenter, lm
from segmenter.base.modelfile import ModelFile
from segmenter.lm.pairs import PAIR
from segmenter.lm.smoothing import GRAM

TEXT = "学生今天在北京研究生命起源，赵磊 1 点在公园。"


@pytest.fixture(scope="module")
def files(sentences, lines):
    return {
        "words": lm.train_words(sentences, pairs=200)._model,
        "patterns": lm.train_patterns(lines, 3)._model,
        "ngram": segmenter.train(sentences, ["ngram"], pairs=200)._resources.model,
    }


def replaced(model, name, content):
    return ModelFile.build(model.settings, {**model.sections(), name: bytes(content)})


def use(model):
    with suppress(ModelError):
        opened = lm.LanguageModel(model)
        assert opened.perplexity([TEXT]).sentences == 1
        assert len(opened.scores(list(TEXT))) == len(TEXT) + 1
        assert b"".join(opened._arpa()).endswith(b"\\end\\\n")
    with suppress(ModelError):
        seg = Segmenter._from_model(model)
        assert "".join(seg.cut(TEXT)) == "".join(seg.nbest(TEXT, 3)[-1].words) == TEXT


@pytest.mark.parametrize("kind", ["words", "patterns", "ngram"])
def test_random_damage_is_refused_or_harmless(files, kind):
    pick, model = random.Random(1), files[kind]
    for name, content in (model.sections("lm/") | model.sections("ngram/")).items():
        for size in (0, 20, len(content) // 40 * 20, len(content) - 1):
            use(replaced(model, name, content[:size]))
        for _ in range(25):
            damaged = bytearray(content)
            damaged[pick.randrange(len(content))] = pick.choice([0, 1, 3, 127, 255])
            use(replaced(model, name, damaged))


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("lm/ngrams", "prefix", 10**6),
        ("lm/ngrams", "suffix", 10**6),
        ("lm/ngrams", "token", 10**6),
        ("lm/ngrams", "score", np.nan),
        ("lm/ngrams", "backoff", np.inf),
        ("lm/pairs", "trigger", 10**6),
        ("lm/pairs", "trigger", 0),
        ("lm/pairs", "target", 10**6),
        ("lm/pairs", "weight", np.nan),
    ],
)
def test_a_number_out_of_range_is_refused(files, name, field, value):
    table = np.frombuffer(files["words"].section(name), PAIR if "pairs" in name else GRAM).copy()
    table[field][-1] = value
    with pytest.raises(ModelError, match="damaged"):
        lm.LanguageModel(replaced(files["words"], name, table.tobytes()))
