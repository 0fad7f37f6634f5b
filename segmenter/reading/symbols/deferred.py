"""Regular expressions that are compiled when first used. Most texts need few of the hundreds."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern

    def __getattr__(self, name: str) -> Any:
        method = vars(self)[name] = getattr(re.compile(self.pattern), name)
        return method


def regex(pattern: str) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _Deferred(pattern))
