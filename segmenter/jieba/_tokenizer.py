"""jieba's `Tokenizer`. The arguments keep its names."""

from __future__ import annotations

import io
from _thread import RLock
from collections.abc import Iterable, Iterator

from segmenter.base.errors import InputError
from segmenter.core import Segmenter
from segmenter.dictionary.entries import REMOVED
from segmenter.jieba import _modes
from segmenter.jieba._frequencies import TOTAL, Frequencies, bundled, by_chance, model_frequency
from segmenter.jieba._input import Path, Text, existing, read_dictionary, strdecode
from segmenter.jieba._lexicon import Lexicon


class Tokenizer:
    """Cuts text with words of its own. `dictionary` is as for `set_dictionary`."""

    def __init__(self, dictionary: Path | None = None) -> None:
        self.dictionary = dictionary
        self.initialized = False
        self.user_word_tag_tab: dict[str, str] = {}
        self.total = TOTAL
        self.lock = RLock()
        self.tmp_dir: str | None = None  # programs set these two, but there is no cache
        self.cache_file: str | None = None
        self._words = Lexicon()
        self._dictionary_tags: dict[str, str] = {}

    def __repr__(self) -> str:
        return f"<Tokenizer dictionary={self.dictionary!r}>"

    def initialize(self, dictionary: Path | None = None) -> None:
        """Open the model and the `dictionary` now, instead of at the first use."""
        with self.lock:
            if dictionary and existing(dictionary) != self.dictionary:
                self.set_dictionary(dictionary)
            if self.initialized:
                return
            bundled()
            words, tags = Lexicon(with_model=not self.dictionary), {}
            for word, frequency, tag in read_dictionary(self.dictionary or ()):
                words.add(word, frequency)
                if tag:
                    tags[word] = tag
            self.total = sum(filter(None, words.frequencies.values())) or TOTAL
            self._words, self._dictionary_tags, self.initialized = words, tags, True

    def check_initialized(self) -> None:
        if not self.initialized:
            self.initialize()

    def set_dictionary(self, dictionary_path: Path) -> None:
        """Start again from the words in the file at `dictionary_path`, and drop those added."""
        with self.lock:
            self.dictionary, self.initialized = existing(dictionary_path), False
            self._words = Lexicon()

    def _segmenter(self, text: str, HMM: bool = True) -> Segmenter:
        if not self.initialized:
            self.initialize()
        return self._words.segmenter_for(text, bool(HMM))

    def lcut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> list[str]:
        """The words of `sentence`, with each whitespace character as an item.

        `cut_all` gives every known word, wherever it lies. Without `HMM`, no new word is guessed.
        `use_paddle` changes nothing.
        """
        if (cut := self._words.cut) and HMM and not cut_all and type(sentence) is str:
            return cut(sentence)
        text = strdecode(sentence)
        if cut_all:
            return list(_modes.all_words(self._segmenter(text, HMM=False), text))
        if not HMM and self.dictionary:
            routes = _modes.best_routes(text, self.get_DAG(text), self.FREQ.get, self.total)
            return list(_modes.first_words(text, routes))
        return self._segmenter(text, HMM)._engine.cut_spaced(text)

    def cut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        """A generator of what `lcut` gives for `sentence`, `cut_all`, `HMM` and `use_paddle`."""
        yield from self.lcut(sentence, cut_all, HMM)

    def lcut_for_search(self, sentence: Text, HMM: bool = True) -> list[str]:
        """The words of `sentence`, each after the words inside it. `HMM` is as for `lcut`."""
        return [span[0] for span in self._search(strdecode(sentence), HMM)]

    def _search(self, text: str, HMM: bool) -> Iterator[_modes.Span]:
        if not HMM and self.dictionary:
            return _modes.with_inner_words(self._segmenter(text, HMM), self.lcut(text, HMM=HMM))
        return _modes.search_spans(self._segmenter(text, HMM), text)

    def cut_for_search(self, sentence: Text, HMM: bool = True) -> Iterator[str]:
        """A generator of what `lcut_for_search` gives for `sentence` and `HMM`."""
        yield from self.lcut_for_search(sentence, HMM)

    def tokenize(
        self, unicode_sentence: str, mode: str = "default", HMM: bool = True
    ) -> Iterator[tuple[str, int, int]]:
        """(word, start, end) for each word of `unicode_sentence`.

        The `mode` "search" adds the words inside words. `HMM` is as for `lcut`.
        """
        if not isinstance(unicode_sentence, str):
            raise InputError(f"offsets need text as a str, not {type(unicode_sentence).__name__}")
        if mode == "default":
            yield from _modes.spans_of(self.lcut(unicode_sentence, HMM=HMM))
        else:
            yield from self._search(strdecode(unicode_sentence), HMM)

    def add_word(self, word: Text, freq: int | str | None = None, tag: str | None = None) -> None:
        """Make `word` a word, with the part of speech `tag`. A `freq` of 0 removes it instead."""
        self.check_initialized()
        word = strdecode(word).strip()
        self._words.add(word, None if freq is None else int(freq))
        if tag:
            self.user_word_tag_tab[word] = tag

    def del_word(self, word: Text) -> None:
        """Never give `word` as one word."""
        self.add_word(word, 0)

    def load_userdict(self, f: Path | Iterable[Text]) -> None:
        """`add_word` each `word [freq] [tag]` line of `f`, which is a path or an open file."""
        for word, frequency, tag in read_dictionary(f):
            self.add_word(word, frequency, tag)

    def suggest_freq(self, segment: str | Iterable[Text], tune: bool = False) -> int:
        """The frequency that keeps a str `segment` whole, or that parts a tuple's pieces.

        With `tune`, the text is cut that way from now on.
        """
        self.check_initialized()
        if isinstance(segment, str):
            if tune:
                self.add_word(segment)
            return self._joining_frequency(segment)
        pieces = tuple(map(strdecode, segment))
        word, get = "".join(pieces), self.FREQ.get
        frequency = min(by_chance(list(map(get, pieces))), get(word, 0))
        if tune and len(pieces) > 1:
            self._part(pieces, frequency)
        return frequency

    def _joining_frequency(self, word: str) -> int:
        chance = by_chance(list(map(model_frequency, bundled().cut(word))))
        return max(chance + 1, model_frequency(word) or 0, self._words.frequencies.get(word) or 0)

    def _part(self, pieces: tuple[str, ...], frequency: int) -> None:
        """A forced split would also cut 其中将 after 其, so it is the last resort."""
        word = "".join(pieces)
        self._words.add(word, frequency, REMOVED)
        if tuple(self.lcut(word)) != pieces:
            try:
                bundled().with_splits([pieces])
            except InputError:
                return  # no cut falls inside a Latin word or a number
            if all(piece and piece == piece.strip() for piece in pieces):
                self._words.add(word, frequency, pieces)

    @property
    def FREQ(self) -> Frequencies:
        """Each word's frequency, as a mapping."""
        self.check_initialized()
        words = self._words
        return Frequencies(
            words.frequencies, words.with_model, self.add_word, self._joining_frequency
        )

    def get_FREQ(self, k: str, d: int | None = None) -> int | None:
        """The frequency of the word `k`, or else `d`."""
        return self.FREQ.get(k, d)

    def get_dict_file(self) -> io.BufferedIOBase:
        """The main dictionary in jieba's format, open for reading bytes."""
        if self.dictionary:
            return open(self.dictionary, "rb")
        lines = (f"{word} {count} x\n" for word, count in Tokenizer().FREQ.items())
        return io.BytesIO("".join(lines).encode())

    def get_DAG(self, sentence: str) -> dict[int, list[int]]:
        """For each offset in `sentence`, the last offset of each word that starts there."""
        return _modes.word_graph(self._segmenter(sentence, HMM=False), sentence)

    def calc(
        self, sentence: str, DAG: dict[int, list[int]], route: dict[int, tuple[float, int]]
    ) -> None:
        """Fill `route` with the likeliest way through the `DAG` of `sentence`, from each offset.

        A value is the way's log probability and the last offset of its first word.
        """
        route.update(_modes.best_routes(sentence, DAG, self.FREQ.get, self.total))
