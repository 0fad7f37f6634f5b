"""The errors that a user can cause. Each message is one line that names the cause and the cure."""


class SegmenterError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(SegmenterError, ValueError):
    """Text, a corpus, a dictionary or a setting cannot be used as given."""


class ModelError(SegmenterError, ValueError):
    """A model file is damaged, foreign or too new, or lacks what was asked of it."""
