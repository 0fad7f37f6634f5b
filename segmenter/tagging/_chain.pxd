# What labelling and learning share: a word's features, and the search for the best chain of labels.

from libc.stdint cimport INT16_MIN, INT32_MIN, int8_t, int16_t, int32_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport HASH_SEED, mix
from segmenter.tagging._words cimport LONGEST_SENTENCE

cdef extern from "segmenter/tagging/_chain.h" nogil:
    enum: LANE_BLOCK
    ctypedef struct State:
        int16_t label, score
    void add_rows(int16_t* scores, const int8_t** rows, int count, int lanes)
    void add_arrivals(
        int16_t* scores, const State* states, int count, const int16_t* transitions, int lanes
    )

cdef enum:
    MOST_LABELS = 1024
    MOST_TEMPLATES = 64
    MOST_STATES = 16  # kept for one word
    OPEN = -1  # in place of a label

cdef struct Template:  # three attributes, each by its distance from the start of a word's row
    int32_t first, second, third

cdef struct Chain:
    int labels, lanes, beam
    # A row for each label, then one for a sentence's start, then the scores for ending on each.
    const int16_t* transitions

cdef struct Search:
    Py_ssize_t size
    int counts[LONGEST_SENTENCE + 1]
    State states[LONGEST_SENTENCE + 1][MOST_STATES + 1]


cdef inline uint64_t feature(const uint32_t* row, const Template* templates, uint64_t number) noexcept nogil:
    cdef const Template* template = templates + number
    cdef uint64_t hashed = mix(HASH_SEED, <uint64_t>row[template.first] << 32 | row[template.second])
    return mix(hashed, number << 32 | row[template.third])


cdef inline void begin(Search* search, const Chain* chain) noexcept nogil:
    search.size = -1
    settle(search, chain.labels)


cdef inline void settle(Search* search, int label) noexcept nogil:
    """Go on to a word whose label is known."""
    search.size += 1
    search.counts[search.size] = 1
    search.states[search.size][0] = State(label, 0)


cdef inline void advance(Search* search, const Chain* chain, int16_t* scores) noexcept nogil:
    """Go on to a word with these scores, and keep its labels that are within the beam."""
    cdef int label, count = MOST_STATES + 1, beam = chain.beam
    cdef int16_t best = INT16_MIN
    cdef State* states = search.states[search.size + 1]
    add_arrivals(
        scores, search.states[search.size], search.counts[search.size], chain.transitions, chain.lanes
    )
    for label in range(chain.labels):
        best = max(best, scores[label])
    while count > MOST_STATES:
        count = 0
        for label in range(chain.labels):
            states[min(count, <int>MOST_STATES)] = State(label, scores[label] - best)
            count += scores[label] >= best - beam
        if not beam:
            count = min(count, <int>MOST_STATES)
        beam //= 2
    search.size += 1
    search.counts[search.size] = count


cdef inline void trace(const Search* search, const Chain* chain, int16_t* labels) noexcept nogil:
    cdef const int16_t* onward = chain.transitions + (chain.labels + 1) * chain.lanes
    cdef Py_ssize_t word, stride = 1
    cdef int i, score, best
    cdef State state
    for word in range(search.size, 0, -1):
        best = INT32_MIN
        for i in range(search.counts[word]):
            state = search.states[word][i]
            score = state.score + onward[state.label * stride]
            if score > best:
                best, labels[word - 1] = score, state.label
        onward, stride = chain.transitions + labels[word - 1], chain.lanes
