# The forward-backward algorithm over all segmentations of a sentence (Yang et al., section 3).

cdef struct State:
    double forward  # its share of the probability of the units so far
    double posterior
    double best  # the log probability of the best path here, which `back` and `token` trace
    uint64_t history  # paths that agree on this are merged
    uint32_t context  # in the automaton; while counting, in the counts
    uint32_t back
    uint32_t token

cdef struct Arc:
    double share  # of its target's forward probability; then its posterior probability
    uint32_t source
    uint32_t target
    uint32_t token

cdef struct Place:
    double scale  # the log probability of the units before it
    Py_ssize_t first_state

cdef uint32_t UNREACHED = 0xFFFFFFFFU


cdef void* grown(void* items, Py_ssize_t* room, Py_ssize_t needed, size_t width) except NULL:
    if needed > room[0]:
        items = realloc(items, 2 * needed * width) if needed < 0x7FFFFFFF else NULL
        if items == NULL:
            raise MemoryError
        room[0] = 2 * needed
    return items


@cython.final
cdef class Lattice:
    """Buffers for one sentence at a time, so not for sharing between threads."""

    cdef Lexicon lexicon
    cdef Automaton automaton
    cdef State* states
    cdef Arc* arcs
    cdef Place* places
    cdef Py_ssize_t state_count, state_room, arc_count, arc_room, place_room

    def __cinit__(self, Lexicon lexicon not None, Automaton automaton not None):
        if lexicon.tokens != automaton.tokens:
            raise ValueError("the lexicon is of another model")
        self.lexicon, self.automaton = lexicon, automaton

    def __dealloc__(self):
        free(self.states)
        free(self.arcs)
        free(self.places)

    cdef Py_ssize_t state_for(self, Py_ssize_t first, uint64_t history, uint32_t context) except -1:
        cdef Py_ssize_t i
        for i in range(first, self.state_count):
            if self.states[i].history == history:
                return i
        self.state_count += 1
        self.states = <State*>grown(self.states, &self.state_room, self.state_count, sizeof(State))
        self.states[self.state_count - 1] = State(0, 0, -INFINITY, history, context, 0, 0)
        return self.state_count - 1

    cdef int keep(self, Arc arc) except -1:
        self.arcs = <Arc*>grown(self.arcs, &self.arc_room, self.arc_count + 1, sizeof(Arc))
        self.arcs[self.arc_count] = arc
        self.arc_count += 1
        return 0

    cdef int forward(
        self, const uint32_t* units, Py_ssize_t size, int order, double beam
    ) except -1:
        """Go through a sentence and its END. With an `order`, keep an arc for each n-gram.

        At one place, the lengths of the last tokens say which they are. Where no n-grams are
        wanted, the automaton's state is history enough.
        """
        cdef const Machine* machine = &self.automaton.machine
        cdef uint64_t kept = (1ULL << 8 * max(order - 1, 0)) - 1, history
        cdef uint32_t found[LONGEST_TOKEN + 1]
        cdef uint32_t context
        cdef Py_ssize_t end, length, longest, source, target, first, i
        cdef double largest, scale, score, flow, total
        cdef const Place* start
        self.places = <Place*>grown(self.places, &self.place_room, size + 2, sizeof(Place))
        self.state_count = self.arc_count = 0
        self.state_for(0, 0, machine.states[BEGIN])
        self.states[0].forward, self.states[0].best = 1, 0
        self.places[0] = Place(0, 0)
        for end in range(1, size + 1):
            first = self.places[end].first_state = self.state_count
            longest = self.lexicon.ending_at(units, end, found)
            total, largest = 0, -INFINITY
            for length in range(longest, 0, -1):
                if found[length]:
                    largest = max(largest, self.places[end - length].scale)
            for length in range(longest, 0, -1):
                if not found[length]:
                    continue
                start = self.places + end - length
                scale = start.scale - largest
                for source in range(start.first_state, start[1].first_state):
                    if self.states[source].forward < beam:
                        continue
                    context = self.states[source].context
                    score = advance(machine, &context, found[length])
                    flow = self.states[source].forward * exp(score + scale)
                    history = (self.states[source].history << 8 | length) & kept
                    target = self.state_for(first, history if order else context, context)
                    self.states[target].forward += flow
                    total += flow
                    score += self.states[source].best
                    if score > self.states[target].best:
                        self.states[target].best = score
                        self.states[target].back, self.states[target].token = source, found[length]
                    if order:
                        self.keep(Arc(flow, source, target, found[length]))
            self.places[end].scale = largest + log(total)
            for i in range(first, self.state_count):
                # Until the backward pass, `posterior` keeps the sum of the arcs that lead here.
                self.states[i].posterior = self.states[i].forward
                self.states[i].forward /= total
        return 0

    cdef void backward(self, Py_ssize_t size) noexcept:
        """Hand each state's posterior back along its arcs, in proportion to what they brought."""
        cdef Py_ssize_t i
        cdef Arc* arc
        for i in range(self.arc_count):
            arc = self.arcs + i
            arc.share /= max(self.states[arc.target].posterior, 1e-300)
        for i in range(self.state_count):
            self.states[i].posterior = self.states[i].forward * (i >= self.places[size].first_state)
        for i in range(self.arc_count - 1, -1, -1):
            arc = self.arcs + i
            arc.share *= self.states[arc.target].posterior
            self.states[arc.source].posterior += arc.share

    def expect(self, const uint32_t[::1] units, Counts counts not None, double least, double beam):
        """Count each n-gram by its posterior, if over `least`. Return the text's log probability.

        Paths that have less than `beam` of the probability at some place are dropped there.
        """
        check_text(units, min(counts.tokens, self.lexicon.tokens))
        if counts.tokens != self.lexicon.tokens:
            raise ValueError("the counts are of another model")
        cdef Py_ssize_t first = 0, size, i
        cdef double total = 0
        cdef Arc arc
        while first < len(units):
            size = sentence_size(&units[first])
            self.forward(&units[first], size, counts.order, beam)
            self.backward(size)
            for i in range(self.state_count):
                self.states[i].context = UNREACHED if i else counts.first_context()
            for i in range(self.arc_count):
                arc = self.arcs[i]
                if arc.share > least and self.states[arc.source].context != UNREACHED:
                    self.states[arc.target].context = counts.count(
                        self.states[arc.source].context, arc.token, min(arc.share, 1.0)
                    )
            total += self.places[size].scale
            first += size
        return total

    def read(self, const uint32_t[::1] units):
        """The log probability of a text over all its segmentations, and the best of them."""
        check_text(units, self.lexicon.tokens)
        cdef Py_ssize_t first = 0, size, state, i, filled = 0, begun
        cdef uint32_t[::1] path = np.empty(len(units), np.uint32)
        cdef double total = 0
        while first < len(units):
            size = sentence_size(&units[first])
            self.forward(&units[first], size, 0, 0)
            state = self.places[size].first_state
            for i in range(state, self.state_count):
                if self.states[i].best > self.states[state].best:
                    state = i
            begun = filled
            while state:
                path[filled] = self.states[state].token
                state = self.states[state].back
                filled += 1
            for i in range((filled - begun) // 2):
                path[begun + i], path[filled - 1 - i] = path[filled - 1 - i], path[begun + i]
            total += self.places[size].scale
            first += size
        return total, np.asarray(path)[:filled]


cdef Py_ssize_t sentence_size(const uint32_t* units) except -1:
    cdef Py_ssize_t size = 1
    while units[size - 1] != END:
        size += 1
    PyErr_CheckSignals()
    return size
