import pickle

import pytest

from segmenter import Segmenter

pytest.importorskip("sklearn")

from sklearn.feature_extraction.text import CountVectorizer, TfidfVectorizer
from sklearn.model_selection import cross_validate
from sklearn.naive_bayes import MultinomialNB
from sklearn.pipeline import make_pipeline


def test_the_vocabulary_is_words_without_whitespace():
    vectorizer = CountVectorizer(tokenizer=Segmenter.load(), token_pattern=None)
    vectorizer.fit(["我们 喜欢\tPython", "他们喜欢足球\n"])
    assert set(vectorizer.vocabulary_) == {"我们", "他们", "喜欢", "足球", "python"}


def test_user_words_reach_other_processes_and_a_pickle():
    tokenizer = Segmenter.load().with_words(["欢足"])
    model = make_pipeline(TfidfVectorizer(tokenizer=tokenizer, token_pattern=None), MultinomialNB())
    texts = ["我喜欢足球", "股票上涨", "他喜欢足球比赛", "股票下跌"]
    result = cross_validate(model, texts, [0, 1, 0, 1], cv=2, n_jobs=2, return_estimator=True)
    assert result["test_score"].tolist() == [1, 1]
    for fitted in result["estimator"]:
        assert "欢足" in fitted[0].vocabulary_
        assert pickle.loads(pickle.dumps(fitted)).predict(["买股票"]).tolist() == [1]
