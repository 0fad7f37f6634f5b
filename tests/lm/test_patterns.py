import math
from collections import Counter

import numpy as np
import pytest

from segmenter import Segmenter, lm
from segmenter.lm._automaton import END
from segmenter.lm._counting import merge
from segmenter.lm.distances import candidate_distances
from segmenter.lm.patterns import grow, prune
from segmenter.lm.reestimation import RawText
from segmenter.lm.vocabulary import number_units


def test_distances_are_those_of_the_papers_equations(lines):
    names, text = number_units(lines)
    triples = Counter(
        triple
        for line in lines
        for padded in [["<s>", *line, "</s>"]]
        for triple in zip(padded, padded[1:], padded[2:], strict=False)
    )

    def count(*wanted):
        return sum(
            n
            for triple, n in triples.items()
            if all(want in (None, token) for want, token in zip(wanted, triple, strict=True))
        )

    def distance(u, v):
        total = 0
        for (a, b, c), n in triples.items():
            if (a, b) == (u, v):
                total += n * math.log(
                    n / count(u, v, None) / (count(None, v, c) / count(None, v, None))
                )
            if (b, c) == (u, v):
                total += n * math.log(
                    n / count(a, u, None) / (count(None, u, v) / count(None, u, None))
                )
        return total

    left, right, counts, distances = candidate_distances(text, len(names))
    found = {
        (names[a], names[b]): row for a, b, *row in zip(left, right, counts, distances, strict=True)
    }
    for pair in ["研究", "学生", "生在", "究生"]:
        assert found[tuple(pair)] == pytest.approx([count(*pair, None), distance(*pair)])
    assert distance(*"学生") > 1


def test_of_overlapping_merges_the_better_wins():
    text = np.array([4, 5, 6, END, 4, 5, END, 7, 7, 7, END], np.uint32)
    merged = merge(text, [(5, 6, 10), (4, 5, 11), (7, 7, 12)])
    assert merged.tolist() == [4, 10, END, 11, END, 12, 7, END]


def test_patterns_are_two_to_four_han_characters(lines):
    grown = grow(RawText([*lines, *["用Linux 2.6，好"] * 20]), 10_000, 5)
    assert {len(pattern) for pattern in grown} == {2, 3, 4}
    assert all("\u4e00" <= character <= "\u9fff" for character in "".join(grown))
    assert len(grow(RawText(lines), 17, 5)) == 17


def test_pruning_keeps_what_predicts_and_drops_what_cuts_across_words():
    pick = np.random.default_rng(1)
    # The words share their characters, so a character bigram cannot tell them apart.
    words = ["甲乙丙", "丁乙戊", "己庚辛", "壬庚癸"]
    raw = RawText("".join(row) for row in pick.choice(words, (300, 6)))
    larger, kept = prune(raw, ["丙丁", "辛壬", "戊己", "癸甲", "丙己", *words], [7, 4])
    assert len(larger) == 7
    assert kept == words


def test_the_size_is_exact_and_patterns_beat_characters(lines, held_out):
    model = lm.train_patterns(lines, size=25, extra=40)
    assert sum(len(token) > 1 for token in model.tokens) == 25
    assert model._model.settings["grown"] == 65
    text = list(map("".join, held_out))
    characters = lm.train_characters(lines, 2).perplexity(text).per_character
    assert model.perplexity(text).per_character < characters


def test_the_model_segments_text_by_its_best_path(lines, held_out, tmp_path):
    model = lm.train_patterns(lines)
    model.save(tmp_path / "m")
    seg = Segmenter.load(tmp_path / "m")
    assert seg.methods == ("ngram", "bmm", "fmm")
    for text in [t for t in map("".join, held_out) if "点" not in t]:
        paths = seg.nbest(text, 1000)
        assert paths[0].words == seg.cut(text)
        assert len(paths[0].words) < len(text)
        assert paths[0].score == pytest.approx(sum(model.scores(paths[0].words)))
        total = math.log10(sum(10**path.score for path in paths))
        assert total == pytest.approx(model.perplexity([text]).log10, abs=1e-3)
    assert seg.cut("Linux 3.14龘") == ["Linux", " ", "3.14", "龘"]


@pytest.mark.parametrize("text", ["好", "only English here", "哈" * 25_000])
def test_odd_corpora_train(text):
    assert lm.train_patterns([text]).perplexity([text]).per_character >= 1
