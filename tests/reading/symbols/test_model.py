import pickle
from pathlib import Path

import pytest

from scripts.builders.symbols import build
from scripts.evaluate_symbols import flattn, judge
from scripts.sample_symbols import LEXICON, TEST, is_set_aside, sample, training_examples
from segmenter.base.errors import InputError, ModelError
from segmenter.base.modelfile import ModelFile
from segmenter.reading import SymbolModel, symbol_senses, verbalize
from segmenter.reading.symbols.evaluation import outcomes, tallies
from segmenter.reading.symbols.labelled import parse_line, read_examples
from segmenter.reading.symbols.senses import FORMS, SENSES

FIXTURE = Path(__file__).parents[2] / "fixtures" / "format-1" / "symbols.model"
LINES = ["甲队3{:versus}20乙队", "甲队1{:versus}15乙队", "丙地3{:time}20丁地", "丙地4{:time}10丁地"]


def senses(text, model=None):
    return [decision.sense for decision in symbol_senses(text, model=model)]


@pytest.mark.parametrize(
    ("text", "sense"),
    [
        ("演奏的曲子是3/32拍且為D大調", "metre"),
        ("價格比台灣便宜約1/3左右", "fraction"),
        ("三月二十日早上7:30於政大圖書館前集合", "time"),
        ("結果10/10那天建築師來認定", "date"),
        ("教練表示:照常進行", "expression"),
        ("優點:經濟省時", "punctuation"),
        ("TEL: 4264856", "telephone"),
        ("登記地點-圖書館前", "hyphen"),
    ],
)
def test_the_papers_examples(text, sense):
    assert senses(text) == [sense]


@pytest.mark.parametrize(
    ("text", "sense"),
    [
        ("新圖書館落成 陳志明：盼市民多加利用", "expression"),
        ("主持 ： 你點睇呢件事 ？", "expression"),
        ("我想提醒各位的是：我們的時間不多了", "expression"),
        ("她心里盘算：明天该怎么开口呢？", "expression"),
        ("各位來賓：大家早安", "punctuation"),
        ("申请人应当提交下列材料：", "punctuation"),
        ("这个模型使用预训练（pre-training）得到的参数", "computer"),
        ("議員杜邦（Anne-Claire Dupont）來訪", "hyphen"),
    ],
)
def test_the_clause_and_the_topic_tell_silent_senses_apart(text, sense):
    assert senses(text) == [sense]


@pytest.mark.parametrize(
    ("text", "impossible"),
    [
        ("定在3/32举行", "date"),
        ("定在2/30举行", "date"),
        ("这是3/5拍", "metre"),
        ("下午3:75", "time"),
        ("以3:05获胜", "versus"),
        ("海鹰-2", "negative"),
        ("- 5", "negative"),
        ("卡尔-马克斯", "minus"),
        ("1-氯-2-丙醇", "interval"),
        ("他写了《山中传说：归途》", "expression"),
        ("一期工程：2016年开工", "telephone"),
        ("计算量比R-CNN小", "minus"),
        ("例:x=1:2", "versus"),
    ],
)
def test_the_first_layer_rules_out(text, impossible):
    assert impossible not in symbol_senses(text)[0].scores


@pytest.mark.parametrize(
    ("text", "symbol", "sense"),
    [("定在3{}4举行", "/", "date"), ("以3{}20惨败", ":", "versus"), ("高5{}8米", "-", "interval")],
)
def test_every_form_of_a_symbol_is_read_alike(text, symbol, sense):
    assert {senses(text.format(form))[0] for form in FORMS[symbol]} == {sense}


def test_a_decision_has_offsets_scores_and_its_stage():
    run, time, pattern = symbol_senses("他——下午3：20修I/O")
    assert (run.start, run.end, run.symbol) == (1, 3, "-")
    assert (time.start, time.sense, time.stage) == (6, "time", "vote")
    assert time.scores["time"] > time.scores["versus"]
    assert sum(time.scores.values()) == pytest.approx(1)
    assert (pattern.sense, pattern.stage) == ("computer", "pattern")


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"method": "winner-take-all"},
        {"method": "unigram"},
        {"method": "bigram"},
        {"unit": "word"},
        {"balance": False},
        {"location": "chunk", "weights": False},
        {"location": "position", "shapes": False, "rules": False},
    ],
)
def test_each_setting_learns_from_its_own_lines(settings):
    model = SymbolModel.train(LINES, **settings)
    assert senses("甲队2:30乙队。丙地2:30丁地", model) == ["versus", "time"]


def test_balance_keeps_a_common_sense_from_swamping_a_rare_one():
    lines = ["子丑寅{:punctuation}好"] * 40 + ["甲乙丙{:expression}好"]
    for balance, sense in ((False, "punctuation"), (True, "expression")):
        model = SymbolModel.train(lines, balance=balance, weights=False, shapes=False, fallback=0)
        assert senses("甲乙丙:好", model) == [sense]


def test_the_first_layer_decides_for_a_symbol_that_was_never_labelled():
    assert senses("2021/3/4", SymbolModel.train(LINES)) == ["date", "date"]


def test_close_scores_fall_back_on_the_other_unit():
    def decided(**settings):
        return SymbolModel.train(LINES, **settings).decide("甲队2:30乙队")[0]

    fallen = decided(fallback=1)
    assert (decided(fallback=0).stage, fallen.stage) == ("vote", "fallback")
    assert fallen.scores == decided(unit="word", fallback=0).scores != decided(fallback=0).scores


def test_a_pattern_wins_but_only_as_a_whole_word():
    model = SymbolModel.train(LINES, extra_patterns=["42{/version}7"])
    assert symbol_senses("42/7可協助網站", model=model)[0][3:] == (
        "version",
        {"version": 1},
        "pattern",
    )
    assert all(found.stage != "pattern" for found in model.decide("142/7和42/71"))


def test_saving_gives_the_same_bytes_and_the_same_model(tmp_path):
    for name in "ab":
        SymbolModel.train(LINES).save(tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    model = pickle.loads(pickle.dumps(SymbolModel.load(tmp_path / "a")))
    assert verbalize("甲队2:30乙队", model=model) == "甲队二比三十乙队"


def test_a_model_of_format_1_still_opens():
    assert senses("甲队2:30乙队。丙地2:30丁地", SymbolModel.load(FIXTURE)) == ["versus", "time"]


@pytest.mark.parametrize(
    ("sections", "message"), [({}, "not a symbol model"), ({"symbols.tables": b"?"}, "damaged")]
)
def test_a_foreign_or_damaged_model_is_refused(tmp_path, sections, message):
    ModelFile.build({"symbols": {}}, sections).save(tmp_path / "m")
    with pytest.raises(ModelError, match=message):
        SymbolModel.load(tmp_path / "m")


def test_marks_give_offsets_into_the_plain_text():
    first, second = parse_line("a-b{——hyphen}3{／date}4{x}")
    assert first == ("a-b——3／4{x}", (3, 5, "-"), "hyphen")
    assert second.occurrence.start == 6


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["好", "3{/time}4"], "line 2: / has no sense 'time'; choose from date"),
        (["3{/date 4"], "not closed"),
        (["a{-hyphen}-b"], "run of symbols"),
        (["3/4"], "no symbol is labelled"),
        ("3{/date}4", "not one string"),
    ],
)
def test_bad_labels_are_explained(lines, message):
    with pytest.raises(InputError, match=message):
        SymbolModel.train(lines)


def test_the_sentences_are_many_and_cover_every_sense():
    examples = read_examples([LEXICON / "sentences"])
    assert len({example.text for example in examples}) >= 2000
    seen = {(example.occurrence.symbol, example.sense) for example in examples}
    assert seen == {(symbol, sense) for symbol in SENSES for sense in SENSES[symbol]}


@pytest.mark.corpora
def test_only_the_retired_sample_trains_on_lines_that_are_set_aside(data):
    for name in ("training-mixed", "training-doubtful"):
        assert not any(is_set_aside(example.text) for example in sample(data / "open", name))


@pytest.mark.corpora
def test_accuracy_on_held_out_text(data, tmp_path):
    examples = sample(data / "open", TEST)
    assert all(is_set_aside(example.text) for example in examples)
    taught = {example.text for example in training_examples(data / "open")}
    assert not any(example.text in taught for example in examples)
    build(data / "open", tmp_path / "built")
    for model in (SymbolModel.load(), SymbolModel.load(tmp_path / "built")):
        assert tallies(outcomes(model, examples))[0].accuracy >= 0.945


@pytest.mark.corpora
def test_accuracy_on_flattn(data):
    verdicts = [judge(pieces, verbalize) for pieces in flattn(data)]
    for part, floor in (("symbols", 0.871), ("numbers", 0.938)):
        judged = [verdict[part] for verdict in verdicts if part in verdict]
        assert sum(judged) / len(judged) >= floor
