"""One spelling for all the cases, widths and scripts in which a word can be written."""

from functools import cache
from unicodedata import category, normalize

from segmenter.base.modelfile import ModelFile
from segmenter.text._units import Folding

# Accents, the keycap and variation selectors. The vowel signs of other scripts spell, so they stay.
_DECORATIONS = dict.fromkeys(
    [*range(0x300, 0x370), 0x20E3, *range(0xFE00, 0xFE10), *range(0xE0100, 0xE01F0)]
)
_CJK_START = "\u2e80"


@cache
def _scripts() -> Folding:
    """Always the bundled table, so that an index does not depend on the model that cuts."""
    return Folding(ModelFile.bundled("default").section("text/variants"))


class _Forms(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        kind = category(character)
        form = normalize("NFKD", normalize("NFKC", character).casefold()).translate(_DECORATIONS)
        form = normalize("NFC", form)
        if kind == "Cf":
            form = ""
        elif kind in ("So", "No") and not (len(form) == 1 and form >= _CJK_START):
            form = (
                character  # spelled out, the signs in Java™ and ①2016 would join their neighbours
            )
        self[code] = form = "".join(map(_simplified, form))
        return form


def _simplified(character: str) -> str:
    key = _scripts().fold(character)
    return key if key >= _CJK_START else character


_FORMS = _Forms()


def fold(text: str) -> str:
    """`text` in lower case, ordinary width and simplified characters, without accents."""
    return normalize("NFC", text.translate(_FORMS))
