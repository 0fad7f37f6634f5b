"""Build the bundled models, segmenter/models/NAME.model, from the open data and lexicon/."""

import argparse
import sys
import time
from collections.abc import Collection
from importlib import import_module
from pathlib import Path

from scripts import sources

# In the order of building: the polyphone model learns from text cut by the default one.
NAMES = ("default", "symbols", "pinyin", "coarse", "idf", "tagger")
MODELS = sources.ROOT / "segmenter" / "models"
MOST_BYTES = 50_000_000


class BuildError(Exception):
    """The models cannot be built, or are not fit to ship."""


def build(names: Collection[str], data: Path) -> None:
    try:
        builders = {
            name: import_module(f"scripts.builders.{name}") for name in NAMES if name in names
        }
    except ModuleNotFoundError as error:
        raise BuildError(f"{error}; run: pip install -e '.[models]'") from None
    for name, builder in builders.items():
        output, started = MODELS / f"{name}.model", time.monotonic()
        print(f"building {output.name}", file=sys.stderr)
        builder.build(data, output)
        size, seconds = output.stat().st_size / 1e6, time.monotonic() - started
        print(f"built {output.name}: {size:.1f} MB in {seconds:.0f} s", file=sys.stderr)


def check_size() -> None:
    total = sum(model.stat().st_size for model in MODELS.glob("*.model"))
    if total > MOST_BYTES:
        raise BuildError(
            f"{MODELS}: the models take {total:,} bytes together, and at most {MOST_BYTES:,} "
            "may ship; make one smaller"
        )


def _verified_data(given: Path | None, fetch: bool) -> Path:
    listed = sources.read_manifest()
    if fetch:
        data = given or sources.FETCHED
        sources.require(sources.fetch(listed, data), "no model was built")
        return data
    data = given or sources.SHARED
    if not data.is_dir():
        raise BuildError(f"{data}: no such folder; name the open data with --data, or add --fetch")
    sources.require(sources.check(listed, data), "--fetch gets those that are missing")
    return data


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.build_models", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)}; or all")
    parser.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="the open data (default ../shared/data/open, or .sources with --fetch)",
    )
    parser.add_argument("--fetch", action="store_true", help="first get the files that DIR lacks")
    arguments = parser.parse_args(argv)
    if unknown := [name for name in arguments.names if name not in NAMES]:
        parser.error(f"no model is named {unknown[0]}; choose from {', '.join(NAMES)}")
    try:
        build(arguments.names or NAMES, _verified_data(arguments.data, arguments.fetch))
        check_size()
    except (BuildError, sources.SourceError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
