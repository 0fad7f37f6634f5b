# Steps 3 and 4 of the classic pipeline, over the tables of templates.py.

cpdef enum:  # the values of the table of junctions
    STANDS_ALONE = 1
    BOUND = 2

cdef enum:
    LONGEST_JUNCTION_WORD = 8
    ADMITTED_SLOTS = 64
    TRIPLE_BONUS = 96
    DOUBT = 80  # a candidate that falls short by less may yet win by its boundary tokens


cdef inline bint vetoed(Span* span, Py_ssize_t start, Py_ssize_t end, int score) noexcept nogil:
    if span.tables.stops == NULL:
        return False
    if not value_of(span.tables.stops, hash_keys(span.keys + start, end - start)):
        return False
    note(span.work, start, end, VETO, 1, score, 0)
    return True


cdef inline int template_score(
    const Tables* tables, const Piece* pieces, Py_ssize_t count, int shape, uint8_t* rule
) noexcept nogil:
    cdef uint64_t named = mix(HASH_SEED, shape), literal
    cdef int score = 0
    cdef Py_ssize_t place
    rule[0] = WORD_TEMPLATE
    if tables.templates != NULL:
        score = tables.shape_scores[shape]
        for place in range(count):
            score += value_of(tables.templates, mix(mix(named, place), pieces[place].hashed))
    if tables.triples != NULL and score + TRIPLE_BONUS > 0:
        for place in range(count):
            literal = mix(mix(named, place), pieces[place].hashed)
            if value_of(tables.triples, mix(mix(literal, (pieces - 1).hashed), pieces[count].hashed)):
                rule[0] = TRIPLE_TEMPLATE
                return score + TRIPLE_BONUS
    return score


cdef void apply_templates(Span* span) noexcept nogil:
    """Of candidates that overlap, accept the set with the highest total score."""
    cdef Piece* piece = span.pieces + span.count
    cdef Py_ssize_t count
    cdef int shape, score
    cdef uint8_t rule
    while piece > span.pieces:
        piece -= 1
        piece.gain, piece.joined = piece[1].gain, 1
        shape = piece[1].start - piece.start
        count = 1
        while piece.han and piece[count].han:
            count += 1
            if piece[count].start - piece.start > LONGEST_CANDIDATE:
                break
            shape = shape * 10 + piece[count].start - piece[count - 1].start
            score = template_score(&span.tables, piece, count, shape, &rule)
            if score > 0 and score + piece[count].gain > piece.gain:
                if not vetoed(span, piece.start, piece[count].start, score):
                    piece.gain, piece.joined, piece.rule = score + piece[count].gain, count, rule
            elif -DOUBT < score <= 0 and span.tables.templates != NULL:
                note(span.work, piece.start, piece[count].start, DOUBTFUL, 1, score, 0)
    while piece < span.pieces + span.count:
        count = piece.joined
        if count > 1:
            score = piece.gain - piece[count].gain
            note(span.work, piece.start, piece[count].start, <Rule>piece.rule, 1, score, 0)
        piece += count


cdef inline bint is_bound(Span* span, const Piece* piece) noexcept nogil:
    """Whether a piece is one character that almost never stands alone, or was never seen."""
    return (
        piece.han and piece[1].start - piece.start == 1
        and value_of(span.tables.junctions, piece.hashed) != STANDS_ALONE
    )


cdef void join_junctions(Span* span) noexcept nogil:
    cdef Piece* piece = span.pieces
    cdef Py_ssize_t count
    while piece < span.pieces + span.count:
        count = 0
        while count < LONGEST_JUNCTION_WORD and is_bound(span, piece + count):
            count += 1
        if count > 1 and not vetoed(span, piece.start, piece[count].start, 0):
            note(span.work, piece.start, piece[count].start, JUNCTION, 1, 0, 0)
        piece += max(count, 1)


cdef bint admit_words(
    Span* span, Py_ssize_t earlier, Py_ssize_t first, Py_ssize_t end
) noexcept nogil:
    """Enter the words accepted since event `earlier` in the span's dictionary, if there are any.

    A word counts where it was found, and wherever else the span has it: the latter through a
    small table of the latest word to end in each pair of characters, so that time stays linear.
    """
    cdef uint64_t* lengths = word_lengths(span.work)
    cdef const Event* event
    cdef const Event* admitted[ADMITTED_SLOTS]
    cdef const uint32_t* keys = span.keys
    cdef uint64_t used = 0
    cdef Py_ssize_t i, stop, slot
    for i in range(earlier, event_count(span.work)[0]):
        event = events_of(span.work) + i
        if event.rule < VETO:
            stop = event.start + event.length
            lengths[stop] |= 1ULL << event.length
            slot = (keys[stop - 1] + 5 * keys[stop - 2]) % ADMITTED_SLOTS
            admitted[slot] = event
            used |= 1ULL << slot
    for stop in range(first + 2, end + 1 if used else 0):
        slot = (keys[stop - 1] + 5 * keys[stop - 2]) % ADMITTED_SLOTS
        if used >> slot & 1:
            event = admitted[slot]
            i = stop - event.length
            if i >= first and not memcmp(keys + i, keys + event.start, 4 * event.length):
                lengths[stop] |= 1ULL << event.length
    return used != 0
