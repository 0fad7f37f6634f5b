cimport cython
from libc.stdint cimport uint8_t, uint32_t

from segmenter.dictionary._table cimport HashTable
from segmenter.engine._joiner cimport Joiner
from segmenter.engine._method cimport Method, Work
from segmenter.engine._user cimport UserTables
from segmenter.text._units cimport Folding, Text

cdef struct Span:  # a token, with its offsets in characters
    uint32_t start, end
    uint8_t kind, known


@cython.final
cdef class Buffer:
    cdef char* data
    cdef size_t size, capacity
    cdef bint recycled

    cdef void recycle(self) noexcept
    cdef char* room(self, size_t more) except NULL nogil


@cython.final
cdef class Workspace:
    cdef Work work
    cdef uint32_t* spellings
    cdef uint32_t* bounds  # the unit at which each word starts, then the number of units
    cdef uint8_t* claims
    cdef Py_ssize_t words
    cdef Buffer spans

    cdef bint reserve(self, Py_ssize_t scratch_per_unit) noexcept nogil


@cython.final
cdef class Engine:
    cdef Folding folding
    cdef Method method
    cdef UserTables user
    cdef Joiner joiner
    cdef Workspace spare  # taken and put back under the GIL, so threads never share it

    cdef int segment(self, Workspace space, Text text) except -1 nogil
    cdef int cut_units(self, Workspace space) except -1 nogil
    cdef bint decode_spans(self, Workspace space) noexcept nogil
    cdef Py_ssize_t find_spans(
        self, Workspace space, HashTable dictionary, Py_ssize_t word, bint search
    ) except -1 nogil
    cdef Workspace run(self, Text text)
    cdef void keep(self, Workspace space) noexcept


cdef str plain_str(text)
