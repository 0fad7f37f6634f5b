"""Lets pickles of earlier releases find the modules that they name."""

from __future__ import annotations

import sys

from segmenter.base.lazy import imported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from types import ModuleType

_MOVED = {
    "segmenter.dictionary.resources": "engine.resources",
    "segmenter.dictionary.user": "engine.user_words",
    "segmenter.errors": "base.errors",
    "segmenter.modelfile": "base.modelfile",
    "segmenter.tokens": "base.tokens",
    "segmenter.unknown": "classic",
    "segmenter.unknown.boundary": "classic.boundary",
    "segmenter.unknown.discovery": "discovery",
    "segmenter.unknown.discovery.rows": "discovery.rows",
}


class MovedModules:
    """An import finder and loader that answers to the old names alone."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _MOVED:
            return None
        from importlib.machinery import ModuleSpec

        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # Only the names are shared: with the new home's path, its files would load a second time.
        names = vars(imported(_MOVED[module.__name__]))
        vars(module).update({n: v for n, v in names.items() if n[:2] != "__"}, __path__=[])


def install() -> None:
    sys.meta_path.append(MovedModules())
