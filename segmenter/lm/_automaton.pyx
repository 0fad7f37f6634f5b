"""Opens the n-grams and the pairs of a model for look-up, after checking every number in them."""

from libc.stdlib cimport calloc, free

from segmenter.dictionary._table cimport prefetch
from segmenter.lm._map cimport home_of, make_room, put
from segmenter.text._units cimport address

cdef enum:
    AHEAD = 16
    LOWEST_SCORE = -250
    HEAVIEST_PAIR = 20

globals().update(
    ROOT=ROOT, UNKNOWN=UNKNOWN, BEGIN=BEGIN, END=END, FARTHEST=FARTHEST, DISTANCES=DISTANCES
)


cdef Py_ssize_t count_records(view, Py_ssize_t width) except -1:
    if len(view) % width or len(view) // width > 0x7FFFFFFF:
        raise ValueError("a table has a wrong size")
    return len(view) // width


cdef class Automaton:
    """A back-off model whose states are n-grams. Raises ValueError if `data` is not one."""

    def __cinit__(self, data):
        self._view = memoryview(data).cast("B")
        self.size = count_records(self._view, sizeof(Gram))
        cdef const Gram* grams = <const Gram*>address(self._view)
        cdef Py_ssize_t i
        while self.tokens < self.size and grams[self.tokens].prefix == ROOT:
            self.tokens += 1
        if self.tokens <= END or self.tokens >= 1 << 28:
            raise ValueError("the vocabulary has a wrong size")
        for i in range(self.size):
            # Links lead only backwards, so every walk along them ends.
            if not (
                max(grams[i].prefix, grams[i].suffix) < max(i, 1)
                and (grams[i].token == i if i < self.tokens else grams[i].token < self.tokens)
                and LOWEST_SCORE <= grams[i].score <= 0 and LOWEST_SCORE <= grams[i].backoff <= 0
            ):
                raise ValueError("an n-gram is out of range")

        cdef uint32_t* states = <uint32_t*>calloc(<uint32_t>self.size, sizeof(uint32_t))
        if states == NULL:
            raise MemoryError
        self.machine.grams, self.machine.states = grams, states
        for i in range(self.tokens, self.size):
            states[grams[i].prefix] = grams[i].prefix
        for i in range(1, self.size):
            if not states[i]:
                states[i] = states[grams[i].suffix]
        cdef Map* arcs = &self.machine.arcs
        make_room(arcs, self.size - self.tokens)
        for i in range(self.tokens, self.size):
            if i + AHEAD < self.size:
                prefetch(home_of(arcs, key_of(grams[i + AHEAD].prefix, grams[i + AHEAD].token)))
            put(arcs, key_of(grams[i].prefix, grams[i].token), states[i], grams[i].score)

    def __dealloc__(self):
        free(self.machine.states)
        free(self.machine.arcs.slots)


cdef class Pairs:
    """Weighted pairs of tokens, sorted by trigger. Raises ValueError if `data` is not that."""

    def __cinit__(self, data, Py_ssize_t tokens):
        self._view = memoryview(data).cast("B")
        self.size, self.tokens = count_records(self._view, sizeof(Pair)), tokens
        self.pairs = <const Pair*>address(self._view)
        cdef Pair pair
        cdef uint32_t previous = 0
        cdef Py_ssize_t i
        make_room(&self.index, self.size)
        for i in range(self.size):
            pair = self.pairs[i]
            if not (
                previous <= pair.trigger and pair.trigger // DISTANCES < tokens
                and pair.target < tokens and abs(pair.weight) <= HEAVIEST_PAIR
            ):
                raise ValueError("a pair is out of range")
            previous = pair.trigger
            put(&self.index, key_of(pair.trigger, pair.target), i, pair.weight)

    def __dealloc__(self):
        free(self.index.slots)
