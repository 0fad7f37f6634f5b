# What a token has beyond its bounds: its kind, whether it is known, and the words inside it.

cdef inline uint64_t hash_word(const uint32_t* keys, Py_ssize_t length) noexcept nogil:
    """`hash_keys`, with no branch between one unit and two, which no processor could predict."""
    cdef uint64_t one = mix(HASH_SEED, keys[0]), two = mix(one, keys[1])
    if length > 2:
        return hash_keys(keys, length)
    return one ^ (one ^ two) & -<uint64_t>(length == 2)


cdef inline bint knows(
    Engine engine, Workspace space, Py_ssize_t first, Py_ssize_t end, bint listed
) noexcept nogil:
    """`listed` says whether the model's dictionary has these units."""
    cdef int verdict
    if engine.user is not None:
        verdict = engine.user.verdict(space.spellings + first, end - first)
        if verdict:
            return verdict > 0
    if engine.joiner is not None and not listed:
        return engine.joiner.lists(space.work.line.keys + first, end - first)
    return listed


cdef inline Span span_of(
    const Line* line, Py_ssize_t first, Py_ssize_t end, bint known
) noexcept nogil:
    cdef uint8_t kind = line.kinds[first]
    cdef Py_ssize_t i
    if kind != HAN:
        for i in range(first + 1, end):
            # A word is Han if any of it is; failing that, it is named for its first run.
            if line.kinds[i] == HAN or kind > HAN and line.kinds[i] < SPACE:
                kind = line.kinds[i]
    return Span(line.starts[first], line.starts[end], kind, known)


cdef inline int add_span(Buffer spans, Span span) except -1 nogil:
    (<Span*>spans.room(sizeof(Span)))[0] = span
    spans.size += sizeof(Span)
    return 0


cdef bint is_fine_word(Workspace space, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """The joiner has marked in `claims` where the fine words start."""
    cdef Py_ssize_t unit = first + 1
    while not space.claims[unit]:
        unit += 1
    return space.claims[first] and unit == end


cdef int add_inner_spans(
    Engine engine, Workspace space, const Table* table, Py_ssize_t first, Py_ssize_t end
) except -1 nogil:
    cdef const Line* line = &space.work.line
    cdef Py_ssize_t start, stop
    cdef uint64_t hashed
    cdef bint known
    cdef Span span
    for start in range(first, end - 1):
        hashed = mix(HASH_SEED, line.keys[start])
        for stop in range(start + 2, min(end - (start == first), start + LONGEST_WORD) + 1):
            hashed = mix(hashed, line.keys[stop - 1])
            known = knows(engine, space, start, stop, value_of(table, hashed) != 0)
            if known or engine.joiner is not None and is_fine_word(space, start, stop):
                span = span_of(line, start, stop, known)
                span.end = visible_end(line, stop - 1)
                add_span(space.spans, span)
    return 0


cdef inline uint32_t visible_end(const Line* line, Py_ssize_t unit) noexcept nogil:
    """Where a unit ends, without any invisible characters that it was given."""
    cdef uint32_t end = line.starts[unit + 1]
    while line.hidden and line.kinds[unit] == HAN and is_invisible(line.characters[end - 1]):
        end -= 1
    return end


cdef void part_invisibles(Workspace space) noexcept nogil:
    """Invisible characters before a cut become a unit, and so a word, of their own."""
    cdef Line* line = &space.work.line
    cdef uint8_t* cuts = space.work.cuts
    cdef Py_ssize_t word, unit, place, added = 0
    cdef uint32_t start
    for word in range(1, space.words + 1):
        unit = space.bounds[word] - 1
        added += visible_end(line, unit) < line.starts[unit + 1]
    word, unit = space.words, line.size
    line.size += added
    space.words += added
    while added:  # from the end, so that each unit moves once, and only over those already moved
        place = unit + added
        start = visible_end(line, unit - 1) if unit == space.bounds[word] else line.starts[unit]
        line.starts[place], line.keys[place] = line.starts[unit], line.keys[unit]
        line.kinds[place], space.spellings[place] = line.kinds[unit], space.spellings[unit]
        cuts[place], space.claims[place] = cuts[unit], space.claims[unit]
        if unit == space.bounds[word]:
            space.bounds[word + added] = place
            word -= 1
        if start < line.starts[place]:
            added, place = added - 1, place - 1
            line.starts[place], line.kinds[place] = start, SYMBOL
            line.keys[place] = space.spellings[place] = line.characters[start]
            cuts[place] = space.claims[place] = True
            space.bounds[word + 1 + added] = place
        unit -= 1
