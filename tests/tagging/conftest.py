import pytest

import segmenter
from segmenter.tagging import learn_tags

# 花 is told by its neighbours, and the last word of each line by its ending.
CORPUS = """\
我/r 花/v 钱/n 。/w
他/r 花/v 时间/n 。/w
这/r 朵/q 花/n 很/d 香/a 。/w
那/r 朵/q 花/n 很/d 红/a 。/w
我/r 找/v 画家/who 。/w
他/r 找/v 作家/who 。/w
你/r 找/v 专家/who 。/w
你/r 找/v 桌子/n 。/w
我/r 找/v 椅子/n 。/w
他/r 找/v 杯子/n 。/w
"""


@pytest.fixture(scope="session")
def tagged():
    return [[tuple(item.split("/")) for item in line.split()] for line in CORPUS.splitlines()]


@pytest.fixture(scope="session")
def own(tagged):
    """A small segmenter with a tag set of its own."""
    words = [[word for word, _ in sentence] for sentence in tagged]
    return learn_tags(tagged * 3, segmenter=segmenter.train(words, ["classic"]))
