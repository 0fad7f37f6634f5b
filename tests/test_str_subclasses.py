import numpy as np
import pytest

import segmenter
import sighan_eval
from segmenter import lm, reading

TEXT = "我们3/4去银行 ok"
CALLS = {
    "cut": lambda seg, s: (seg.cut(s(TEXT)), seg(s(TEXT)), seg.tokenize(s(TEXT), search=True)),
    "cut_many": lambda seg, s: list(seg.cut_many([s(TEXT)], threads=2)),
    "explain": lambda seg, s: [seg.with_method(name).explain(s(TEXT)) for name in seg.methods],
    "nbest": lambda seg, s: seg.with_method("ngram").nbest(s(TEXT)),
    "words": lambda seg, s: seg.with_words([s("去银")]).with_splits([[s("我"), s("们")]]).cut(TEXT),
    "adapt": lambda seg, s: seg.adapt([s(TEXT)]).cut(TEXT),
    "dictionary": lambda seg, s: (s("我们") in seg.dictionary, seg.dictionary.prefixes(s(TEXT))),
    "discover": lambda seg, s: segmenter.discover([s(TEXT)] * 3, seg),
    "train": lambda seg, s: segmenter.train([[s("我们"), s("去")]], ["classic"]).cut(TEXT),
    "tag": lambda seg, s: (segmenter.tag(s(TEXT)), segmenter.entities(s(TEXT))),
    "terms": lambda seg, s: segmenter.terms(s(TEXT)),
    "keywords": lambda seg, s: segmenter.keywords(s(TEXT)),
    "pinyin": lambda seg, s: (reading.pinyin(s(TEXT)), reading.PinyinReader().spell(s(TEXT))),
    "verbalize": lambda seg, s: reading.verbalize(s(TEXT)),
    "lm": lambda seg, s: lm.train_characters([s("我们")]).perplexity([s("们")]),
    "score": lambda seg, s: sighan_eval.score([[s("我们")]], [[s("我"), s("们")]]),
}


class Labelled(str):
    """As a member of an enumeration, it prints as something else."""

    def __str__(self):
        return "label"


@pytest.mark.parametrize("subclass", [np.str_, Labelled])
@pytest.mark.parametrize("name", CALLS)
def test_a_subclass_gives_what_str_gives(trained, name, subclass):
    assert CALLS[name](trained, subclass) == CALLS[name](trained, str)
