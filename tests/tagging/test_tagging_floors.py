"""Floors a little under the figures of docs/benchmarks.md."""

from functools import partial
from itertools import islice

import pytest

import segmenter
from scripts.benchmarks.measuring import read_records
from scripts.benchmarks.tagging import accuracy, entity_f, our_names
from segmenter.files.corpus import read_tagged
from segmenter.tagging import learn_tags, tag_words

pytestmark = pytest.mark.corpora


def test_upos(data):
    gold = read_tagged(data / "open" / "pos" / "zh_gsdsimp-ud-dev.conllu")
    assert accuracy(gold, segmenter.tag)[0] > 0.895


def test_letters(data):
    gold = islice(read_tagged(data / "research" / "pos" / "pku-test.txt"), 600)
    assert accuracy(gold, partial(segmenter.tag, tagset="jieba"), letters=True)[0] > 0.905


@pytest.mark.parametrize(("name", "floor"), [("msra-test", 0.75), ("cluener-dev", 0.55)])
def test_entities(data, name, floor):
    assert entity_f(read_records(data / "research" / "ner" / f"{name}.jsonl"), our_names) > floor


def test_training_on_a_small_corpus(data, own):
    sentences = list(read_tagged(data / "research" / "pos" / "pku-test.txt"))
    trained = learn_tags(sentences[:1500], segmenter=own)
    words, tags = zip(*(pair for sentence in sentences[1500:] for pair in sentence), strict=True)
    found = tag_words(words, segmenter=trained)
    assert sum(map(str.__eq__, tags, found)) / len(tags) > 0.87
