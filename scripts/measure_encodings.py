"""Compare our encoding detection with chardet and charset-normalizer, as a Markdown table.

Each cell counts the files that were read right / refused / read wrong.
"""

import argparse
import gettext
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import chardet
import charset_normalizer

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from segmenter.files.sources import read_lines
from zh_textio import Unreadable
from zh_textio.decoding import decode

# Characters in a file, and how many files are drawn for each text and encoding.
SIZES = {4: 100, 20: 100, 300: 20, 350_000: 1}
SIMPLIFIED, TRADITIONAL = ("utf-8", "gb18030", "utf-16-le"), ("utf-8", "gb18030", "cp950")
CHINESE = {
    "research/msr/test.legacy.txt": SIMPLIFIED,
    "research/cityu/test.legacy.txt": TRADITIONAL,
    "open/raw/docs-d2l.txt.gz": SIMPLIFIED,
    "open/raw/news-tainan.txt.gz": TRADITIONAL,
    "open/words/places-china.tsv": SIMPLIFIED,
}
FOREIGN = {"ja": ("cp932", "euc-jp"), "ko": ("cp949",), "fr": ("cp1252",), "ru": ("cp1251",)}
OURS = ["utf-8", "gb18030", "big5hkscs", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def read(data: bytes, codec: str | None) -> str | None:
    try:
        return "".join(decode(iter([data]), codec, patient=True))
    except Unreadable:
        return None


def with_chardet(data: bytes, only: list[str] | None) -> str | None:
    name = chardet.detect(data, include_encodings=only, no_match_encoding="utf-8")["encoding"]
    return name and read(data, widest(name))


def with_normalizer(data: bytes, only: list[str] | None) -> str | None:
    match = charset_normalizer.from_bytes(data, cp_isolation=only).best()
    return read(data, widest(match.encoding)) if match else None


def widest(name: str) -> str:
    """A peer need only name the family: it gets our tables, so that no rare sign fails it."""
    name = name.lower()
    return "big5" if name.startswith(("big5", "cp950")) else "gbk" if name[:2] == "gb" else name


READERS: dict[str, Callable[[bytes], str | None]] = {
    "ours": partial(read, codec=None),
    "chardet": partial(with_chardet, only=None),
    "chardet, told the candidates": partial(with_chardet, only=OURS),
    "charset-normalizer": partial(with_normalizer, only=None),
    "charset-normalizer, told the candidates": partial(with_normalizer, only=OURS),
}


def files(texts: Sequence[tuple[str, tuple[str, ...]]], size: int) -> Iterator[tuple[bytes, str]]:
    """Stretches that are not ASCII, and their codecs. Half of them end in a line break."""
    generator = random.Random(size)
    for text, codecs in texts:
        for codec in codecs:
            found = 0
            while found < SIZES[size]:
                start = generator.randrange(max(1, len(text) - size))
                data = (text[start : start + size] + "\n" * (found % 2)).encode(codec, "ignore")
                if not data.decode(codec).isascii():
                    found += 1
                    yield data, codec


def translations(locales: Path, language: str) -> str:
    with (locales / language / "LC_MESSAGES" / "coreutils.mo").open("rb") as stream:
        messages = vars(gettext.GNUTranslations(stream))["_catalog"].values()
    return " ".join(" ".join(messages).split())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--locales", type=Path, default=Path("/usr/share/locale"))
    options = parser.parse_args()
    chinese = [("\n".join(read_lines(options.data / name)), c) for name, c in CHINESE.items()]
    foreign = [(translations(options.locales, name), c) for name, c in FOREIGN.items()]
    columns = {f"{size:,}": list(files(chinese, size)) for size in SIZES}
    columns["Not Chinese, 20"] = list(files(foreign, 20))
    print(f"| Characters | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for name, reader in READERS.items():
        cells = []
        for column in columns.values():
            results = ((reader(data), read(data, widest(codec))) for data, codec in column)
            seen = Counter(None if text is None else text == wanted for text, wanted in results)
            cells.append(f"{seen[True]} / {seen[None]} / {seen[False]}")
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
