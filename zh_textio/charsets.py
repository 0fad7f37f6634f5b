"""Encodings by name, each read as widely as the files that go by that name need."""

import codecs

from zh_textio import Unreadable

_ALIASES = {"utf-8-sig": "utf-8", "gb2312": "gbk", "big5hkscs": "big5"}
# Where the two Big5 tables disagree on a sign, Windows' reading is the one in use.
_WINDOWS_SIGNS = tuple(zip("•､‾∼♁☉¥¢£￭", "‧﹑¯～⊕⊙￥￠￡▓", strict=True))


def codec_name(encoding: str) -> str:
    """The name under which `new_decoder` knows a text encoding."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise Unreadable(
            f"unknown encoding {encoding!r}; try utf-8, utf-16, gb18030 or big5"
        ) from None
    name = codecs.lookup(encoding).name
    return _ALIASES.get(name, name)


def new_decoder(codec: str, errors: str = "strict") -> codecs.IncrementalDecoder:
    if codec == "big5":
        return _Big5Decoder(errors)
    if codec == "gbk":
        return codecs.getincrementaldecoder("gb18030")(f"segmenter-windows-{errors}")
    return codecs.getincrementaldecoder(codec)(errors)


class _Big5Decoder(codecs.IncrementalDecoder):
    """Big5 with the additions of both Hong Kong and Windows: a file may show its kind late."""

    def __init__(self, errors: str) -> None:
        super().__init__(errors)
        self._inner = codecs.getincrementaldecoder("big5hkscs")(f"segmenter-windows-{errors}")

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        text = self._inner.decode(input, final)
        for sign, windows in _WINDOWS_SIGNS:
            text = text.replace(sign, windows)
        return text

    def getstate(self) -> tuple[bytes, int]:
        return self._inner.getstate()

    def setstate(self, state: tuple[bytes, int]) -> None:
        self._inner.setstate(state)


def _windows_or_fail(error: UnicodeError) -> tuple[str, int]:
    """Read what only Windows' code pages have, such as their euro signs."""
    if isinstance(error, UnicodeDecodeError):
        pair = error.object[error.start : error.start + 2]
        if error.encoding == "gb18030":
            if pair.startswith(b"\x80"):
                return "€", error.start + 1
        elif len(text := pair.decode("cp950", "replace")) == 1 and text != "\ufffd":
            return text, error.start + 2
    raise error


def _windows_or_replace(error: UnicodeError) -> tuple[str, int]:
    try:
        return _windows_or_fail(error)
    except UnicodeDecodeError as failure:
        return "\ufffd", failure.end


codecs.register_error("segmenter-windows-strict", _windows_or_fail)
codecs.register_error("segmenter-windows-replace", _windows_or_replace)
