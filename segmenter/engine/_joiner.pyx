"""Joins fine words into names and terms. docs/granularity.md has the rules."""

cimport cython
from libc.string cimport memset

from segmenter.dictionary._table cimport BLOCK, HASH_SEED, Table, bucket_of, locate, mix, prefetch
from segmenter.text._units cimport address

cpdef enum:
    FIRST_HAN = 0x3400
    END_OF_HAN = 0xA000
    OPENING = 4  # the shortest term; a longer one is announced by its first four characters
    LONGEST_TERM = 12
    LONGEST_NAME = 18

cpdef enum:  # A string's record is these bits, under the rest of its hash's low half.
    TERM = 1
    LONGER = 2  # a longer term starts so
    ORDINARY = 4  # a common word, and so no name
    OPENS = 8  # a place, or a word like 国家
    INSIDE = 16  # may stand inside a body's name
    BODY = 32  # ends a body's name
    COMMON_BODY = 64  # the same, but not straight after a country or a city
    PLACE_TAIL = 128
    MODIFIER = 256
    HEAD = 512  # makes a term of a modifier
    ROLES = 1023

cpdef enum:  # A character's record is its folded form, under these bits.
    ENDS_TAIL = 1 << 16  # some word with a tail's role ends in it, so a look-up may pay
    ENDS_HEAD = 1 << 17
    ENDS_BODY = 1 << 18  # an unlisted word that ends in it is a body
    ENDS_PLACE = 1 << 19

cdef enum:
    FINE_START = 1
    USERS = 2  # the user decided on this unit's word

cdef struct Tables:
    const uint32_t* characters
    Table strings


cdef inline uint32_t character_of(const Tables* tables, uint32_t key) noexcept nogil:
    """0 for all but Han characters."""
    cdef uint32_t index = key - <uint32_t>FIRST_HAN
    return tables.characters[index] if index < <uint32_t>(END_OF_HAN - FIRST_HAN) else 0


cdef inline int roles_of_hash(const Tables* tables, uint64_t hashed) noexcept nogil:
    cdef uint32_t record = locate(&tables.strings, hashed).check
    return record & ROLES if record ^ <uint32_t>hashed <= ROLES else 0


cdef inline int listed_roles(
    const Tables* tables, const uint32_t* keys, Py_ssize_t length
) noexcept nogil:
    """-1 unless all of the string is Han."""
    cdef uint64_t hashed = HASH_SEED
    cdef uint32_t character
    cdef Py_ssize_t i
    for i in range(length):
        character = character_of(tables, keys[i])
        if not character:
            return -1
        hashed = mix(hashed, character & 0xFFFF)
    return roles_of_hash(tables, hashed)


cdef int roles_of(const Tables* tables, const Words* words, Py_ssize_t word) noexcept nogil:
    """A word without ORDINARY is a name, or too rare to be listed."""
    cdef const uint32_t* keys = words.work.line.keys + words.bounds[word]
    cdef Py_ssize_t length = words.bounds[word + 1] - words.bounds[word]
    cdef int roles = listed_roles(tables, keys, length)
    if roles < 0:
        return ORDINARY
    if length == 1 or roles & ORDINARY:
        return roles | ORDINARY
    cdef uint32_t last = character_of(tables, keys[length - 1])
    if last & ENDS_PLACE:
        return roles | OPENS
    return roles | BODY if last & ENDS_BODY and length > 2 and not roles & OPENS else roles


cdef bint merge(
    const Tables* tables, const Words* words, UserTables user, Py_ssize_t first, Py_ssize_t end
) noexcept nogil:
    """Make one word of those from `first` to `end`, unless the user's entries forbid it."""
    cdef const uint32_t* bounds = words.bounds
    cdef Py_ssize_t word, start, length
    if user is not None:
        if user.verdict(words.spellings + bounds[first], bounds[end] - bounds[first]) < 0:
            return False
        for word in range(first, end):
            start, length = bounds[word], bounds[word + 1] - bounds[word]
            if words.marks[start] & USERS:
                return False
            # A general list, loaded as soft, would otherwise stop nearly every join.
            if user.verdict(words.spellings + start, length) > 0:
                if not roles_of(tables, words, word) & (ORDINARY | OPENS):
                    return False
    for word in range(first + 1, end):
        words.work.cuts[bounds[word]] = False
    return True


cdef Py_ssize_t name_start(const Tables* tables, const Words* words, Py_ssize_t tail) noexcept nogil:
    """The first word of the longest name that ends in the word `tail`, or else `tail`."""
    cdef const uint32_t* bounds = words.bounds
    cdef int kind = roles_of(tables, words, tail), roles, after = 0
    cdef Py_ssize_t word = tail - 1, first = tail
    cdef bint short = bounds[tail + 1] - bounds[tail] == 1, is_division
    while kind & (BODY | COMMON_BODY) and word >= 0 and bounds[tail + 1] - bounds[word] <= LONGEST_NAME:
        roles = roles_of(tables, words, word)
        if roles & (BODY | COMMON_BODY) and after & OPENS:
            break  # one name ends where another begins
        if roles & OPENS:
            is_division = character_of(tables, words.work.line.keys[bounds[word + 1] - 1]) & ENDS_PLACE
            if kind & BODY or word < tail - 1 or is_division and not short:
                first = word
        elif not roles & ORDINARY:
            if first == tail and (kind & BODY or not short):
                first = word
        elif not roles & (INSIDE | BODY):
            break
        after, word = roles, word - 1
    if first == tail and kind & PLACE_TAIL:
        roles = roles_of(tables, words, tail - 1)
        if roles & OPENS or not roles & ORDINARY:
            return tail - 1
    return first


cdef void join_names(const Tables* tables, const Words* words, UserTables user) noexcept nogil:
    cdef const uint32_t* keys = words.work.line.keys
    cdef Py_ssize_t first, tail = words.count - 1
    while tail > 0:
        if character_of(tables, keys[words.bounds[tail + 1] - 1]) & ENDS_TAIL:
            if character_of(tables, keys[words.bounds[tail] - 1]):
                first = name_start(tables, words, tail)
                if first < tail and merge(tables, words, user, first, tail + 1):
                    tail = first
        tail -= 1


cdef Py_ssize_t term_end(
    const Tables* tables, const Words* words, Py_ssize_t first, uint64_t hashed, int roles
) noexcept nogil:
    """The word after the longest term from `first`, given its opening's hash and roles; or 0."""
    cdef const uint32_t* bounds = words.bounds
    cdef Py_ssize_t word, found = 0, unit = bounds[first] + OPENING
    cdef Py_ssize_t limit = bounds[first] + (LONGEST_TERM if roles & LONGER else OPENING)
    for word in range(first + 2, words.count + 1):
        if bounds[word] > limit:
            break
        while unit < bounds[word]:
            hashed = mix(hashed, character_of(tables, words.work.line.keys[unit]) & 0xFFFF)
            unit += 1
        if unit == bounds[word] and roles_of_hash(tables, hashed) & TERM:
            if word == words.count or words.work.cuts[unit]:
                found = word
    return found


cdef void join_terms(const Tables* tables, const Words* words, UserTables user) noexcept nogil:
    """The look-ups of a block of words go together, so that their cache misses overlap."""
    cdef const uint32_t* bounds = words.bounds
    cdef const uint32_t* keys
    cdef uint32_t firsts[BLOCK + 1]
    cdef uint64_t hashes[BLOCK + 1]
    cdef uint64_t hashed
    cdef uint32_t character
    cdef Py_ssize_t block = 0, word, count, i, end
    cdef bint is_han
    cdef int roles
    while block < words.count - 1:
        count = 0
        for word in range(block, min(block + BLOCK, words.count - 1)):
            keys, hashed, is_han = words.work.line.keys + bounds[word], HASH_SEED, True
            for i in range(OPENING):
                character = character_of(tables, keys[i])
                hashed = mix(hashed, character & 0xFFFF)
                is_han &= character != 0
            firsts[count], hashes[count] = word, hashed
            prefetch(tables.strings.pilots + bucket_of(hashed, tables.strings.buckets))
            count += is_han
        for i in range(count):
            prefetch(locate(&tables.strings, hashes[i]))
        for i in range(count):
            roles = roles_of_hash(tables, hashes[i])
            if roles & (TERM | LONGER) and words.work.cuts[bounds[firsts[i]]]:
                end = term_end(tables, words, firsts[i], hashes[i], roles)
                if end:
                    merge(tables, words, user, firsts[i], end)
        block += BLOCK


cdef void join_heads(const Tables* tables, const Words* words, UserTables user) noexcept nogil:
    """Only words that are still on their own are joined so."""
    cdef const uint32_t* bounds = words.bounds
    cdef const uint8_t* cuts = words.work.cuts
    cdef Py_ssize_t word
    for word in range(1, words.count):
        if (
            character_of(tables, words.work.line.keys[bounds[word + 1] - 1]) & ENDS_HEAD
            and bounds[word + 1] - bounds[word - 1] >= OPENING
            and cuts[bounds[word - 1]] and cuts[bounds[word]]
            and (word + 1 == words.count or cuts[bounds[word + 1]])
            and roles_of(tables, words, word) & HEAD
            and roles_of(tables, words, word - 1) & MODIFIER
        ):
            merge(tables, words, user, word - 1, word + 1)


cdef void mark_claimed(uint8_t* marks, Py_ssize_t size) noexcept nogil:
    """Of the claims that overlap, the leftmost was granted."""
    cdef Py_ssize_t unit = 0, length
    while unit < size:
        length = marks[unit]
        if length:
            memset(marks + unit, USERS, length)
        unit += max(length, 1)


@cython.final
cdef class Joiner:
    """Raises ValueError unless the two sections have the right shapes."""

    def __cinit__(self, characters, strings):
        self._characters = memoryview(characters).cast("B")
        if len(self._characters) != (END_OF_HAN - FIRST_HAN) * sizeof(uint32_t):
            raise ValueError("the table of characters has a wrong size")
        self.characters = <const uint32_t*>address(self._characters)
        self.strings = HashTable(strings, sizeof(uint32_t))

    cdef Py_ssize_t join(self, Words words, UserTables user) noexcept nogil:
        """Clear the cuts inside names and terms, close up the bounds, and count what is left."""
        cdef Tables tables = Tables(self.characters, self.strings.table)
        cdef Py_ssize_t word, kept = 0, size = words.work.line.size
        cdef uint32_t start
        if user is None:
            memset(words.marks, 0, size)
        else:
            mark_claimed(words.marks, size)
        join_names(&tables, &words, user)
        join_terms(&tables, &words, user)
        join_heads(&tables, &words, user)
        if user is not None:
            memset(words.marks, 0, size)
        for word in range(words.count):
            start = words.bounds[kept] = words.bounds[word]
            words.marks[start] = FINE_START
            kept += words.work.cuts[start]
        words.bounds[kept], words.marks[size] = size, FINE_START
        return kept

    cdef bint lists(self, const uint32_t* keys, Py_ssize_t length) noexcept nogil:
        if not OPENING <= length <= LONGEST_TERM:
            return False
        cdef Tables tables = Tables(self.characters, self.strings.table)
        return max(listed_roles(&tables, keys, length), 0) & TERM
