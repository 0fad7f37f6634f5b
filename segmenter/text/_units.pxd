from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from libc.stdint cimport uint8_t, uint32_t

cdef enum:
    EDGE = 32  # the key of whitespace, and of what lies beyond either end of a line
    MARGIN = 8  # how many keys before and after a line may be read

cdef enum Kind:  # in the order of KINDS; the first five are runs of several characters
    NUMBER, LETTERS, URL, EMAIL, SPACE, HAN, PUNCTUATION, SYMBOL, EMOJI

cdef struct Text:  # the inside of a str, readable without the GIL
    const void* data
    int width
    Py_ssize_t length

cdef struct Line:
    Py_ssize_t size  # in units
    Py_ssize_t spaces
    Py_ssize_t hidden  # how many Han units end in invisible characters
    Py_ssize_t capacity
    uint32_t* characters
    uint32_t* keys  # what a model looks up for each unit
    uint32_t* starts  # each unit's offset in characters, then the length of the line
    uint8_t* kinds

cdef Text text_of(str text) except *
cdef void release(Line* line) noexcept nogil


cdef class Folding:
    cdef object _table
    cdef const uint32_t* variants
    cdef size_t variant_count

    cdef bint scan(self, Line* line, Text text) noexcept nogil
    cdef void spell(self, const Line* line, uint32_t* spellings) noexcept nogil


cdef inline bint is_invisible(uint32_t character) noexcept nogil:
    """Soft hyphens, zero-width spaces, word joiners and direction marks."""
    return character in (0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF)


cdef inline void* address(object view) noexcept:
    """Where a memoryview's bytes are. Typed memoryviews would slow every start-up."""
    return PyMemoryView_GET_BUFFER(view).buf
