"""An averaged perceptron with a margin. Its weights are whole numbers, so it repeats exactly."""

from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport mix, prefetch
from segmenter.tagging._chain cimport (
    MOST_LABELS, MOST_TEMPLATES, OPEN, Chain, Search, Template,
    add_rows, advance, begin, feature, settle, trace,
)
from segmenter.tagging._words cimport LONGEST_SENTENCE, WIDTH

import numpy as np

cdef enum:
    LARGEST_WEIGHT = 127

cdef struct Slot:
    uint32_t check
    int32_t row  # from 1; row 0 stays empty, for the features that have none


cdef class Learner:
    """A feature gets a row of weights when it first takes part in a mistake, while there is room.

    `forbidden` has the fixed part of each transition's score, and so gives the number of labels.
    """

    cdef readonly Py_ssize_t size
    cdef readonly int64_t steps
    cdef uint64_t[::1] slots
    cdef readonly uint64_t[::1] features
    cdef readonly uint32_t[::1] uses
    cdef readonly int8_t[:, ::1] weights
    cdef readonly int16_t[:, ::1] transitions
    # Each change times the step at which it came; the averages follow from these.
    cdef readonly float[:, ::1] weight_history
    cdef readonly int64_t[:, ::1] transition_history
    cdef int32_t[:, ::1] templates
    cdef Chain chain
    cdef int margin
    cdef uint64_t dropout, random

    def __init__(self, templates, forbidden, Py_ssize_t room, int margin, int beam, double dropout):
        lanes = forbidden.shape[1]
        self.templates = np.array(templates, np.int32)
        self.slots = np.zeros(2 << int(room).bit_length(), np.uint64)
        self.features, self.uses = np.zeros(room + 1, np.uint64), np.zeros(room + 1, np.uint32)
        self.weights = np.zeros((room + 1, lanes), np.int8)
        self.weight_history = np.zeros((room + 1, lanes), np.float32)
        self.transitions = np.array(forbidden, np.int16)
        self.transition_history = np.zeros(forbidden.shape, np.int64)
        self.chain = Chain(len(forbidden) - 2, lanes, beam, &self.transitions[0, 0])
        self.margin, self.dropout, self.random = margin, <uint64_t>(dropout * 256), 1

    def admit(self, const uint64_t[::1] features):
        cdef Py_ssize_t i
        for i in range(features.shape[0]):
            self.row_of(features[i], True)

    cdef inline int32_t row_of(self, uint64_t hashed, bint admit) noexcept nogil:
        cdef Slot* slots = <Slot*>&self.slots[0]
        cdef uint64_t mask = self.slots.shape[0] - 1, place = hashed >> 32 & mask
        while slots[place].row and slots[place].check != <uint32_t>hashed:
            place = (place + 1) & mask
        if admit and not slots[place].row and self.size + 1 < self.features.shape[0]:
            self.size += 1
            self.features[self.size] = hashed
            slots[place] = Slot(<uint32_t>hashed, self.size)
        return slots[place].row

    def learn(
        self,
        const uint32_t[:, ::1] rows,
        const int16_t[::1] wanted,
        const int16_t[::1] settled,
        const int64_t[:, ::1] sentences,
    ):
        """One pass over `sentences`, each a first row and an end. -1 is a label that is not known."""
        cdef Py_ssize_t i, first
        with nogil:
            for i in range(sentences.shape[0]):
                first = sentences[i, 0]
                self.steps += 1
                self.study(&rows[first, 0], &wanted[first], &settled[first], sentences[i, 1] - first)

    cdef void study(
        self, const uint32_t* rows, const int16_t* wanted, const int16_t* settled, Py_ssize_t size
    ) noexcept nogil:
        cdef Search search
        cdef int16_t scores[MOST_LABELS]
        cdef int16_t found[LONGEST_SENTENCE]
        cdef uint64_t seeds[LONGEST_SENTENCE]
        cdef uint64_t hashes[MOST_TEMPLATES]
        cdef const int8_t* weights[MOST_TEMPLATES]
        cdef Py_ssize_t word
        cdef int32_t row
        cdef int i, count, right, right_before = self.chain.labels, found_before = right_before
        begin(&search, &self.chain)
        for word in range(size):
            if settled[word] != OPEN:
                settle(&search, settled[word])
                continue
            seeds[word] = self.random = mix(self.random, self.steps)
            count = self.features_of(rows + word * WIDTH, seeds[word], hashes)
            for i in range(count):
                weights[i] = &self.weights[self.row_of(hashes[i], False), 0]
                prefetch(weights[i])
            add_rows(scores, weights, count, self.chain.lanes)
            if wanted[word] != OPEN:
                scores[wanted[word]] -= self.margin
            advance(&search, &self.chain, scores)
        trace(&search, &self.chain, found)
        for word in range(size):
            right = found[word] if wanted[word] == OPEN or settled[word] != OPEN else wanted[word]
            if right != found[word]:
                for i in range(self.features_of(rows + word * WIDTH, seeds[word], hashes)):
                    row = self.row_of(hashes[i], True)
                    if row:
                        self.uses[row] += 1
                        self.change_weight(row, right, 1)
                        self.change_weight(row, found[word], -1)
            self.change_transition(right_before, right, 1)
            self.change_transition(found_before, found[word], -1)
            right_before, found_before = right, found[word]
        self.change_transition(self.chain.labels + 1, right_before, 1)
        self.change_transition(self.chain.labels + 1, found_before, -1)

    cdef inline int features_of(
        self, const uint32_t* row, uint64_t seed, uint64_t* hashes
    ) noexcept nogil:
        """Some are left out at random, so that the others learn to do without them."""
        cdef int i, count = 0
        for i in range(self.templates.shape[0]):
            hashes[count] = feature(row, <const Template*>&self.templates[0, 0], i)
            prefetch(&self.slots[hashes[count] >> 32 & (self.slots.shape[0] - 1)])
            count += mix(seed, i) >> 56 >= self.dropout
        return count

    cdef inline void change_weight(self, int32_t row, int label, int change) noexcept nogil:
        if -LARGEST_WEIGHT <= self.weights[row, label] + change <= LARGEST_WEIGHT:
            self.weights[row, label] += change
            self.weight_history[row, label] += change * self.steps

    cdef inline void change_transition(self, int before, int label, int change) noexcept nogil:
        self.transitions[before, label] += change
        self.transition_history[before, label] += change * self.steps
