# What the classic pipeline keeps in a line's scratch space. The method `ngram` reads it too.

from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t, uint64_t

from segmenter.classic._matching cimport word_lengths
from segmenter.engine._method cimport Work

cdef enum:
    LONGEST_CANDIDATE = 4

cdef enum Rule:  # in the order of RULES in _pipeline.pyx
    TRIPLE_TEMPLATE, WORD_TEMPLATE, JUNCTION, VETO, DOUBTFUL, PATTERN, OVERLAP

cdef struct Event:  # something that a rule did or weighed, kept for `explain` and adaptation
    uint32_t start
    uint8_t length
    uint8_t rule
    int16_t cuts  # of the reading proposed
    int16_t score
    int16_t support

cdef struct Piece:  # a word of the current matching
    uint64_t hashed
    uint32_t start
    int32_t gain  # the best total score of candidates from here on
    uint8_t joined  # how many pieces the candidate chosen here has
    uint8_t rule
    uint8_t han


cdef inline Py_ssize_t* event_count(Work* work) noexcept nogil:
    return <Py_ssize_t*>(word_lengths(work) + work.line.size + 1)


cdef inline Piece* pieces_of(Work* work) noexcept nogil:
    return <Piece*>(event_count(work) + 1) + 1


cdef inline Event* events_of(Work* work) noexcept nogil:
    return <Event*>(pieces_of(work) + work.line.size + 2)
