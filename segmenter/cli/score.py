"""`segmenter score` is the scorer's own command."""

from sighan_eval._command import command

__all__ = ["command"]
