from segmenter.classic.templates import BOUND, STANDS_ALONE, TemplateLearner, candidates
from segmenter.text.folded import FoldedCorpus


def learner(*lines):
    return TemplateLearner(FoldedCorpus([line.split() for line in lines], {}))


def test_a_word_gives_a_triple_template_for_each_piece():
    triples, _ = learner("效果 真 好").templates()
    assert set(triples) == {(11, 0, "效", " ", "真"), (11, 1, "果", " ", "真")}


def test_a_triple_template_that_misfires_in_training_is_dropped():
    triples, _ = learner("效果 真 好", "效 法 真 好").templates()
    assert set(triples) == {(11, 1, "果", " ", "真")}


def test_a_productive_suffix_gets_a_positive_template():
    stems = ["经济", "物理", "化学", "历史", "地理", "生物"]
    lines = [f"{stem} 好" for stem in stems] * 3 + [f"{stem}家 来" for stem in stems]
    _, weights = learner(*lines).templates()
    assert weights[21, 1, "家"] > 0


def test_stop_strings_and_junctions():
    learned = learner("我 爱 玻璃", "我 爱 才能", "才 能")
    assert set(learned.stop_strings()) == {"我爱", "我爱玻璃", "爱玻璃", "我爱才能", "爱才能"}
    assert (learned.junctions()["玻"], learned.junctions()["爱"]) == (BOUND, STANDS_ALONE)


def test_candidates_are_short_and_han():
    found = candidates(["服务", "器", "很好", ",", "啊"], [True, True, True, False, True])
    assert [(shape, string) for *_, shape, string in found] == [(21, "服务器"), (12, "器很好")]
