import random

import pytest

import segmenter

SUBJECTS = ["学生", "老师", "工程师", "研究生", "我们", "记者"]
PLACES = ["图书馆", "实验室", "北京", "公园"]
# A subject picks its own object, further away than a trigram sees.
OBJECTS = ["课本", "作业", "机器", "生命 起源", "问题", "新闻"]
VERBS = ["研究", "讨论", "检查", "寻找"]
RARE = list(map("".join, zip("赵钱孙李周吴郑王冯陈褚卫", "明丽强华敏刚洁磊军静平东", strict=True)))


def make_sentences(count, seed):
    pick = random.Random(seed)
    sentences = []
    for _ in range(count):
        who = pick.randrange(len(SUBJECTS))
        when = pick.choice(["", "", "今天", "昨天", f"{pick.randrange(1, 9)} 点"])
        place, verb = pick.choice(PLACES), pick.choice(VERBS)
        sentences.append(f"{SUBJECTS[who]} {when} 在 {place} {verb} {OBJECTS[who]} 。".split())
    return sentences


@pytest.fixture(scope="session")
def sentences():
    named = [[name, "在", PLACES[i % 4], "讨论", "问题", "。"] for i, name in enumerate(RARE)]
    return make_sentences(600, 1) + named


@pytest.fixture(scope="session")
def lines(sentences):
    return ["".join(words) for words in sentences]


@pytest.fixture(scope="session")
def held_out():
    return make_sentences(60, 2)


@pytest.fixture(scope="session")
def ngram(sentences):
    return segmenter.train(sentences, ["ngram"])
