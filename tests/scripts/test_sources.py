import base64
import gzip
import hashlib
import io
import json
import tarfile
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from scripts import sources
from scripts.sources import Source

TEXT = "甲乙\r\n丙丁\n".encode()


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def tarred(name, content):
    packed, entry = io.BytesIO(), tarfile.TarInfo(name)
    entry.size = len(content)
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def drcd(*articles):
    data = [{"paragraphs": [{"context": text} for text in texts]} for texts in articles]
    return json.dumps({"data": data}).encode()


@pytest.fixture
def published(tmp_path):
    """Makes the source a/b.txt, whose addresses are local files with these contents."""

    def published(*contents, expected=TEXT, **fields):
        paths = [tmp_path / f"download-{number}" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content)
        return Source("a/b.txt", [p.as_uri() for p in paths], sha256(expected), "MIT", **fields)

    return published


@pytest.mark.parametrize(
    ("contents", "fields", "expected"),
    [
        ([TEXT], {}, TEXT),
        ([tarred("p/d.txt", TEXT)], {"member": "p/d.txt"}, TEXT),
        ([zipped({"d.gz": gzip.compress(TEXT)})], {"member": "d.gz", "conversion": "gunzip"}, TEXT),
        (
            [json.dumps({"content": base64.encodebytes(TEXT * 9).decode()}).encode()],
            {"conversion": "github-blob"},
            TEXT * 9,
        ),
        (
            [drcd(["甲", "乙 "], ["丙"]), drcd(["丁\n戊"])],
            {"conversion": "drcd-paragraphs"},
            "甲\n乙 \n丙\n丁 戊\n".encode(),
        ),
        (
            [json.dumps([{"context_text": "甲"}, {"context_text": "乙"}]).encode()],
            {"conversion": "cmrc-paragraphs"},
            "甲\n乙\n".encode(),
        ),
    ],
    ids=["plain", "sdist", "wheel", "blob", "drcd", "cmrc"],
)
def test_conversions(published, tmp_path, contents, fields, expected):
    assert sources.fetch([published(*contents, expected=expected, **fields)], tmp_path) == []
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["b.txt"]
    assert (tmp_path / "a/b.txt").read_bytes() == expected


def test_other_bytes_are_reported_and_kept_aside(published, tmp_path):
    [problem] = sources.fetch([published(b"other")], tmp_path)
    assert "not reproduced to the byte" in problem and sha256(b"other") in problem
    assert not (tmp_path / "a/b.txt").exists()
    assert (tmp_path / "a/b.txt.unverified").read_bytes() == b"other"


@pytest.mark.parametrize("content", [b"<html>", b"[1]", zipped({}), gzip.compress(TEXT)[:-9]])
@pytest.mark.parametrize(
    "fields", [{"member": "x"}, {"conversion": "gunzip"}, {"conversion": "drcd-paragraphs"}]
)
def test_a_download_of_another_form_gets_one_line(published, tmp_path, content, fields):
    [problem] = sources.fetch([published(content, **fields)], tmp_path)
    assert "is not what the manifest describes" in problem and "\n" not in problem


def test_a_file_in_place_is_checked_and_never_replaced(published, tmp_path):
    source = published(b"not to be fetched")
    (tmp_path / "a").mkdir()
    (tmp_path / "a/b.txt").write_bytes(TEXT)
    assert sources.fetch([source], tmp_path) == []
    (tmp_path / "a/b.txt").write_bytes(b"edited")
    [problem] = sources.fetch([published(TEXT)], tmp_path)
    assert "SHA-256" in problem
    assert (tmp_path / "a/b.txt").read_bytes() == b"edited"


def test_a_dead_address_does_not_stop_the_rest(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (tmp_path / "there").write_bytes(TEXT)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}"
        listed = [Source(n, [f"{site}/{n}"], sha256(TEXT), "MIT") for n in ("gone", "there")]
        problems = sources.fetch(listed, tmp_path / "data")
        server.shutdown()
    assert len(problems) == 1 and "/gone" in problems[0] and "404" in problems[0]
    assert (tmp_path / "data/there").read_bytes() == TEXT


@pytest.mark.parametrize("genuine", [True, False])
def test_pip_gets_only_the_pinned_archive(tmp_path, monkeypatch, genuine):
    wheel = zipped(
        {
            "d.txt": TEXT,
            "demo-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: demo\nVersion: 1\n",
            "demo-1.dist-info/WHEEL": "Wheel-Version: 1.0\nTag: py3-none-any\n",
        }
    )
    (tmp_path / "demo-1-py3-none-any.whl").write_bytes(wheel)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    address = f"pypi:demo==1#sha256={sha256(wheel if genuine else b'')}"
    problems = sources.fetch([Source("d", [address], sha256(TEXT), "MIT", "d.txt")], tmp_path)
    assert (tmp_path / "d").exists() == genuine
    assert ["HASHES" in problem for problem in problems] == ([] if genuine else [True])


def test_the_command_fails_until_the_files_are_there(published, tmp_path, capsys):
    source, manifest = published(TEXT), tmp_path / "sources.toml"
    manifest.write_text(
        f'["a/b.txt"]\naddresses = {source.addresses}\nsha256 = "{source.sha256}"\nlicence = "MIT"'
    )
    arguments = ["--manifest", str(manifest), "--data", str(tmp_path)]
    with pytest.raises(SystemExit, match="1 of the outside files"):
        sources.main([*arguments, "--check"])
    assert "b.txt: missing" in capsys.readouterr().err
    sources.main(arguments)
    sources.main([*arguments, "--check"])


@pytest.mark.parametrize(
    "text", ["[", "[a]", "a = 1", "[a]\naddresses = []\nsha256 = ''\nlicence = ''\nconversion = ''"]
)
def test_a_bad_manifest_is_named(tmp_path, text):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(SystemExit, match=r"bad\.toml: "):
        sources.main(["--manifest", str(tmp_path / "bad.toml"), "--data", str(tmp_path)])


def test_an_extract_is_checked_but_cannot_be_fetched(tmp_path):
    extract = Source("a.txt", [], sha256(TEXT), "MIT", origins=["some/repository at 1234567"])
    [problem] = sources.fetch([extract], tmp_path)
    assert "no address gives this extract of some/repository" in problem
    (tmp_path / "a.txt").write_bytes(TEXT)
    assert sources.fetch([extract], tmp_path) == []


def test_the_notice_credits_every_repository():
    notice = (sources.ROOT / "NOTICE").read_text("utf-8")
    addresses = [address for source in sources.read_manifest() for address in source.addresses]
    repositories = {
        "/".join(address.replace("/repos/", "/").split("/")[3:5])
        for address in addresses
        if address.startswith("https:")
    }
    repositories |= {o.split()[0] for source in sources.read_manifest() for o in source.origins}
    assert repositories
    assert {name for name in repositories if f"github.com/{name}\n" not in notice} == set()


@pytest.mark.corpora
def test_the_manifest_describes_the_open_data(data):
    assert sources.check(sources.read_manifest(), data / "open") == []
