"""SRT, WebVTT, SubStation and LRC. Only what is spoken is text: all else is the frame."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from segmenter.files.passages import Convert
from segmenter.files.sources import split_block

_TIMING = re.compile(r"[ \t]*[0-9]+(:[0-9]+){1,2}([,.:][0-9]+)?[ \t]*-->")
_LYRIC_TIME = r"\[[0-9]+:[0-9]{2}\.[0-9]+\]"
_NOTE = re.compile(r"(?>\[[A-Za-z#]+:.*\]|;.*)")  # A field of lyrics, or SubStation's comment.
_SECTIONS = ("[script info]", "[events]")
_DRAWING = re.compile(r"\\p[1-9]")
OPENING = re.compile(
    rf"WEBVTT\s|\s*([0-9]+\s*\n)?{_TIMING.pattern}"
    rf"|\s*(\[Script Info\]|({_NOTE.pattern}\s*)*{_LYRIC_TIME})"
)
# A ruby's reading, tags and times within a cue, SubStation's overrides, and character references;
# then what leads up to the text in SubStation, and the times of lyrics.
_MARKUP = re.compile(
    r"(<rt>[^<]*</rt>|</?[A-Za-z][^<>]*>|<[0-9:.]+>|\{\\[^{}]*\}|\{/?[biu]\}|\\[Nnh]|&#?\w+;"
    rf"|^\s*Dialogue:(?:[^,]*,){{9}}|^\s*(?:\[[0-9]+:[0-9:.]+\])+|{_LYRIC_TIME})"
)


class Cues(NamedTuple):
    lines: list[str]
    spoken: list[int]  # Indices into `lines`.

    @property
    def texts(self) -> list[str]:
        return [_text(_MARKUP.split(self.lines[index])) for index in self.spoken]

    def rewritten(self, convert: Convert, key: str) -> str:
        lines, texts = dict(enumerate(self.lines)), self.texts
        for index, text, result in zip(self.spoken, texts, convert(texts), strict=True):
            parts = _MARKUP.split(lines[index])
            if result.strip():
                lines[index] = _marked_up(parts, result, convert)
            elif text.strip():
                lines[index] = "".join(parts[1::2])
                if not lines[index]:
                    del lines[index]  # A blank line would end the cue.
        return "".join(line + "\n" for line in lines.values())


def read_subtitles(blocks: Iterable[str]) -> Iterator[Cues]:
    is_webvtt = is_substation = in_cue = False
    for block in blocks:
        lines, spoken = split_block(block), list[int]()
        for index, line in enumerate(lines):
            bare = line.strip(" \t\ufeff")
            if is_substation or (not in_cue and bare.lower() in _SECTIONS):
                is_substation = True
                if bare.startswith("Dialogue:") and not _DRAWING.search(bare):
                    spoken.append(index)
            elif _TIMING.match(bare):
                in_cue = True
                if spoken and spoken[-1] == index - 1 and lines[index - 1].strip().isdecimal():
                    spoken.pop()  # The cue's number, with no blank line before it.
            elif not bare:
                in_cue = in_cue and is_webvtt and bool(line)
            elif not in_cue and bare.startswith("WEBVTT"):
                is_webvtt = True
            elif in_cue or not (is_webvtt or bare.isdecimal() or _NOTE.fullmatch(bare)):
                spoken.append(index)
        yield Cues(lines, spoken)


def _text(parts: list[str]) -> str:
    """Tags may stand inside a word, but a character reference or a line break parts two."""
    return "".join(part if i % 2 == 0 else " " * (part[0] in "&\\") for i, part in enumerate(parts))


def _marked_up(parts: list[str], result: str, convert: Convert) -> str:
    """`parts` are text and markup in turn. The result gets the markup at the same places."""
    if len(parts) == 1:
        return result
    pieces = ["".join(part.split()) for part in parts[::2]]
    if "".join(pieces) != "".join(result.split()):
        # More than the spaces has changed, so only each piece's own result shows its place.
        results = convert(parts[::2])
        pieces = ["".join(piece.split()) for piece in results]
        result = (" " if result.count(" ") > _text(parts).count(" ") else "").join(
            filter(None, results)
        )
    places = [at for at, character in enumerate(result) if not character.isspace()]
    written, done, seen = [], 0, 0
    for piece, markup in zip(pieces, parts[1::2], strict=False):
        seen += len(piece)
        if seen == len(places):
            end = len(result)
        elif seen and markup.startswith(("</", "{/", "<rt>")):
            end = max(done, places[seen - 1] + 1)  # What closes stays with the word before it.
        else:
            end = places[seen]
        written += [result[done:end], markup]
        done = end
    return "".join(written) + result[done:]
