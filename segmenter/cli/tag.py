"""`segmenter tag`."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate
from typing import Any

import click

from segmenter.cli import _formats
from segmenter.cli._adapting import adapt_options, adapting
from segmenter.cli._formats import _JSON_ESCAPES, _to_json
from segmenter.cli._input import Source, text_options
from segmenter.cli._options import open_segmenter, segmenter_options
from segmenter.cli._streams import output_option, protect_inputs
from segmenter.core import Segmenter
from segmenter.tagging.tagger import Tagger, finder_of, tagger_of
from segmenter.tagging.tagsets import TAGSETS, UPOS, as_upos


@click.command("tag")
@segmenter_options
@adapt_options
@click.option(
    "--tagset",
    type=click.Choice(TAGSETS),
    help="By default upos, or the tags that the model was trained on.",
)
@click.option("--entities", is_flag=True, help="Find people, places and organisations.")
@click.option(
    "--format", "format_name", type=click.Choice(_formats.FORMATS), help="[default: plain]"
)
@text_options
@output_option
def command(
    source: Source,
    model: str | None,
    method: str | None,
    without: tuple[str, ...],
    dictionaries: tuple[str, ...],
    adapt: bool,
    memory: int,
    tagset: str | None,
    entities: bool,
    format_name: str | None,
    output: str | None,
) -> None:
    """Tag parts of speech, or find names.

    Plain output is word/TAG, or with --entities only name/KIND, a line for each line read.
    JSON Lines and CoNLL-U hold both.
    """
    protect_inputs(output, [model, *dictionaries])
    if "-" in source.paths and "-" in dictionaries:
        raise click.UsageError("standard input cannot be both the text and --dict; name a file")
    segmenter = open_segmenter(model, method, without, dictionaries)
    source, current = adapting(source, segmenter, adapt, memory)
    writer = _Writer(current, tagset, entities)
    key = "entities" if entities else "tags"
    if format_name == "conllu":
        source.report(output, writer.conllu)
    elif source.field is not None and format_name != "plain":
        source.rewrite(output, writer.names if entities else writer.pairs, key)
    elif format_name == "jsonl":
        source.report(output, writer.jsonl)
    else:
        source.rewrite(output, writer.plain, key, in_place=not entities or source.field is not None)


class _Writer:
    def __init__(
        self, current: Callable[[], Segmenter], tagset: str | None, entities: bool
    ) -> None:
        self._current, self._tagset, self._entities = current, tagset, entities

    @cached_property
    def _segmenter(self) -> Segmenter:
        return self._current()

    @cached_property
    def _tagger(self) -> Tagger:
        return tagger_of(self._segmenter, self._tagset)

    @cached_property
    def _upos(self) -> Tagger:
        is_upos = UPOS.issuperset(self._tagger.names)
        return self._tagger if is_upos else tagger_of(self._segmenter, "upos")

    def pairs(self, text: str) -> list[tuple[str, str]]:
        return [pair for pair in self._tagger.tag(text) if not pair[0].isspace()]

    def names(self, text: str) -> list[dict[str, Any]]:
        return [entity._asdict() for entity in finder_of(self._segmenter).entities(text)]

    def plain(self, text: str) -> str:
        if self._entities:
            found = finder_of(self._segmenter).entities(text)
            return " ".join(f"{entity.text}/{entity.kind}" for entity in found)
        # A user's entry may hold spaces. Each part then has its tag, as in a corpus.
        pairs = self._tagger.tag(text)
        return " ".join([f"{part}/{tag}" for word, tag in pairs for part in word.split()])

    def jsonl(self, texts: list[str], _: int) -> str:
        return "".join(map(self._record, texts))

    def _record(self, text: str) -> str:
        pairs = self._tagger.tag(text)
        record = {"text": text, "words": [p[0] for p in pairs], "tags": [p[1] for p in pairs]}
        names = {"entities": self.names(text)} if self._entities else {}
        return _to_json(record | names).translate(_JSON_ESCAPES) + "\n"

    def conllu(self, texts: list[str], first_number: int) -> str:
        """What `cut` writes, with the columns filled in."""
        rows = _formats.conllu(self._segmenter, texts, first_number).decode()
        columns = (found for text in texts for found in self._columns(text))
        return "\n".join(map(partial(_filled, columns), rows.split("\n")))

    def _columns(self, text: str) -> Iterator[tuple[str, str, str]]:
        """UPOS, XPOS and an item of MISC for each word."""
        words = self._segmenter.cut(text)
        upos, tags = self._upos.tag_words(words), self._tagger.tag_words(words)
        for word, given, tag, name in zip(words, upos, tags, self._marks(text, words), strict=True):
            if not word.isspace():
                yield as_upos(given), "_" if tag == as_upos(given) else tag, name

    def _marks(self, text: str, words: Sequence[str]) -> list[str]:
        marks = [""] * len(words)
        if self._entities:
            at = {start: i for i, start in enumerate(accumulate(map(len, words), initial=0))}
            for _, start, end, kind in finder_of(self._segmenter).entities(text):
                if start in at and end in at:
                    marks[at[start] : at[end]] = [f"NER=I-{kind}"] * (at[end] - at[start])
                    marks[at[start]] = f"NER=B-{kind}"
        return marks


def _filled(columns: Iterator[tuple[str, str, str]], row: str) -> str:
    if not row[:1].isdigit():
        return row
    cells = row.split("\t")
    cells[3], cells[4], name = next(columns)
    if name:
        cells[-1] = name if cells[-1] == "_" else f"{name}|{cells[-1]}"
    return "\t".join(cells)
