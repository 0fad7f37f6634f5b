"""Measure encoding detection on samples of Wikipedia text, and print a Markdown table.

Each cell counts the samples that were read right / refused / read wrong.
"""

import argparse
import gettext
import random
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from segmenter.files.containers import Unreadable
from segmenter.files.decoding import decode

LENGTHS = (2, 4, 8, 20, 200)
CHINESE = (
    ("hans", "utf-8"),
    ("hant", "utf-8"),
    ("hans", "gb18030"),
    ("hant", "gb18030"),
    ("hant", "cp950"),
    ("hans", "utf-16-le"),
    ("hant", "utf-16-be"),
)
FOREIGN = (
    ("ja", "cp932"),
    ("ja", "euc-jp"),
    ("ko", "cp949"),
    ("fr", "cp1252"),
    ("de", "cp1252"),
    ("pl", "cp1250"),
    ("ru", "cp1251"),
    ("fr", "utf-8"),
    ("ru", "utf-8"),
)


def outcome(data: bytes, text: str | None) -> str:
    try:
        return "right" if "".join(decode(iter([data]), None, patient=True)) == text else "wrong"
    except Unreadable:
        return "refused"


def samples(text: str, codec: str, length: int, count: int) -> list[str]:
    """Stretches that are not ASCII and fit the codec; half of them end in a line break."""
    generator = random.Random(length)
    found: list[str] = []
    while len(found) < count:
        start = generator.randrange(len(text) - length)
        sample = text[start : start + length] + "\n" * (len(found) % 2)
        fits = sample.encode(codec, "replace").decode(codec) == sample
        # Python's cp950 has kana and Cyrillic where Big5 files in use have other signs.
        if codec == "cp950":
            fits = fits and not any(b"\xc6\xa1" <= c.encode(codec) < b"\xc9" for c in sample)
        if fits and not sample.isascii():
            found.append(sample)
    return found


def damaged(sample: str, generator: random.Random) -> bytes:
    """UTF-8 with one byte of a character lost, or one stray byte added."""
    data = sample.encode()
    at = generator.choice([index for index, byte in enumerate(data) if byte > 0x7F])
    if generator.random() < 0.5:
        return data[:at] + data[at + 1 :]
    return data[:at] + bytes([generator.randrange(0x80, 0x100)]) + data[at:]


def translations(locales: Path, language: str) -> str:
    messages = []
    for name in ("coreutils", "bash", "tar"):
        with (locales / language / "LC_MESSAGES" / f"{name}.mo").open("rb") as stream:
            messages += vars(gettext.GNUTranslations(stream))["_catalog"].values()
    return " ".join(" ".join(messages).split())


def print_row(label: str, cells: Iterable[Counter[str]]) -> None:
    counts = [f"{cell['right']} / {cell['refused']} / {cell['wrong']}" for cell in cells]
    print(f"| {label} | {' | '.join(counts)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--samples", type=int, default=500)
    parser.add_argument("--locales", type=Path, help="gettext's folder, for other languages")
    options = parser.parse_args()
    raw = options.data / "open" / "raw"
    texts = {
        "hans": (raw / "cmrc_hans.txt").read_text(encoding="utf-8"),
        "hant": (raw / "drcd_hant.txt").read_text(encoding="utf-8"),
    }
    foreign = FOREIGN if options.locales else ()
    texts |= {language: translations(options.locales, language) for language, _ in foreign}

    def row(language: str, codec: str) -> list[list[str]]:
        return [samples(texts[language], codec, length, options.samples) for length in LENGTHS]

    print(f"| Characters | {' | '.join(map(str, LENGTHS))} |\n|{'---|' * (len(LENGTHS) + 1)}")
    for language, codec in (*CHINESE, *foreign):
        cells = row(language, codec)
        print_row(
            f"{language}, {codec}",
            (Counter(outcome(text.encode(codec), text) for text in cell) for cell in cells),
        )
    generator = random.Random(0)
    cells = row("hans", "utf-8")
    print_row(
        "hans, utf-8 with a bad byte",
        (Counter(outcome(damaged(text, generator), None) for text in cell) for cell in cells),
    )


if __name__ == "__main__":
    main()
