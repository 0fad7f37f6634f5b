import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the scripts need bash")


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path.resolve() / "a checkout"
    shutil.copytree(SCRIPTS, root / "scripts")
    (root / "segmenter").mkdir()
    for name in ("setup.cfg", "setup.py", "pyproject.toml", "segmenter/_kernel.so"):
        (root / name).touch()
    return root


@pytest.fixture
def ready(checkout):
    """A checkout recorded as set up, whose `segmenter` prints its folder and arguments."""
    venv = checkout / ".venv"
    (venv / "bin").mkdir(parents=True)
    (venv / "ready").mkdir()
    (venv / "bin/python").symlink_to(sys.executable)
    (venv / "bin/segmenter").write_text('#!/bin/sh\nprintf "%s\\n" "$PWD" "$@"\n')
    (venv / "bin/segmenter").chmod(0o755)
    record = 'root=$PWD; source scripts/_environment.sh; _state >"$venv/ready/state"'
    subprocess.run(["bash", "-c", record], cwd=checkout, check=True)
    return checkout


def start(script, *arguments, **variables):
    """With no compiler, any set-up stops at once."""
    environment = os.environ | {"PYTHON": sys.executable, "CC": "no-such-compiler"} | variables
    return subprocess.run(
        [script, *arguments], cwd="/", env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize("script", ["run", "test"])
@pytest.mark.parametrize(
    ("variables", "cure"), [({"PYTHON": "false"}, "Python 3.11 or later"), ({}, "C compiler")]
)
def test_a_missing_tool_gets_one_line(checkout, script, variables, cure):
    done = start(checkout / "scripts" / script, **variables)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert cure in done.stderr
    assert not (checkout / ".venv").exists()


def test_a_change_to_python_code_needs_no_set_up(ready):
    (ready / "segmenter/module.py").write_text("changed")
    done = start(ready / "scripts/run", "cut", "two words.txt")
    assert (done.stdout, done.stderr) == ("/\ncut\ntwo words.txt\n", "")


@pytest.mark.parametrize(
    "name", ["setup.cfg", "setup.py", *(f"segmenter/_k.{e}" for e in ("pyx", "pxd", "pxi", "h"))]
)
def test_a_change_to_the_build_does(ready, name):
    (ready / name).write_text("changed")
    assert "C compiler" in start(ready / "scripts/run").stderr


def test_so_do_a_new_extra_a_move_and_a_lost_module(ready):
    assert "C compiler" in start(ready / "scripts/test").stderr
    moved = shutil.copytree(ready, ready.with_name("moved"), symlinks=True)
    assert "C compiler" in start(moved / "scripts/run").stderr
    (ready / "segmenter/_kernel.so").unlink()
    assert "C compiler" in start(ready / "scripts/run").stderr
