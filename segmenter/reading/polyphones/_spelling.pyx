"""Lays out a text's readings as one line."""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdlib cimport free, malloc

cdef enum Last:
    NOTHING, SYLLABLE, OTHER


@cython.final
cdef class Speller:
    """Takes one text, piece by piece. `style` decides what parts the syllables of a word."""

    cdef Last last
    cdef Py_ssize_t spaces  # held back: beside a syllable, they give way to one
    cdef bint hyphens, apostrophes

    def __cinit__(self, style):
        # An unmarked first tone would leave nothing between two zhuyin syllables.
        self.hyphens, self.apostrophes = style == "zhuyin", style == "tone"

    def spell(self, list words not None, list items not None, bint by_word):
        """`items` has a reading for each character of the piece's `words`."""
        cdef Py_ssize_t at = 0, size = 0, characters = 0, room = self.spaces + 1
        cdef Py_UCS4 character, letter
        cdef str item, word
        cdef bint joined
        for item in items:
            room += len(item) + 1
        for word in words:
            characters += len(word)
        if characters != len(items):
            raise ValueError("there must be an item for each character")
        cdef Py_UCS4* out = <Py_UCS4*>malloc(room * sizeof(Py_UCS4))
        if out == NULL:
            raise MemoryError
        try:
            for word in words:
                joined = False
                for character in word:
                    item, at = items[at], at + 1
                    if len(item) == 1 and item[0] == character:
                        size, joined = self.add_other(out, size, character), False
                        continue
                    if not joined:
                        out[size] = " "
                        size += self.last != NOTHING
                    elif self.hyphens or self.apostrophes and item[0] in "aāáǎàeēéěèoōóǒò":
                        out[size] = "-" if self.hyphens else "'"
                        size += 1
                    for letter in item:
                        out[size], size = letter, size + 1
                    self.last, self.spaces, joined = SYLLABLE, 0, by_word
            return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, out, size)
        finally:
            free(out)

    cdef Py_ssize_t add_other(self, Py_UCS4* out, Py_ssize_t size, Py_UCS4 character) noexcept:
        if character == " ":
            self.spaces += 1
            return size
        cdef Py_ssize_t gap = self.spaces if self.last == OTHER else <int>(self.last == SYLLABLE)
        for _ in range(gap):
            out[size], size = " ", size + 1
        out[size], self.last, self.spaces = character, OTHER, 0
        return size + 1
