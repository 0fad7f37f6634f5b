"""Builds the default model without one part at a time, for the benchmark's part `bundled`."""

import argparse
from pathlib import Path

import numpy as np

from scripts import sources
from scripts.benchmarks.bundled import CONTROLS
from scripts.builders.default import PARTS, Recipe
from segmenter.crf.adaptation import WEIGHTS_SHAPE


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.build_controls", description=__doc__)
    parser.add_argument("--data", type=Path, default=sources.SHARED, help="the open data")
    recipe = Recipe(parser.parse_args().data)
    draft = recipe.draft()
    CONTROLS.mkdir(parents=True, exist_ok=True)
    for part in PARTS:
        control = recipe.crf(recipe.sentences(draft, part), np.zeros(WEIGHTS_SHAPE), without=part)
        control.save(CONTROLS / f"{part}.model")


if __name__ == "__main__":
    main()
