"""Users' files as lines of text. Private to `segmenter` and `sighan_eval`, which so read alike."""


class Unreadable(Exception):
    """What follows the data given so far cannot be read. The message names cause and cure."""


def warn(message: str) -> None:
    """Say it on standard error, unless the program has set up logging of its own."""
    import logging

    logging.getLogger("segmenter").warning("warning: %s", message)
