"""Puts a segmenter's words, a labeller and the user's own tags together."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from segmenter.base.errors import InputError
from segmenter.core import Segmenter
from segmenter.engine.coarse import name_kind
from segmenter.tagging.model import ENTITIES, OWN, bundled_labeller, has_own_tags, open_labeller
from segmenter.tagging.names import Entity, entities_in, overruled
from segmenter.tagging.tagsets import TAGSETS, translated
from segmenter.text._units import Folding


class Tagger:
    """`name` is a bundled tag set, OWN or ENTITIES."""

    def __init__(self, segmenter: Segmenter, name: str) -> None:
        self.name = name
        model, self._folding = segmenter._resources.model, segmenter._resources.folding
        self._labeller = (
            open_labeller(model, OWN, self._folding) if name == OWN else bundled_labeller(name)
        )
        # Entities are the same at either granularity, and were learned from fine words.
        is_cut_anew = name == ENTITIES and segmenter.granularity != "fine"
        self._cut = (segmenter.with_granularity("fine") if is_cut_anew else segmenter)._engine.cut
        joins = name in TAGSETS and segmenter.granularity != "fine"
        self._cut_finely = segmenter.with_granularity("fine").cut if joins else None
        given = segmenter._user_tags
        said = {tag: translated(tag, name) for tag in set(given.values())}
        self._user = dict(
            zip(_spellings(list(given), self._folding), map(said.get, given.values()), strict=True)
        )

    @property
    def names(self) -> tuple[str, ...]:
        return self._labeller.names

    def tag(self, text: str) -> list[tuple[str, str]]:
        words = self._cut(text)
        if self._user or self._cut_finely:
            return list(zip(words, self.tag_words(words), strict=True))
        return self._labeller.pairs(words)

    def tag_words(self, words: Sequence[str]) -> list[str]:
        tags = self._labeller.labels(words)
        if self._cut_finely:  # The labeller has never seen a name that was joined.
            for place, word in enumerate(words):
                if len(word) > 2 and (kind := name_kind(self._cut_finely(word))):
                    tags[place] = translated(kind, self.name)
        if not self._user:
            return tags
        return [own or tag for own, tag in zip(self._users_tags(words), tags, strict=True)]

    def entities(self, text: str) -> list[Entity]:
        words = self._cut(text)
        labels = self._labeller.labels(words)
        if self._user:
            labels = overruled(labels, self._users_tags(words))
        return list(entities_in(text, words, labels))

    def _users_tags(self, words: Sequence[str]) -> Iterator[str | None]:
        return map(self._user.get, _spellings(words, self._folding))


def _spellings(words: Sequence[str], folding: Folding) -> Iterator[bytes]:
    """The form in which a user's words match, so that either script and any width will do."""
    keys, sizes = folding.encode(words, spelled=True)
    units = memoryview(keys).cast("I")
    bounds = accumulate(memoryview(sizes).cast("I"), initial=0)
    return (units[start:end].tobytes() for start, end in pairwise(bounds))


def tagger_of(segmenter: Segmenter, tagset: str | None) -> Tagger:
    if tagset is not None and tagset not in TAGSETS:
        raise InputError(f"the tag set must be upos or jieba, not {tagset!r}")
    found: Tagger | None = segmenter._taggers.get(tagset)
    return found or _opened(segmenter, tagset)


def finder_of(segmenter: Segmenter) -> Tagger:
    found: Tagger | None = segmenter._taggers.get(ENTITIES)
    return found or _opened(segmenter, ENTITIES)


def _opened(segmenter: Segmenter, asked: str | None) -> Tagger:
    name = asked or (OWN if has_own_tags(segmenter._resources.model) else "upos")
    tagger = segmenter._taggers[asked] = Tagger(segmenter, name)
    return tagger
