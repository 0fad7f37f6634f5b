from itertools import groupby

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from segmenter.cli import _input
from segmenter.cli import pinyin as pinyin_module
from segmenter.cli.pinyin import command
from segmenter.reading import PinyinReader
from segmenter.reading.polyphones import reader as reader_module

READER = PinyinReader()


@given(st.text("企鹅西安 \t，a1𠮷😀", max_size=12))
def test_one_space_stands_beside_each_syllable(text):
    parts = []
    pairs = zip(text, READER.read(text), strict=True)
    for is_read, run in groupby(pairs, lambda pair: pair[0] != pair[1]):
        items = [item for _, item in run]
        parts += items if is_read else ["".join(items).strip(" ")]
    assert READER.spell(text) == " ".join(filter(None, parts))


@pytest.mark.parametrize("by_word", ["", "--words"])
@pytest.mark.parametrize(
    "options", ["", "--format html", "--format jsonl", "--verbalize --format jsonl"]
)
def test_a_huge_line_is_written_in_pieces_to_the_same_effect(
    monkeypatch, tmp_path, options, by_word
):
    (tmp_path / "t").write_text('企鹅来了。  a"。西安。  3只企鹅。' * 9 + "\n\n你好\n", "utf-8")

    def run():
        result = CliRunner().invoke(command, [str(tmp_path / "t"), *f"{options} {by_word}".split()])
        assert (result.exit_code, result.stdout.count("\n")) == (0, 3)
        return result.stdout

    whole = run()
    monkeypatch.setattr(_input, "MOST_HELD", 16)
    monkeypatch.setattr(pinyin_module, "MOST_HELD", 16)
    monkeypatch.setattr(reader_module, "_PART", 16)
    lengths, read = [], PinyinReader._read

    def measured(reader, text, words):
        lengths.append(len(text))
        return read(reader, text, words)

    monkeypatch.setattr(PinyinReader, "_read", measured)
    assert run() == whole
    assert max(lengths) <= 16
