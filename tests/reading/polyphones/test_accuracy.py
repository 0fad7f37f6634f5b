import pytest

from segmenter import reading
from segmenter.reading.polyphones.evaluation import evaluate
from segmenter.reading.polyphones.labelled import read_labelled
from segmenter.reading.polyphones.model import Model

pytestmark = pytest.mark.corpora


def test_cpp(data):
    sentences = read_labelled([data / "research" / "cpp" / "test.sent"], Model.load())
    right, total = evaluate(reading.pinyin, sentences).tally()
    assert total == 10254
    assert right / total >= 0.973


def test_running_text(data):
    pytest.importorskip("pypinyin")
    from scripts.evaluate_pinyin import by_pypinyin, held_out, mistakes

    sentences = held_out(data)
    ours, theirs = (mistakes(read, sentences).total() for read in (reading.pinyin, by_pypinyin))
    assert ours <= 0.8 * theirs


def test_every_character_with_a_known_reading(data):
    rows = (data / "open" / "readings" / "char_pinyin.txt").read_text("utf-8").splitlines()
    forms = [chr(int(row[2 : row.index(":")], 16)) for row in rows if row.startswith("U+")]
    text = "".join(form for form in forms if not "\ue000" <= form <= "\uf8ff")
    assert len(text) > 40000
    assert [
        form for form, item in zip(text, reading.pinyin(text), strict=True) if item == form
    ] == []
