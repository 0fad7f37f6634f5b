# Step 6 of the classic pipeline, over the tables of patterns.py and support.py.

cpdef enum:
    MOST_WORDS = 4
    LONGEST_PATTERN = 15  # units; the other reading's cuts fit in 16 bits, with the next flag
    OPENS_LONGER = 0x8000  # in a pattern's cuts: a longer pattern begins with these words
    ADJACENT = 1  # the two relations of the table of pairs
    TOGETHER = 2
    WINDOW = 8  # words on either side

cdef enum:
    DEGREE_WEIGHT = 4
    SETTLED = 4 * SCALE  # odds this far from even are not weighed against support

cdef struct Reading:
    uint64_t words[LONGEST_PATTERN]
    Py_ssize_t count


cdef inline int pair(Span* span, int relation, uint64_t first, uint64_t second) noexcept nogil:
    return value_of(span.tables.pairs, mix(mix(mix(HASH_SEED, relation), first), second))


cdef int adjacency(Span* span, uint64_t first, uint64_t second) noexcept nogil:
    """Log of how much more often than by chance two words were neighbours."""
    cdef int weight = pair(span, ADJACENT, first, second), left, right
    if weight:
        return weight
    left, right = value_of(span.tables.pairs, first), value_of(span.tables.pairs, second)
    if not left or not right:
        return 0
    return -<int>(SCALE * log1p(exp(min(left + right, 4096) / <double>SCALE)))


cdef void read_cuts(
    const uint32_t* keys, Py_ssize_t length, int cuts, Reading* reading
) noexcept nogil:
    cdef Py_ssize_t i
    reading.count = 0
    for i in range(length):
        if i == 0 or cuts >> i & 1:
            reading.words[reading.count] = HASH_SEED
            reading.count += 1
        reading.words[reading.count - 1] = mix(reading.words[reading.count - 1], keys[i])


cdef int neighbourly(
    Span* span, const Piece* first, const Piece* end, const Reading* reading, bint inner
) noexcept nogil:
    """The weight of a reading's pairs with the words beside it; with `inner`, of its own too."""
    cdef int weight = (
        adjacency(span, (first - 1).hashed, reading.words[0])
        + adjacency(span, reading.words[reading.count - 1], end.hashed)
    ) // 2
    return weight + (adjacency(span, reading.words[0], reading.words[1]) if inner else 0)


cdef int mean_degree(
    Span* span, const Piece* first, const Piece* end, const Reading* reading
) noexcept nogil:
    """How many stored pairs a reading's words form with the words around, weighted."""
    cdef Py_ssize_t i, degrees = 0
    cdef const Piece* other = first - min(first - span.pieces, <Py_ssize_t>WINDOW)
    cdef const Piece* last = end + min(span.pieces + span.count - end, <Py_ssize_t>WINDOW)
    while other < last:
        if not first <= other < end:
            for i in range(reading.count):
                degrees += pair(span, TOGETHER, reading.words[i], other.hashed) != 0
        other += 1
    return DEGREE_WEIGHT * degrees // reading.count


cdef bint weigh(
    Span* span, Piece* first, Py_ssize_t count, Rule rule, int cuts, int odds
) noexcept nogil:
    """Take the reading with these cuts if its odds and its lead in support add up to more than 0."""
    cdef Piece* end = first + count
    cdef Py_ssize_t i, length = end.start - first.start
    cdef Reading matched, other
    cdef int lead = 0
    if length > LONGEST_PATTERN:
        return False
    read_cuts(span.keys + first.start, length, cuts, &other)
    if span.tables.pairs != NULL and -SETTLED < odds < SETTLED:
        matched.count = count
        for i in range(count):
            matched.words[i] = first[i].hashed
        lead = neighbourly(span, first, end, &other, rule == OVERLAP)
        lead -= neighbourly(span, first, end, &matched, rule == OVERLAP)
        if abs(odds + lead) <= DEGREE_WEIGHT * 2 * WINDOW:  # else no degree could turn it
            lead += mean_degree(span, first, end, &other) - mean_degree(span, first, end, &matched)
    note(span.work, first.start, end.start, rule, cuts, odds, lead)
    if odds + lead <= 0:
        return False
    for i in range(1, length):
        span.work.cuts[first.start + i] = cuts >> i & 1
    (end - 1).hashed = other.words[other.count - 1]
    return True


cdef inline int frequency(Span* span, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef uint64_t hashed = hash_keys(span.keys + start, end - start)
    cdef int value = value_of(span.tables.words, hashed)
    if not value and span.tables.learned != NULL:
        return value_of(span.tables.learned, hashed)
    return value


cdef bint weigh_overlap(Span* span, Piece* piece) noexcept nogil:
    """Two words that training never showed, but whose boundary could move to the right."""
    cdef const uint64_t* lengths = word_lengths(span.work)
    cdef Py_ssize_t start = piece.start, middle = piece[1].start, end = piece[2].start, moved
    cdef int odds
    if end - start > LONGEST_PATTERN:
        return False
    for moved in range(middle + 1, end):
        if lengths[moved] >> (moved - start) & (lengths[end] | 2) >> (end - moved) & 1:
            odds = frequency(span, start, moved) + frequency(span, moved, end)
            odds -= frequency(span, start, middle) + frequency(span, middle, end)
            if weigh(span, piece, 2, OVERLAP, 1 | 1 << (moved - start), odds):
                return True
    return False


cdef void resolve(Span* span) noexcept nogil:
    cdef Piece* piece = span.pieces
    cdef Piece* end = piece + span.count
    cdef const Record* found[MOST_WORDS + 1]
    cdef const Record* record
    cdef Py_ssize_t count, deepest, step
    cdef uint64_t hashed
    cdef int cuts
    while piece < end:
        hashed, deepest, step = HASH_SEED, 0, 0
        while deepest < min(end - piece, <Py_ssize_t>MOST_WORDS):
            hashed = mix(hashed, piece[deepest].hashed)
            record = find(span.tables.patterns, hashed)
            if record == NULL:
                break
            deepest += 1
            found[deepest] = record
            if not (&record.value)[1] & OPENS_LONGER:
                break
        for count in range(deepest, 0, -1):
            cuts = (&found[count].value)[1] & (OPENS_LONGER - 1)
            if cuts and weigh(span, piece, count, PATTERN, cuts, found[count].value):
                step = count
                break
        if not step and end - piece > 1 and not (deepest > 1 and (&found[2].value)[1] & 1):
            step = 2 * weigh_overlap(span, piece)
        piece += max(step, 1)
