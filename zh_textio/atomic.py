"""Writing a file so that a failure leaves the old one as it was.

The new content goes to a draft beside the file, which its writer keeps locked. So a draft that
nobody has locked was left by a killed run, and the next run for that file removes it.
"""

import errno
import hashlib
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import BinaryIO

if sys.platform != "win32":
    import fcntl

_USUAL_DRAFTS = 8  # Looking for these by name spares listing a large folder for each file in it.


def check_writable(path: str | os.PathLike[str]) -> None:
    """Replacing a file needs no permission of its own, so ask as the shell's > would."""
    if os.path.isfile(path) and not (os.stat(path).st_mode & 0o222 and os.access(path, os.W_OK)):
        cause = "the file is read-only; make it writable, or name another"
        raise PermissionError(errno.EACCES, cause, os.fspath(path))


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Yield a binary file that takes the place of `path` only when the block succeeds."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    target = os.path.realpath(path)
    digest = hashlib.sha256(os.fsencode(os.path.basename(target))).hexdigest()[:12]
    stem = os.path.join(os.path.dirname(target), f".segmenter-{digest}")
    try:
        if mode is not None and not stat.S_ISREG(mode):
            # A device or a pipe cannot be replaced, and has no old content to protect.
            with open(path, "wb") as stream:
                yield stream
            return
        check_writable(path)
        with _new_draft(stem) as draft:
            try:
                if mode is not None:
                    os.chmod(draft.name, stat.S_IMODE(mode))
                yield draft
                draft.flush()
                os.fsync(draft.fileno())
                _release_on_windows(draft)
                os.replace(draft.name, target)
            except BaseException:
                _release_on_windows(draft)
                with suppress(OSError):
                    os.unlink(draft.name)
                raise
    except OSError as error:
        if error.filename is None or str(error.filename).startswith(stem):
            error.filename = os.fspath(path)
        raise


def _new_draft(stem: str) -> BinaryIO:
    for number in range(_USUAL_DRAFTS):
        with suppress(OSError):
            _remove_if_stale(f"{stem}-{number}.part")
    names = (f"{stem}-{number}.part" for number in count())
    while True:
        with suppress(FileExistsError):
            draft = open(next(names), "xb")  # noqa: SIM115
            if sys.platform != "win32":
                with suppress(OSError):  # Where there are no locks, no draft is ever removed.
                    fcntl.flock(draft, fcntl.LOCK_EX)
            if os.fstat(draft.fileno()).st_nlink:
                return draft
            draft.close()  # Another run took it for stale before we had locked it.


def _remove_if_stale(draft: str) -> None:
    if sys.platform == "win32":
        os.unlink(draft)  # Windows refuses while its writer has it open.
        return
    descriptor = os.open(draft, os.O_RDWR | os.O_NOFOLLOW | os.O_NONBLOCK)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        if os.path.samestat(os.fstat(descriptor), os.lstat(draft)):
            os.unlink(draft)
    finally:
        os.close(descriptor)


def _release_on_windows(draft: BinaryIO) -> None:
    """Windows moves no open file. Elsewhere the lock must last until the draft is gone."""
    if sys.platform == "win32":
        with suppress(OSError):
            draft.close()
