"""Lets a package offer names whose modules are imported only when first asked for."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any


def imported(place: str) -> Any:
    """What `place` names, as in "lm.model:LanguageModel"; the module is one of this package's."""
    module, _, name = f"segmenter.{place}".partition(":")
    __import__(module)  # importlib would add to the start-up time
    return getattr(sys.modules[module], name) if name else sys.modules[module]


def lazy_names(
    package: dict[str, Any], homes: Mapping[str, str]
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """`__getattr__` and `__dir__` for a package, given its globals and each name's module."""

    def get(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package['__name__']!r} has no attribute {name!r}")
        value = package[name] = imported(f"{homes[name]}:{name}")
        return value

    return get, lambda: sorted({*package, *homes})
