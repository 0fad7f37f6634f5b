"""Forward-backward and AdaGrad over the lattice that docs/crf.md describes."""

from libc.math cimport expf, sqrtf
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenter.crf._lanes cimport LONG_WORD, SLOTS
from segmenter.dictionary._table cimport mix, prefetch

import numpy as np

cdef enum:
    MOST_LANES = 32
    PADDING = 8  # units on either side of a sentence that a feature may reach
    AHEAD = 6

cdef struct Step:  # at one cut: which share of the paths came by each length
    float shares[SLOTS]
    float entered  # the share of the long words that have just five units
    float mass


cdef void expect(const float* scores, Py_ssize_t size, Step* steps, float* chances) noexcept nogil:
    """Write the marginal probability of every slot."""
    cdef double paths[SLOTS]  # paths[n]: the weight of all ways to a cut n units back
    cdef double terms[SLOTS]
    cdef double open_long = 0, total, entering
    cdef float mass, long_mass = 0
    cdef Py_ssize_t end, n
    for n in range(SLOTS):
        paths[n] = n == 1
    for end in range(1, size + 1):
        for n in range(1, SLOTS):
            terms[n] = paths[n] * weight_of(scores[(end - n) * SLOTS + n])
        entering = terms[LONG_WORD]
        open_long += entering
        steps[end].entered = entering / open_long if open_long > 0 else 1
        terms[LONG_WORD] = open_long
        total = 1 / (terms[1] + terms[2] + terms[3] + terms[4] + open_long)
        for n in range(1, SLOTS):
            steps[end].shares[n] = terms[n] * total
        steps[end].mass = 0
        for n in range(LONG_WORD, 1, -1):
            paths[n] = paths[n - 1] * total
        paths[1] = weight_of(scores[end * SLOTS])
        open_long *= total
    steps[0].mass, steps[size].mass = 0, 1
    for end in range(size, 0, -1):
        mass = steps[end].mass
        chances[end * SLOTS] = mass
        long_mass += mass * steps[end].shares[LONG_WORD]
        for n in range(1, min(end, <Py_ssize_t>LONG_WORD - 1) + 1):
            chances[(end - n) * SLOTS + n] = mass * steps[end].shares[n]
            steps[end - n].mass += mass * steps[end].shares[n]
        if end >= LONG_WORD:
            mass = long_mass * steps[end].entered
            long_mass -= mass
            chances[(end - LONG_WORD) * SLOTS + LONG_WORD] = mass
            steps[end - LONG_WORD].mass += mass
    chances[0] = 1


cdef inline float weight_of(float score) noexcept nogil:
    return expf(min(max(score, <float>-40), <float>40))


def marginals(const float[:, ::1] scores, list sizes=None):
    """The probability of each cut and of each word, in one span or in several of these sizes."""
    cdef Py_ssize_t size = scores.shape[0], first = 0, length
    if sizes is not None and (sum(sizes) != size or min(sizes, default=0) < 0):
        raise ValueError("the spans do not fit the scores")
    padded = np.zeros((size + 2 * PADDING, SLOTS), np.float32)
    padded[PADDING : PADDING + size] = scores
    cdef float[:, ::1] source = padded
    chances = np.zeros((size + 1, SLOTS), np.float32)
    cdef float[:, ::1] target = chances
    cdef uint8_t[::1] steps = np.empty((size + 1) * sizeof(Step), np.uint8)
    for length in [size] if sizes is None else sizes:
        with nogil:
            expect(&source[PADDING + first, 0], length, <Step*>&steps[0], &target[first, 0])
        first += length
    return chances[:size]


cdef class Group:
    """Features of one kind: at `places`, row `rows` adds its weights to the slots at `lanes`."""

    cdef const int32_t[::1] places, rows, lanes
    cdef const int64_t[::1] firsts
    cdef float[:, :, ::1] state  # for each row: its weights, then their squared gradients
    cdef uint32_t dropout
    cdef float rate

    def __init__(self, places, rows, lanes, firsts, state, float rate, double dropout):
        if len(lanes) > MOST_LANES or len(lanes) != state.shape[2] or rows.max() >= len(state):
            raise ValueError("the weights do not fit the feature")
        self.places, self.rows, self.lanes, self.firsts = places, rows, lanes, firsts
        self.state, self.rate, self.dropout = state, rate, <uint32_t>(dropout * 0xFFFFFFFFU)

    cdef void add(self, Py_ssize_t sentence, float* scores, uint64_t seed) noexcept nogil:
        cdef Py_ssize_t i, lane, width = self.lanes.shape[0], last = self.firsts[sentence + 1]
        cdef const int32_t* lanes = &self.lanes[0]
        cdef float* weights
        cdef float* target
        cdef float kept = 1 / (1 - self.dropout / 4294967296.0) if seed else 1
        for i in range(self.firsts[sentence], last):
            weights = &self.state[self.rows[min(i + AHEAD, last - 1)], 0, 0]
            prefetch(weights)
            prefetch(weights + 2 * width - 1)
            if not self.dropped(i, seed):
                weights = &self.state[self.rows[i], 0, 0]
                target = scores + <Py_ssize_t>self.places[i] * SLOTS
                for lane in range(width):
                    target[lanes[lane]] += kept * weights[lane]

    cdef void update(self, Py_ssize_t sentence, const float* errors, uint64_t seed) noexcept nogil:
        cdef Py_ssize_t i, lane, width = self.lanes.shape[0]
        cdef const int32_t* lanes = &self.lanes[0]
        cdef float slopes[MOST_LANES]
        cdef float* weights
        cdef float* squares
        cdef const float* source
        cdef float rate = self.rate
        for i in range(self.firsts[sentence], self.firsts[sentence + 1]):
            if not self.dropped(i, seed):
                source = errors + <Py_ssize_t>self.places[i] * SLOTS
                weights = &self.state[self.rows[i], 0, 0]
                squares = weights + width
                for lane in range(width):
                    slopes[lane] = source[lanes[lane]]
                for lane in range(width):
                    squares[lane] += slopes[lane] * slopes[lane]
                    weights[lane] -= rate * slopes[lane] / sqrtf(squares[lane])

    cdef inline bint dropped(self, Py_ssize_t i, uint64_t seed) noexcept nogil:
        return self.dropout and seed and <uint32_t>mix(mix(seed, 0), self.places[i]) < self.dropout


def run(
    list groups,
    const int64_t[:, ::1] sentences,
    const int64_t[::1] order,
    const uint8_t[::1] lengths,
    const float[:, ::1] offsets,
    float margin,
    uint64_t seed,
    float[:, ::1] output=None,
):
    """Learn from the sentences in `order`; or, given `output`, only write their scores there.

    `lengths` holds each gold word's length at its first unit, and `offsets` fixed scores to
    start from, or no rows.
    """
    cdef Py_ssize_t room = int(np.diff(sentences).max(initial=0)) + 2 * PADDING + 32
    cdef float[:, ::1] buffers = np.zeros((2, room * SLOTS), np.float32)
    cdef uint8_t[::1] steps = np.empty(room * sizeof(Step), np.uint8)
    cdef float* scores = &buffers[0, PADDING * SLOTS]
    cdef float* errors = &buffers[1, PADDING * SLOTS]
    cdef Py_ssize_t turn, sentence, start, size, i, count = len(groups)
    cdef uint64_t[::1] members = np.array([id(<Group?>group) for group in groups], np.uint64)
    with nogil:
        for turn in range(order.shape[0]):
            sentence = order[turn]
            start, size = sentences[sentence, 0], sentences[sentence, 1] - sentences[sentence, 0]
            memset(&buffers[0, 0], 0, (size + 2 * PADDING + 32) * SLOTS * sizeof(float))
            memset(&buffers[1, 0], 0, (size + 2 * PADDING + 32) * SLOTS * sizeof(float))
            for i in range(size * SLOTS if offsets.shape[0] else 0):
                scores[i] = (&offsets[start, 0])[i]
            for i in range(count):
                (<Group><void*>members[i]).add(sentence, scores - start * SLOTS, seed)
            if output is not None:
                for i in range(size * SLOTS):
                    (&output[start, 0])[i] = scores[i]
                continue
            for i in range(1, size):
                scores[i * SLOTS] += -margin if lengths[start + i] else margin
            expect(scores, size, <Step*>&steps[0], errors)
            errors[size * SLOTS] = 0
            for i in range(size):
                if lengths[start + i]:
                    errors[i * SLOTS] -= 1
                    errors[i * SLOTS + min(lengths[start + i], <uint8_t>LONG_WORD)] -= 1
            for i in range(count):
                (<Group><void*>members[i]).update(sentence, errors - start * SLOTS, seed)
