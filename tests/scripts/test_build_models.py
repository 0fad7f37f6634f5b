import hashlib
import sys
from types import SimpleNamespace

import pytest

from scripts import build_models, sources
from segmenter.base.modelfile import ModelFile


@pytest.fixture
def built(tmp_path, monkeypatch):
    """Stands in for the manifest and the builders; gives the names of the models built so far."""
    names = []

    def build(data, output):
        names.append(output.stem)
        output.write_bytes((data / "words.txt").read_bytes())

    (tmp_path / "words.txt").write_bytes(b"12345")
    address, checksum = (tmp_path / "words.txt").as_uri(), hashlib.sha256(b"12345").hexdigest()
    listed = [sources.Source("words.txt", [address], checksum, "MIT")]
    monkeypatch.setattr(sources, "read_manifest", lambda: listed)
    monkeypatch.setattr(sources, "SHARED", tmp_path)
    monkeypatch.setattr(build_models, "MODELS", tmp_path)
    for name in build_models.NAMES:
        monkeypatch.setitem(sys.modules, f"scripts.builders.{name}", SimpleNamespace(build=build))
    return names


def test_models_are_built_in_their_own_order(built):
    build_models.main([])
    build_models.main(["pinyin", "default"])
    assert built == [*build_models.NAMES, "default", "pinyin"]


def test_a_missing_folder_is_refused_or_fetched(built, tmp_path):
    arguments = ["symbols", "--data", str(tmp_path / "new")]
    with pytest.raises(SystemExit, match="--fetch"):
        build_models.main(arguments)
    build_models.main([*arguments, "--fetch"])
    assert (tmp_path / "symbols.model").read_bytes() == b"12345"


def test_nothing_is_built_from_changed_data(built, tmp_path):
    (tmp_path / "words.txt").write_bytes(b"edited")
    with pytest.raises(SystemExit, match="cannot be used"):
        build_models.main([])
    assert built == []


def test_the_limit_counts_models_built_earlier(built, monkeypatch):
    monkeypatch.setattr(build_models, "MOST_BYTES", 10)
    build_models.main(["default", "symbols"])
    with pytest.raises(SystemExit, match="15 bytes together"):
        build_models.main(["pinyin"])


def test_the_bundled_models_are_within_the_limit():
    sizes = [model.stat().st_size for model in build_models.MODELS.glob("*.model")]
    assert 0 < sum(sizes) <= build_models.MOST_BYTES


@pytest.mark.parametrize("name", build_models.NAMES)
def test_the_bundled_models_pass_the_checksums_that_start_up_skips(name):
    assert ModelFile.open(build_models.MODELS / f"{name}.model").sections()
