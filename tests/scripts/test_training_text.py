"""How the teacher's labels become the text that the bundled model learns from."""

import pytest

from scripts.builders import training_text
from scripts.builders.documents import reconciled
from scripts.builders.labels import Labelled, Place
from segmenter.text._units import Folding


def taught(monkeypatch, line, entities=()):
    words = line.split()
    monkeypatch.setattr(Place, "text", lambda *_: "".join(words))
    labelled = Labelled(Place("", 0, 0, 0), True, list(map(len, words)), [], entities)
    return training_text.taught(labelled, None, Folding())


def test_a_name_that_the_teacher_finds_is_one_word(monkeypatch):
    assert taught(monkeypatch, "请 唐 胜利 发言", [(1, 4, "PER")]) == (
        ["请", "唐胜利", "发言"],
        [1],
    )


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("/usr 目录", "/ a 目录"),
        ("好…… 吧!", "好 …… 吧 !"),
        ("歼-20 和 约翰·列侬", "歼-2 和 约翰·列侬"),
    ],
)
def test_marks_stand_alone_unless_they_tie_a_name(monkeypatch, line, wanted):
    assert taught(monkeypatch, line).words == wanted.split()


@pytest.mark.parametrize(
    ("teacher", "draft", "wanted"),
    [
        ("附图片 一张", "附 图片 一张", "附 图片 一张"),
        ("灰太狼 来了", "灰 太 狼 来了", "灰太狼 来了"),
        ("深入 人心", "深入人心", "深入人心"),
        ("新 地标", "新地标", "新 地标"),
        ("研究 生命", "研究生 命", "研究 生命"),
    ],
)
def test_only_sure_joins_and_real_corrections_teach_adaptation(teacher, draft, wanted):
    found = reconciled(teacher.split(), draft.split(), {"灰太狼"}, {"深入人心", "新地标"})
    assert found == wanted.split()
