"""import-linter holds the Python modules to their layers. It cannot read the kernels."""

import re
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNELS = sorted(ROOT.glob("segmenter/**/*.p[xy][dix]"))


def test_kernels_import_only_from_their_own_layer_or_a_lower_one():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]
    layers = re.findall(r"\w+", " ".join(contracts["contracts"][0]["layers"]))
    uses = {
        (path.relative_to(ROOT).parts[1], used)
        for path in KERNELS
        for used in re.findall(r"(?:from|import) \"?segmenter[./](\w+)", path.read_text("utf-8"))
    }
    assert ("engine", "text") in uses
    assert {(user, used) for user, used in uses if layers.index(user) > layers.index(used)} == set()


def test_no_file_is_included_from_another_folder():
    included = [
        name for path in KERNELS for name in re.findall(r'include "(.*)"', path.read_text("utf-8"))
    ]
    assert included
    assert [name for name in included if "/" in name] == []
