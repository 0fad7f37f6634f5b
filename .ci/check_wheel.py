"""Build a wheel from the sdist, install it alone, and run it outside the checkout.

The tests run on the oldest Python that we support, so this takes the newest.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("segmenter", "sighan_eval", "zh_textio")
PIP = (sys.executable, "-m", "pip", "--python", "venv/bin/python")
NEWEST = "3.14"
KERNEL_SOURCES = (".c", ".cpp", ".h", ".pxd", ".pxi", ".pyx")


def run(*command: str | Path, folder: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}failed: {' '.join(map(str, command))}")
    return done.stdout


def newest_python(folder: Path) -> str | Path:
    found = shutil.which(f"python{NEWEST}")
    if found and not subprocess.run([found, "--version"], capture_output=True).returncode:
        return found
    if not shutil.which("micromamba"):
        print(f"Python {NEWEST} is not checked: neither it nor micromamba is installed")
        return sys.executable
    create = ("micromamba", "create", "--yes", "--no-pyc", "--channel", "conda-forge")
    run(*create, "--prefix", folder / "newest", f"python={NEWEST}", folder=folder)
    return folder / "newest" / "bin" / "python"


def check_contents(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    tracked = run("git", "ls-files", *PACKAGES, folder=ROOT).splitlines()
    if missing := [name for name in tracked if name not in names and not is_kernel_source(name)]:
        sys.exit(f"{wheel.name} lacks {', '.join(missing)}; add it to package_data in setup.cfg")
    if unwanted := sorted(filter(is_kernel_source, names)):
        sys.exit(f"{wheel.name} holds kernel sources: {', '.join(unwanted)}")
    if not any(name.endswith("/NOTICE") for name in names):
        sys.exit(f"{wheel.name} lacks the NOTICE that its models must travel with")


def is_kernel_source(name: str) -> bool:
    return name.endswith(KERNEL_SOURCES)


def check_running(wheel: Path, folder: Path) -> None:
    run(*PIP, "install", "--no-compile", wheel, folder=folder)
    command, news = folder / "venv" / "bin" / "segmenter", ROOT / "examples" / "news.txt"
    # The help imports every command, and so finds a dependency that setup.cfg omits.
    run(command, "--help", folder=folder)
    for task in ("cut", "pinyin", "verbalize"):
        output = run(command, task, news, folder=folder)
        if output == news.read_text("utf-8"):
            sys.exit(f"`segmenter {task}` from the wheel left the text as it was")
        if output != run(sys.executable, "-m", "segmenter", task, news, folder=ROOT):
            sys.exit(f"`segmenter {task}` from the wheel differs from the checkout's")


def main() -> None:
    os.environ["ZH_SEGMENTER_OPTIMIZE"] = "0"  # compiles in a fraction of the time
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build = (sys.executable, "-m", "build", "--no-isolation", "--sdist")
        run(*build, "-o", folder, ROOT, folder=folder)
        run(newest_python(folder), "-m", "venv", "--without-pip", "venv", folder=folder)
        run(*PIP, "wheel", "--no-deps", *folder.glob("*.tar.gz"), folder=folder)
        [wheel] = folder.glob("*.whl")
        check_contents(wheel)
        check_running(wheel, folder)
        print(f"{wheel.name} ({wheel.stat().st_size / 1e6:.1f} MB) runs outside the checkout")


if __name__ == "__main__":
    main()
