"""Parts of speech, and the names of people, places and organisations. See docs/tagging.md."""

from collections.abc import Iterable, Sequence

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.core.default import default_segmenter
from segmenter.tagging.names import Entity
from segmenter.tagging.tagger import finder_of, tagger_of

__all__ = ["Entity", "entities", "learn_tags", "tag", "tag_words"]


def tag(
    text: str, tagset: str | None = None, *, segmenter: Segmenter | None = None
) -> list[tuple[str, str]]:
    """Each item of `cut(text)` with its part of speech.

    `tagset` is "upos" or "jieba". By default it is UPOS, or the tags that the segmenter's model was
    trained on. `segmenter` cuts in place of the bundled one, and the tags of its user words win.
    """
    return tagger_of(_chosen(segmenter), tagset).tag(text)


def tag_words(
    words: Iterable[str], tagset: str | None = None, *, segmenter: Segmenter | None = None
) -> list[str]:
    """The tag of each of `words`, which are a text already cut.

    `tagset` and `segmenter` are as for `tag`.
    """
    if isinstance(words, str | bytes):
        raise InputError("expected a list of words, not one string; for text, use segmenter.tag")
    return tagger_of(_chosen(segmenter), tagset).tag_words(tuple(words))


def entities(text: str, *, segmenter: Segmenter | None = None) -> list[Entity]:
    """The people, places and organisations in `text`, in order. None overlaps another.

    `segmenter` cuts in place of the bundled one, and its user words tagged nr, ns or nt are names.
    """
    return finder_of(_chosen(segmenter)).entities(text)


def learn_tags(
    sentences: Iterable[Sequence[tuple[str, str | None]]], *, segmenter: Segmenter | None = None
) -> Segmenter:
    """A segmenter that tags as `sentences` do. Each is a list of (word, tag); a tag may be None.

    It cuts as `segmenter` does, by default the bundled one.
    """
    from segmenter.tagging.training import train_tagger

    segmenter = _chosen(segmenter)
    sections, model = train_tagger(sentences, segmenter._resources.folding), segmenter._saved()
    return Segmenter._from_model(ModelFile.build(model.settings, model.sections() | sections))


def _chosen(segmenter: Segmenter | None) -> Segmenter:
    if segmenter is None:
        return default_segmenter()
    if not isinstance(segmenter, Segmenter):
        raise TypeError(f"expected a Segmenter, not {type(segmenter).__name__}")
    return segmenter
