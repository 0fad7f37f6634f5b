"""Writes a model for other programs: its n-grams as ARPA, its lexicon as a user dictionary."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from segmenter.dictionary.notation import spreadsheet_safe
from segmenter.lm._automaton import ROOT
from segmenter.lm.smoothing import GRAM, MOST_ORDER
from segmenter.lm.vocabulary import units_of

_ROWS = 50_000


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _distinct_in_utf8(tokens: list[str]) -> list[str]:
    """A lone surrogate is written as its escape, which another token may spell out."""
    names, taken = [], set(tokens)
    for token in tokens:
        name = _encode(token).decode()
        while name != token and name in taken:
            name = "\\" + name
        taken.add(name)
        names.append(name)
    return names


def arpa(ngrams: memoryview, tokens: list[str]) -> Iterator[bytes]:
    """Each order is sorted, so that the n-grams of one context stand together."""
    table = np.frombuffer(ngrams, GRAM)
    prefixes, ranks = table["prefix"], np.full(len(table), -1)
    ranks[ROOT] = 0
    levels = []
    for _ in range(MOST_ORDER):
        grams = np.flatnonzero((ranks < 0) & (ranks[prefixes] >= 0))
        if len(grams):
            grams = grams[np.lexsort((table["token"][grams], ranks[prefixes[grams]]))]
            ranks[grams] = np.arange(len(grams))
            levels.append(grams)

    sizes = "".join(f"ngram {n}={len(grams)}\n" for n, grams in enumerate(levels, 1))
    yield _encode(f"\\data\\\n{sizes}")
    names = np.array(_distinct_in_utf8(tokens), object)
    for length, grams in enumerate(levels, 1):
        yield _encode(f"\n\\{length}-grams:\n")
        row = "{:.7g}\t{}\t{:.7g}\n" if length < len(levels) else "{:.7g}\t{}\n"
        for first in range(0, len(grams), _ROWS):
            part = links = table[grams[first : first + _ROWS]]
            columns = []
            for _ in range(length):
                columns.append(names[links["token"]])
                links = table[links["prefix"]]
            words = map(" ".join, zip(*reversed(columns), strict=True))
            scores, backoffs = (
                (part[name].astype(float) / math.log(10)).tolist() for name in ("score", "backoff")
            )
            yield _encode("".join(map(row.format, scores, words, backoffs)))
    yield b"\n\\end\\\n"


def dictionary(counts: Mapping[str, int]) -> Iterator[bytes]:
    yield b"#word\tcount\n"
    for token in sorted(counts, key=lambda token: -counts[token]):
        if sum(map(len, units_of(token))) > 1:
            # A count of 0 would remove the word.
            yield _encode(f"{spreadsheet_safe(token)}\t{max(counts[token], 1)}\n")
