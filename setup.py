"""Compiles every Cython kernel; all metadata is in setup.cfg."""

import os
import re
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Builds for checking can ask for less. CFLAGS is no way to ask: many systems set -O2 there.
LEVEL = os.environ.get("ZH_SEGMENTER_OPTIMIZE", "3")
# Without fused multiply-add, training gives the same bytes on more processors.
FLAGS = [] if os.name == "nt" else [f"-O{LEVEL}", "-g0", "-ffp-contract=off", "-fno-math-errno"]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}
# Cython's support code for memory views, compiled once instead of into each kernel that has one.
SUPPORT = "segmenter._cython_support"
CORES = os.cpu_count() or 1
HEADERS = sorted(header.as_posix() for header in Path("segmenter").rglob("*.h"))


def uses_support(kernel: Extension) -> bool:
    """The kernels that cut text have no memory view, and start faster without the import."""
    source = Path(*kernel.name.split(".")).with_suffix(".pyx")
    return kernel.name == SUPPORT or bool(re.search(r"\[[:, ]*:1?\] \w", source.read_text("utf-8")))


class BuildKernels(build_ext):
    """Translates only when it compiles, so that an sdist holds no generated C."""

    def run(self) -> None:
        self._translate([k for k in self.extensions if uses_support(k)], SUPPORT)
        self._translate([k for k in self.extensions if not uses_support(k)], None)
        self.parallel = self.parallel or CORES
        given = self.build_lib
        if self.editable_mode:
            # pip offers an empty folder each time, in which every kernel would be compiled anew.
            self.build_lib = os.path.join("build", "editable")
        super().run()
        self.build_lib = given

    def _translate(self, kernels: list[Extension], support: str | None) -> None:
        translated = cythonize(
            kernels,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=support,
            nthreads=CORES,
            force=self.force,
        )
        sources = {translation.name: translation.sources for translation in translated}
        for kernel in kernels:
            kernel.sources = sources[kernel.name]


# Cython's worker processes may import this file.
if __name__ == "__main__":
    kernels = [
        Extension(
            ".".join(source.with_suffix("").parts),
            [source.as_posix()],
            include_dirs=["."],
            depends=HEADERS,
            extra_compile_args=FLAGS,
        )
        for source in sorted(Path("segmenter").rglob("*.pyx"))
    ]
    support = Extension(SUPPORT, [], extra_compile_args=FLAGS)
    setup(ext_modules=[support, *kernels], cmdclass={"build_ext": BuildKernels})
