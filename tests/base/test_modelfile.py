import struct

import pytest

import segmenter
from segmenter import ModelError, Segmenter
from segmenter.base.atomic import atomic_write
from segmenter.base.modelfile import ModelFile


def test_the_same_input_gives_the_same_bytes(sentences, run, tmp_path):
    corpus = "\n".join(map(" ".join, sentences[:100]))
    for name in "ab":  # each process hashes strings differently
        assert run("train", "-", "-o", tmp_path / name, input=corpus).returncode == 0
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    Segmenter.load(tmp_path / "a").save(tmp_path / "a")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "not a zh-segmenter model"),
        (lambda data: b"PK\3\4" + data, "not a zh-segmenter model"),
        (lambda data: data[:12], "cut short"),
        (lambda data: data[:-1], "damaged"),
        (lambda data: data[:8] + struct.pack("<I", 99) + data[12:], "upgrade zh-segmenter"),
        (lambda data: data[:40] + b"\xff" + data[41:], "directory fails its checksum"),
    ],
)
def test_a_bad_file_gets_a_clear_error(trained_path, tmp_path, damage, message):
    (tmp_path / "bad").write_bytes(damage(trained_path.read_bytes()))
    with pytest.raises(ModelError, match=message):
        Segmenter.load(tmp_path / "bad")


def test_a_section_is_checked_when_first_needed(trained_path, tmp_path):
    data = bytearray(trained_path.read_bytes())
    data[ModelFile.open(trained_path)._entries["classic/stops"][0] + 99] ^= 1
    (tmp_path / "bad").write_bytes(data)
    opened = Segmenter.load(tmp_path / "bad")
    with pytest.raises(ModelError, match="classic/stops section fails its checksum"):
        opened.with_method("classic")


def test_another_kind_of_model_is_named_as_such(tmp_path):
    ModelFile.build({}, {"other": b"1"}).save(tmp_path / "other")
    with pytest.raises(segmenter.SegmenterError, match="not a segmentation model"):
        Segmenter.load(tmp_path / "other")


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "kept").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(tmp_path / "kept") as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept", "old")]


def test_overwriting_the_file_does_not_reach_an_open_model(trained, tmp_path):
    trained.save(tmp_path / "live")
    live = segmenter.Segmenter.load(tmp_path / "live")
    (tmp_path / "live").write_bytes(b"")
    assert live.cut("研究经济发展的问题") == trained.cut("研究经济发展的问题")
