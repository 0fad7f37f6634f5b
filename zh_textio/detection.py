"""Choosing an encoding: every candidate reads a sample, and the likeliest text wins.

Encodings that we do not read unaided take part too, so that they are refused, not garbled.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from zh_textio import plausibility
from zh_textio.charsets import new_decoder

SAMPLE = 2048

_MARGIN = 4  # Bits by which the winner must lead.
_CHANGE_MARGIN = 24  # The same, to say that one line is not in the encoding of those before it.
_ASCII_RUN = re.compile(rb"[\t\n\r -~]{24,}")
_CONTROLS = re.compile("[\0-\x08\x0e-\x1a\x1c-\x1f]")


class _Candidate(NamedTuple):
    codec: str
    label: str
    handicap: int  # Bits, for how seldom users have such a file.
    model: Callable[[str], float]
    supported: bool = True


_NARROW = (
    _Candidate("utf-8", "UTF-8", 0, plausibility.utf8),
    _Candidate("gb18030", "GB18030", 6, plausibility.chinese),
    _Candidate("big5", "Big5", 7, plausibility.chinese),
    _Candidate("cp932", "Shift-JIS", 16, plausibility.japanese, False),
    _Candidate("euc-jp", "EUC-JP", 20, plausibility.japanese, False),
    _Candidate("cp949", "EUC-KR", 18, plausibility.korean, False),
    _Candidate("cp1252", "Latin-1 or a related code page", 12, plausibility.western, False),
    _Candidate("cp1251", "Cyrillic or another one-byte alphabet", 17, plausibility.cyrillic, False),
    _Candidate("koi8-r", "Cyrillic or another one-byte alphabet", 24, plausibility.cyrillic, False),
    _Candidate("latin-1", "", 28, plausibility.noise, False),
)
_WIDE = (
    _Candidate("utf-16-le", "UTF-16LE", 12, plausibility.chinese),
    _Candidate("utf-16-be", "UTF-16BE", 13, plausibility.chinese),
    _Candidate("utf-32-le", "UTF-32LE", 20, plausibility.utf32),
    _Candidate("utf-32-be", "UTF-32BE", 20, plausibility.utf32),
)


class Verdict(NamedTuple):
    """The likeliest codec, and what speaks against using it unasked, if anything."""

    codec: str
    problem: str | None = None


class _Reading(NamedTuple):
    cost: float
    text: str
    candidate: _Candidate


def condensed(data: bytes) -> bytes:
    """Shorten runs of ASCII, which tell nothing, by an even number of bytes for UTF-16's sake."""
    return _ASCII_RUN.sub(lambda run: run[0][:8] + run[0][-8 - len(run[0]) % 2 :], data)


def detect(sample: bytes, *, at_start: bool, at_end: bool) -> Verdict:
    """Judge a sample. `at_start` and `at_end` say whether it reaches those ends of the file."""
    candidates: tuple[_Candidate, ...] = _NARROW + _WIDE if at_start else _NARROW
    final = at_end and len(sample) <= SAMPLE
    sample = sample[:SAMPLE]
    if "\ufffd" not in new_decoder("utf-8", "replace").decode(sample, final):
        # Only GBK, Big5 and UTF-16 pass for UTF-8 often enough to doubt it.
        candidates = tuple(candidate for candidate in candidates if candidate.supported)
        sample = sample if b"\0" in sample else _without_repeats(sample)
    best, *others = _readings(sample, candidates, final)
    winner = best.candidate
    controls = len(_CONTROLS.findall(best.text))
    if not winner.label or (at_start and controls > 16 and 3 * controls > len(best.text)):
        cure = "if it is text, name its encoding with --encoding"
        return Verdict(winner.codec, f"this is binary data or an unknown encoding; {cure}")
    if not winner.supported:
        cure = f"name the encoding, as in --encoding {winner.codec}"
        return Verdict(winner.codec, f"this is not UTF-8, and looks like {winner.label}; {cure}")
    if winner.codec == "utf-8" and plausibility.may_be_gbk(best.text):
        cure = "choose with --encoding gbk or --encoding utf-8"
        return Verdict("utf-8", f"the encoding is ambiguous: it may be GBK or UTF-8; {cure}")
    # A damaged winner fails at its bad byte, and other UTF-8 needs no margin.
    if "\ufffd" not in best.text and winner.codec != "utf-8":
        for cost, text, rival in others:
            if cost < best.cost + _MARGIN and text != best.text and rival.label:
                return Verdict(
                    winner.codec,
                    f"the encoding is ambiguous: it may be {winner.label} or {rival.label};"
                    f" choose with --encoding {winner.codec} or --encoding {rival.codec}",
                )
    return Verdict(winner.codec)


def _without_repeats(sample: bytes) -> bytes:
    """A hundred ½ in UTF-8 are no more evidence for GBK's 陆 than one is."""
    first: dict[bytes, int] = {}
    return re.sub(
        rb"[\x80-\xff]+",
        lambda run: run[0] if first.setdefault(run[0], run.start()) == run.start() else b"  ",
        sample,
    )


def byte_order(sample: bytes, codec: str) -> str:
    """The likelier form of "utf-16" or "utf-32"."""
    candidates = tuple(candidate for candidate in _WIDE if candidate.codec.startswith(codec))
    return _readings(sample[:SAMPLE], candidates, False)[0].candidate.codec


def find_change(data: bytes, text: str, codec: str) -> tuple[int, str] | None:
    """Find a line of `data` that `codec` read without error, but that is in another encoding.

    Gives the line's offset in `text` and what is wrong. GB18030 accepts nearly any bytes, so a
    file joined from several would otherwise be garbled in silence.
    """
    position = 0
    lines = None
    for _ in range(16):  # Enough to catch a change, and a bound for lists of rare characters.
        oddity = plausibility.oddities().search(text, position)
        if oddity is None:
            break
        lines = lines or data.replace(b"\r", b"\n").split(b"\n")
        index = text.count("\n", 0, oddity.start()) + text.count("\r", 0, oddity.start())
        readings = _readings(lines[index][:256], _NARROW[:4], False)
        best, own = readings[0], next(one for one in readings if one.candidate.codec == codec)
        telling = [character for character in own.text if not character.isascii()]
        margin = _CHANGE_MARGIN * len(telling) / (len(set(telling)) or 1)  # Repeats prove nothing.
        if "\ufffd" not in best.text and best.cost + margin < own.cost:
            return oddity.start(), (
                f"this line looks like {best.candidate.label}, but others are"
                f" {own.candidate.label}; convert the file to one encoding,"
                " or insist on one with --encoding"
            )
        line_end = re.compile("[\r\n]").search(text, oddity.end())
        position = line_end.end() if line_end else len(text)
    return None


def _readings(sample: bytes, candidates: tuple[_Candidate, ...], final: bool) -> list[_Reading]:
    readings = []
    for candidate in candidates:
        decoder = new_decoder(candidate.codec, "replace")
        text = decoder.decode(sample, final)
        unread = 0 if final else len(decoder.getstate()[0])
        cost = candidate.handicap + candidate.model(text) + 8 * unread
        readings.append(_Reading(cost, text, candidate))
    return sorted(readings, key=lambda reading: reading.cost)
