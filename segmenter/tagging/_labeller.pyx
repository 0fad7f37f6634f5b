"""Gives each word a label: a part of speech, or its place in a name."""

cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport int8_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport Record, Table, bucket_of, holds, locate, prefetch, value_of
from segmenter.tagging._chain cimport (
    LANE_BLOCK, MOST_LABELS, OPEN, Search, add_rows, advance, begin, feature, settle, trace,
)
from segmenter.tagging._words cimport LONGEST_SENTENCE, REACH, SPAN, WIDTH
from segmenter.text._units cimport SPACE, address

cdef extern from "Python.h":
    void untrack "PyObject_GC_UnTrack"(void* item)

cdef enum:
    WORTH_UNLOCKING = 512  # words; below this, taking the GIL back costs more than it gives
    BATCH = 8  # words whose weights are fetched side by side

globals().update(MOST_LABELS=MOST_LABELS)


def lanes_for(labels):
    return (labels + LANE_BLOCK - 1) // LANE_BLOCK * LANE_BLOCK


@cython.final
cdef class Labeller:
    """Raises ValueError unless its parts fit each other, so that no model leads a read astray.

    `by_kind` has the label of each kind of word that needs no thought, or -1.
    """

    def __cinit__(
        self,
        Describer describer not None,
        names,
        templates,
        by_kind,
        int beam,
        HashTable weights not None,
        HashTable settled not None,
        transitions,
    ):
        self.describer, self.weights, self.settled = describer, weights, settled
        self.names = tuple(names)
        self._transitions = memoryview(transitions).cast("B")
        cdef int i, labels = len(self.names), lanes = lanes_for(labels)
        if not (
            0 < labels <= MOST_LABELS
            and len(templates) <= MOST_TEMPLATES
            and 0 <= beam < 1 << 15
            and weights.table.width == sizeof(uint32_t) + lanes
            and len(self._transitions) == (labels + 2) * lanes * sizeof(int16_t)
            and 0 <= by_kind[SPACE]
        ):
            raise ValueError("the parts of a labeller do not fit")
        self.chain = Chain(labels, lanes, beam, <const int16_t*>address(self._transitions))
        for i in range(KIND_COUNT):
            if not OPEN <= by_kind[i] < labels:
                raise ValueError("a label is out of range")
            self.by_kind[i] = by_kind[i]
        self.template_count = len(templates)
        for i in range(self.template_count):
            first, second, third = templates[i]
            self.templates[i] = Template(first, second, third)
            for distance in first, second, third:
                if not -REACH * WIDTH <= distance < (REACH + 1) * WIDTH:
                    raise ValueError("a template reaches too far")
                self.spans |= distance % WIDTH == SPAN

    cdef bint label(
        self, Sentence* room, const Text* words, Py_ssize_t count, int16_t* labels
    ) noexcept nogil:
        """Fill in a label for each word, whitespace included. False means that memory ran out."""
        cdef int16_t found[LONGEST_SENTENCE]
        cdef Py_ssize_t i, first = 0
        for i in range(count):
            labels[i] = self.by_kind[<int>SPACE]
        while first < count:
            first = self.describer.read(room, words, first, count, self.spans)
            if first < 0:
                return False
            self.label_sentence(room, found)
            for i in range(room.size):
                labels[room.places[i]] = found[i]
        return True

    cdef void label_sentence(self, const Sentence* sentence, int16_t* labels) noexcept nogil:
        cdef Table table = self.weights.table
        cdef Search search
        cdef uint64_t hashes[BATCH][MOST_TEMPLATES]
        cdef const Record* records[BATCH][MOST_TEMPLATES]
        cdef const int8_t* rows[MOST_TEMPLATES]
        cdef int16_t scores[MOST_LABELS]
        cdef const uint32_t* row
        cdef Py_ssize_t batch, first, word, size
        cdef int i, label, known, count = self.template_count
        begin(&search, &self.chain)
        for batch in range((sentence.size + BATCH - 1) // BATCH):
            first = batch * BATCH
            size = min(<Py_ssize_t>BATCH, sentence.size - first)
            for word in range(size):
                label = self.by_kind[sentence.kinds[first + word]]
                if label == OPEN:
                    label = value_of(&self.settled.table, sentence.hashes[first + word]) - 1
                if 0 <= label < self.chain.labels:
                    labels[first + word] = label
                    continue
                labels[first + word] = OPEN
                row = sentence.rows + (REACH + first + word) * WIDTH
                for i in range(count):
                    hashes[word][i] = feature(row, self.templates, i)
                    prefetch(table.pilots + bucket_of(hashes[word][i], table.buckets))
            for word in range(size):
                for i in range(count if labels[first + word] == OPEN else 0):
                    records[word][i] = locate(&table, hashes[word][i])
                    prefetch(records[word][i])
                    prefetch(<const char*>records[word][i] + table.width - 1)
            for word in range(size):
                if labels[first + word] != OPEN:
                    settle(&search, labels[first + word])
                    continue
                known = 0
                for i in range(count):
                    rows[known] = <const int8_t*>records[word][i] + sizeof(uint32_t)
                    known += holds(records[word][i], hashes[word][i])
                add_rows(scores, rows, known, self.chain.lanes)
                advance(&search, &self.chain, scores)
        trace(&search, &self.chain, labels)

    cdef bytearray run(self, Words words):
        cdef bytearray content = bytearray(words.count * sizeof(int16_t))
        cdef int16_t* labels = <int16_t*><char*>content
        cdef bint done
        if words.count < WORTH_UNLOCKING:
            done = self.label(words.sentence, words.texts, words.count, labels)
        else:
            with nogil:
                done = self.label(words.sentence, words.texts, words.count, labels)
        if not done:
            raise MemoryError
        return content

    def labels(self, words):
        """The name of each word's label."""
        cdef Words given = Words(words)
        cdef bytearray content = self.run(given)
        cdef const int16_t* labels = <const int16_t*><char*>content
        cdef Py_ssize_t i
        return [self.names[labels[i]] for i in range(given.count)]

    def pairs(self, words):
        """Each word with the name of its label."""
        cdef Words given = Words(words)
        cdef bytearray content = self.run(given)
        cdef const int16_t* labels = <const int16_t*><char*>content
        cdef list pairs = PyList_New(given.count)
        cdef Py_ssize_t i
        for i in range(given.count):
            pair = given.held[i], self.names[labels[i]]
            untrack(<void*>pair)  # strings make no cycle, so spare the collector its visits
            Py_INCREF(pair)
            PyList_SET_ITEM(pairs, i, pair)
        return pairs
