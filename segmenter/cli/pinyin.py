"""`segmenter pinyin`."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, TypeVar

import click

from segmenter.cli._input import Source, text_options
from segmenter.cli._options import dictionary_option, model_path, open_segmenter
from segmenter.cli._streams import (
    output_option,
    protect_inputs,
)
from segmenter.cli._workers import MOST_HELD
from segmenter.reading.polyphones.choices import METHODS, REGIONS, STYLES

_Command = TypeVar("_Command", bound=Callable[..., Any])
_Result = TypeVar("_Result")

model_option = click.option(
    "-m",
    "--model",
    metavar="MODEL",
    callback=lambda context, option, name: model_path(name),
    help="A model from `segmenter polyphones train`. By default, the bundled one.",
)
region_option = click.option(
    "--region", type=click.Choice(REGIONS), default="mainland", show_default=True
)
corrections_option = click.option(
    "--corrections",
    metavar="FILE",
    multiple=True,
    type=click.Path(dir_okay=False),
    help="Lines such as `乐亭 lao4 ting2`, which always win. Repeatable.",
)


def settings_options(command: _Command) -> _Command:
    """The settings of the paper's methods. Each defaults to the one saved in the model."""
    for name, kind, text in (
        ("--threshold", float, "The lead per voter up to which `unified` asks the bigram model."),
        ("--smoothing", float, "What the n-gram and voting methods add to each count."),
        ("--tokens", int, "Characters in a voting token, 1 to 3."),
        ("--window", int, "Characters a side for the n-gram and voting methods, 1 to 6."),
    ):
        command = click.option(name, type=kind, metavar="N", help=text)(command)
    return command


@click.command("pinyin")
@click.option("--style", type=click.Choice(STYLES), default="tone", show_default=True)
@region_option
@click.option("--sandhi", is_flag=True, help="Give tones as spoken: 你好 as ní hǎo.")
@corrections_option
@click.option("--words", "by_word", is_flag=True, help="Group the syllables by word.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["plain", "jsonl", "html"]),
    help="jsonl has an item a character; html has ruby.  [default: plain; with --field, jsonl]",
)
@click.option("--verbalize", is_flag=True, help="First write numbers and symbols out as spoken.")
@click.option("--method", type=click.Choice(METHODS), default="context", show_default=True)
@settings_options
@model_option
@dictionary_option
@text_options
@output_option
def command(
    source: Source,
    by_word: bool,
    format_name: str | None,
    verbalize: bool,
    dictionaries: tuple[str, ...],
    output: str | None,
    **choices: Any,
) -> None:
    """Write the pinyin or zhuyin of text.

    Reads files, folders or standard input, and writes a line for each line that it reads.
    """
    from segmenter import reading
    from segmenter.base.batching import blocks
    from segmenter.cli._formats import _to_json

    protect_inputs(output, [choices["model"], *choices["corrections"], *dictionaries])
    segmenter = open_segmenter(None, None, (), dictionaries)
    reader = reading.PinyinReader(segmenter=segmenter, **choices)

    def items(text: str) -> list[str]:
        if by_word:
            return [
                " ".join(group) if group != [*word] else word for word, group in reader.words(text)
            ]
        return reader.read(text)

    def record(text: str) -> str:
        if not by_word:
            return _to_json({"text": text, "pinyin": reader.read(text)})
        grouped = reader.words(text)
        words, groups = [word for word, _ in grouped], [group for _, group in grouped]
        return _to_json({"text": text, "words": words, "pinyin": groups})

    def record_in_pieces(text: str) -> Iterator[str]:
        def groups(part: str) -> list[list[str]]:
            return [group for _, group in reader.words(part)]

        arrays: dict[str, Callable[[str], list[Any]]] = (
            {"words": segmenter.cut, "pinyin": groups} if by_word else {"pinyin": reader.read}
        )
        yield f'{{"text": {_to_json(text)}'
        for key, array in arrays.items():
            yield f', "{key}": ['
            for number, part in enumerate(blocks([text], MOST_HELD)):
                yield (", " if number else "") + _to_json(array(part))[1:-1]
            yield "]"
        yield "}"

    write: Callable[[str], str | list[str]]
    in_pieces: Callable[[str], Iterable[str]]
    if format_name == "html":
        write = partial(reader.ruby, by_word=by_word)
        in_pieces = partial(reader._rubies, by_word=by_word)
    elif format_name == "plain" or not (format_name or source.field):
        write = partial(reader.spell, by_word=by_word)
        in_pieces = partial(reader._spelled, by_word=by_word)
    else:
        write = items if source.field else record
        in_pieces = record_in_pieces

    def spoken_first(then: Callable[[str], _Result]) -> Callable[[str], _Result]:
        return (lambda text: then(reading.verbalize(text))) if verbalize else then

    convert, in_pieces = spoken_first(write), spoken_first(in_pieces)
    if write is record:
        source.report(
            output,
            lambda texts, _: "".join(f"{convert(x)}\n" for x in texts),
            in_pieces,
            in_place=True,
        )
    else:
        source.rewrite(output, convert, "pinyin", in_pieces)
