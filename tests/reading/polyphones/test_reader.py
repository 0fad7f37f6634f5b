import html
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import InputError, Segmenter, reading
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones.choices import METHODS, REGIONS, STYLES
from segmenter.reading.polyphones.evaluation import evaluate
from segmenter.reading.polyphones.labelled import parse, read_labelled
from segmenter.reading.polyphones.model import Model

TEXTS = st.text(st.one_of(st.characters(), st.sampled_from("一不好行长了的著乾儿。\n \ud800𠮷")))
# None of these is a training sentence.
EVERYDAY = """
明天有考试，今晚我得{dei3}复习。 她的{de5}字写得{de5}特别工整。 哥哥得{de2}了{le5}一块奖牌。
弟弟兴奋地{de5}跑进教室。 雨后的草地{di4}很湿。 这棵苗长{zhang3}得{de5}比我高。
那条走廊又黑又长{chang2}。 他答应下周还{huan2}钱。 外面还{hai2}在刮风。
全班同学都{dou1}为{wei4}她祝福。 他后来成为{wei2}一名律师。 银行{hang2}九点开门。
这样安排也行{xing2}。 伦敦是英国首都{du1}。 猫在沙发上趴着{zhe5}。 我昨晚两点才睡着{zhao2}。
这么辣的菜我吃不了{liao3}。 院子里有三只{zhi1}鹅。 音乐{yue4}让人快乐{le4}。
請把這段話重{chong2}新念一遍。 他穿著{zhe5}雨衣出門。 這是一部著{zhu4}名的小說。
毛巾已經乾{gan1}了。 乾{qian2}隆是清朝的皇帝。 她的頭髮{fa4}很長{chang2}。
校長{zhang3}還{hai2}沒有來。 我們會{hui4}請會{kuai4}計來算。 曾{zeng1}先生曾{ceng2}經住在這裡。
单{shan4}老师递来一张名单{dan1}。 他从厦{xia4}门搬进了这座大厦{sha4}。
火车经过六{lu4}安和蚌{beng4}埠。
这台电脑用了几年了{le5}？ 冰箱里没{mei2}菜。 此行的目的{di4}就是谈判。
朴{piao2}先生穿得{de5}很朴{pu3}素。 我在广州番{pan1}禺上班。 尉{yu4}迟恭是唐朝名将{jiang4}。
"""


def test_everyday_sentences():
    sentences = [parse(line, Model.load()) for line in EVERYDAY.split()]
    result = evaluate(reading.pinyin, sentences)
    assert result.tally()[1] > 45
    assert len(result.mistakes) <= 1, result.mistakes


@pytest.mark.parametrize(
    ("text", "wanted"),
    [("睡呗", "bei5"), ("到家咯", "lo5"), ("人呐", "na5"), ("还远哩", "li5"), ("梵呗", "bai4")],
)
def test_a_particle_that_ends_a_message_has_no_tone(text, wanted):
    assert reading.pinyin(text)[-1] == wanted


def test_hard_sentences():
    sentences = read_labelled([Path(__file__).with_name("hard.txt")], Model.load())
    result = evaluate(reading.pinyin, sentences)
    right, total = result.tally()
    assert right >= 0.85 * total > 70, result.mistakes


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("number", "lv4 se4 de5 nv3 er2"),
        ("tone", "lǜ sè de nǚ ér"),
        ("zhuyin", "ㄌㄩˋ ㄙㄜˋ ˙ㄉㄜ ㄋㄩˇ ㄦˊ"),
    ],
)
def test_styles(style, expected):
    assert reading.pinyin("绿色的女儿", style=style) == expected.split()


def test_each_syllable_has_spellings_of_its_own():
    syllables = Model.load().syllables
    for style in STYLES:
        pairs = zip(syllables.names[1:], syllables.spellings[style][1:], strict=True)
        merged = {name[:-1] for name, spelling in pairs if syllables.parse(spelling) != name}
        assert merged <= {"wong"}  # which zhuyin writes as weng


def test_other_characters_stay():
    assert reading.pinyin("A1 ，😀\n好") == [*"A1 ，😀\n", "hao3"]
    assert reading.pinyin("") == []


def test_rare_characters():
    assert reading.pinyin("〇㐀𠀀龘\uf900") == ["ling2", "qiu1", "he1", "da2", "qi3"]


@given(TEXTS, st.sampled_from(REGIONS), st.booleans(), st.sampled_from(METHODS))
def test_one_item_a_character(text, region, sandhi, method):
    items = reading.pinyin(text, region=region, sandhi=sandhi, method=method)
    for form, item in zip(text, items, strict=True):
        assert item == form or (form >= "〇" and re.fullmatch("[a-zê]+[1-5]", item))


def test_long_text():
    assert reading.pinyin("银行很长。" * 9000) == ["yin2", "hang2", "hen3", "chang2", "。"] * 9000
    assert reading.pinyin("山水" * 30000) == ["shan1", "shui3"] * 30000


@pytest.mark.parametrize(
    ("text", "mainland", "taiwan"),
    [
        ("垃圾", "la1 ji1", "le4 se4"),
        ("星期", "xing1 qi1", "xing1 qi2"),
        ("企业", "qi3 ye4", "qi4 ye4"),
        ("頭髮", "tou2 fa4", "tou2 fa3"),
        ("朋友", "peng2 you5", "peng2 you3"),
        ("媽媽", "ma1 ma5", "ma1 ma5"),
        ("我和你", "wo3 he2 ni3", "wo3 han4 ni3"),
        ("和平", "he2 ping2", "he2 ping2"),
        ("銀行的", "yin2 hang2 de5", "yin2 hang2 de5"),
    ],
)
def test_regions(text, mainland, taiwan):
    assert reading.pinyin(text) == mainland.split()
    assert reading.pinyin(text, region="taiwan") == taiwan.split()


def test_sandhi_is_off_by_default():
    assert " ".join(reading.pinyin("你好，一个，不是")) == "ni3 hao3 ， yi1 ge4 ， bu4 shi4"
    spoken = reading.pinyin("你好，一个，不是", sandhi=True)
    assert " ".join(spoken) == "ni2 hao3 ， yi2 ge4 ， bu2 shi4"


def test_words():
    reader = PinyinReader("tone", segmenter=Segmenter.load().with_words(["西安", "银行"]))
    assert reader.words("西安 银行") == [
        ("西安", ["xī", "ān"]),
        (" ", [" "]),
        ("银行", ["yín", "háng"]),
    ]
    assert reader.spell("西安银行ATM 3.5", by_word=True) == "xī'ān yínháng ATM 3.5"
    assert reader.spell("西安a银行") == "xī ān a yín háng"


def test_ruby():
    reader = PinyinReader("tone")
    assert reader.ruby("<好>") == "&lt;<ruby>好<rp>(</rp><rt>hǎo</rt><rp>)</rp></ruby>&gt;"
    assert "<ruby>银行<rp>(</rp><rt>yínháng</rt>" in reader.ruby("银行", by_word=True)


@given(TEXTS, st.booleans())
def test_ruby_keeps_text_as_text(text, by_word):
    text += "<script>&amp;\"'"
    page = PinyinReader().ruby(text, by_word=by_word)
    base = re.sub(r"<ruby>|<rp>\(</rp><rt>[^<]*</rt><rp>\)</rp></ruby>", "", page)
    assert base == html.escape(text)


def test_pickle():
    reader = PinyinReader(region="taiwan", method="unified", corrections={"山": "shan4"})
    assert pickle.loads(pickle.dumps(reader)).read("山期") == ["shan4", "qi2"]


@pytest.mark.parametrize(
    "choice",
    [{"style": "x"}, {"region": "x"}, {"method": "x"}, {"window": 7}, {"smoothing": float("nan")}],
)
def test_wrong_choice(choice):
    with pytest.raises(InputError, match=next(iter(choice))):
        PinyinReader(**choice)


def test_loads_only_what_is_used():
    code = """
import sys, segmenter.reading
assert not any("polyphones" in name for name in sys.modules)
segmenter.reading.pinyin("银行")
assert not any(name == "numpy" or "symbols" in name for name in sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True, cwd=reading.__path__[0] + "/../..")
