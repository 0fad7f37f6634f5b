"""Users' files as lines of text. Private to `segmenter` and `sighan_eval`, which so read alike."""


class Unreadable(Exception):
    """What follows the data given so far cannot be read. The message names cause and cure."""
