"""The first layer: which senses a symbol can have at all. 3/32 is no date, and 3:75 no time."""

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.rules import colon, dash, slash
from segmenter.reading.symbols.senses import SENSES

_RULES = {"/": slash.allowed, ":": colon.allowed, "-": dash.allowed}


def possible_senses(context: Context) -> list[str]:
    """Never empty, and in the order of `SENSES`."""
    allowed = _RULES[context.symbol](context)
    return [sense for sense in SENSES[context.symbol] if allowed.get(sense)]
