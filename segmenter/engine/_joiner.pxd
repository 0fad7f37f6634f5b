from libc.stdint cimport uint8_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport HashTable
from segmenter.engine._method cimport Work
from segmenter.engine._user cimport UserTables

cdef struct Words:  # a line's fine words, as the engine hands them over
    Work* work
    uint32_t* bounds
    Py_ssize_t count
    const uint32_t* spellings
    uint8_t* marks  # the user's claims; after joining, not 0 where a fine word starts


cdef class Joiner:
    cdef object _characters
    cdef const uint32_t* characters
    cdef const uint64_t* sieves
    cdef HashTable strings

    cdef Py_ssize_t join(self, Words words, UserTables user) noexcept nogil
    cdef bint lists(self, const uint32_t* keys, Py_ssize_t length) noexcept nogil
