from libc.stdint cimport uint8_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport HashTable
from segmenter.text._units cimport Folding, Line, Text

cdef enum:
    REACH = 2  # how many words before and after its own a feature may see
    LONGEST_SENTENCE = 256  # in words; a longer one is labelled in parts

# What is known of a word, in the order of ATTRIBUTES. This is part of the model format.
cdef enum:
    NOTHING, WORD, FIRST, LAST, HEAD, TAIL, SHAPE, LISTED, SEEN, NAMED, USAGE, STEM
    FIRST_FAMILY, LAST_FAMILY, FIRST_GROUP, LAST_GROUP, PERSONAL, FOREIGN, SPAN, WIDTH

cdef struct Spelling:  # a polynomial hash, so that those of neighbouring words can be joined
    uint64_t total, power

cdef struct Sentence:
    Py_ssize_t size
    uint32_t rows[(LONGEST_SENTENCE + 2 * REACH) * WIDTH]  # with REACH empty ones at each end
    Py_ssize_t places[LONGEST_SENTENCE]  # of each word among those given
    Spelling spellings[LONGEST_SENTENCE]
    uint64_t hashes[LONGEST_SENTENCE]
    uint8_t kinds[LONGEST_SENTENCE]
    Line line


cdef class Describer:
    cdef Folding folding
    cdef HashTable lexicon
    cdef object _view
    cdef const uint8_t* characters
    cdef size_t character_count

    cdef Py_ssize_t read(
        self, Sentence* sentence, const Text* words, Py_ssize_t first, Py_ssize_t end, bint spans
    ) noexcept nogil
    cdef bint describe(self, Sentence* sentence, Text word) noexcept nogil
    cdef void describe_characters(
        self, uint32_t* row, const uint32_t* keys, Py_ssize_t size
    ) noexcept nogil
    cdef void mark_spans(self, Sentence* sentence) noexcept nogil


cdef class Words:
    cdef tuple held
    cdef Text* texts
    cdef Py_ssize_t count
    cdef Sentence* sentence
