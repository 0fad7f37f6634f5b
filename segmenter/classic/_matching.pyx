"""Backward and forward maximum matching."""

from libc.stdint cimport uint32_t
from libc.string cimport memset

from segmenter.dictionary._table cimport BLOCK, Table, Walk, begin_walk, step_walk


cdef void mark_words(Work* work, const Table* table, bint forward) noexcept nogil:
    cdef uint64_t* lengths
    cdef Py_ssize_t first = 0, i, size = work.line.size
    cdef Walk walk
    while first < size:
        begin_walk(&walk, work.line.keys, first, size, 2)
        while step_walk(&walk, table, work.line.keys, size) and walk.length <= LONGEST_WORD:
            lengths = word_lengths(work) + (0 if forward else walk.length)
            for i in range(walk.count):
                lengths[walk.starts[i]] |= <uint64_t>(walk.records[i].value != 0) << walk.length
        first += BLOCK


cdef class Matcher(Method):
    """`learned` is a second trie, of the words that adaptation found."""

    def __init__(self, HashTable words not None, HashTable learned=None, bint forward=False):
        self.words, self.learned, self.forward = words, learned, forward
        self.scratch_per_unit = sizeof(uint64_t)

    cdef void prepare(self, Work* work) noexcept nogil:
        memset(word_lengths(work), 0, (work.line.size + 1) * sizeof(uint64_t))
        mark_words(work, &self.words.table, self.forward)
        if self.learned is not None:
            mark_words(work, &self.learned.table, self.forward)

    cdef void hint(self, Work* work, Py_ssize_t start, Py_ssize_t length, bint add) noexcept nogil:
        cdef uint64_t* lengths = word_lengths(work) + (start if self.forward else start + length)
        if length <= LONGEST_WORD:
            lengths[0] = lengths[0] & ~(1ULL << length) | <uint64_t>add << length

    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil:
        cdef const uint64_t* lengths = word_lengths(work)
        if self.forward:
            while first < end:
                work.cuts[first] = True
                first += longest(lengths[first], end - first - split)
                split = False
        else:
            while first < end:
                end -= longest(lengths[end], end - first - split)
                work.cuts[end] = True
                split = False
        return True


def match_backward(HashTable words not None, str folded not None):
    """The words of text that is folded already."""
    cdef Py_ssize_t start, end = len(folded)
    cdef bytes keys = (folded + "  ").encode("utf-32-le", "surrogatepass")
    cdef bytearray lengths = bytearray((end + 1) * sizeof(uint64_t))
    cdef Work work
    work.line.keys, work.line.size, work.scratch = <uint32_t*><char*>keys, end, <char*>lengths
    mark_words(&work, &words.table, False)
    cdef list found = []
    while end:
        start = end - longest(word_lengths(&work)[end], end)
        found.append(folded[start:end])
        end = start
    return found[::-1]
