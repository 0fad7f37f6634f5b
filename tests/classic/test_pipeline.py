import random

import pytest

import segmenter
from segmenter.classic.adaptation import adapt, learned_words
from segmenter.classic.method import STAGES
from tests.classic.reference import Reference
from tests.support import f_score, unseen_lines


@pytest.fixture(scope="module")
def classic(trained):
    return trained.with_method("classic")


def test_the_kernel_agrees_with_the_reference(classic, sentences):
    reference, fold = Reference(classic._resources), classic._resources.folding.fold
    chance, words = random.Random(1), [word for words in sentences for word in words]
    shuffled = ["".join(chance.sample(words, 12)) for _ in range(300)]
    for line in unseen_lines(sentences)[:500] + shuffled:
        assert list(map(fold, classic.cut(line))) == reference.cut(fold(line))


def test_with_every_stage_off_it_is_backward_matching(classic, sentences):
    lines = unseen_lines(sentences)
    bare = classic.with_method("classic", without=STAGES).adapt(lines)
    assert list(map(bare.cut, lines)) == list(map(classic.with_method("bmm").cut, lines))


@pytest.mark.parametrize("stage", STAGES)
def test_each_stage_can_be_switched_off(classic, sentences, stage):
    lines = unseen_lines(sentences)
    less, full = classic.with_method("classic", without=[stage]).adapt(lines), classic.adapt(lines)
    assert list(map(less.cut, lines)) != list(map(full.cut, lines))


def test_it_beats_matching_on_unseen_text(classic, sentences):
    gold = sentences[900:]
    assert f_score(classic, gold) > f_score(classic.with_method("bmm"), gold) + 0.08


def test_adaptation_learns_words_by_their_boundary_tokens(classic, sentences):
    adapted = classic.adapt(unseen_lines(sentences))
    found = [
        word for word, row in learned_words(adapted._resources).items() if row.left or row.right
    ]
    gold = {word for words in sentences[900:] for word in words}
    assert len(found) > 100
    assert sum(word in gold for word in found) > 0.6 * len(found)
    assert not learned_words(classic._resources)


def test_thresholds_reach_the_pipeline(sentences):
    strict = segmenter.train(sentences[:300], ["classic"], tokens=["的"], threshold_f=1000)
    learned = learned_words(strict.adapt(unseen_lines(sentences))._resources)
    assert learned
    assert not any(row.left or row.right for row in learned.values())


def test_explain_gives_each_steps_evidence(classic, sentences):
    lines = unseen_lines(sentences)
    adapted = classic.adapt(lines[:300])
    told = "\n".join(map(adapted.explain, lines[:20] + lines[-150:]))
    for phrase in ["WBT_F", "triple context template", "vetoed", "support degrees", "second wins"]:
        assert phrase in told
    assert classic.explain(lines[0]).endswith("result: " + "/".join(classic.cut(lines[0])))


def test_adaptation_keeps_the_commonest_words_within_its_memory(trained):
    names = ["".join(chr(0x5A00 + 3 * i + j) for j in range(3)) for i in range(200)]
    blocks = [f"他说{names[0]}很好。他说{name}很好。" for name in names]
    resources = trained._resources
    learned = learned_words(resources.replace(adapted=adapt(resources, blocks, 13_000)))
    assert 10 <= len(learned) <= 20
    assert learned[names[0]].occurrences > 200
