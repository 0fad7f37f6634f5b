"""Getting at the bytes of a text: gzip is unpacked, and other containers are refused by name."""

import re
import sys
import zlib
from collections.abc import Generator, Iterator
from functools import partial
from itertools import chain

from zh_textio import Unreadable

STDIN = "-"
CHUNK = 1 << 18

_GZIP = b"\x1f\x8b"
_UNPACK = "unpack it first (only gzip is read directly)"
_EXPORT = "save it as plain text or CSV first"
_NO_TEXT = "give a text file instead"
_BINARIES = (
    (rb"PK\x03\x04.*xl/(workbook|worksheets|_rels)", "an Excel workbook (xlsx)", _EXPORT),
    (rb"PK\x03\x04.*word/(document|_rels)", "a Word document (docx)", _EXPORT),
    (rb"PK\x03\x04.{26}mimetype", "an OpenDocument or EPUB file", _EXPORT),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1", "an Office document (xls or doc)", _EXPORT),
    (rb"%PDF-\d\.\d[ \r\n]", "a PDF document", _EXPORT),
    (rb"BZh[1-9]1AY&SY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ\0", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a zstd archive", _UNPACK),
    (rb"7z\xbc\xaf\x27\x1c", "a 7z archive", _UNPACK),
    (rb"Rar!\x1a\x07", "a RAR archive", _UNPACK),
    (rb".{257}ustar(\x0000|  \0)", "a tar archive", _UNPACK),
    (rb"PAR1\x15", "a Parquet file", _EXPORT),
    (rb"SQLite format 3\0", "an SQLite database", _EXPORT),
    (rb"\x40\x15\0\0[DE]CS\x01", "a Sogou dictionary (scel)", _EXPORT),
    (rb"\x89PNG\r\n", "a PNG image", _NO_TEXT),
    (rb"\xff\xd8\xff", "a JPEG image", _NO_TEXT),
    (rb"GIF8[79]a.{0,8}\0", "a GIF image", _NO_TEXT),
    (rb"\x7fELF", "a program", _NO_TEXT),
)


def read_chunks(path: str) -> Generator[bytes, None, None]:
    """Yield the file's bytes, unpacked. A pipe gives what it has, without waiting for more."""
    if path != STDIN:
        with open(path, "rb", buffering=0) as stream:
            yield from _unpacked(iter(partial(stream.read, CHUNK), b""))
    elif sys.stdin is None:
        raise Unreadable("standard input is closed; name a file to read")
    else:
        read = getattr(sys.stdin.buffer, "read1", sys.stdin.buffer.read)
        yield from _unpacked(iter(partial(read, CHUNK), b""))


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = _head(chunks)
    if head.startswith(_GZIP):
        chunks = _gunzip(chain([head], chunks))
        head = _head(chunks)
    # Each signature has a control character or a PDF's mark, which spares text the patterns.
    if head.startswith(b"%PDF") or re.search(rb"[\0-\x08\x0e-\x1f\xfd\xff]", head[:512]):
        for signature, kind, cure in _BINARIES:
            if re.match(signature, head, re.DOTALL):
                raise Unreadable(f"this is {kind}, not text; {cure}")
    if head:
        yield head
        yield from chunks


def _head(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to hold a signature, unless a line ends before."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 16 or b"\n" in head or b"\r" in head:
            break
    return head


def _gunzip(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Unlike the gzip module, this never waits for input while it holds output."""
    member = None
    for data in chunks:
        full = False
        while data or full:
            if member is None:
                data = data.lstrip(b"\0")  # Padding may follow a member.
                if not data:
                    break
                member = zlib.decompressobj(zlib.MAX_WBITS | 16)
            try:
                unpacked = member.decompress(data, CHUNK)
            except zlib.error:
                raise Unreadable("the gzip data is damaged; get a fresh copy") from None
            if unpacked:
                yield unpacked
            if member.eof:
                data, full, member = member.unused_data, False, None
            else:
                data, full = member.unconsumed_tail, len(unpacked) == CHUNK
    if member is not None:
        raise Unreadable("the gzip data is truncated; get a fresh copy")
