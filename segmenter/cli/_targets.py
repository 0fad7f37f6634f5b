"""Choosing the files to write, so that no result destroys an input."""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress

from segmenter.base.errors import InputError
from segmenter.files.passages import framing
from segmenter.files.sources import expand, read_blocks


def is_folder(output: str) -> bool:
    return output.endswith(("/", os.sep)) or (output != "-" and os.path.isdir(output))


def protect_inputs(output: str | None, inputs: Iterable[str | None]) -> None:
    if _is_among(output, inputs):
        raise InputError(f"{output}: the result would replace its own input; name another file")


def _is_among(output: str | None, inputs: Iterable[str | None]) -> bool:
    if output is None or output == "-" or not os.path.isfile(output):
        return False
    for path in filter(None, inputs):
        with suppress(OSError, ValueError, AttributeError):
            status = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
            if os.path.samestat(status, os.stat(output)):
                return True
    return False


def protect_frame(
    output: str | None, inputs: Sequence[str], encoding: str | None, *, keeps_cues: bool
) -> None:
    """Refuse to replace a table, records or subtitles with their bare text."""
    if output is None or not _is_among(output, inputs):
        return
    frame = framing(next(read_blocks(output, encoding), ""), output)
    if frame and not (keeps_cues and frame.name == "subtitles"):
        raise InputError(
            f"{output}: this looks like {frame.name}, which the result would destroy; name another"
            f" file, or {frame.cure} (if it is plain text, add --input-format text)"
        )


def targets_in(folder: str, named: Sequence[str], paths: Sequence[str]) -> dict[str, str]:
    """The file in `folder` for each input. Several folders keep their own names there."""
    from zh_textio.atomic import check_writable

    if "-" in paths:
        raise InputError(f"standard input has no name to get in {folder}; give -o a file")
    real = _real_folder(folder)
    inputs: dict[str, str] = {}
    for name in named:
        is_own = os.path.isdir(name) and len(named) == 1
        top = os.path.abspath(name) if is_own else os.path.dirname(os.path.abspath(name))
        is_above = os.path.isdir(name) and not _real_folder(name).startswith(real)
        for path in expand([name]):
            if is_above and os.path.realpath(path).startswith(real):
                continue  # An earlier run's result.
            target = os.path.join(folder, os.path.relpath(path, top))
            if inputs.setdefault(target, path) != path:
                raise InputError(f"{inputs[target]} and {path} would both be {target}; rename one")
    read = set(map(os.path.realpath, inputs.values()))
    for target in inputs:
        if os.path.realpath(target) in read:
            raise InputError(
                f"{target}: the result would replace its own input; name another folder"
            )
        check_writable(target)
    return {path: target for target, path in inputs.items()}


def _real_folder(path: str) -> str:
    return os.path.join(os.path.realpath(path), "")
