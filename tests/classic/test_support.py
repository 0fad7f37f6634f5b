import segmenter
from segmenter.classic.patterns import learn_patterns
from segmenter.classic.support import compile_pairs, supporters
from segmenter.dictionary._table import HashTable


def test_the_worked_example_of_support_degrees():
    five = ["雖然", "俯拾", "盡是", "歲月", "唏噓"]
    words = [*five, "近視"]
    pairs = HashTable(compile_pairs([five, ["雖然", "近視"]], words, least_count=1, least_lift=0))
    assert [len(supporters(pairs, word, words)) for word in words] == [5, 4, 4, 4, 4, 1]


def test_patterns_of_both_kinds_are_learned():
    matched = [["效", "果真", "好"], ["就是", "他"], ["就是", "好"]]
    gold = [["效果", "真", "好"], ["就", "是", "他"], ["就是", "好"]]
    assert learn_patterns(matched, gold) == [
        (("效", "果真"), ("效果", "真"), 0, 1),
        (("就是",), ("就", "是"), 1, 1),
    ]


def cutters(*lines):
    model = segmenter.train([line.split() for line in lines], ["classic"])
    return model.cut, model.with_method("classic", without=["support"]).cut


def test_support_overrules_the_majority_on_a_combination():
    supported, majority = cutters(*["努力 才 能 成功"] * 9, *["他 的 才能 出众"] * 6)
    assert majority("他的才能出众") == ["他", "的", "才", "能", "出众"]
    assert supported("他的才能出众") == ["他", "的", "才能", "出众"]
    assert supported("努力才能成功") == ["努力", "才", "能", "成功"]


def test_support_overrules_the_majority_on_an_overlap():
    supported, majority = cutters(*["他 从 小学 毕业"] * 9, *["她 从小 学 钢琴"] * 6)
    assert majority("她从小学钢琴") == ["她", "从", "小学", "钢琴"]
    assert supported("她从小学钢琴") == ["她", "从小", "学", "钢琴"]
    assert supported("他从小学毕业") == ["他", "从", "小学", "毕业"]


def test_an_unseen_overlap_goes_to_the_commoner_words():
    supported, _ = cutters(*["效果 好", "真 好"] * 8, "果真 如此")
    assert supported("效果真好") == ["效果", "真", "好"]
