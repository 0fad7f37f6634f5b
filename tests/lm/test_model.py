import math
import pickle

import pytest

from segmenter import InputError, ModelError, lm, train
from segmenter.lm.vocabulary import character_chance, spelling_score

KINDS = ["unigram", "words", "pruned", "characters", "patterns", "pattern trigram", "pairs", "tiny"]


@pytest.fixture(scope="module")
def models(sentences, lines):
    built = [
        lm.train_words(sentences, 1),
        lm.train_words(sentences),
        lm.train_words(sentences, 2, min_count=2, pairs=50),
        lm.train_characters(lines, 5),
        lm.train_patterns(lines),
        lm.train_patterns(lines, 3, size=20),
        lm.train_words(sentences, pairs=500),
        lm.train_words([["好"]], pairs=5),
    ]
    return dict(zip(KINDS, built, strict=True))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "history", ["", "在", "学生 今天 在 北京 研究", "龘 龘", "记者 在 公园 " * 5, "老 师 在 北 京"]
)
def test_each_distribution_sums_to_one(models, kind, history):
    model, words = models[kind], history.split()
    chances = [
        10 ** model.scores([*words, token])[len(words)]
        for token in [*model.tokens, "<unk>", "</s>"]
    ]
    assert sum(chances) == pytest.approx(1, abs=1e-5)


def test_spellings_sum_to_one():
    assert math.fsum(character_chance(chr(code)) for code in range(0x110000)) == pytest.approx(1)
    lengths = [spelling_score("x" * n) - n * math.log(character_chance("x")) for n in range(1, 99)]
    assert sum(map(math.exp, lengths)) == pytest.approx(1)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("segmented", [False, True])
def test_every_model_pays_alike_for_an_unknown_unit(models, kind, segmented):
    found = models[kind].perplexity(["龘 Linux", "", " "], segmented=segmented)
    spelling = (spelling_score("龘") + spelling_score("Linux")) / math.log(10)
    assert found.log10 == pytest.approx(sum(models[kind].scores(["<unk>"] * 2)) + spelling)
    assert found[1:] == (6, 6, 1, 2 if segmented else None)
    assert found.per_character == pytest.approx(10 ** (-found.log10 / 6))


def test_whitespace_is_not_modelled(models, held_out):
    spaced, joined = ([gap.join(words) for words in held_out] for gap in (" ", ""))
    assert models["patterns"].perplexity(spaced) == models["patterns"].perplexity(joined)


def test_an_unknown_word_is_spelled_with_known_tokens(models):
    found = models["words"].perplexity(["北京公园 在"], segmented=True)
    assert found.log10 == pytest.approx(sum(models["words"].scores(["北京", "公园", "在"])))
    assert found.per_word == pytest.approx(10 ** (-found.log10 / 3))


def test_rare_words_leave_the_vocabulary_but_their_characters_stay(models):
    assert "赵明" not in models["pruned"].tokens
    assert (models["pruned"].tokens["赵"], models["words"].tokens["赵明"]) == (1, 1)


@pytest.mark.parametrize("kind", KINDS)
def test_saving_and_pickling_keep_the_scores(models, kind, tmp_path):
    models[kind].save(tmp_path / "m")
    loaded = lm.LanguageModel.load(tmp_path / "m")
    expected = models[kind].perplexity(["学生在北京研究课本。"])
    for model in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert model.perplexity(["学生在北京研究课本。"]) == expected


def test_training_again_gives_the_same_bytes(models, sentences, lines):
    assert lm.train_patterns(lines)._model._data == models["patterns"]._model._data
    assert lm.train_words(sentences, pairs=500)._model._data == models["pairs"]._model._data


def test_reserved_names_in_raw_text_stay_text():
    model = lm.train_characters(["<s> 好 </s> <unk>"])
    assert set(model.tokens) == {"<", ">", "/", "s", "unk", "好"}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lm.train_words([]), "nothing to train on"),
        (lambda: lm.train_patterns(["", " "]), "nothing to train on"),
        (lambda: lm.train_words(["一句话"]), "sentence 1 is not a list"),
        (lambda: lm.train_words([["好"], [1]]), "sentence 2 is not a list"),
        (lambda: lm.train_characters("一句话"), "not one string"),
        (lambda: lm.train_characters([["一句话"]]), "expected text"),
        (lambda: lm.train_characters(["好"], 7), "from 1 to 6"),
        (lambda: lm.train_characters(["好"], pairs=-1), "0 or more"),
        (lambda: lm.train_patterns(["好"], size=-1), "0 or more"),
        (lambda: lm.train_characters(["好"]).perplexity([" "]), "no text"),
        (lambda: lm.train_characters(["好"]).scores("好"), "list of tokens"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_model_without_ngrams_is_no_language_model(tmp_path):
    train(words=["研究"]).save(tmp_path / "m")
    with pytest.raises(ModelError, match="not a language model"):
        lm.LanguageModel.load(tmp_path / "m")


def test_segmented_lines_may_be_lists(models, held_out):
    measure = models["words"].perplexity
    assert measure(held_out, segmented=True) == measure(map(" ".join, held_out), segmented=True)


def test_sentence_marks_in_a_corpus_are_not_words(models, sentences, held_out):
    def marked(text):
        return [["<s>", *words, "</s>"] for words in text]

    plain, model = models["words"], lm.train_words(marked(sentences))
    assert list(model._arpa()) == list(plain._arpa())
    found = model.perplexity(marked(held_out), segmented=True)
    assert found == plain.perplexity(held_out, segmented=True)
    with pytest.raises(InputError, match="nothing to train on"):
        lm.train_words(marked([[]]))


@pytest.mark.parametrize("pairs", [0, 100])
def test_unk_in_a_corpus_is_the_unknown_token(sentences, pairs):
    text = [["<unk>" if word == "北京" else word for word in words] for words in sentences]
    model = lm.train_words(text, pairs=pairs)
    assert not {"<", "unk", "<unk>"} & set(model.tokens)
    after = [model.scores(["<unk>", token])[1] for token in [*model.tokens, "<unk>", "</s>"]]
    assert sum(10**score for score in after) == pytest.approx(1, abs=1e-5)
    found = model.perplexity(["在 <unk>"], segmented=True)
    assert found == (pytest.approx(sum(model.scores(["在", "<unk>"]))), 2, 1, 1, 2)
