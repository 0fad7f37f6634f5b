"""The `Segmenter`. This module is on the start-up path, so it imports the rest when asked."""

from __future__ import annotations

from segmenter import methods
from segmenter._engine import Engine
from segmenter.dictionary.resources import Resources
from segmenter.errors import InputError
from segmenter.modelfile import ModelFile
from segmenter.text._units import KINDS
from segmenter.threads import thread_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Iterator, Mapping, Sequence
    from typing import Any

    from segmenter.dictionary.user import Action, UserWords
    from segmenter.lm.nbest import Segmentation
    from segmenter.tokens import Token

DEFAULT_MEMORY_MB = 1000
LEAST_MEMORY_MB = 200


class Segmenter:
    """Cuts text into words. Get one from `Segmenter.load` or `segmenter.train`.

    A segmenter never changes, so threads can share it and it can be pickled.
    """

    __slots__ = ("_engine", "_method", "_opened", "_resources", "_user")

    def __init__(self, resources: Resources, method: str, user: UserWords | None = None) -> None:
        self._resources, self._method, self._user = resources, method, user
        self._opened = methods.open_method(method, resources)
        self._engine = Engine(resources.folder, self._opened, user.tables() if user else None)

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str] | None = None,
        method: str | None = None,
        *,
        without: Iterable[str] = (),
    ) -> Segmenter:
        """Open a model, by default the bundled one, with the most accurate method that it holds.

        `without` names stages of the classic pipeline to switch off.
        """
        model = ModelFile.bundled("default") if path is None else ModelFile.open(path)
        return cls._from_model(model, method, without)

    @classmethod
    def _from_model(
        cls, model: ModelFile, method: str | None = None, without: Iterable[str] = ()
    ) -> Segmenter:
        if "state/method" in model and method is None:
            method, *saved = (
                bytes(model.section("state/method")).decode(errors="replace").split(" ")
            )
            without = without or saved
        method = methods.choose(model, method)
        stages = methods.check_stages(method, without)
        resources, user = Resources(model, stages, model.sections("adapted/")), None
        if "user/entries" in model:
            from segmenter.dictionary.user import UserWords

            user = UserWords.read(model, resources.folder)
        return cls(resources, method, user)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model with this segmenter's method, user words and adaptation, atomically."""
        model, without = self._resources.model, sorted(self._resources.without)
        sections = model.sections()
        sections.pop("state/method", None)
        sections.update(self._resources.adapted)
        if self._user:
            sections.update(self._user.sections())
        if without or self._method != self.methods[0]:
            sections["state/method"] = " ".join([self._method, *without]).encode()
        ModelFile.build(model.settings, sections).save(path)

    @property
    def method(self) -> str:
        return self._method

    @property
    def methods(self) -> tuple[str, ...]:
        """The methods that the model holds, most accurate first."""
        return methods.held_by(self._resources.model)

    def with_method(self, method: str, *, without: Iterable[str] = ()) -> Segmenter:
        """A segmenter with the same model and user words, and another method or other stages."""
        method = methods.choose(self._resources.model, method)
        resources = self._resources.but(without=methods.check_stages(method, without))
        return Segmenter(resources, method, self._user)

    def cut(self, text: str) -> list[str]:
        """The words of `text`, whitespace included, so that they join back to it."""
        return self._engine.cut(text)

    def __call__(self, text: str) -> list[str]:
        """The words without whitespace: what scikit-learn's `tokenizer=` expects."""
        return [word for word in self._engine.cut(text) if not word.isspace()]

    def tokenize(self, text: str, *, search: bool = False) -> list[Token]:
        """The words with their offsets. With `search`, the known words inside each follow it."""
        from segmenter.tokens import Token

        spans = self._engine.spans(text, self._resources.table("dictionary/trie"), search)
        return [Token(text[a:b], a, b, KINDS[kind], known) for a, b, kind, known in spans]

    def nbest(self, text: str, n: int = 5) -> list[Segmentation]:
        """Up to `n` segmentations with their log10 scores, best first. Needs the method ngram."""
        from segmenter.lm.nbest import best_segmentations

        user = self._user.tables() if self._user else None
        return best_segmentations(self._opened, self._resources.folder, user, text, n)

    def cut_many(self, lines: Iterable[str], threads: int | None = None) -> Iterator[list[str]]:
        """`cut` each line, lazily and in order. By default every core is used."""
        from segmenter import batching

        batching.check_lines(lines)
        count = thread_count(threads)
        if count == 1:
            return map(self._engine.cut, lines)
        return batching.in_order(self._engine.cut_batch, lines, count)

    def with_words(self, words: Iterable[str], *, soft: bool = False) -> Segmenter:
        """A segmenter that keeps these words whole; or, if `soft`, only favours them."""
        from segmenter.dictionary.user import SOFT, WHOLE, cleaned

        return self._with_entries(dict.fromkeys(cleaned(words), SOFT if soft else WHOLE))

    def without_words(self, words: Iterable[str]) -> Segmenter:
        """A segmenter that never gives these as words, unless they cannot be cut at all."""
        from segmenter.dictionary.user import REMOVED, cleaned

        return self._with_entries(dict.fromkeys(cleaned(words), REMOVED))

    def with_splits(self, splits: Iterable[Sequence[str]]) -> Segmenter:
        """A segmenter that cuts each of these strings, given as its pieces, in just that way."""
        from segmenter.dictionary.user import split_entries

        return self._with_entries(split_entries(splits))

    def with_dictionary(
        self, path: str | os.PathLike[str], *, encoding: str | None = None
    ) -> Segmenter:
        """A segmenter with the entries of a dictionary file."""
        from segmenter.dictionary.user import BadEntry, file_entries

        entries = file_entries(path, encoding)
        try:
            return self._with_entries(entries)
        except BadEntry as error:
            raise error.located(path, encoding) from None

    def _with_entries(self, entries: Mapping[str, Action]) -> Segmenter:
        from segmenter.dictionary.user import UserWords

        folder = self._resources.folder
        user = self._user.updated(entries, folder) if self._user else UserWords(entries, folder)
        return Segmenter(self._resources, self._method, user)

    def adapt(self, lines: Iterable[str], *, memory_mb: int = DEFAULT_MEMORY_MB) -> Segmenter:
        """A segmenter that has learned the unknown words of `lines`, which are read once."""
        from segmenter import batching

        batching.check_lines(lines)
        if memory_mb < LEAST_MEMORY_MB:
            raise InputError(f"adaptation needs at least {LEAST_MEMORY_MB} MB, not {memory_mb}")
        # About 100 MB go to Python and the model; the rest is shared by a block and the words kept.
        share = (memory_mb - 100) * 10**6 // 2
        blocks = batching.blocks(lines, min(share // 400, 1 << 19))
        learned = methods.adapt(self._method, self._resources, blocks, share)
        resources = self._resources.but(adapted={**self._resources.adapted, **learned})
        return Segmenter(resources, self._method, self._user)

    def explain(self, text: str) -> str:
        """What each stage did to `text`, and on what evidence. The wording may change."""
        result = "/".join(self.cut(text))
        lines = [f"method: {self._method}", *methods.explain(self._method, self._resources, text)]
        if self._user:
            lines.append(f"without user words: {'/'.join(self._plain().cut(text))}")
        return "\n".join([*lines, f"result: {result}"])

    def _plain(self) -> Segmenter:
        return Segmenter(self._resources, self._method)

    def __reduce__(self) -> tuple[Any, ...]:
        return Segmenter, (self._resources, self._method, self._user)

    def __deepcopy__(self, memo: object) -> Segmenter:
        return self

    def __repr__(self) -> str:
        return f"<Segmenter {self._method} of {self._resources.model.name}>"
