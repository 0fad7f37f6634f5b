from libc.stdint cimport uint8_t

from segmenter.text._units cimport Line

cdef enum:
    SCRATCH_MARGIN = 32  # scratch has room for this many units more than the line holds

cdef struct Work:
    Line line
    uint8_t* cuts  # 1 where a word starts
    void* scratch  # the method's own, 8-byte aligned
    Py_ssize_t capacity


cdef class Method:
    cdef Py_ssize_t scratch_per_unit

    cdef void prepare(self, Work* work) noexcept nogil
    cdef void hint(self, Work* work, Py_ssize_t start, Py_ssize_t length, bint add) noexcept nogil
    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil
    cdef object report(self, Work* work)
