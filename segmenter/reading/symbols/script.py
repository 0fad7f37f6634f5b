"""Folding text to one spelling for the rules, and telling traditional text from simplified."""

import re

from segmenter.reading.symbols.senses import SYMBOL_OF

# A Chinese comma or semicolon is kept apart from the ASCII one, which numbers and addresses use.
_FORMS = {
    **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F) if chr(code) not in "，；"},
    **SYMBOL_OF,
    **dict.fromkeys("∼〜", "~"),
    **dict.fromkeys("\u3000\u00a0\u2009\u202f\t", " "),
    **dict(zip("￥￡￦﹪﹩﹢º˚", "¥£₩%$+°°", strict=True)),
    # The verbalizer marks senses with these private characters, so none may come from the text.
    **{chr(code): "\ufffd" for code in range(0xE000, 0xE040)},
}
_WIDE_THOUSANDS = re.compile("(?<=[０-９])，(?=[０-９]{3}(?![０-９]))")


class Script:
    """`traditional` and `simplified` pair characters off; the last two occur in one script only."""

    def __init__(
        self, traditional: str, simplified: str, only_traditional: str, only_simplified: str
    ) -> None:
        self._table = str.maketrans(traditional, simplified) | str.maketrans(_FORMS)
        self._leaning = dict.fromkeys(only_traditional, 1) | dict.fromkeys(only_simplified, -1)

    def fold(self, text: str) -> str:
        """Simplified, half-width text of the same length, with each symbol in its ASCII form."""
        return _WIDE_THOUSANDS.sub(",", text).translate(self._table)

    def is_traditional(self, text: str) -> bool:
        return sum(self._leaning.get(character, 0) for character in text) > 0
