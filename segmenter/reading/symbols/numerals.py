"""Numbers as words. cn2an spells the whole numbers; this adds 两, 幺 and long strings."""

import re
from functools import lru_cache

# Python before 3.11.5 mismatches a possessive group, so an atomic one stands in its place.
DECIMALS = r"(?>\.[0-9]++|)"
NUMBER = rf"(?:[1-9][0-9]{{0,2}}(?:,[0-9]{{3}}){{1,5}}(?![0-9]|,[0-9])|[0-9]++){DECIMALS}"

_DIGITS = str.maketrans("0123456789.", "零一二三四五六七八九点")
_LONGEST = 16  # 万亿 is the largest unit in common use
_TWO = re.compile("^二(?=[百万亿])|二(?=千)|(?<=零)二(?=[万亿])")


def digits(number: str) -> str:
    """One by one. Anything else in `number` stays."""
    return number.translate(_DIGITS)


def cardinal(number: str, *, counting: bool = False, ordinal: bool = False) -> str:
    """The value of a `NUMBER`. When `counting` things, 2 is 两; an `ordinal` has no 两 at all."""
    whole, point, decimals = number.replace(",", "").partition(".")
    if len(whole) > _LONGEST:
        return digits(whole + point + decimals)
    if number == "2" and counting and not ordinal:
        return "两"
    words = _whole(int(whole))
    return (words if ordinal else _TWO.sub("两", words)) + digits(point + decimals)


def label(number: str) -> str:
    """A number that names something: 二十 and 四百 by value, but 七四七 and 零七 by digit."""
    if "." in number or "," in number:
        return cardinal(number)
    if number[0] != "0" and (len(number) <= 2 or (len(number) <= 4 and number.endswith("00"))):
        return cardinal(number)
    return digits(number)


def raised_to(exponent: str) -> str:
    """What follows the base. `exponent` is already in words."""
    return {"二": "的平方", "三": "的立方"}.get(exponent, f"的{exponent}次方")


@lru_cache(maxsize=4096)
def _whole(number: int) -> str:
    from cn2an import an2cn  # slow to import, and text without numbers never needs it

    # cn2an leaves out the 零 that stands for an empty 万 group, as in 一亿零一千.
    return re.sub("亿(?=.千[^万]*$)", "亿零", an2cn(str(number)))
