"""The three symbols, the ways that each is written, and its senses.

lexicon/symbols/README.md defines the senses.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

FORMS = {"/": "/／∕⁄", ":": ":：︰﹕∶꞉", "-": "-－‐‑‒–—―−─﹣﹘"}
SENSES = {
    "/": ("date", "fraction", "metre", "path", "computer", "version", "other", "per"),
    ":": ("punctuation", "time", "versus", "telephone", "expression"),
    "-": (
        "figure",
        "interval",
        "product",
        "computer",
        "telephone",
        "hyphen",
        "minus",
        "versus",
        "negative",
        "date",
    ),
}
SYMBOL_OF = {form: symbol for symbol, forms in FORMS.items() for form in forms}

_RUN = re.compile("|".join(f"[{re.escape(forms)}]+" for forms in FORMS.values()))


class Occurrence(NamedTuple):
    """One symbol in a text. A run, such as —— or //, is one occurrence."""

    start: int
    end: int
    symbol: str


def occurrences(text: str) -> Iterator[Occurrence]:
    for run in _RUN.finditer(text):
        yield Occurrence(run.start(), run.end(), SYMBOL_OF[text[run.start()]])
