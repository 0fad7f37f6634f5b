"""A spaCy tokenizer, registered by entry point as `zh_segmenter.Tokenizer.v1`."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Self

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from segmenter.base.modelfile import ModelFile
from segmenter.core import Segmenter

__all__ = ["Tokenizer", "create_tokenizer"]


class Tokenizer:
    """Makes a `Doc` whose text is the input's. What it saves is a whole model file."""

    def __init__(self, vocab: Vocab, segmenter: Segmenter | None = None) -> None:
        self.vocab = vocab
        self._segmenter: Segmenter | None = None
        if segmenter is not None:
            self.segmenter = segmenter
        self._settings: tuple[str | None, str | None, Sequence[str]] = None, None, ()

    @property
    def segmenter(self) -> Segmenter:
        """Opened on first use, so that a saved pipeline loads where its config's files are gone."""
        if self._segmenter is None:
            model, method, dictionaries = self._settings
            opened = Segmenter.load(model, method)
            for path in dictionaries:
                opened = opened.with_dictionary(path)
            self._segmenter = opened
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
        self._segmenter = Segmenter.load(path)
        return self


def create_tokenizer(
    model: str | None = None, method: str | None = None, dictionaries: Sequence[str] = ()
) -> Callable[[Language], Tokenizer]:
    """What the `[nlp.tokenizer]` block of a config calls."""

    def create(nlp: Language) -> Tokenizer:
        tokenizer = Tokenizer(nlp.vocab)
        paths = [dictionaries] if isinstance(dictionaries, str) else list(dictionaries)
        tokenizer._settings = model, method, paths
        return tokenizer

    return create
