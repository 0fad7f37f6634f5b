"""Whole documents, of which the teacher labelled a part, and adaptation's weights from them."""

from collections.abc import Container, Iterator, Sequence
from itertools import accumulate, cycle, groupby, pairwise
from pathlib import Path

import numpy as np

from scripts.builders.coinage import Coinage
from scripts.builders.drills import Sentence
from scripts.builders.labels import Place, raw_lines
from segmenter.crf.adaptation import scores_of
from segmenter.crf.evidence_training import Block, fit_evidence
from segmenter.crf.method import open_tagger
from segmenter.crf.stream import Stream
from segmenter.dictionary.tables import Array
from segmenter.engine.resources import Resources
from segmenter.text._units import Folding
from segmenter.text.folded import is_han

_SIZES = (100_000, 3_000, 30_000, 10_000, 400_000)  # in characters: inputs come in all sizes
_STORY_SIZES = (60, 1500, 400)  # in sentences
_SENTENCES_A_CHARACTER = 15
_LONG = 4

Document = tuple[list[list[str]], str]  # its labelled sentences, and the rest of its text


def reconciled(
    words: list[str], drafted: list[str], sure: Container[str], listed: Container[str]
) -> list[str]:
    """The teacher's `words`, but the draft's where the two differ only in how much they join.

    The teacher joins phrases that recur, and would teach adaptation to join whatever recurs. So its
    join stands only for a `sure` word, and its split not for a long `listed` one.
    """
    text = "".join(words)
    taught, own = (list(accumulate(map(len, cut), initial=0)) for cut in (words, drafted))
    cuts, shared = set(taught), set(taught) & set(own)
    for start, end in pairwise(taught):
        if {start, end} <= shared and is_han(text[start:end]) and text[start:end] not in sure:
            cuts.update(cut for cut in own if start < cut < end)
    for start, end in pairwise(own):
        if {start, end} <= shared and end - start >= _LONG and text[start:end] in listed:
            cuts.difference_update(range(start + 1, end))
    return [text[start:end] for start, end in pairwise(sorted(cuts))]


def fit_on_documents(
    resources: Resources, documents: list[Document], tokens: Sequence[str]
) -> Array:
    """The model in `resources` must not have seen the documents."""
    stream = Stream([words for sentences, _ in documents for words in sentences])
    tagger = open_tagger(resources)

    def blocks() -> Iterator[Block]:
        first = 0
        for sentences, text in documents:
            context = resources.folding.fold(text)
            yield Block(np.arange(len(sentences)) + first, context, scores_of(tagger, context))
            first += len(sentences)

    return fit_evidence(stream, scores_of(tagger, stream.text), blocks(), tokens)


def real_documents(labelled: Sequence[tuple[Place, Sentence]], data: Path) -> Iterator[Document]:
    sizes = cycle(_SIZES)
    for source, group in groupby(sorted(labelled), lambda pair: pair[0].source):
        lines, waiting = raw_lines(data, source), list(group)[::-1]
        while waiting:
            number, room = waiting[-1][0].line, next(sizes)
            sentences, rest = [], []
            while room > 0 and number < len(lines):
                line, done = lines[number], 0
                while waiting and waiting[-1][0].line == number:
                    place, sentence = waiting.pop()
                    sentences.append(sentence.words)
                    rest.append(line[done : place.start])
                    done = place.end
                rest.append(line[done:])
                number, room = number + 1, room - len(line)
            yield sentences, "\n".join(rest)


def stories(sentences: list[Sentence], coin: Coinage, folding: Folding) -> Iterator[Document]:
    """The open text has few novels, so real sentences get a cast of made-up, recurring names."""
    peopled, sizes = [sentence for sentence in sentences if sentence.people], cycle(_STORY_SIZES)
    while peopled:
        size = next(sizes)
        story, peopled = peopled[:size], peopled[size:]
        cast = [folding.fold(coin.person()) for _ in range(size // _SENTENCES_A_CHARACTER)]
        told = [
            [
                coin.pick(cast[: 1 + coin.below(len(cast))]) if i in people else word
                for i, word in enumerate(words)
            ]
            for words, people in story
        ]
        yield told, ""
