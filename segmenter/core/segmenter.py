"""The `Segmenter`. This module is on the start-up path, so it imports the rest when asked."""

from __future__ import annotations

from segmenter.base.errors import InputError
from segmenter.base.modelfile import ModelFile
from segmenter.base.threads import thread_count
from segmenter.core import methods
from segmenter.engine._engine import Engine
from segmenter.engine.coarse import joiner_for
from segmenter.engine.resources import Resources

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Iterator, Mapping, Sequence
    from typing import Any

    from segmenter.base.tokens import Token
    from segmenter.dictionary._table import HashTable
    from segmenter.dictionary.entries import Action
    from segmenter.dictionary.trie import Dictionary
    from segmenter.engine.user_words import Batch, UserWords
    from segmenter.lm.nbest import Segmentation

DEFAULT_MEMORY_MB = 1000
LEAST_MEMORY_MB = 200


class Segmenter:
    """Cuts text into words. Get one from `Segmenter.load` or `segmenter.train`.

    A segmenter never changes, so threads can share it and it can be pickled.
    """

    __module__ = "segmenter"  # pickles name no private module
    __slots__ = (
        "_engine",
        "_granularity",
        "_method",
        "_opened",
        "_resources",
        "_taggers",
        "_trie",
        "_user",
    )

    def __init__(
        self,
        resources: Resources,
        method: str,
        user: UserWords | None = None,
        granularity: str = "fine",
    ) -> None:
        self._resources, self._method, self._user = resources, method, user
        self._granularity = granularity
        self._taggers: dict[str | None, Any] = {}  # segmenter.tagging keeps what it opens here
        self._trie: HashTable | None = None
        self._opened = methods.open_method(method, resources)
        tables = user.tables(resources.folding) if user else None
        self._engine = Engine(
            resources.folding, self._opened, tables, joiner_for(granularity, resources.model)
        )

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str] | None = None,
        method: str | None = None,
        *,
        without: Iterable[str] = (),
    ) -> Segmenter:
        """Open the model at `path`, by default the bundled one.

        `method` is by default the most accurate one that the model holds. `without` names stages of
        the classic pipeline to switch off.
        """
        model = ModelFile.bundled("default") if path is None else ModelFile.open(path)
        return cls._from_model(model, method, without)

    @classmethod
    def _from_model(
        cls,
        model: ModelFile,
        method: str | None = None,
        without: Iterable[str] = (),
        state: ModelFile | None = None,
    ) -> Segmenter:
        """`state` holds the sections of `_state`, if the model itself does not."""
        state = state or model
        if "state/method" in state and method is None:
            method, *saved = (
                bytes(state.section("state/method")).decode(errors="replace").split(" ")
            )
            without = without or saved
        method = methods.choose(model, method)
        stages = methods.check_stages(method, without)
        resources, user = Resources(model, stages, state.sections("adapted/")), None
        if "user/listing" in state or "user/entries" in state:
            from segmenter.engine.user_words import UserWords

            user = UserWords.read(state, resources.folding)
        return cls(resources, method, user, "coarse" if "state/coarse" in state else "fine")

    def _state(self) -> dict[str, bytes]:
        """The sections that hold what this segmenter has beyond its model."""
        sections, without = dict(self._resources.adapted), sorted(self._resources.without)
        if self._user:
            sections.update(self._user.sections())
        if without or self._method != self.methods[0]:
            sections["state/method"] = " ".join([self._method, *without]).encode()
        if self._granularity == "coarse":
            sections["state/coarse"] = b""
        return sections

    def _saved(self) -> ModelFile:
        model = self._resources.model
        sections = model.sections()
        sections.pop("user/entries", None)
        sections.pop("state/method", None)
        sections.pop("state/coarse", None)
        return ModelFile.build(model.settings, sections | self._state())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model to `path`, atomically, with the method, user words and adaptation."""
        self._saved().save(path)

    @property
    def method(self) -> str:
        return self._method

    @property
    def methods(self) -> tuple[str, ...]:
        """The methods that the model holds, most accurate first."""
        return methods.held_by(self._resources.model)

    @property
    def dictionary(self) -> Dictionary:
        """The model's own words, without the user's or those of adaptation. Read on first use."""
        from segmenter.dictionary.trie import dictionary_of

        return dictionary_of(self._resources.model, self._resources.folding)

    def with_method(self, method: str, *, without: Iterable[str] = ()) -> Segmenter:
        """The same model and user words with another `method`, or `without` some stages."""
        method = methods.choose(self._resources.model, method)
        resources = self._resources.replace(without=methods.check_stages(method, without))
        return Segmenter(resources, method, self._user, self._granularity)

    @property
    def granularity(self) -> str:
        return self._granularity

    def with_granularity(self, granularity: str) -> Segmenter:
        """A segmenter with this `granularity`: "fine", or "coarse" to join terms and long names."""
        return Segmenter(self._resources, self._method, self._user, granularity)

    def cut(self, text: str) -> list[str]:
        """The words of `text`, whitespace included, so that they join back to it."""
        return self._engine.cut(text)

    def __call__(self, text: str) -> list[str]:
        """The words without whitespace: what scikit-learn's `tokenizer=` expects."""
        return [word for word in self._engine.cut(text) if not word.isspace()]

    def tokenize(self, text: str, *, search: bool = False) -> list[Token]:
        """The tokens of `text`. With `search`, the known words inside each word follow it."""
        return self._engine.tokens(text, self._trie or self._open_trie(), search)

    def _open_trie(self) -> HashTable:
        """`cut` can start without it."""
        self._trie = self._resources.table("dictionary/trie")
        return self._trie

    def nbest(self, text: str, n: int = 5) -> list[Segmentation]:
        """Up to `n` segmentations of `text` by the method ngram, best first, with log10 scores."""
        from segmenter.lm.nbest import best_segmentations

        user = self._user.tables(self._resources.folding) if self._user else None
        return best_segmentations(self._opened, self._resources.folding, user, text, n)

    def cut_many(self, lines: Iterable[str], threads: int | None = None) -> Iterator[list[str]]:
        """`cut` each of `lines`, lazily and in order, on `threads` threads or else every core."""
        from segmenter.base import batching

        batching.check_lines(lines)
        count = thread_count(threads)
        if count == 1:
            return map(self._engine.cut, lines)
        return batching.map_batches(self._engine.cut_batch, lines, count)

    def with_words(self, words: Iterable[str], *, soft: bool = False) -> Segmenter:
        """A segmenter that keeps `words` whole; or, if `soft`, only favours them."""
        from segmenter.dictionary.entries import SOFT, WHOLE, cleaned

        return self._with_entries(dict.fromkeys(cleaned(words), SOFT if soft else WHOLE))

    def without_words(self, words: Iterable[str]) -> Segmenter:
        """A segmenter that never gives any of `words`, unless it cannot be cut at all."""
        from segmenter.dictionary.entries import REMOVED, cleaned

        return self._with_entries(dict.fromkeys(cleaned(words), REMOVED))

    def with_splits(self, splits: Iterable[Sequence[str]]) -> Segmenter:
        """A segmenter that cuts each of `splits`, given as its pieces, in just that way."""
        from segmenter.dictionary.entries import split_entries

        return self._with_entries(split_entries(splits))

    def with_dictionary(
        self, path: str | os.PathLike[str], *, encoding: str | None = None
    ) -> Segmenter:
        """A segmenter with the entries of the file at `path`. `encoding` overrides detection."""
        from segmenter.dictionary.entries import BadEntry
        from segmenter.files.user_dictionary import file_batches, located

        try:
            return self._with_batches(file_batches(path, encoding))
        except BadEntry as error:
            raise located(error, path, encoding) from None

    @property
    def _user_tags(self) -> Mapping[str, str]:
        """The tags of the user's words, as those were spelled."""
        return self._user.tags if self._user else {}

    def _with_entries(
        self, entries: Mapping[str, Action], tags: Mapping[str, str] | None = None
    ) -> Segmenter:
        from segmenter.engine.user_words import batches_of

        return self._with_batches(batches_of(entries, tags))

    def _with_batches(self, batches: Iterable[Batch]) -> Segmenter:
        from segmenter.engine.user_words import UserWords

        user = (self._user or UserWords([])).updated(batches)
        return Segmenter(self._resources, self._method, user, self._granularity)

    def adapt(self, lines: Iterable[str], *, memory_mb: int = DEFAULT_MEMORY_MB) -> Segmenter:
        """A segmenter that has learned the unknown words of `lines`, read once in `memory_mb`."""
        from segmenter.base import batching

        batching.check_lines(lines)
        if memory_mb < LEAST_MEMORY_MB:
            raise InputError(f"adaptation needs at least {LEAST_MEMORY_MB} MB, not {memory_mb}")
        # About 100 MB go to Python and the model; the rest is shared by a block and the words kept.
        share = (memory_mb - 100) * 10**6 // 2
        blocks = batching.blocks(lines, min(share // 400, 1 << 19))
        learned = methods.adapt(self._method, self._resources, blocks, share)
        resources = self._resources.replace(adapted={**self._resources.adapted, **learned})
        return Segmenter(resources, self._method, self._user, self._granularity)

    def explain(self, text: str) -> str:
        """What each stage did to `text`, and on what evidence. The wording may change."""
        result = "/".join(self.cut(text))
        lines = [f"method: {self._method}", *methods.explain(self._method, self._resources, text)]
        if self._granularity == "coarse":
            lines.append(f"fine words: {'/'.join(self.with_granularity('fine').cut(text))}")
        if self._user:
            lines.append(f"without user words: {'/'.join(self._plain().cut(text))}")
        return "\n".join([*lines, f"result: {result}"])

    def _plain(self) -> Segmenter:
        return Segmenter(self._resources, self._method, None, self._granularity)

    def __reduce__(self) -> tuple[Any, ...]:
        # The bundled model is there wherever the pickle is opened, so it goes by its name.
        bundled = self._resources.model.bundled_name
        saved = ModelFile.build({}, self._state()) if bundled else self._saved()
        return Segmenter._unpickle, (bytes(saved), bundled)

    @classmethod
    def _unpickle(cls, content: bytes, bundled: str | None) -> Segmenter:
        """Pickles call this, so its name and arguments must stay."""
        saved = ModelFile(content, "the pickled model")
        return cls._from_model(ModelFile.bundled(bundled) if bundled else saved, state=saved)

    def __deepcopy__(self, memo: object) -> Segmenter:
        return self

    def __repr__(self) -> str:
        coarse = ", coarse" if self._granularity == "coarse" else ""
        return f"<Segmenter {self._method} of {self._resources.model.name}{coarse}>"
