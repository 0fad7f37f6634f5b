"""A model's words and counts: as its file holds them, and in the trie that Python code queries."""

import math
import re
import zlib
from array import array
from collections.abc import Mapping
from weakref import WeakKeyDictionary

import marisa_trie

from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import LONGEST_WORD
from segmenter.dictionary.tables import SCALE, build_trie, pack_words, to_int16
from segmenter.text._units import Folding

# marisa takes neither NUL nor a lone surrogate, so private-use characters stand in for them.
_STAND_INS = {0: 0x10F800} | {0xD800 + i: 0x10F000 + i for i in range(0x800)}
_ORIGINALS = {stand_in: original for original, stand_in in _STAND_INS.items()}
_RUN = re.compile("[0-9A-Za-z]")  # such a key stands for any number or Latin word of its shape


def compile_counts(counts: Mapping[str, int]) -> bytes:
    """The kernels' trie. It stores log frequencies, but never 0, which marks a mere prefix."""
    values = to_int16([1 + SCALE * math.log1p(count) for count in counts.values()])
    return build_trie(*pack_words(list(counts)), values)


def storable_counts(counts: Mapping[str, int]) -> dict[str, int]:
    return {word: counts[word] for word in sorted(counts) if 0 < len(word) <= LONGEST_WORD}


def dictionary_sections(counts: Mapping[str, int]) -> dict[str, bytes]:
    # A plain list goes to disk: marisa's own image is not checked when it is mapped.
    listing = "".join(f"{word} {count} " for word, count in counts.items())
    packed = zlib.compress(listing.encode("utf-8", "surrogatepass"))
    return {"dictionary/words": packed, "dictionary/trie": compile_counts(counts)}


def read_counts(model: ModelFile) -> dict[str, int]:
    """Each folded word with its count in training, which is 0 for a word only listed."""
    content = model.inflated("dictionary/words")
    try:
        fields = content.decode("utf-8", "surrogatepass").split(" ")[:-1]
        return dict(zip(fields[::2], array("q", map(int, fields[1::2])), strict=True))
    except (ValueError, OverflowError):
        raise model.damaged("its word list cannot be read") from None


class Dictionary:
    """A model's words. Get one from `Segmenter.dictionary`, and test a word with `in`.

    A look-up is folded as text is, so it ignores width, and script if the model does.
    """

    def __init__(self, counts: Mapping[str, int], folding: Folding | None = None) -> None:
        self._trie, self._folding = marisa_trie.Trie(map(_swapped, counts)), folding
        self._counts = array("q", [0]) * len(self._trie)
        for word, count in counts.items():
            self._counts[self._trie[_swapped(word)]] = count

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._key(word) in self._trie

    def __len__(self) -> int:
        return len(self._trie)

    def count(self, word: str) -> int:
        """How often training saw `word`: 0 if it was only listed, or is no word."""
        return int(self._counts[self._trie[self._key(word)]]) if word in self else 0

    def prefixes(self, text: str) -> list[str]:
        """The words that `text` begins with, shortest first, and written as it writes them."""
        ends = self._folding.starts(text) if self._folding else range(len(text) + 1)
        return [text[: ends[len(word)]] for word in self._trie.prefixes(self._key(text))]

    def starting_with(self, prefix: str) -> list[str]:
        """The words that begin with `prefix`, commonest first. What follows it is folded."""
        key = self._key(prefix)
        found = sorted((-self._counts[i], word[len(key) :]) for word, i in self._trie.items(key))
        return [prefix + _swapped(rest, _ORIGINALS) for _, rest in found if not _RUN.search(rest)]

    def _key(self, text: str) -> str:
        return _swapped(self._folding.fold(text) if self._folding else text)


_opened: WeakKeyDictionary[ModelFile, Dictionary] = WeakKeyDictionary()


def dictionary_of(model: ModelFile, folding: Folding) -> Dictionary:
    if model not in _opened:
        _opened[model] = Dictionary(read_counts(model), folding)
    return _opened[model]


def _swapped(text: str, characters: Mapping[int, int] = _STAND_INS) -> str:
    return text if text.isprintable() else text.translate(characters)
