"""Atomic writes. The scorer needs them too, so they live in the package that both share."""

from zh_textio.atomic import atomic_write

__all__ = ["atomic_write"]
