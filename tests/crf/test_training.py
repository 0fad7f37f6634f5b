import re

import numpy as np

import segmenter
from segmenter.crf import adaptation
from tests.support import f_score, unseen_lines


def test_it_beats_the_classic_pipeline(trained, sentences):
    gold = sentences[900:]
    assert f_score(trained, gold) > f_score(trained.with_method("classic"), gold) + 0.005


def test_adaptation_helps(trained, sentences):
    gold = sentences[900:]
    assert f_score(trained.adapt(unseen_lines(sentences)), gold) > f_score(trained, gold) + 0.001


def test_adaptation_keeps_the_commonest_strings_within_its_memory(trained, sentences):
    blocks = ["\n".join(unseen_lines(sentences)[i::3]) for i in range(3)]

    def counts(memory):
        sections = adaptation.adapt(trained._resources, blocks, memory)
        return np.frombuffer(sections["adapted/strings"], adaptation.LEARNED)["count"].tolist()

    assert counts(60_000) == counts(10**8)[:100]


def test_a_toy_corpus_is_learned():
    corpus = [line.split() for line in ["我 喜欢 自然 语言", "他 研究 生命 起源", "研究生 很 忙"]]
    assert [segmenter.train(corpus).cut("".join(words)) for words in corpus] == corpus
    assert segmenter.train([["一"]]).cut("一") == ["一"]


def test_listed_words_count(sentences):
    assert "魑魅魍" in segmenter.train(sentences[:200], ["crf"], words=["魑魅魍"]).cut("的魑魅魍魉")


def test_a_base_model_learns_another_standard_from_little(sentences):
    def apart(words):
        """A standard that takes dates apart and keeps plurals together."""
        line = re.sub(r"(?<=\d)(?=[年月日])", " ", " ".join(words)).replace(" 们", "们")
        return line.replace("一 个", "一个").split()

    recut = list(map(apart, sentences))
    base = segmenter.Segmenter.load()
    tuned = segmenter.train(recut[:300], base=base)
    assert tuned.cut("2019年5月，一個農民") == ["2019", "年", "5", "月", "，", "一個", "農民"]
    alone = segmenter.train(recut[:300], ["crf"])
    assert f_score(tuned, recut[900:]) > max(f_score(other, recut[900:]) for other in (base, alone))


def test_explain_shows_probabilities_and_the_inputs_counts(trained, sentences):
    told = trained.adapt(unseen_lines(sentences)).explain("记者了解到")
    assert re.search(r"记者  (1\.00|0\.9\d)", told)
    assert re.search(r"记者: \d+ times, accessor variety \d+ and \d+", told)
