"""The tokens that vote on a symbol's sense. Each has a slot, and a slot has a weight."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from segmenter.reading.symbols.context import Context
from segmenter.reading.symbols.dates import are_successive_years, is_year
from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.latin import latin_voters
from segmenter.reading.symbols.speech import last_clause, speech_voters
from segmenter.reading.symbols.units import MEASURE

Voter = tuple[str, str]
_Cue = tuple[str, Callable[[str], object]]

WINDOW = 8
_CHARACTERS = 24
_EDGE = "¶"
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)*|[A-Za-z]+|\S")
_HAN = re.compile("([一-鿿]{2,})")
_MEASURE = regex(f" ?{MEASURE}")
_LATIN = re.compile("[A-Za-zÀ-ž]")
_CODE = re.compile("[0-9]|[A-Za-zΑ-ω](?![A-Za-zÀ-ž])|[A-Za-z]{0,3}[A-Z]{2}")
_CUE_REACH = 12


def key(voter: Voter) -> str:
    """What a voter is counted under."""
    return "\t".join(voter)


def tokens(context: Context, unit: str) -> tuple[list[str], list[str]]:
    """The tokens on the left and on the right, nearest first. A Latin word is always one token."""
    split = _words if unit == "word" else _characters
    left = [*reversed(split(context.left[-_CHARACTERS:])), _EDGE]
    right = [*split(context.right[:_CHARACTERS]), _EDGE]
    return left[:WINDOW], right[:WINDOW]


def _characters(text: str) -> list[str]:
    return [
        _number(token) if "0" <= token[0] <= "9" else token.lower()
        for token in _TOKEN.findall(text)
    ]


def _words(text: str) -> list[str]:
    from segmenter import cut

    pieces = enumerate(_HAN.split(text))
    return [word for at, piece in pieces for word in (cut if at % 2 else _characters)(piece)]


def _number(number: str) -> str:
    """Numbers vote by their kind, since few recur."""
    if not number.isdigit():
        return "<decimal>" if "." in number else "<grouped>"
    if is_year(number):
        return "<year>"
    return f"<{'0' * (number[0] == '0')}{min(len(number), 5)}>"


def token_voters(context: Context, unit: str, location: str) -> list[Voter]:
    """The paper's voters: each token by its side (the chunk), by its position, or both."""
    voters: list[Voter] = []
    for side, found in zip("LR", tokens(context, unit), strict=True):
        if location != "position":
            voters += [(side, token) for token in found]
        if location != "chunk":
            voters += [(f"{side}{place}", token) for place, token in enumerate(found, 1)]
    return voters


class Shapes:
    """Voters beyond the paper's, which carry over to words and numbers that training lacks.

    Each list of cue words is looked for just `before` or `after` the symbol's numbers, in the
    clause that is the `lead` up to them or their `trail`, or anywhere `near`. Two places reach
    further: the whole `clause` before a colon, and the `sentence` around a Latin term.
    """

    def __init__(self, cues: Mapping[str, Sequence[str]]) -> None:
        self._cues: list[_Cue] = []
        self._wide: dict[str, list[_Cue]] = {"clause": [], "sentence": []}
        for name in sorted(cues):
            place = name.partition(" ")[0]
            self._wide.get(place, self._cues).append((name, _finder(place, cues[name])))

    def voters(self, context: Context) -> list[Voter]:
        left, right = _kind(reversed(context.left)), _kind(context.right)
        before, after = context.before.rstrip(), context.after.lstrip()
        numbers = _relation(context.chain)
        measured = bool(context.right_numbers and _MEASURE.match(context.after))
        sides = f"{left} {right}"
        form = "run" if len(context.form) > 1 else context.form
        spaces = f"{context.left.endswith(' '):d}{context.right.startswith(' '):d}"
        outline = _outline(context.glued[0][-12:]), _outline(context.glued[1][:12])
        near = context.near(_CUE_REACH).lower()
        cues = [name for name, finds in self._cues if finds(near)]
        # A word says one thing beside a number and another elsewhere, so the two count apart.
        signed = context.symbol == "-" and context.right_numbers
        coarse = "between" if context.chain else "sign" if signed else "words"
        return [
            ("sides", sides),
            ("form", f"{form} {spaces} {coarse}"),
            ("designation", f"{coarse} {_designation(context)}"),
            ("outline", f"{outline[0][-3:]} {outline[1][:3]}"),
            ("digits", " ".join(map(_number, context.chain[:4])) or sides),
            ("numbers", f"{numbers or sides} {measured:d}"),
            ("outside", f"{_kind(reversed(before))} {coarse} {_kind(after)}"),
            ("before1", f"{coarse} {before[-1:]}"),
            ("before2", f"{coarse} {before[-2:]}"),
            ("after1", f"{coarse} {after[:1]}"),
            ("after2", f"{coarse} {after[:2]}"),
            ("cues", f"{coarse} {' '.join(cues)}"),
            *((name, coarse) for name in cues),
            *self._between_words(context, cues),
        ]

    def _between_words(self, context: Context, cues: list[str]) -> list[Voter]:
        if context.chain:
            return []
        if context.symbol == ":":
            return speech_voters(context, [*cues, *self._found("clause", last_clause(context))])
        if _LATIN.search(context.left[-1:] + context.right[:1]):
            topics = self._found("sentence", f"{context.left}\0{context.right}".lower())
            return latin_voters(context, topics)
        return []

    def _found(self, place: str, text: str) -> list[str]:
        return [name for name, finds in self._wide[place] if finds(text)]


def _finder(place: str, words: Sequence[str]) -> Callable[[str], object]:
    """Tells whether `Context.near` has one of these words in this place."""
    if place == "before":
        endings = tuple(words)
        return lambda near: near.partition("\0")[0].removesuffix(" ").endswith(endings)
    template = {
        "lead": "(?:{})[^\0，,；;]*\0",
        "after": "\0[A-Za-z]? ?(?:{})",
        "trail": "\0[^，,；;]*(?:{})",
        **dict.fromkeys(("near", "clause", "sentence"), "{}"),
    }[place]
    return re.compile(template.format("|".join(map(re.escape, words)))).search


def _kind(characters: Iterable[str]) -> str:
    """The kind of the token that these characters start."""
    word = ""
    for character in characters:
        if character.isascii() and character.isalpha():
            word += character
        elif word:
            break
        elif character.isdigit():
            return "digit"
        elif character.isalpha():
            return "han" if character >= "\u3400" else "foreign"
        elif character != " ":
            return "quote" if character in "“「『\"‘'" else character
    if not word:
        return _EDGE
    case = "upper" if word.isupper() else "lower" if word.islower() else "mixed"
    return case + "1" * (len(word) == 1)


def _designation(context: Context) -> str:
    """How many sides are a number, a lone letter or an abbreviation, and how many a Latin word."""
    sides = context.left[-12:][::-1], context.right[:12]
    codes = sum(bool(_CODE.match(side)) for side in sides)
    words = sum(bool(_LATIN.match(side)) and not _CODE.match(side) for side in sides)
    return f"{codes} {words}"


def _outline(code: str) -> str:
    for pattern, mark in (("[a-z]+", "a"), ("[A-Z]+", "A"), ("[0-9]+", "9")):
        code = re.sub(pattern, mark, code)
    return code


def _relation(chain: list[str]) -> str:
    if len(chain) != 2:
        return f"chain{min(len(chain), 4)}" if chain else ""
    if is_year(chain[0]):
        return "season" if are_successive_years(*chain) else f"year {len(chain[1])}"
    first, second = (float(number.replace(",", "")) for number in chain)
    order = "rising" if first < second else "falling" if first > second else "level"
    size = "zero" if not first * second else sum(first > limit for limit in (1, 12, 24))
    return f"{order} {size} {second % 5 == 0:d} {second > 10:d}"
