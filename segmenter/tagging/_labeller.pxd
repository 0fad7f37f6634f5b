from libc.stdint cimport int16_t

from segmenter.dictionary._table cimport HashTable
from segmenter.tagging._chain cimport MOST_TEMPLATES, Chain, Template
from segmenter.tagging._words cimport Describer, Sentence, Words
from segmenter.text._units cimport Text

cdef enum:
    KIND_COUNT = 9


cdef class Labeller:
    cdef readonly tuple names
    cdef Describer describer
    cdef HashTable weights, settled
    cdef object _transitions
    cdef Chain chain
    cdef Template templates[MOST_TEMPLATES]
    cdef int template_count
    cdef bint spans
    cdef int16_t by_kind[KIND_COUNT]

    cdef bint label(
        self, Sentence* room, const Text* words, Py_ssize_t count, int16_t* labels
    ) noexcept nogil
    cdef void label_sentence(self, const Sentence* sentence, int16_t* labels) noexcept nogil
    cdef bytearray run(self, Words words)
