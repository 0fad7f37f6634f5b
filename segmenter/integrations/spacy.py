"""A spaCy tokenizer and tagger, registered as `zh_segmenter.Tokenizer.v1` and `zh_tagger`."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple, Self

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example, validate_examples
from spacy.util import load_config
from spacy.vocab import Vocab

from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter
from segmenter.tagging import entities, tag_words
from segmenter.tagging.model import has_own_tags
from segmenter.tagging.tagsets import as_upos

__all__ = ["Tokenizer", "create_tagger", "create_tokenizer"]


class _Settings(NamedTuple):
    model: str | None
    method: str | None
    dictionaries: list[str]
    granularity: str | None = None

    @classmethod
    def of(
        cls,
        model: Any = None,
        method: Any = None,
        dictionaries: Any = (),
        granularity: Any = None,
        **_: Any,
    ) -> Self:
        paths = [dictionaries] if isinstance(dictionaries, str) else dictionaries
        return cls(model and os.fspath(model), method, list(map(os.fspath, paths)), granularity)

    def open(self) -> Segmenter:
        opened = Segmenter.load(self.model, self.method)
        opened = opened.with_granularity(self.granularity or opened.granularity)
        return reduce(Segmenter.with_dictionary, self.dictionaries, opened)

    def applied(self, saved: Segmenter, old: "_Settings") -> Segmenter:
        """Change a segmenter that was saved with the `old` settings, where these differ."""
        if self.model != old.model:
            return self.open()
        if self.method != old.method:
            saved = saved.with_method(self.method or saved.methods[0])
        if self.granularity != old.granularity:
            saved = saved.with_granularity(self.granularity or "fine")
        kept = len(old.dictionaries)
        if self.dictionaries[:kept] != old.dictionaries:
            saved, kept = saved._plain(), 0
        return reduce(Segmenter.with_dictionary, self.dictionaries[kept:], saved)


class Tokenizer:
    """Makes a `Doc` whose text is the input's. What it saves is a whole model file."""

    def __init__(self, vocab: Vocab, segmenter: Segmenter | None = None) -> None:
        self.vocab = vocab
        self._segmenter: Segmenter | None = None
        if segmenter is not None:
            self.segmenter = segmenter
        self._settings: _Settings | None = None

    @property
    def segmenter(self) -> Segmenter:
        """Opened on first use, so that a saved pipeline loads where its config's files are gone."""
        if self._segmenter is None:
            self._segmenter = (self._settings or _Settings.of()).open()
        return self._segmenter

    @segmenter.setter
    def segmenter(self, segmenter: Segmenter) -> None:
        if not isinstance(segmenter, Segmenter):
            raise TypeError(f"expected a Segmenter, not {type(segmenter).__name__}")
        self._segmenter = segmenter

    def __call__(self, text: str) -> Doc:
        words: list[str] = []
        spaces: list[bool] = []
        for word in self.segmenter.cut(text):
            # spaCy keeps one space after a word as a flag, and any other whitespace as a token.
            if words and word[0] == " " and word.isspace():
                spaces[-1], word = True, word[1:]
            if word:
                words.append(word)
                spaces.append(False)
        return Doc(self.vocab, words=words, spaces=spaces)

    def pipe(self, texts: Iterable[str], **_: Any) -> Iterator[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        """What `nlp.evaluate` reports of the tokens in `examples`, as for spaCy's own tokenizer."""
        validate_examples(examples, "Tokenizer.score")
        return Scorer.score_tokenization(examples)

    def initialize(
        self,
        get_examples: Any = None,
        *,
        nlp: Language | None = None,
        pkuseg_model: str | None = None,
        pkuseg_user_dict: str | None = None,
    ) -> None:
        """Opens the model. spaCy's Chinese defaults pass the pkuseg settings to any tokenizer."""
        self._segmenter = self.segmenter

    def to_bytes(self, **_: Any) -> bytes:
        return bytes(self.segmenter._saved())

    def from_bytes(self, data: bytes, **_: Any) -> Self:
        self._segmenter = Segmenter._from_model(ModelFile(bytes(data), "the pipeline's tokenizer"))
        return self

    def to_disk(self, path: str | os.PathLike[str], **_: Any) -> None:
        self.segmenter.save(path)

    def from_disk(self, path: str | os.PathLike[str], **_: Any) -> Self:
        """Open the model at `path`. The pipeline's config beside it shows what is overridden."""
        self._segmenter = Segmenter.load(path)
        if self._settings and (config := Path(path).with_name("config.cfg")).is_file():
            old = _Settings.of(**load_config(config, interpolate=True)["nlp"]["tokenizer"])
            self._segmenter = self._settings.applied(self._segmenter, old)
        return self


def create_tokenizer(
    model: str | None = None,
    method: str | None = None,
    dictionaries: Sequence[str] = (),
    granularity: str | None = None,
) -> Callable[[Language], Tokenizer]:
    """What the `[nlp.tokenizer]` block of a config calls."""

    def create(nlp: Language) -> Tokenizer:
        tokenizer = Tokenizer(nlp.vocab)
        tokenizer._settings = _Settings.of(model, method, dictionaries, granularity)
        return tokenizer

    return create


@Language.factory("zh_tagger", assigns=["token.pos", "token.tag", "doc.ents"])
def create_tagger(nlp: Language, name: str) -> Callable[[Doc], Doc]:
    """What `nlp.add_pipe("zh_tagger")` calls, with its pipeline `nlp` and its own `name`."""

    def annotate(doc: Doc) -> Doc:
        segmenter = nlp.tokenizer.segmenter if isinstance(nlp.tokenizer, Tokenizer) else None
        has_own = segmenter is not None and has_own_tags(segmenter._resources.model)
        words = [token.text for token in doc]
        upos = tag_words(words, "upos", segmenter=segmenter)
        tags = tag_words(words, None if has_own else "jieba", segmenter=segmenter)
        for token, pos, tag in zip(doc, upos, tags, strict=True):
            token.pos_, token.tag_ = "SPACE" if token.is_space else as_upos(pos), tag
        found = (doc.char_span(*entity[1:]) for entity in entities(doc.text, segmenter=segmenter))
        # Those of earlier components stay, and spaCy cannot mark a name inside a token.
        doc.ents = [*doc.ents, *(s for s in found if s and not any(t.ent_type for t in s))]
        return doc

    return annotate
