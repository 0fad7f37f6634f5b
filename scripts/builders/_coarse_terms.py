"""Chooses the strings that the coarse granularity keeps whole. docs/granularity.md says how."""

from collections import Counter
from collections.abc import Mapping

from scripts.builders._coarse_sources import Sources, is_han
from segmenter.engine._joiner import LONGEST_TERM, OPENING

_TECHNICAL = ("IT", "caijing", "car", "food", "law", "medical", "animal")
_NOUN_TAGS = {"n", "nz", "vn", "l", "j", "nt"}
CONTENT_TAGS = _NOUN_TAGS | {"ng", "v", "vg", "a", "an", "ad", "b"}
_LONGEST_COMPOUND = 8
_LEAST_USES = 2
# How often in a million characters of official prose a term may occur, by the number of lists
# that have it. What is commoner than its support suggests is a stock phrase, like 有关部门.
_MOST_IN_PROSE = {1: 4, 2: 40, 3: 200, 4: 400}
# A phrase that one list alone has needs a part that is rarer there than this.
_COMMON_PART, _COMMON_PART_FOR_JIEBA = 400, 60


def choose_compounds(sources: Sources, words: Mapping[str, set[str]]) -> dict[str, list[str]]:
    """Terms of common words, each with its parts. `words` holds the lists of lexicon/coarse."""
    titles = set(sources.titles)
    technical = set().union(*(sources.domains[name] for name in _TECHNICAL))
    nouns = {word for word, tag in sources.tags.items() if tag in _NOUN_TAGS}
    support = Counter(
        word
        for listed in (titles, technical, sources.common, nouns)
        for word in listed
        if OPENING <= len(word) <= _LONGEST_COMPOUND
    )
    barred = words["grammar"] | words["outside"]
    parts = {
        term: pieces
        for term, lists in support.items()
        if (lists > 1 or _may_be_compound(term, sources)) and is_han(term)
        if barred.isdisjoint(pieces := sources.parts(term)) and pieces[0] not in sources.places
    }
    trusted = [parts[term] for term in parts if support[term] > 1 or term in technical]
    modifiers = Counter(part for pieces in trusted for part in pieces[:-1])
    heads = Counter(pieces[-1] for pieces in trusted)

    def modifies(part: str) -> bool:
        if modifiers[part] >= _LEAST_USES:
            return sources.tags.get(part, "n") in CONTENT_TAGS
        return len(part) > 1 and sources.tags.get(part) in _NOUN_TAGS

    compounds = {
        term: pieces
        for term, pieces in parts.items()
        if support[term] > 1
        or term in technical
        or (heads[pieces[-1]] >= _LEAST_USES and all(map(modifies, pieces[:-1])))
    }
    rates = sources.rates_in_prose({*compounds, *modifiers, *heads})

    def is_stock_phrase(term: str) -> bool:
        if rates[term] > _MOST_IN_PROSE[support[term]]:
            return True
        common = _COMMON_PART_FOR_JIEBA if term in nouns else _COMMON_PART
        return support[term] == 1 and all(rates.get(part, 0) > common for part in parts[term])

    return {term: pieces for term, pieces in compounds.items() if not is_stock_phrase(term)}


def _may_be_compound(term: str, sources: Sources) -> bool:
    """Spares splitting a million titles, most of which are names of people, places and works."""
    openings, endings = (term[:2], term[:3]), (term[-2:], term[-3:], term[-3:-1])
    return (
        sources.places.isdisjoint(openings)
        and any(map(sources.is_part, openings))
        and any(map(sources.is_part, endings))
    )


def choose_names_and_idioms(sources: Sources, words: Mapping[str, set[str]]) -> set[str]:
    def is_one_name(name: str) -> bool:
        """jieba also lists a place with whatever tends to follow it: 法国巴黎, 拉美地区."""
        first, *_, last = sources.parts(name)
        follows = last in sources.places or (last in sources.common and last not in words["places"])
        return not (first in sources.places and follows)

    tagged = {word for word, tag in sources.tags.items() if tag in ("ns", "nt", "nrt")}
    names = filter(is_one_name, tagged.intersection(sources.titles))
    listed = (*names, *sources.proper, *sources.divisions, *sources.idioms)
    return {
        word
        for word in (*listed, *sources.domains["chengyu"])
        if OPENING <= len(word) <= LONGEST_TERM and is_han(word)
    }
