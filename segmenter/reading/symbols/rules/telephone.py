"""Telephone numbers that their form alone gives away, as in a list of contacts."""

import re

from segmenter.reading.symbols.context import Context

_WITH_AREA_CODE = "(?:0[1-9][0-9]{0,2}-[0-9]{3,4}-?[0-9]{4}|09[0-9]{2}-[0-9]{3}-?[0-9]{3})"
_LOCAL = re.compile(f"(?:(?:00)?86-)?{_WITH_AREA_CODE}(?:-[0-9]{{1,5}})?")
# With no leading zero, a round number is more likely the end of a range.
_MOBILE_OR_SERVICE = re.compile(
    "(?:(?:00)?86-)?(?:1[3-9][0-9]-[0-9]{4}-?[0-9]{4}|[48]00-(?:[0-9]-?){6}[0-9])(?<!0000)"
)
# A plus that adds to nothing, and perhaps a country code that a space parts from the rest.
_DIALLING_PLUS = re.compile(r"(?<![0-9A-Za-z)%+])(?<![0-9)] )\+([0-9]{1,3} )?$")
_INTERNATIONAL = re.compile("[0-9]{1,3}(?:[ -][0-9]{1,4})*-[0-9]{3,11}")
_ENDS_IN_NUMBER = re.compile(f"(?<![0-9A-Za-z]){_WITH_AREA_CODE}(?:/[0-9]{{7,8}})*$")


def joins_groups(context: Context, *, counted: bool) -> bool:
    """For a dash. `counted` says that a word follows which could be a unit."""
    number = "-".join(context.chain)
    if _LOCAL.fullmatch(number):
        return True
    if plus := _DIALLING_PLUS.search(context.before[-8:]):
        number = (plus[1] or "") + number
        long = sum(map(str.isdigit, number)) >= 10
        return long and bool(_INTERNATIONAL.fullmatch(number))
    return not counted and bool(_MOBILE_OR_SERVICE.fullmatch(number))


def follows_number(context: Context) -> bool:
    """For a slash, which then offers another number and divides nothing."""
    return bool(_ENDS_IN_NUMBER.search(context.left[-48:]))
