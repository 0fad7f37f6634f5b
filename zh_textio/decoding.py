"""Turning a stream of bytes into text. Plain UTF-8 gets by without loading the detector."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from zh_textio import Unreadable
from zh_textio.charsets import new_decoder

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_SHORT = 64  # Bytes of Chinese in UTF-16 that could all look like printable UTF-8 by chance.
_LOOKAHEAD = 1 << 22


def decode(chunks: Iterator[bytes], codec: str | None, *, patient: bool) -> Iterator[str]:
    """Yield the text, with its byte-order mark, up to the first fault; then raise Unreadable.

    A `patient` call reads ahead for evidence, as suits a file. Otherwise it reads ahead only
    while the encoding is in doubt. The first chunk must be long enough to hold any mark.
    """
    head = next(chunks, b"")
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if codec in ("utf-16", "utf-32") and not marked:
        from zh_textio.detection import byte_order

        codec = byte_order(head, codec)
    if known := marked or codec:
        yield from _decode_as(chain([head], chunks), known, guessed=False)
        return

    at_start = True
    for chunk in chain([head], chunks):
        if not at_start or not _may_be_wide(chunk, patient):
            if chunk.isascii():
                at_start = False
                yield chunk.decode("ascii")
                continue
            if _is_surely_utf8(chunk):
                yield from _decode_as(chain([chunk], chunks), "utf-8", guessed=True)
                return
        held = [chunk]
        codec, problem = _detect(held, chunks, at_start, patient)
        if problem:
            if not at_start or b"\0" not in chunk:
                yield re.split(rb"[\x80-\xff]", b"".join(held), maxsplit=1)[0].decode("ascii")
            raise Unreadable(problem)
        if codec != "utf-8" or not all(part.isascii() for part in held):
            yield from _decode_as(chain(held, chunks), codec, guessed=True)
            return
        at_start = False
        yield from (part.decode("ascii") for part in held)


def _may_be_wide(head: bytes, patient: bool) -> bool:
    """Whether a head that is valid UTF-8 could be UTF-16 all the same."""
    if re.search(rb"[\0-\x08\x0e-\x1f]", head[:1024]):
        return True
    answerable = head.endswith((b"\n", b"\r")) if patient else b"\n" in head or b"\r" in head
    return len(head) < _SHORT and not answerable


def _is_surely_utf8(chunk: bytes) -> bool:
    """GBK often passes for UTF-8's two-byte characters, but hardly for many, or longer ones."""
    try:
        text, _ = codecs.utf_8_decode(chunk, "strict", False)
    except UnicodeDecodeError:
        return False
    start = re.search(r"[^\0-\x7f]", text)
    found = {c for c in text[start.start() : start.start() + 1024] if c > "\x7f"} if start else ()
    return len(found) >= 10 or (len(found) >= 2 and min(found) >= "\u0800")


def _detect(
    held: list[bytes], chunks: Iterator[bytes], at_start: bool, patient: bool
) -> tuple[str, str | None]:
    """Judge the chunk in `held`, and move further ones there for as long as that helps."""
    from zh_textio.detection import SAMPLE, condensed, detect

    sample = condensed(held[0])
    size = len(held[0])
    while len(sample) < SAMPLE and size < _LOOKAHEAD:
        if not patient and (b"\n" in held[-1] or b"\r" in held[-1]):
            verdict = detect(sample, at_start=at_start, at_end=False)
            if verdict.problem is None:
                return verdict
        chunk = next(chunks, None)
        if chunk is None:
            return detect(sample, at_start=at_start, at_end=True)
        held.append(chunk)
        sample += condensed(chunk)
        size += len(chunk)
    return detect(sample, at_start=at_start, at_end=False)


def _decode_as(chunks: Iterator[bytes], codec: str, guessed: bool) -> Iterator[str]:
    decoder = new_decoder(codec)
    watched = guessed and codec in ("gb18030", "big5")
    for chunk, final in chain(((chunk, False) for chunk in chunks), [(b"", True)]):
        state = decoder.getstate()
        problem = None
        try:
            text = decoder.decode(chunk, final)
        except UnicodeDecodeError as error:
            decoder.setstate(state)
            chunk = chunk[: max(0, len(chunk) - len(error.object) + error.start)]
            text = decoder.decode(chunk)
            problem = _describe(error, codec, final)
        except UnicodeError:
            raise Unreadable(f"this is not {codec}; check --encoding") from None
        if watched:
            from zh_textio.detection import find_change

            if change := find_change(state[0] + chunk, text, codec):
                text, problem = text[: change[0]], change[1]
        yield text
        if problem:
            raise Unreadable(problem)


def _describe(error: UnicodeDecodeError, codec: str, final: bool) -> str:
    name = codec.upper()
    if final:
        cause = f"the file ends within a {name} character, so it may be truncated"
    else:
        cause = f"byte 0x{error.object[error.start]:02X} is not valid {name} here"
    return f"{cause}; mend the file, or if it has another encoding, name that with --encoding"
