"""Folding text to one spelling for the rules, and telling traditional text from simplified."""

from segmenter.reading.symbols.punctuation import mended
from segmenter.reading.symbols.senses import SYMBOL_OF

# A Chinese comma or semicolon is kept apart from the ASCII one, which numbers and addresses use.
_FORMS = {
    **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F) if chr(code) not in "，；"},
    **SYMBOL_OF,
    **dict.fromkeys("∼〜", "~"),
    **dict.fromkeys("\u3000\u00a0\u2009\u202f\t", " "),
    **dict(zip("￥￡￦﹪﹩﹢º˚µ\u2126⋅∙", "¥£₩%$+°°μΩ··", strict=True)),
    # The verbalizer marks senses with these private characters, so none may come from the text.
    **{chr(code): "\ufffd" for code in range(0xE000, 0xE040)},
}


class Script:
    """`traditional` and `simplified` pair characters off; the last two occur in one script only."""

    def __init__(
        self, traditional: str, simplified: str, only_traditional: str, only_simplified: str
    ) -> None:
        # `translate` is far quicker with a list than with a dict that lacks most characters.
        self._table = list(range(0x10000))
        for old, new in (*zip(traditional, simplified, strict=True), *_FORMS.items()):
            self._table += range(len(self._table), ord(old) + 1)
            self._table[ord(old)] = ord(new)
        self._leaning = dict.fromkeys(only_traditional, 1) | dict.fromkeys(only_simplified, -1)

    def fold(self, text: str) -> str:
        """Simplified, half-width text of the same length, with each symbol in its ASCII form."""
        return mended(text, text.translate(self._table))

    def is_traditional(self, text: str) -> bool:
        return sum(filter(None, map(self._leaning.get, text))) > 0
