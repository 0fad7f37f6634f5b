"""Penn brackets. A tree may take several lines, and its leaves are the sentence."""

import re
from collections.abc import Iterator

from zh_textio.corpora.sentence import Malformed, Sentence, sentence_of

_LEAF = re.compile(r"\(([-A-Za-z][!-'*-~]*)\s+([^\s()]+|[()](?=\)))\s*\)")
_PART = re.compile(rf"{_LEAF.pattern}|(\()\s*[!-'*-~]*|(\))|\S")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}


def _is_frame(line: str) -> bool:
    """The treebanks put SGML and comments around their trees."""
    return line.lstrip().startswith(("<", "#", "*", ";"))


def fits(lines: list[str]) -> bool:
    rows = [line[:2000].lstrip() for line in lines if line.strip() and not _is_frame(line)]
    if not rows or not rows[0].startswith("("):
        return False
    text = "\n".join(rows)
    return 2 * len(_LEAF.findall(text)) > len(re.findall(r"[^\0-\x7f]+", text))


def read(lines: Iterator[str]) -> Iterator[Sentence]:
    pairs: list[tuple[str, str | None]] = []
    depth = first_line = 0
    for number, line in enumerate(lines, 1):
        if not depth and _is_frame(line):
            continue
        for tag, word, opening, closing in _PART.findall(line):
            if not depth:
                first_line = number
            depth += bool(opening) - bool(closing)
            if depth < 0 or not (tag or opening or closing):
                raise Malformed("not a tree of (TAG word); mend it, or check --format", number)
            if tag and tag != "-NONE-":  # Traces are not words of the text.
                pairs.append((_BRACKETS.get(word, word), tag))
            if pairs and not depth:
                yield sentence_of(pairs)
                pairs = []
    if depth:
        raise Malformed("the tree that starts here is never closed; mend its brackets", first_line)
