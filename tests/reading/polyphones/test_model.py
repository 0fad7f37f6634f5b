import contextlib
import random
from pathlib import Path

import pytest

from segmenter import ModelError
from segmenter.base.modelfile import BUNDLED_FOLDER, ModelFile
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones.choices import METHODS, REGIONS
from segmenter.reading.polyphones.model import Model

SAVED = Path(__file__).parents[2] / "fixtures" / "format-1" / "pinyin.model"


def test_format_1():
    reader = PinyinReader(model=SAVED)
    assert reader.read("銀行很長山") == ["yin2", "hang2", "hen3", "chang2", "山"]
    assert PinyinReader("zhuyin", model=SAVED, region="taiwan").read("星期") == ["ㄒㄧㄥ", "ㄑㄧˊ"]
    assert PinyinReader(model=SAVED, method="unified").read("他长高了")[1] == "zhang3"


def test_format_1_weights_keep_their_meaning():
    scorer = Model.load(SAVED).scorer
    found = scorer.evidence("他在银行长高了", ["他", "在", "银行", "长", "高", "了"], [3, 4])
    assert [scores[:2] for *_, scores, _ in found] == [[-116, 172], [-75, 73]]


def test_another_kind_of_model():
    with pytest.raises(ModelError, match="not a polyphone model"):
        PinyinReader(model=Path(BUNDLED_FOLDER) / "symbols.model")


def test_words_must_join_back():
    for words in (["银"], ["银行", "行"]):
        with pytest.raises(ValueError, match="join back"):
            Model.load().scorer.read("银行", words, [""])


def test_damage_behind_a_good_checksum_does_not_crash():
    saved, chance, read = ModelFile.open(SAVED), random.Random(0), 0
    for _ in range(400):
        sections = saved.sections()
        name = chance.choice(sorted(sections))
        content = bytearray(sections[name])
        for _ in range(chance.randint(1, 1 + len(content) // 8)):
            content[chance.randrange(len(content))] = chance.choice([0, 255, chance.randrange(256)])
        sections[name] = bytes(content[: -1 if chance.random() < 0.1 else None])
        with contextlib.suppress(ModelError):
            model = Model(ModelFile.build(saved.settings, sections))
            choices = {"method": chance.choice(METHODS[:3]), "region": chance.choice(REGIONS)}
            assert len(PinyinReader(model=model, **choices).read("星期他在銀行長高了")) == 9
            read += 1
    assert read > 100
