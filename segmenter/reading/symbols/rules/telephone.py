"""Telephone numbers that their form alone gives away, as in a list of contacts."""

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import is_year
from segmenter.reading.symbols.deferred import regex

_WITH_AREA_CODE = (
    "(?:0[1-9][0-9]{0,2}-[0-9]{3,4}-?[0-9]{4}|0(?:9[0-9]{2}|80[09])-[0-9]{3}-?[0-9]{3})"
)
_LOCAL = regex(f"(?:(?:00)?86-)?{_WITH_AREA_CODE}(?:-[0-9]{{1,5}})?")
# With no leading zero, a round number is more likely the end of a range.
_MOBILE_OR_SERVICE = regex(
    "(?:(?:00)?86-)?(?:1[3-9][0-9]-[0-9]{4}-?[0-9]{4}|[48]00-(?:[0-9]-?){6}[0-9])(?<!0000)"
)
# A plus that adds to nothing, and perhaps a country code that a space parts from the rest.
_DIALLING_PLUS = regex(r"(?<![0-9A-Za-z)%+])(?<![0-9)] )\+([0-9]{1,3} )?$")
_INTERNATIONAL = regex("[0-9]{1,3}(?:[ -][0-9]{1,4})*-[0-9]{3,11}")
_BARE_LOCAL = regex("[2-9][0-9]{2,3}-[0-9]{4}")
_NO_TELEPHONE = regex(
    "范围|区间|[之中]间|不等|端口|编号|价|薪|海拔|[从第前]\0|\0 ?[年页号行型=]|[A-Za-z] ?\0|[=+×÷]"
)
_ENDS_IN_NUMBER = regex(f"(?<![0-9A-Za-z]){_WITH_AREA_CODE}(?:/[0-9]{{7,8}})*$")


def joins_groups(context: Context, *, counted: bool) -> bool:
    """For a dash. `counted` says that a word follows which could be a unit."""
    number = "-".join(context.chain)
    if _LOCAL.fullmatch(number):
        return True
    if plus := _DIALLING_PLUS.search(context.before[-8:]):
        number = (plus[1] or "") + number
        long = sum(map(str.isdigit, number)) >= 10
        return long and bool(_INTERNATIONAL.fullmatch(number))
    return not counted and bool(_MOBILE_OR_SERVICE.fullmatch(number) or _is_bare_local(context))


def _is_bare_local(context: Context) -> bool:
    """2345-6789 has no area code. The ends of a range are round, or years, or close together."""
    if not _BARE_LOCAL.fullmatch("-".join(context.chain)) or _NO_TELEPHONE.search(context.near(8)):
        return False
    first, second = context.chain
    if int(first) > int(second):
        return not is_year(second)
    rounded = first.endswith("0") and second.endswith(("0", "99"))
    return not (
        rounded or is_year(second) or int(second) - int(first) < 400 or int(second) % 1024 == 0
    )


def follows_number(context: Context) -> bool:
    """For a slash, which then offers another number and divides nothing."""
    return bool(_ENDS_IN_NUMBER.search(context.left[-48:]))
