"""How a user's entries are kept, saved and opened again."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import segmenter
from segmenter import ModelError, Segmenter
from segmenter.base.modelfile import ModelFile
from segmenter.files.list_lines import Fields, _in_columns

BARE = segmenter.train(methods=["bmm"], words=["丙丁"])
TEXT = "甲乙a|b丙丁戊己庚辛"
WANTED = ["甲乙", "a|b", "丙", "丁", "戊己", "庚", "辛"]
CUSTOM = (
    BARE.with_words(["甲乙", "a|b", "庚辛"])
    .with_words(["戊己"], soft=True)
    .without_words(["丙丁"])
    .with_splits([["庚", "辛"]])
)


def changed(sections):
    saved = CUSTOM._saved()
    return Segmenter._from_model(ModelFile.build(saved.settings, saved.sections() | sections))


@given(st.lists(st.tuples(st.text("甲乙|", min_size=2, max_size=5), st.booleans()), max_size=8))
def test_the_last_entry_for_a_word_holds(entries):
    custom = BARE
    for word, added in entries:
        custom = custom.with_words([word]) if added else custom.without_words([word])
    for word, added in dict(entries).items():
        assert (custom.cut(word) == [word]) == added


def test_a_saved_model_opens_without_compiling(tmp_path):
    CUSTOM.save(tmp_path / "m")
    code = (
        f"import sys, segmenter; saved = segmenter.Segmenter.load({str(tmp_path / 'm')!r})\n"
        f"assert saved.cut({TEXT!a}) == {WANTED!a} and 'numpy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_another_releases_tables_are_not_trusted():
    assert changed({"user/fixed": b""}).cut(TEXT) != WANTED
    assert changed({"user/fixed": b"", "user/release": b"0.0"}).cut(TEXT) == WANTED


def test_the_first_saved_listing_opens_and_takes_more_words():
    saved = Segmenter.load(Path(__file__).parents[1] / "fixtures" / "user-listing-1.model")
    assert saved.cut(TEXT) == WANTED
    assert pickle.loads(pickle.dumps(saved.with_words(["壬癸"]))).cut(TEXT + "壬癸")[-2:] == [
        "辛",
        "壬癸",
    ]


@pytest.mark.parametrize("listing", [b"[", b'["whole",[1],[]]', b'["odd","x",[]]', b"7", b"\xff"])
def test_a_damaged_listing_is_refused(listing):
    with pytest.raises(ModelError, match="damaged"):
        changed({"user/listing": listing, "user/release": b"0.0"})


def test_loading_a_file_again_takes_no_more_room(tmp_path):
    (tmp_path / "d").write_text("甲乙 3 n\n戊己 [soft]\n", "utf-8")
    once = BARE.with_dictionary(tmp_path / "d")
    assert once.with_dictionary(tmp_path / "d")._state() == once._state()


fields = st.sampled_from(["甲", "乙丙", "a", "n", "3", "07", "0", "|", "", "N", "甲\u3000乙"])


@given(st.lists(st.lists(fields, min_size=1, max_size=3).map(" ".join), min_size=1, max_size=2))
def test_columns_give_what_single_lines_do(lines):
    if batch := _in_columns(lines):
        rows = [Fields(lines).row(0, line)[1:4] for line in lines]
        assert list(zip(batch.words, batch.counts, batch.tags, strict=True)) == rows
    assert _in_columns(["甲 3 n", "乙 4 v"])
