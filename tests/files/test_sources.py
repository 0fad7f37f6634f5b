import gzip
import io
import sys
import tarfile
import tracemalloc
import zipfile
import zlib
from types import SimpleNamespace

import pytest

from segmenter.base.errors import InputError
from segmenter.files.sources import expand, read_blocks, read_lines


@pytest.fixture
def pipe(monkeypatch):
    """Put reads on standard input. The list that comes back holds those not yet taken."""

    def pipe(*reads):
        left = list(reads)

        def read(size):
            return left.pop(0) if left else b""

        stdin = SimpleNamespace(buffer=SimpleNamespace(read=read, read1=read))
        monkeypatch.setattr(sys, "stdin", stdin)
        return left

    return pipe


def test_expand(tmp_path):
    for name in ("b.txt", "a/z.txt", "a/c/d.txt", ".hidden", ".git/config"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    found = [str(tmp_path / name) for name in ("a/c/d.txt", "a/z.txt", "b.txt", ".hidden")]
    assert expand([tmp_path, tmp_path / ".hidden", "-"]) == [*found, "-"]
    assert expand([]) == ["-"]
    with pytest.raises(FileNotFoundError):
        expand([tmp_path / "absent"])


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("", []),
        ("\ufeff", []),
        ("\n", [""]),
        ("甲\r\n乙\r丙\n\n丁", ["甲", "乙", "丙", "", "丁"]),
        ("甲\r\r\n乙\r\r丙\r\r\r\n丁\r\r", ["甲", "乙", "", "丙", "", "丁", ""]),
        ("\ufeff甲\ufeff\f\v\x1c\x85\u2028\0乙\n", ["甲\ufeff\f\v\x1c\x85\u2028\0乙"]),
    ],
)
def test_line_ends_however_the_reads_fall(pipe, text, lines):
    data = text.encode()
    for size in (1, 2, 3, 100):
        pipe(*(data[start : start + size] for start in range(0, len(data), size)))
        assert list(read_lines("-")) == lines


def test_crlf_across_reads(pipe):
    pipe(b"a\r", b"\n", b"\nb\r", b"\nc")
    assert list(read_lines("-")) == ["a", "", "b", "c"]


@pytest.mark.parametrize("codec", ["utf-8", "gbk", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line", ["a\n", "你好\n", "我们去图书馆\r"])
def test_a_line_comes_without_waiting(pipe, codec, line):
    left = pipe(line.encode(codec), b"later")
    assert next(read_lines("-")) == line[:-1]
    assert left == [b"later"]


def test_gzip_on_a_pipe_does_not_wait(pipe):
    packer = zlib.compressobj(wbits=31)
    left = pipe(packer.compress("你好\n".encode()) + packer.flush(zlib.Z_SYNC_FLUSH), b"later")
    assert next(read_lines("-")) == "你好"
    assert left == [b"later"]


def test_gzip_of_several_members(tmp_path):
    text = "我们去图书馆\n" * 100_000
    (tmp_path / "a.txt").write_bytes(gzip.compress(text.encode("gbk")) * 2 + bytes(10))
    assert "".join(read_blocks(tmp_path / "a.txt")) == text * 2


def test_broken_gzip(pipe):
    packed = gzip.compress("我们去图书馆\n".encode() * 100)
    pipe(packed[:-9])
    with pytest.raises(InputError, match=r"standard input, line \d+: the gzip data is truncated"):
        list(read_lines("-"))
    pipe(packed[:-8] + bytes(8))
    with pytest.raises(InputError, match="damaged"):
        list(read_lines("-"))


def zipped(*names):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in names:
            archive.writestr(name, "text")
    return stream.getvalue()


@pytest.mark.parametrize(
    ("kind", "data"),
    {
        "zip": zipped("a.txt"),
        "xlsx": zipped("[Content_Types].xml", "xl/workbook.xml"),
        "docx": zipped("word/document.xml"),
        "PDF": b"%PDF-1.7\n1 0 obj\n",
        "PNG": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        "tar": gzip.compress(tarfile.TarInfo("a.txt").tobuf()),
    }.items(),
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_binaries_are_refused_by_name(pipe, kind, data):
    pipe(data)
    with pytest.raises(InputError, match=kind):
        list(read_lines("-"))


def test_memory_is_flat(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress("我们去图书馆\n".encode() * 1_000_000, 1))
    tracemalloc.start()
    lines = sum(block.count("\n") for block in read_blocks(tmp_path / "a.gz"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lines == 1_000_000
    assert peak < 4_000_000


def test_a_line_of_ten_million_characters(tmp_path):
    (tmp_path / "a.txt").write_bytes("字".encode() * 10_000_000)
    assert list(map(len, read_lines(tmp_path / "a.txt"))) == [10_000_000]


def test_a_line_past_the_limit_is_refused_before_its_end(pipe, monkeypatch):
    monkeypatch.setattr("zh_textio.lines.MAX_LINE", 100)
    left = pipe(b"a" * 100 + b"\n", *[b"b" * 60] * 5)
    with pytest.raises(InputError, match="line 2: the line has over 100 characters"):
        list(read_lines("-"))
    assert len(left) == 3
