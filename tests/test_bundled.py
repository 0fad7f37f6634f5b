"""The bundled model's standard, on sentences that it was not trained on."""

import re
from pathlib import Path

import pytest

import segmenter
from segmenter import Segmenter

EXPECTED = [
    "摄影师 在 水族馆 观察 企鹅",
    "他 把 望远镜 借给 邻居",
    "李建国 说 张伟 和 刘洋 明天 去 找 陈晓东",
    "记者 鄢卫华 报道",
    "上官婉儿 和 司马相如 不 认识 史蒂夫·乔布斯",
    "川端康成 访问 瑞典",
    "孩子 们 高高兴兴 地 走 了",
    "2031年 秋天 ， 耗资 七千六百万 元",
    "墨水 溅 到 衣襟 上 ……",
    "他 穿 着 T恤 去 做 B超",
    "用 编译器 检查 源代码",
    "你好 ， 世界",
    "多亏 新 教练 ， 球队 赢 了",
    "轴距 2765mm",
    "备份 / srv / www 和 * . log",
    "3 . 执行 $ EDITOR",
]
# For each kind of word, sentences with the word in brackets.
KINDS = {
    "chinese name": "[邝锦荣]说他不去了 请转告[慕容嘉树]明早开会 [苗若溪]曾在银行工作",
    "speaker in a novel": "[沈岳]笑道：“请坐。” [顾青]叹道：“迟了。” [卓峰]道：“走。”",
    "byline": "新华社记者[祁峰]摄",
    "foreign name": "门将[奥孔库沃]扑出了点球 [高桥凉介]获得了亚军",
    "anonymised name": "[裴某某]已被刑事拘留 证人[窦某丙]出庭作证 中奖用户[郭*琳]请联系客服",
    "numeral": "增长了[七十四点六]个百分点 该寺建于[一七九二年] 合计[伍万陆仟叁佰]元",
    "code": "请拨[18812340987]万师傅 合同于[2027-02-14]到期",
    "place": "他调到了[察布查尔县]工作 车子停在[鹤壁市]郊外",
    "drug": "每晚口服[氟伏沙明]一片 改用[维格列汀]控制血糖",
    "erhua": "把[酱油瓶儿]拿过来 她梳着[马尾辫儿]",
    "reduplication": "你把桌子[抹抹] 屋里收拾得[利利索索]的",
    "look-alike": "他是[⼯程师] 孩子在[⻓城]上玩",
    "cantonese": "[佢哋]聽日返工 我唔記得帶[鎖匙]",
}
BOTH_SCRIPTS = [
    ("后来她的头发干了，就出发去干活。", "後來她的頭髮乾了，就出發去幹活。"),
    ("他看着著名的“台风”纪录片，了解了很多。", "他看著著名的「颱風」紀錄片，瞭解了很多。"),
    ("面条里面只有一只虾，于是她反复制造借口。", "麵條裡面只有一隻蝦，於是她反覆製造藉口。"),
    ("这群众所周知的专家为了划船准备了几个钟头。", "這羣衆所周知的專家爲了划船準備了幾個鐘頭。"),
]


@pytest.mark.parametrize("expected", EXPECTED)
def test_words_are_those_a_reader_expects(expected):
    assert segmenter.cut(expected.replace(" ", "")) == expected.split()


def test_those_sentences_are_not_ours():
    files = (Path(__file__).parents[1] / "lexicon" / "sentences").glob("*.txt")
    ours = "".join(path.read_text("utf-8") for path in files).replace(" ", "")
    texts = [expected.replace(" ", "") for expected in EXPECTED]
    assert ours
    assert [t[i : i + 5] for t in texts for i in range(len(t) - 4) if t[i : i + 5] in ours] == []


@pytest.mark.parametrize("marked", " ".join(KINDS.values()).split())
def test_each_kind_of_word_comes_out_whole(marked):
    before, word, after = re.split(r"[][]", marked)
    assert word in segmenter.cut(before + word + after)


def test_a_name_that_recurs_is_cut_one_way():
    frames = (
        "{}说今天不回家 大家都在等{}过来 {}把门关上了 老师问{}为什么迟到 这是{}的书 我和{}去了码头"
    )
    frames += " 只有{}能做到 {}在城里住了三年 她看见{}笑了 别告诉{}好吗 {}对此一无所知 后来{}才明白"
    frames += " {}点了点头 谁也没见过{}生气 {}从包里拿出一封信 母亲给{}打电话 {}想了很久"
    frames += " 医生让{}先休息 窗外的{}正在跑步 我们替{}高兴"
    lines, model = [frame.format("向晚来") for frame in frames.split()], Segmenter.load()
    assert not all("向晚来" in model.cut(line) for line in lines)
    assert all("向晚来" in model.adapt(lines).cut(line) for line in lines)


@pytest.mark.parametrize("method", ["crf", "classic", "bmm", "fmm"])
@pytest.mark.parametrize("pair", BOTH_SCRIPTS)
def test_both_scripts_get_the_same_cuts(method, pair):
    simplified, traditional = map(Segmenter.load(method=method).cut, pair)
    assert list(map(len, simplified)) == list(map(len, traditional))


def test_unrelated_characters_stay_apart():
    fold = Segmenter.load()._resources.folding.fold
    assert len(set(fold("你奶份分坐座"))) == 6


def test_adaptation_keeps_a_known_word_whose_parts_recur():
    lines = [f"{a}{part}{b}" for part in ("逆反", "心理") for a in "和在对把" for b in "的，是了。"]
    model = Segmenter.load()
    assert "逆反心理" in model.cut("这是逆反心理的结果")
    assert "逆反心理" in model.adapt([*lines, "这是逆反心理的结果"]).cut("这是逆反心理的结果")
