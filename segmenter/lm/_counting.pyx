"""Counts n-grams: in a text of tokens, or in expectation over all segmentations of its units.

A text is an array of token numbers with END after each sentence.
"""

cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_Resize
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free, realloc

from segmenter.lm._automaton cimport BEGIN, END, ROOT, Automaton, Machine, advance
from segmenter.lm._map cimport Map, Slot, key_of, make_room, probe, put

import numpy as np

cdef struct Tally:
    double mean
    float chances[5]  # that the count is 0, 1, 2, 3 and 4
    uint32_t prefix
    uint32_t suffix
    uint32_t token
    uint32_t length
    uint32_t padding

cdef Tally a_tally
TALLY = np.asarray(<Tally[:1]>&a_tally).dtype


cdef int check_text(const uint32_t[::1] text, Py_ssize_t tokens) except -1:
    if len(text) and (np.max(text) >= tokens or text[len(text) - 1] != END):
        raise ValueError("not a text of this vocabulary")
    return 0


cdef inline void observe(Tally* tally, double chance) noexcept:
    """Add an occurrence that took place with this probability."""
    cdef int count
    tally.mean += chance
    for count in range(4, 0, -1):
        tally.chances[count] += (tally.chances[count - 1] - tally.chances[count]) * chance
        if tally.chances[count] < 1e-20:  # denormal numbers are slow
            tally.chances[count] = 0
    tally.chances[0] = tally.chances[0] * (1 - chance) if tally.chances[0] > 1e-20 else 0


@cython.final
cdef class Counts:
    """The n-grams met so far. Each comes after its prefix and its suffix."""

    cdef Map children
    cdef bytearray store
    cdef Tally* tallies
    cdef Py_ssize_t size
    cdef readonly Py_ssize_t tokens, order

    def __cinit__(self, Py_ssize_t tokens, Py_ssize_t order):
        if tokens <= END or not 0 < order < 8:
            raise ValueError("no such model")
        self.tokens, self.order, self.store = tokens, order, bytearray()
        make_room(&self.children, tokens)
        for token in range(tokens):
            self.append(ROOT, ROOT, token, token != ROOT)

    def __dealloc__(self):
        free(self.children.slots)

    cdef int append(self, uint32_t prefix, uint32_t suffix, uint32_t token, int length) except -1:
        if self.size * <Py_ssize_t>sizeof(Tally) == len(self.store):
            PyByteArray_Resize(self.store, (self.size * 3 // 2 + 64) * sizeof(Tally))
            self.tallies = <Tally*>PyByteArray_AS_STRING(self.store)
        self.tallies[self.size] = Tally(0, [1, 0, 0, 0, 0], prefix, suffix, token, length, 0)
        self.size += 1
        return 0

    cdef int64_t extend(self, uint32_t prefix, uint32_t token) except -1:
        if prefix == ROOT:
            return token
        cdef uint32_t gram = probe(&self.children, key_of(prefix, token)).value, suffix
        if not gram:
            suffix = self.extend(self.tallies[prefix].suffix, token)
            gram = self.size
            self.append(prefix, suffix, token, self.tallies[prefix].length + 1)
            put(&self.children, key_of(prefix, token), gram, 0)
        return gram

    cdef int64_t count(self, uint32_t context, uint32_t token, double chance) except -1:
        """Count `token` after `context`, and return the next context."""
        cdef uint32_t gram = self.extend(context, token)
        observe(self.tallies + gram, chance)
        return self.tallies[gram].suffix if self.tallies[gram].length == self.order else gram

    cdef uint32_t first_context(self) noexcept:
        return BEGIN if self.order > 1 else ROOT

    def add(self, const uint32_t[::1] text):
        check_text(text, self.tokens)
        cdef uint32_t context = self.first_context()
        cdef Py_ssize_t i
        for i in range(len(text)):
            context = self.count(context, text[i], 1)
            if text[i] == END:
                context = self.first_context()
                PyErr_CheckSignals()

    def add_continuations(self):
        """Once, at the end: count each shorter n-gram once for each token seen before it."""
        cdef Py_ssize_t gram
        for gram in range(self.size - 1, self.tokens - 1, -1):
            observe(self.tallies + self.tallies[gram].suffix, 1 - self.tallies[gram].chances[0])

    def table(self):
        """A view of the tallies. No more n-grams can be added while it lives."""
        return np.frombuffer(self.store, TALLY, self.size)


include "_lexicon.pxi"
include "_lattice.pxi"
