"""Build a copy of the checkout for each of several interpreters, and run the tests on each."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHONS = ["/usr/bin/python3", "python3.11", "python3.12", "python3.13", "python3.14"]


def copy_checkout(target: Path) -> None:
    listed = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, capture_output=True, check=True)
    for name in filter(None, os.fsdecode(listed.stdout).split("\0")):
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / name, target / name)


def passes(python: str, copy: Path, venv: Path, arguments: list[str]) -> bool:
    """The interpreters share the copy, so that each kernel is translated to C only once."""
    inner = venv / ("Scripts" if os.name == "nt" else "bin") / "python"
    install: list[str | Path] = [inner, "-m", "pip", "install", "--quiet", "--no-compile"]
    steps: list[list[str | Path]] = [
        [python, "-m", "venv", venv],
        [*install, "--upgrade", "setuptools", "cython"],
        [inner, "setup.py", "--quiet", "build_ext", "--inplace"],
        [*install, "--no-build-isolation", ".[test]"],
        [inner, "-m", "pytest", "-q", *arguments],
    ]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return not any(subprocess.call(step, cwd=copy, env=environment) for step in steps)


def main() -> None:
    parser = argparse.ArgumentParser(description=f"{__doc__} Other arguments go to pytest.")
    parser.add_argument("--python", action="append", help=f"by default {', '.join(PYTHONS)}")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="build here, for use again")
    options, arguments = parser.parse_known_args()
    failed = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        copy_checkout(folder / "checkout")
        for name in options.python or PYTHONS:
            python = shutil.which(name)
            print(f"== {name}{'' if python else ' is not installed'}", flush=True)
            venv = folder / "".join(filter(str.isalnum, name))
            if not (
                python and passes(os.path.abspath(python), folder / "checkout", venv, arguments)
            ):
                failed.append(name)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
