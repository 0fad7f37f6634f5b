"""Users' files as lines of text. Private to `segmenter` and `sighan_eval`, which so read alike."""

import errno
import sys


class Unreadable(Exception):
    """What follows the data given so far cannot be read. The message names cause and cure."""


def warn(message: str) -> None:
    """Say it on standard error, unless the program has set up logging of its own."""
    import logging

    logging.getLogger("segmenter").warning("warning: %s", message)


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)
