"""Saying LaTeX. A formula with any command that is not known here is left whole."""

import re
import unicodedata
from collections import deque

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import COLON, DASH, SLASH, unmarked
from segmenter.reading.symbols.numerals import cardinal, raised_to
from segmenter.reading.symbols.say_signs import OPERATORS
from segmenter.reading.symbols.spot import Spot, reader
from segmenter.reading.symbols.units import table

_WORDS = {
    **OPERATORS,
    **table(
        r"""
        /,\div=除以 :=比 \times,\cdot=乘 \pm=正负 \le,\leq,\leqslant=小于等于 \lt=小于 \gt=大于
        \ge,\geq,\geqslant=大于等于 \ne,\neq=不等于 \approx=约等于 \equiv=恒等于 \infty=无穷大
        \in=属于 \notin=不属于 \subset,\subseteq=包含于 \cup=并 \cap=交 \to,\rightarrow=趋于
        \angle=角 \triangle=三角形 \perp=垂直于 \parallel=平行于 \partial=偏 \circ=°
        \ldots,\cdots,\dots=…
        """
    ),
    **{f"\\{name}": name for name in ("sin", "cos", "tan", "log", "ln", "lg", "exp", "max", "min")},
    **dict.fromkeys((r"\left", r"\right", r"\,", r"\;", r"\!", "\\ ", r"\quad"), ""),
}
_FONT = regex(r"\\(?:math(?:bf|rm|it|bb|cal|sf)|text(?:bf|rm|it)?|boldsymbol|operatorname)")
_FRACTION = regex(r"\\[dt]?frac")
_TOKEN = regex(r"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?(?:\\?%)?|[<>]=|\S")
# Han text stands only in \text{}. Each character has one way to match, so a failure is quick.
_HAN = "、。\u3400-\u9fff"
_INSIDE = rf"(?:\\text\{{(?=[^{{}}]{{0,40}}[{_HAN}])[^{{}}$\n]{{1,40}}\}}|[^$\n{_HAN}])"
_BRACED = r"\{(?:[^{}\n]|\{(?:[^{}\n]|\{[^{}\n]{0,80}\}){0,80}\}){0,80}\}"
_MATHEMATICAL = regex(r"[A-Za-z\\=+^]")
_UNFINISHED = regex(f"[{DASH}{SLASH}{COLON}~,，(]$|(?<![A-Za-z])(?:US|HK|NT|AU|CA)$")


class _UnknownError(Exception):
    """The formula has a command or a form that has no reading here."""


@reader(
    "formula",
    rf"(?<![0-9A-Z])(\$\$?)({_INSIDE}{{1,400}})"
    r"\1(?![0-9A-Z{])",
)
def between_dollars(spot: Spot) -> str | None:
    """Two prices, as in $5/$ 6, are no formula."""
    formula = spot.match[2]
    padded = formula[0] == " ", formula[-1] == " "
    if _UNFINISHED.search(formula) or padded[0] != padded[1]:
        return None
    return None if any(padded) and not _MATHEMATICAL.search(formula) else _said(spot, formula)


@reader("formula", r"\\\((.{1,400}?)\\\)|\\\[(.{1,400}?)\\\]")
def between_brackets(spot: Spot) -> str:
    return _said(spot, spot.match[1] or spot.match[2])


@reader("formula", rf"\\[A-Za-z]+(?:(?:\[[0-9a-z]{{1,3}}\]|[_^])?{_BRACED}){{0,4}}")
def bare_command(spot: Spot) -> str | None:
    """With no braces, a backslash may as well be part of a path."""
    in_path = re.search(rf"(?:[A-Za-z][{COLON}]|\\[\w.]*)$", spot.before) or spot.after[:1] == "\\"
    if "{" in spot.match[0] or not in_path:
        return _said(spot, spot.match[0])
    return None


def _said(spot: Spot, formula: str) -> str:
    try:
        return _sequence(deque(_TOKEN.findall(unmarked(formula) + "}")), outermost=True)
    except (_UnknownError, IndexError, RecursionError):
        return spot.match[0]


def _sequence(tokens: deque[str], closing: str = "}", *, outermost: bool = False) -> str:
    words, after_term = "", False
    while (token := tokens.popleft()) != closing:
        if token == "-":
            words += "减" if after_term else "负"
        elif token == "^":
            exponent = _argument(tokens)
            words += "度" if exponent == "°" else raised_to(exponent)
        elif token == "_":
            words += _argument(tokens)
        else:
            words += _term(token, tokens)
        after_term = token not in _WORDS and token not in ("-", "(", "[", ",")
    if outermost and tokens:
        raise _UnknownError
    return words


def _argument(tokens: deque[str]) -> str:
    """Without braces it is one character: \\frac12 is a half."""
    token = tokens.popleft()
    if token.isdigit() and len(token) > 1:
        tokens.appendleft(token[1:])
        token = token[0]
    return _term(token, tokens)


def _term(token: str, tokens: deque[str]) -> str:
    if token == "{":
        return _sequence(tokens)
    if "0" <= token[0] <= "9":
        return "百分之" * token.endswith("%") + cardinal(token.rstrip("\\%"))
    if _FRACTION.fullmatch(token):
        above = _argument(tokens)
        return f"{_argument(tokens)}分之{above}"
    if token == r"\sqrt":
        if tokens[0] != "[":
            return "根号" + _argument(tokens)
        tokens.popleft()
        return f"{_sequence(tokens, ']')}次根号{_argument(tokens)}"
    if _FONT.fullmatch(token):
        return _argument(tokens)
    if token in _WORDS:
        return _WORDS[token]
    if token in ("}", "&"):
        raise _UnknownError
    return _greek(token[1:]) if token[0] == "\\" else token


def _greek(name: str) -> str:
    case = "CAPITAL" if name.istitle() else "SMALL"
    letter = name.upper().removeprefix("VAR").replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except (KeyError, UnicodeError):
        raise _UnknownError from None
