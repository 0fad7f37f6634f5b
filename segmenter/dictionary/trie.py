"""A model's dictionary: folded words with their counts, in a trie."""

import math
import zlib
from collections.abc import Iterator, Mapping
from functools import cached_property

import marisa_trie

from segmenter.base.modelfile import ModelFile
from segmenter.dictionary._table import LONGEST_WORD
from segmenter.dictionary.tables import SCALE, build_trie, pack_words, to_int16


def compile_counts(counts: Mapping[str, int]) -> bytes:
    """The kernels' trie. It stores log frequencies, but never 0, which marks a mere prefix."""
    values = to_int16([1 + SCALE * math.log1p(count) for count in counts.values()])
    return build_trie(*pack_words(list(counts)), values)


class Dictionary(Mapping[str, int]):
    """Maps each folded word to its count in training, which is 0 for a word only listed."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = {
            word: counts[word] for word in sorted(counts) if 0 < len(word) <= LONGEST_WORD
        }

    @cached_property
    def _trie(self) -> marisa_trie.Trie:
        return marisa_trie.Trie(map(_storable, self._counts))

    @classmethod
    def read(cls, model: ModelFile) -> "Dictionary":
        content = model.inflated("dictionary/words")
        try:
            fields = content.decode("utf-8", "surrogatepass").split(" ")[:-1]
            return cls(dict(zip(fields[::2], map(int, fields[1::2]), strict=True)))
        except ValueError:
            raise model.damaged("its word list cannot be read") from None

    def sections(self) -> dict[str, bytes]:
        # A plain list goes to disk: marisa's own image is not checked when it is mapped.
        listing = "".join(f"{word} {count} " for word, count in self._counts.items())
        return {
            "dictionary/words": zlib.compress(listing.encode("utf-8", "surrogatepass")),
            "dictionary/trie": compile_counts(self._counts),
        }

    def __getitem__(self, word: str) -> int:
        return self._counts[word]

    def __contains__(self, word: object) -> bool:
        return word in self._counts

    def __iter__(self) -> Iterator[str]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def lengths_at(self, text: str, start: int) -> list[int]:
        """The lengths of the words that begin at `start`, shortest first."""
        ahead = _storable(text[start : start + LONGEST_WORD])
        return [len(word) for word in self._trie.prefixes(ahead)]

    def match_forward(self, text: str) -> list[str]:
        """Forward maximum matching on the characters as they are: the bakeoff's baseline."""
        words, start = [], 0
        while start < len(text):
            end = start + max(self.lengths_at(text, start), default=1)
            words.append(text[start:end])
            start = end
        return words


# marisa takes neither NUL nor a lone surrogate, so private-use characters stand in for them.
_STAND_INS = {0: 0x10F800} | {0xD800 + i: 0x10F000 + i for i in range(0x800)}


def _storable(text: str) -> str:
    return text if text.isprintable() else text.translate(_STAND_INS)
