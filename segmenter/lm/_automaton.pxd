from libc.stdint cimport uint32_t

from segmenter.lm._map cimport Map, Slot, key_of, probe

cdef enum:
    ROOT = 0  # the empty n-gram; the n-gram of one token has that token's number
    UNKNOWN = 1
    BEGIN = 2
    END = 3
    FARTHEST = 10  # the greatest distance within a pair
    DISTANCES = 16

cdef struct Gram:
    uint32_t prefix  # the n-gram without its last token
    uint32_t suffix  # and without its first
    uint32_t token
    float score  # natural logarithms
    float backoff

cdef struct Pair:
    uint32_t trigger  # the earlier token times DISTANCES, plus the distance
    uint32_t target
    float weight

cdef struct Machine:
    const Gram* grams
    uint32_t* states  # for each n-gram, its longest suffix that is the prefix of another
    Map arcs


cdef class Automaton:
    cdef object _view
    cdef Machine machine
    cdef readonly Py_ssize_t size, tokens


cdef class Pairs:
    cdef object _view
    cdef const Pair* pairs
    cdef Map index
    cdef readonly Py_ssize_t size, tokens


cdef inline double advance(const Machine* machine, uint32_t* state, uint32_t token) noexcept nogil:
    """The log probability of `token` in `state`, which moves on past it."""
    cdef uint32_t context = state[0]
    cdef double score = 0
    cdef const Slot* slot
    while context != ROOT:
        slot = probe(&machine.arcs, key_of(context, token))
        if slot.key:
            state[0] = slot.value
            return score + slot.weight
        score += machine.grams[context].backoff
        context = machine.grams[context].suffix
    state[0] = machine.states[token]
    return score + machine.grams[token].score
