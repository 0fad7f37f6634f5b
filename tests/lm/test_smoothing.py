import random
from collections import Counter, defaultdict

import numpy as np
import pytest

from segmenter import lm
from segmenter.lm.smoothing import discounts


def zipf_sentences(count, seed):
    pick = random.Random(seed)
    words = [chr(0x4E00 + i) for i in range(300)]
    weights = [1 / (rank + 1) ** 1.3 for rank in range(300)]
    return [pick.choices(words, weights, k=pick.randrange(1, 9)) for _ in range(count)]


def textbook_model(sentences, order):
    """Chen and Goodman's interpolated modified Kneser-Ney, written the slow way."""
    levels = defaultdict(Counter)
    for words in sentences:
        padded = ("<s>", *words, "</s>")
        for end in range(2, len(padded) + 1):
            gram = padded[max(end - order, 0) : end]
            levels[len(gram)][gram] += 1
    for n in range(order, 1, -1):
        levels[n - 1].update(gram[1:] for gram in levels[n])
    cuts = {}
    for n, counts in levels.items():
        spectrum = Counter(counts.values())
        y = spectrum[1] / (spectrum[1] + 2 * spectrum[2])
        cuts[n] = [0] + [k - (k + 1) * y * spectrum[k + 1] / spectrum[k] for k in (1, 2, 3)]
    seen = Counter(word for words in sentences for word in words)
    unknown = sum(count == 1 for count in seen.values())

    def chance(gram):
        if not gram:
            return 1 / (len(seen) + 2)
        counts, cut = levels[len(gram)], cuts[len(gram)]
        siblings = [count for other, count in counts.items() if other[:-1] == gram[:-1]]
        if not siblings:
            return chance(gram[1:])
        own = counts[gram] - cut[min(counts[gram], 3)] + unknown * (gram == ("<unk>",))
        spare = sum(cut[min(count, 3)] for count in siblings)
        return (own + spare * chance(gram[1:])) / (sum(siblings) + unknown * (len(gram) == 1))

    return chance


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_whole_counts_give_the_textbook_probabilities(order):
    sentences = zipf_sentences(900, 1)
    model, chance = lm.train_words(sentences, order), textbook_model(sentences, order)
    for words in [*zipf_sentences(10, 2), ["一", "龘", "一"]]:
        padded = ("<s>", *(word if word in model.tokens else "<unk>" for word in words), "</s>")
        grams = [padded[max(end - order, 0) : end] for end in range(2, len(padded) + 1)]
        expected = np.log10([chance(gram) for gram in grams])
        assert model.scores(words) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("spectrum", [[0, 0, 0, 0], [5, 0, 1, 1], [1, 1, 50, 1]])
def test_discounts_fall_back_where_the_formula_fails(spectrum):
    assert discounts(np.array(spectrum, float)).tolist() == [0.5, 1.0, 1.5]
