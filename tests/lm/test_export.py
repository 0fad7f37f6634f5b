import pytest

from segmenter import lm
from segmenter.files.word_lists import read_entries


def read_arpa(path):
    head, *sections, end = path.read_text("utf-8").split("\n\n")
    assert end == "\\end\\\n"
    grams = {}
    for size, section in zip(head.splitlines()[1:], sections, strict=True):
        rows = [row.split("\t") for row in section.splitlines()[1:]]
        assert len(rows) == int(size.partition("=")[2])
        for score, gram, *backoff in rows:
            grams[tuple(gram.split(" "))] = float(score), float(*backoff)
    return grams


def back_off(grams, gram):
    if gram in grams:
        return grams[gram][0]
    return grams.get(gram[:-1], (0, 0))[1] + back_off(grams, gram[1:])


@pytest.fixture(scope="module", params=["words 2", "words 3", "characters 5", "patterns 3"])
def exported(request, sentences, lines, tmp_path_factory):
    kind, order = request.param.split()
    model = getattr(lm, f"train_{kind}")(sentences if kind == "words" else lines, int(order))
    path = tmp_path_factory.mktemp("arpa") / "model.arpa"
    model.write_arpa(path)
    return model, path


@pytest.fixture
def probes(held_out):
    return [*held_out, *(list("".join(words)) for words in held_out), ["龘", "在", "龘"], []]


def test_arpa_gives_the_same_scores(exported, probes):
    model, path = exported
    grams = read_arpa(path)
    assert len(grams) == model.ngrams
    for words in probes:
        padded = ("<s>", *(word if (word,) in grams else "<unk>" for word in words), "</s>")
        expected = [back_off(grams, padded[:end]) for end in range(2, len(padded) + 1)]
        assert model.scores(words) == pytest.approx(expected, abs=1e-5)


def test_kenlm_gives_the_same_scores(exported, probes):
    kenlm = pytest.importorskip("kenlm")
    model, path = exported
    theirs = kenlm.Model(str(path))
    for words in probes:
        assert sum(model.scores(words)) == pytest.approx(theirs.score(" ".join(words)), abs=1e-4)


def test_the_dictionary_loads_as_it_was_written(tmp_path):
    model = lm.train_words([["北京", "=和", "#话题", "北京", "好", "Linux", '"引', "2008年"]])
    model.write_dictionary(tmp_path / "words.tsv")
    assert "'=和\t1" in (tmp_path / "words.tsv").read_text("utf-8")
    expected = {"北京": 2, "=和": 1, "#话题": 1, '"引': 1, "2008年": 1}
    assert read_entries(tmp_path / "words.tsv").counts == expected


def test_lone_surrogates_give_no_duplicates(tmp_path):
    model = lm.train_words([["\ud800", "\\ud800", "\\\\ud800", "好\udc00"]], 2)
    model.write_arpa(tmp_path / "arpa")
    assert len(read_arpa(tmp_path / "arpa")) == model.ngrams


def test_the_method_ngram_is_a_language_model(ngram, held_out, tmp_path):
    ngram.save(tmp_path / "model")
    model = lm.LanguageModel.load(tmp_path / "model")
    model.write_arpa(tmp_path / "arpa")
    grams = read_arpa(tmp_path / "arpa")
    assert len(grams) == model.ngrams and not any("<word" in gram[0] for gram in grams)
    word = max(filter(str.isalpha, model.tokens), key=model.tokens.get)
    padded = ("<s>", word, word, "</s>")
    expected = sum(back_off(grams, padded[:end]) for end in (2, 3, 4))
    assert model.perplexity([[word, word]], segmented=True).log10 == pytest.approx(
        expected, abs=1e-4
    )
    assert model.tokens[word] == ngram.dictionary.count(word)
    texts = ["".join(words) for words in held_out]
    forward, backward = (model.perplexity(text[::step] for text in texts) for step in (1, -1))
    assert 1.5 * forward.per_character < backward.per_character
