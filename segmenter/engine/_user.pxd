from libc.stdint cimport uint8_t, uint32_t, uint64_t

from segmenter.engine._method cimport Method, Work
from segmenter.dictionary._table cimport HashTable, Walk


cdef class UserTables:
    cdef HashTable fixed, splits, hints
    cdef list _sieves
    cdef const uint64_t* sieves[3]
    cdef Py_ssize_t sieve_sizes[3]

    cdef inline bint begin(
        self, Walk* walk, const uint32_t* spellings, Py_ssize_t first, Py_ssize_t size, int length
    ) noexcept nogil
    cdef void claim(self, Work* work, const uint32_t* spellings, uint8_t* claims) noexcept nogil
    cdef void hint(self, Work* work, const uint32_t* spellings, Method method) noexcept nogil
    cdef void cut_claim(
        self, Work* work, const uint32_t* spellings, Py_ssize_t start, Py_ssize_t length
    ) noexcept nogil
    cdef bint break_removed(
        self, Work* work, const uint32_t* spellings, Method method, Py_ssize_t first, Py_ssize_t end
    ) noexcept nogil
    cdef int verdict(self, const uint32_t* spellings, Py_ssize_t length) noexcept nogil
