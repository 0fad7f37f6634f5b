"""Gives words the roles that they can play in a name or in a technical term."""

from collections import Counter
from collections.abc import Iterable, Mapping

from scripts.builders._coarse_sources import Sources
from scripts.builders._coarse_terms import CONTENT_TAGS
from segmenter.engine._joiner import (
    BODY,
    COMMON_BODY,
    HEAD,
    INSIDE,
    MODIFIER,
    OPENS,
    ORDINARY,
    PLACE_TAIL,
)

_NAME_TAGS = {"nr", "nrt", "nrfg", "nz", "ns", "nt"}
_NEVER_INSIDE = {*"rdpcumqftyeozsi", "mq", "uj", "ul", "uz", "ug", "uv", "ud"}
_LEAST_COUNT = 8
_LONGEST_ORDINARY = 4
_RARE_NOUN = 500  # after a place and before a body, such a noun is a brand
_SHORTEST_TELLING_NAME = 6
# A word earns a role by this many uses in it, and by one for every so many in general text.
_INSIDE_USES, _INSIDE_SHARE = 2, 700
_MODIFIER_USES, _MODIFIER_SHARE = 3, 600


def choose_roles(
    sources: Sources, words: Mapping[str, set[str]], compounds: Iterable[list[str]]
) -> dict[int, set[str]]:
    """The words of each role. `words` holds the lists of lexicon/coarse."""
    ordinary = sources.common | {
        word
        for word, count in sources.counts.items()
        if count >= _LEAST_COUNT and sources.tags[word] not in _NAME_TAGS
    }
    ordinary = {word for word in ordinary if 1 < len(word) <= _LONGEST_ORDINARY}
    bodies = {
        word
        for word in ordinary - words["not_bodies"] - sources.places
        if word[2:] and word[-1] in words["body_endings"] and sources.tags.get(word, "n")[0] in "nj"
    }
    inside = _earned(_inside_names(sources, words), sources, _INSIDE_USES, _INSIDE_SHARE)
    inside = {word for word in inside if sources.tags.get(word) not in _NEVER_INSIDE}
    inside |= {
        word
        for word in ordinary
        if len(word) == 2 and sources.tags.get(word) == "n" and sources.counts[word] < _RARE_NOUN
    }
    before_heads = Counter(parts[-2] for parts in compounds)
    modifiers = _earned(before_heads, sources, _MODIFIER_USES, _MODIFIER_SHARE)
    modifiers = {word for word in modifiers if sources.tags.get(word, "n") in CONTENT_TAGS}
    own = set().union(*(words[name] for name in words.keys() - {"scopes", "terms"}))
    return {
        ORDINARY: ordinary | own,
        OPENS: sources.places - own | words["scopes"],
        INSIDE: inside - words["outside"] - words["grammar"] | words["inside"],
        BODY: bodies | words["bodies"],
        COMMON_BODY: words["common_bodies"],
        PLACE_TAIL: words["places"],
        MODIFIER: modifiers - words["outside"] - words["not_modifiers"],
        HEAD: words["heads"],
    }


def _earned(uses: Counter[str], sources: Sources, least: int, share: int) -> set[str]:
    return {
        word
        for word, count in uses.items()
        if len(word) > 1 and count >= max(least, sources.counts[word] / share)
    }


def _inside_names(sources: Sources, words: Mapping[str, set[str]]) -> Counter[str]:
    """How many listed names of bodies hold each word."""
    tails = {tail for tail in words["bodies"] | words["common_bodies"] if len(tail) > 1}
    endings = tuple(tails | words["body_endings"])
    names = {*sources.titles, *sources.domains["diming"]}
    names.update(word for word, tag in sources.tags.items() if tag == "nt")
    return Counter(
        part
        for name in names
        if len(name) >= _SHORTEST_TELLING_NAME and name.endswith(endings)
        for part in sources.parts(name)[1:-1]
    )
