"""Text and dictionaries, in the forms that jieba takes."""

import os
import re
from collections.abc import Iterable, Iterator

from segmenter.base.errors import InputError

Text = str | bytes | bytearray
Path = str | os.PathLike[str]
Entry = tuple[str, int | None, str | None]  # a word, its frequency and its tag

_FIELDS = r"(.+?)(?:\s+([0-9]+)(?:\s+([A-Za-z_]+))?|\s+([a-z]+))?"


class NotText(TypeError, AttributeError):
    """jieba raises AttributeError for a None or a NaN, and programs catch that."""


def strdecode(sentence: Text) -> str:
    """`sentence` as a str. Bytes are taken for UTF-8, or else for GBK."""
    if isinstance(sentence, str):
        return str.__str__(sentence)
    if not isinstance(sentence, bytes | bytearray):
        raise NotText(f"expected text as a str or bytes, not {type(sentence).__name__}")
    try:
        return sentence.decode()
    except UnicodeDecodeError:
        return sentence.decode("gb18030", "ignore")


def existing(path: Path) -> str:
    if not os.path.isfile(path):
        raise FileNotFoundError(f"{os.path.abspath(path)}: no such file")
    return os.path.abspath(path)


def read_dictionary(source: Path | Iterable[Text]) -> Iterator[Entry]:
    """Each `word [frequency] [tag]` of the file at a path, of an open one, or of some lines."""
    if isinstance(source, str | os.PathLike):
        from segmenter.files.sources import read_lines

        source = read_lines(source)
    split = re.compile(_FIELDS).fullmatch
    for number, line in enumerate(source, 1):
        try:
            text = line if isinstance(line, str) else line.decode()
        except UnicodeDecodeError:
            raise InputError(
                f"{getattr(source, 'name', 'the dictionary')}, line {number}: not UTF-8; "
                "pass the file's path, or open it with its encoding"
            ) from None
        if found := split(text.lstrip("\ufeff").strip()):
            word, frequency, tag, lone_tag = found.groups()
            yield word, int(frequency) if frequency else None, tag or lone_tag
