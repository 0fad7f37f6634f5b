"""Encodings by name, each read as widely as the files that go by that name need."""

import codecs
import re

from zh_textio import Unreadable

_ALIASES = {"utf-8-sig": "utf-8", "gb2312": "gbk"}
# Where the two Big5 tables disagree on a sign, Windows' reading is the one in use.
_WINDOWS_SIGNS = tuple(zip("•､‾∼♁☉¥¢£￭", "‧﹑¯～⊕⊙￥￠￡▓", strict=True))
# Python gives private-use characters for the codes that GB18030 remapped: 18 in 2022, 1 in 2005.
_PRIVATE = (
    "".join(map(chr, range(0xE78D, 0xE797)))
    + "\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864\ue7c7"
)
_REMAPPED = str.maketrans(_PRIVATE, "︐︒︑︓︔︕︖︗︘︙龴龵龶龷龸龹龺龻ḿ")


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
    if codec in ("gbk", "gb18030"):
        return _GbDecoder("gb18030", errors)
    if codec in ("big5", "big5hkscs"):
        return (_Big5Decoder if codec == "big5" else _WideDecoder)("big5hkscs", errors)
    return codecs.getincrementaldecoder(codec)(errors)


class _WideDecoder(codecs.IncrementalDecoder):
    """A codec with the additions of Windows too: a file may show its kind late."""

    def __init__(self, codec: str, errors: str) -> None:
        super().__init__(errors)
        self._inner = codecs.getincrementaldecoder(codec)(f"segmenter-windows-{errors}")

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        return self._inner.decode(input, final)

    def getstate(self) -> tuple[bytes, int]:
        return self._inner.getstate()

    def setstate(self, state: tuple[bytes, int]) -> None:
        self._inner.setstate(state)


class _Big5Decoder(_WideDecoder):
    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        text = self._inner.decode(input, final)
        for sign, windows in _WINDOWS_SIGNS:
            text = text.replace(sign, windows)
        return text


class _GbDecoder(_WideDecoder):
    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        text = self._inner.decode(input)
        # Python holds back the euro sign, as if it began a longer code, and what follows it.
        while (held := self.getstate()[0]).startswith(b"\x80"):
            self._inner.reset()
            text += "€" + self._inner.decode(held[1:])
        text += self._inner.decode(b"", final)
        return text.translate(_REMAPPED) if re.search(f"[{_PRIVATE}]", text) else text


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
