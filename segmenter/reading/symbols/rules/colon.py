"""What a colon can mean."""

import re

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import is_race_time, last_hour, timed
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.rules.common import (
    in_address,
    is_padded,
    listed_beside,
)

_STARTS_TELEPHONE = regex(r" ?[+(]{0,2}(?:[0-9][ )-]{0,2}){3}(?![0-9]?年)")
_RATIO_OF_TERMS = regex(r"([^=，,；;0-9]{1,20})= ?[0-9.]+((?: ?: ?[0-9.]+)+)")
_IN_TITLE = regex("《[^》]{1,20}$")


def allowed(context: Context) -> dict[str, object]:
    """The senses whose value is true are possible."""
    chain = context.chain
    if in_address(context) and context.glued[1]:
        return {"punctuation": True}
    if not chain and _joins_terms_of_ratio(context):
        return {"versus": True}
    time = (
        len(chain) in (2, 3)
        and chain[0].isdigit()
        and len(chain[0]) <= 2
        and (
            int(chain[0]) <= last_hour(context.before)
            or len(chain) == 3
            or is_padded(chain[1])
            or timed(context.before)
        )
        and all(re.fullmatch(r"[0-5][0-9](?:\.[0-9]+)?", number) for number in chain[1:])
    )
    if time and is_race_time(context.before, ":".join(chain), context.after):
        return {"time": True}
    # Beside a pair that no clock shows, as in 25:20、22:25, it is one more score.
    listed = listed_beside(context, "、/")
    time = time and not any(first > 24 or second < 10 for first, second in listed)
    padded = any(map(is_padded, chain))
    if time and padded:
        return {"time": True}
    letters = re.search(r"\b[a-z]:[a-z]\b", f"{context.left[-2:]}:{context.right[:2]}", re.ASCII)
    return {
        "punctuation": True,
        "time": time,
        "versus": (chain and not padded and not context.before.endswith(".")) or letters,
        "telephone": not chain and _STARTS_TELEPHONE.match(context.right),
        "expression": not chain and context.left.strip() and not _IN_TITLE.search(context.left),
    }


def _joins_terms_of_ratio(context: Context) -> bool:
    """As in 米:水=1:2. A label's colon before them is one more than the numbers have."""
    found = _RATIO_OF_TERMS.match(context.right)
    if not found or found[1].count(":") >= found[2].count(":"):
        return False
    alike = context.left.rstrip()[-1:].isascii() == found[1].lstrip()[:1].isascii()
    return alike and not re.search("[比与和]", found[1])
