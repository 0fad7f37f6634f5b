"""Build the bundled polyphone model from the open data and lexicon/polyphones."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from scripts.builders import _pinyin_tables, _pinyin_taiwan
from scripts.builders._pinyin_examples import CPP, Example, Teacher, cpp_labels
from scripts.builders._pinyin_sources import Sources
from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.reading.polyphones.fitting import Fitter
from segmenter.reading.polyphones.labelled import Labelled, read_labelled
from segmenter.reading.polyphones.methods import Settings
from segmenter.reading.polyphones.model import LAYERS, Model
from segmenter.reading.polyphones.training import context_section, contexts

_CPP_IMPORTANCE = 2


class Builder:
    def __init__(self, data: Path) -> None:
        self.sources, self.segmenter = Sources(data), Segmenter.load()
        self.blank = assembled(_pinyin_tables.sections(self.sources, cpp_labels(self.sources)))
        self.cpp = read_labelled([data / CPP], self.blank)
        teacher = Teacher(self.sources, self.blank, self.segmenter)
        self.labelled = teacher.labelled
        self.examples = [each for group in teacher.examples().values() for each in group]

    def mainland(self, cpp: Iterable[Labelled]) -> Model:
        """A model that has learned from these CPP sentences, and from everything else."""
        cpp, cut, fitter = list(cpp), self.segmenter.cut, Fitter(self.blank)
        for example in [Example(each, cut(each.text), _CPP_IMPORTANCE) for each in cpp]:
            fitter.add(*example)
        for example in self.examples:
            fitter.add(*example)
        learned = {
            LAYERS[0]: fitter.fit(),
            "pinyin/contexts": context_section(contexts(cpp + self.labelled, self.blank)),
        }
        return assembled(self.blank.file.sections() | learned)


def assembled(sections: dict[str, bytes]) -> Model:
    return Model(ModelFile.build({"kind": "polyphones", **Settings()._asdict()}, sections))


def build(data: Path, output: Path) -> None:
    """`data` is the open data folder. The bundled segmenter must have been built already."""
    builder = Builder(data)
    model = builder.mainland(builder.cpp)
    taiwan = _pinyin_taiwan.sections(builder.sources, model)
    assembled(model.file.sections() | taiwan).file.save(output)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--output", type=Path, default=Path("segmenter/models/pinyin.model"))
    arguments = parser.parse_args()
    build(arguments.data / "open", arguments.output)
