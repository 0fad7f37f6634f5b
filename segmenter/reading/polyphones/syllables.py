"""Every syllable in every tone, in the three spellings."""

import unicodedata
from functools import cached_property

from segmenter.reading.polyphones.choices import STYLES


class Syllables:
    """Syllables are numbered from 1, each in its five tones in turn; 0 is no syllable."""

    def __init__(self, table: str) -> None:
        """`table` has a line for each syllable, with its spellings in the order of `STYLES`."""
        rows = [line.split(" ") for line in table.splitlines()]
        columns = zip(*rows, strict=True)
        self.spellings = {
            style: ["", *column] for style, column in zip(STYLES, columns, strict=True)
        }
        self.names = self.spellings["number"]

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The number of each spelling. Pinyin with no tone is in the neutral tone."""
        numbers: dict[str, int] = {}
        for column in self.spellings.values():
            for number, spelling in enumerate(column):
                if number:
                    numbers.setdefault(spelling, number)
        return numbers

    def parse(self, spelling: str) -> str | None:
        """The name (`lv4`) of a syllable in any usual spelling (lǜ, lü4, lu:4, ㄌㄩˋ), or None."""
        spelling = unicodedata.normalize("NFC", spelling).lower().replace("ɡ", "g")
        if spelling.endswith("˙"):
            spelling = "˙" + spelling[:-1]
        elif spelling[-1:].isdigit():
            spelling = unicodedata.normalize("NFKC", spelling)
            spelling = spelling.replace("u:", "v").replace("ü", "v").replace("0", "5")
            spelling = {"lue": "lve", "nue": "nve", "r": "er"}.get(
                spelling[:-1], spelling[:-1]
            ) + spelling[-1:]
        number = self.numbers.get(spelling.removesuffix("ˉ"))
        return None if number is None else self.names[number]
