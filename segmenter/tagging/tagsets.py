"""The bundled tag sets, and how a user's tag is said in each."""

TAGSETS = ("upos", "jieba")

LETTERS_OF_UPOS = {
    "ADJ": "a",
    "ADP": "p",
    "ADV": "d",
    "AUX": "v",
    "CCONJ": "c",
    "DET": "r",
    "INTJ": "e",
    "NOUN": "n",
    "NUM": "m",
    "PART": "u",
    "PRON": "r",
    "PROPN": "nz",
    "PUNCT": "x",
    "SCONJ": "c",
    "SYM": "x",
    "VERB": "v",
    "X": "x",
}
UPOS = frozenset(LETTERS_OF_UPOS)
LETTERS_OF_KIND = {"PER": "nr", "LOC": "ns", "ORG": "nt"}

_LETTERS = {
    "ADJ": "a ag b z",
    "ADP": "p f",
    "ADV": "d ad vd dg",
    "CCONJ": "c",
    "INTJ": "e o",
    "NOUN": "n ng vn an t tg s q j l",
    "NUM": "m mg mq",
    "PART": "u ud ug uj ul uv uz y h k",
    "PRON": "r rg rr rz",
    "PROPN": "nr nrt nrfg ns nt nz nw",
    "PUNCT": "w",
    "VERB": "v vg vi vq df i",
    "X": "x eng g zg",
}
_UPOS_OF_LETTERS = {tag: upos for upos, tags in _LETTERS.items() for tag in tags.split()}
_KINDS = {"nrt": "PER", "nrfg": "PER"} | {tag: kind for kind, tag in LETTERS_OF_KIND.items()}


def translated(tag: str, tagset: str | None) -> str:
    """A tag of the other bundled set, or a kind of entity, in `tagset`. Others stay as they are."""
    if tagset == "jieba":
        return LETTERS_OF_UPOS.get(tag) or LETTERS_OF_KIND.get(tag, tag)
    if tagset == "upos":
        return _UPOS_OF_LETTERS.get(LETTERS_OF_KIND.get(tag, tag), tag)
    return tag


def as_upos(tag: str) -> str:
    """For formats that allow nothing but UPOS."""
    return tag if tag in UPOS else _UPOS_OF_LETTERS.get(translated(tag, "jieba").lower(), "X")


def kind_of(tag: str) -> str | None:
    """The kind of entity that a tag names."""
    return tag if tag in LETTERS_OF_KIND else _KINDS.get(tag)
