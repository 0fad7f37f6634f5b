"""Feeds damaged models and strange text to every kernel. Only a clear error may come back.

scripts/fuzz runs this under AddressSanitizer, and the tests run a few rounds of it plainly.
"""

import argparse
import random
import struct
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

import segmenter
from segmenter import Segmenter, SegmenterError
from segmenter.base.modelfile import ModelFile
from segmenter.cli._formats import FORMATS, formatted

SENTENCES = Path(__file__).resolve().parent.parent / "lexicon" / "sentences" / "news.txt"
PIECES = (
    *"的了在是一不人中国，。 \t\n\0\ud800𠮷\u200d\u0301\ufe0f\u20e3\u0600👩🇨한é_+-.:,%@/#&'()",
    *("记者", "经济发展", "委员会", "12", "500", "１", "a", "GDP", "http://", "www.", ".com", "e+"),
)
_EXTREMES = (0, 1, 0x7F, 0x80, 0xFF, 0x7FFF, 0xFFFF, 0x10FFFF, 0x7FFFFFFF, 0xFFFFFFFF)


class Fuzzer:
    def __init__(self, seed: int) -> None:
        self._chance = random.Random(seed)
        sentences = [line.split() for line in SENTENCES.read_text("utf-8").splitlines()[:80]]
        self._lines = ["".join(words) for words in sentences]
        model = segmenter.train(sentences[:40], ["classic", "crf", "ngram"], pairs=100)
        model = model.with_words(["记者 a", "的了"]).with_words(["在是"], soft=True)
        model = model.without_words(["经济", "委员会"]).with_splits([["中", "国"]])
        model = (
            model.with_method("classic").adapt(self._lines).with_method("crf").adapt(self._lines)
        )
        self._intact = model
        with tempfile.TemporaryDirectory() as folder:
            model.save(Path(folder, "model"))
            self._file = Path(folder, "model").read_bytes()
        self.outcomes: Counter[str] = Counter()

    def run(self, rounds: int) -> None:
        intact = ModelFile(self._file)
        sections = intact.sections()
        names = sorted(sections)
        for turn in range(rounds):
            self._cut(self._intact)
            self._try(partial(ModelFile, self._damaged(self._file)))
            # With its checksums made right again, damage reaches the kernels.
            name = names[turn % len(names)]
            changed = {**sections, name: self._damaged(sections[name])}
            self._try(partial(ModelFile.build, intact.settings, changed))

    def _try(self, open_model: Callable[[], ModelFile]) -> None:
        try:
            self._use(open_model())
            self.outcomes["worked"] += 1
        except SegmenterError:
            self.outcomes["refused"] += 1

    def _use(self, model: ModelFile) -> None:
        opened = Segmenter._from_model(model)
        self._cut(opened)
        chosen, text = opened.with_method(self._chance.choice(opened.methods)), self._text()
        chosen.adapt([text, text]).explain(text[:60])
        opened.with_method("ngram").nbest(text[:60], 3)

    def _cut(self, opened: Segmenter) -> None:
        for method in opened.methods:
            chosen, text = opened.with_method(method), self._text()
            words = chosen.cut(text)
            if "".join(words) != text or chosen._engine.cut_batch([text]) != [words]:
                raise AssertionError(f"{method} lost a character of {text!r}")
            chosen.tokenize(text, search=True)
            for name in FORMATS:
                formatted(chosen, name, name != "conllu", text)

    def _text(self) -> str:
        chance = self._chance
        pieces = [*chance.sample(PIECES, chance.randint(1, 12)), chr(chance.randrange(0x110000))]
        pieces += chance.sample(self._lines, chance.randint(0, 2))
        # Lengths near 256 meet the edges of the kernels' blocks and buffers.
        size = chance.choice([0, 1, 2, 9, 60, chance.randint(245, 270), 700])
        return "".join(chance.choices(pieces, k=size))[:size]

    def _damaged(self, content: bytes) -> bytes:
        chance, data = self._chance, bytearray(content)
        kind = chance.randrange(6)
        if kind == 0:
            return content[: chance.randint(0, len(content))]
        if kind == 1:  # noise behind a right header
            return content[:64] + chance.randbytes(max(0, len(content) - 64))
        if kind == 2:  # every value the same, where keys and checks may still be right
            step = chance.choice([2, 4, 8, 16])
            places = range(64 + chance.randrange(step), len(data), step)
            data[places.start :: step] = bytes([chance.choice(_EXTREMES) & 0xFF]) * len(places)
            return bytes(data)
        reach = min(len(data), 2048 if kind == 3 else len(data))
        for _ in range(chance.choice([1, 3, 300]) if reach > 4 else 0):
            place = chance.randrange(reach - 3) & -chance.choice([1, 4])
            struct.pack_into("<I", data, place, chance.choice(_EXTREMES))
        return bytes(data)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rounds", type=int, default=2000)
    arguments = parser.parse_args()
    fuzzer = Fuzzer(arguments.seed)
    fuzzer.run(arguments.rounds)
    print(f"no crash; damaged models: {dict(fuzzer.outcomes)}")


if __name__ == "__main__":
    main()
