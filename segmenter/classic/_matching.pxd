from libc.stdint cimport uint64_t

from segmenter.engine._method cimport Method, Work
from segmenter.dictionary._limits cimport LONGEST_WORD
from segmenter.dictionary._table cimport HashTable, highest_bit


cdef class Matcher(Method):
    cdef HashTable words
    cdef HashTable learned
    cdef bint forward


cdef inline uint64_t* word_lengths(Work* work) noexcept nogil:
    """Bit n of entry i: a word of n units ends at i (or, when matching forward, starts there)."""
    return <uint64_t*>work.scratch


cdef inline Py_ssize_t longest(uint64_t lengths, Py_ssize_t room) noexcept nogil:
    """The longest of `lengths` that fits in `room`. One unit always does."""
    return highest_bit(lengths & (2ULL << min(room, <Py_ssize_t>LONGEST_WORD)) - 1 | 2)
