# 5.6mmol is one unit, which would hide a user's entry mmol/L. So such a unit is parted after its
# number, but only where an entry begins there. docs/dictionaries.md has the rule.

cdef Py_ssize_t opening = imported("engine._user:OPENING")


cdef inline bint is_digit(uint32_t character) noexcept nogil:
    return character - c'0' < 10 or character - 0xFF10 < 10


cdef inline uint32_t next_number_end(const Line* line, Py_ssize_t unit, uint32_t at) noexcept nogil:
    """The first offset after `at` that is inside the unit and just behind a digit, or 0."""
    while line.kinds[unit] == LETTERS and at + 1 < line.starts[unit + 1]:
        at += 1
        if is_digit(line.characters[at - 1]) and line.characters[at] >= c'A':
            if not is_digit(line.characters[at]):
                return at
    return 0


cdef bint scan_alone(
    Folding folding, Line* piece, const Line* line, uint32_t start, uint32_t end
) noexcept nogil:
    """Whether these characters are one unit by themselves. `piece` then holds it."""
    return folding.scan(piece, Text(line.characters + start, 4, end - start)) and piece.size == 1


cdef Py_ssize_t entry_length(
    const Table* table, uint32_t first, const uint32_t* following, Py_ssize_t most
) noexcept nogil:
    """The units of the longest entry that is spelled as `first`, and on as in `following`."""
    cdef uint64_t hashed = mix(HASH_SEED, first)
    cdef const Record* record = find(table, hashed)
    cdef Py_ssize_t length = 1, longest = 0
    while record != NULL or length < opening:  # the trie holds no prefix shorter than that
        longest = length if record != NULL and record.value else longest
        if length == most:
            break
        hashed = mix(hashed, following[length - 1])
        record, length = find(table, hashed), length + 1
    return longest


cdef Py_ssize_t mark_quantities(Engine self, Workspace space, Line* piece) noexcept nogil:
    """Count the units to part, and write the offset at which each parts, or 0, to `space.bounds`."""
    cdef const Line* line = &space.work.line
    cdef Py_ssize_t unit = 0, count = 0, length, tries
    cdef uint32_t start, end, at
    cdef uint32_t spelling[1 + MARGIN]
    memset(space.claims, 0, line.size + 1)
    memset(space.bounds, 0, line.size * sizeof(uint32_t))
    self.folding.spell(line, space.spellings)
    self.user.claim(&space.work, space.spellings, space.claims)
    while unit < line.size:
        length, start, end = space.claims[unit], line.starts[unit], line.starts[unit + 1]
        at = 0 if length else next_number_end(line, unit, start)
        for tries in range(MOST_NUMBERS):
            if at and scan_alone(self.folding, piece, line, at, end):
                self.folding.spell(piece, spelling)
                length = entry_length(
                    &self.user.fixed.table, spelling[0], space.spellings + unit + 1, line.size - unit
                )
                # The letters of 5G and of Win10Pro belong to a name, unless the entry goes on.
                if length > 1 or length and end - at > 1 and not tries and line.keys[unit] == c'b':
                    if scan_alone(self.folding, piece, line, start, at):
                        space.bounds[unit], count = at, count + 1
                        break
                length = 0
            at = next_number_end(line, unit, at) if at else 0
        unit += max(length, 1)
    return count


cdef int part_quantities(Engine self, Workspace space) except -1 nogil:
    cdef Line* line = &space.work.line
    cdef Line piece
    cdef Py_ssize_t unit = 0, count, half
    cdef uint32_t end
    cdef uint32_t starts[2]
    while unit < line.size and not next_number_end(line, unit, line.starts[unit]):
        unit += 1
    if unit == line.size:
        return 0
    memset(&piece, 0, sizeof(Line))
    count = mark_quantities(self, space, &piece)
    unit, line.size = line.size, line.size + count
    end = line.starts[line.size] = line.starts[unit]
    for half in range(MARGIN):
        line.keys[line.size + half], line.kinds[line.size + half] = EDGE, SPACE
    # Each unit moves right by the number of partings before it.
    while count:
        unit -= 1
        starts[0], starts[1] = line.starts[unit], space.bounds[unit]
        if starts[1]:
            count -= 1
            for half in range(1, -1, -1):
                scan_alone(self.folding, &piece, line, starts[half], end)
                line.keys[unit + count + half] = piece.keys[0]
                line.kinds[unit + count + half] = piece.kinds[0]
                end = line.starts[unit + count + half] = starts[half]
        else:
            line.keys[unit + count], line.kinds[unit + count] = line.keys[unit], line.kinds[unit]
            end = line.starts[unit + count] = starts[0]
    release(&piece)
    if not space.reserve(self.method.scratch_per_unit):
        out_of_memory()
    return 0
