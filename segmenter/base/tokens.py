from typing import NamedTuple


class Token(NamedTuple):
    """A word and its place: `text == original[start:end]`.

    `kind` is han, number, letters, url, email, punctuation, symbol, emoji or space. `known` says
    whether the model's dictionary or the user's has the word, after folding.
    """

    text: str
    start: int
    end: int
    kind: str
    known: bool
