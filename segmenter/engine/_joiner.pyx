"""Joins fine words into names and terms. docs/granularity.md has the rules."""

cimport cython
from libc.string cimport memcpy, memset

from segmenter.dictionary._table cimport HASH_SEED, Table, locate, mix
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
    ENDS_BODY = 1 << 16  # an unlisted word that ends in it is a body
    ENDS_PLACE = 1 << 17

cpdef enum:  # Two sieves, of this many 64-bit words, spare most words any look-up.
    OPENING_SHIFT = 49
    OPENINGS = 1 << 64 - OPENING_SHIFT  # a Bloom filter of each term's first four characters
    ENDINGS = 1 << 9  # a word for the last character of a tail or head, and a bit for the rest

cdef enum:
    CHARACTER_BYTES = 4 * (END_OF_HAN - FIRST_HAN)

cdef enum:  # The mark of a unit.
    FINE_START = 1
    USERS = 2  # the user decided on this word
    MAY_OPEN = 4
    MAY_END = 8

cdef struct Tables:
    const uint32_t* characters
    Table strings


cdef inline uint64_t opening_hash(const uint32_t* keys) noexcept nogil:
    cdef uint64_t first, second
    memcpy(&first, keys, 8)
    memcpy(&second, keys + 2, 8)
    return first * 0x9E3779B97F4A7C15ULL + second * 0xD6E8FEB86659FD93ULL


cdef inline int ending_bit(uint32_t first, uint32_t length) noexcept nogil:
    return (first & -<uint32_t>(length == 2) | (length > 2)) & 63


def sieve_places(str string):
    """The numbers of the bits that stand for `string`: two as an opening, and one as an ending."""
    cdef uint32_t keys[OPENING]
    cdef Py_ssize_t i, length = len(string)
    for i in range(OPENING):
        keys[i] = ord(string[min(i, length - 1)])
    cdef uint64_t hashed = opening_hash(keys), word = hashed >> OPENING_SHIFT
    ending = ord(string[length - 1]) % ENDINGS * 64 + ending_bit(keys[0], length)
    return word * 64 + (hashed >> 36 & 63), word * 64 + (hashed >> 42 & 63), OPENINGS * 64 + ending


cdef inline uint32_t character_of(const Tables* tables, uint32_t key) noexcept nogil:
    """0 for all but Han characters."""
    cdef uint32_t index = key - <uint32_t>FIRST_HAN
    return tables.characters[index] if index < <uint32_t>(END_OF_HAN - FIRST_HAN) else 0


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
    cdef uint32_t record = locate(&tables.strings, hashed).check
    return record & ROLES if record ^ <uint32_t>hashed <= ROLES else 0


cdef inline int roles_of(const Tables* tables, const Words* words, Py_ssize_t word) noexcept nogil:
    cdef uint32_t start = words.bounds[word]
    return word_roles(tables, words.work.line.keys + start, words.bounds[word + 1] - start)


cdef int word_roles(const Tables* tables, const uint32_t* keys, Py_ssize_t length) noexcept nogil:
    """A word without ORDINARY is a name, or too rare to be listed."""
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
    cdef Py_ssize_t word = tail - 1, first = tail, length
    cdef const uint32_t* keys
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
        if first == word:
            keys, length = words.work.line.keys + bounds[word], bounds[tail + 1] - bounds[word]
            if listed_roles(tables, keys, length) & TERM:
                break  # the name is complete, and a place before it only says where it is
        after, word = roles, word - 1
    if first == tail and kind & PLACE_TAIL:
        roles = roles_of(tables, words, tail - 1)
        if roles & OPENS or not roles & ORDINARY:
            return tail - 1
    return first


cdef void join_names(const Tables* tables, const Words* words, UserTables user) noexcept nogil:
    cdef const uint32_t* bounds = words.bounds
    cdef const uint8_t* marks = words.marks
    cdef Py_ssize_t first, tail = words.count - 1
    while tail > 0:
        if marks[bounds[tail]] & MAY_END:
            first = name_start(tables, words, tail)
            if first < tail and merge(tables, words, user, first, tail + 1):
                tail = first
        tail -= 1


cdef Py_ssize_t term_end(const Tables* tables, const Words* words, Py_ssize_t first) noexcept nogil:
    """The word after the longest term that starts with the word `first`, or 0."""
    cdef const uint32_t* bounds = words.bounds
    cdef const uint32_t* keys = words.work.line.keys + bounds[first]
    cdef int roles = max(listed_roles(tables, keys, OPENING), 0)
    cdef Py_ssize_t word, length, found = 0
    for word in range(first + 2, words.count + 1 if roles & (TERM | LONGER) else 0):
        length = bounds[word] - bounds[first]
        if length > (LONGEST_TERM if roles & LONGER else OPENING):
            break
        if length >= OPENING and max(listed_roles(tables, keys, length), 0) & TERM:
            if word == words.count or words.work.cuts[bounds[word]]:
                found = word
    return found


cdef bint takes_modifier(const Tables* tables, const Words* words, Py_ssize_t word) noexcept nogil:
    """Only words that are still on their own are joined so."""
    cdef const uint32_t* bounds = words.bounds
    cdef const uint8_t* cuts = words.work.cuts
    return (
        bounds[word + 1] - bounds[word - 1] >= OPENING
        and cuts[bounds[word - 1]]
        and (word + 1 == words.count or cuts[bounds[word + 1]])
        and roles_of(tables, words, word) & HEAD
        and roles_of(tables, words, word - 1) & MODIFIER
    )


cdef void join_terms(const Tables* tables, const Words* words, UserTables user) noexcept nogil:
    cdef const uint32_t* bounds = words.bounds
    cdef const uint8_t* marks = words.marks
    cdef Py_ssize_t word, end
    cdef int mark
    for word in range(words.count):
        mark = marks[bounds[word]]
        if mark >= MAY_OPEN and words.work.cuts[bounds[word]]:
            end = term_end(tables, words, word) if mark & MAY_OPEN else 0
            if end:
                merge(tables, words, user, word, end)
            elif mark & MAY_END and word and takes_modifier(tables, words, word):
                merge(tables, words, user, word - 1, word + 1)


cdef void mark_candidates(const Words* words, const uint64_t* sieves) noexcept nogil:
    """There are no branches here, so the reads overlap."""
    cdef const uint32_t* keys = words.work.line.keys
    cdef const uint32_t* bounds = words.bounds
    cdef uint8_t* marks = words.marks
    cdef uint64_t hashed, opens, ends
    cdef Py_ssize_t word, start, end = 0
    for word in range(words.count):
        start, end = end, bounds[word + 1]
        hashed = opening_hash(keys + start)
        opens = sieves[hashed >> OPENING_SHIFT]
        opens = opens >> (hashed >> 36 & 63) & opens >> (hashed >> 42 & 63) & 1
        ends = sieves[OPENINGS + keys[end - 1] % ENDINGS] >> ending_bit(keys[start], end - start) & 1
        marks[start] |= FINE_START + MAY_OPEN * opens + MAY_END * ends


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
    """Raises ValueError unless the two sections have the right shapes.

    The sieves, which follow the characters, serve only a model that `folds_scripts`.
    """

    def __cinit__(self, characters, strings, bint folds_scripts):
        self._characters = memoryview(characters).cast("B")
        if len(self._characters) != CHARACTER_BYTES + 8 * (OPENINGS + ENDINGS):
            raise ValueError("the table of characters has a wrong size")
        self.characters = <const uint32_t*>address(self._characters)
        self.strings = HashTable(strings, sizeof(uint32_t))
        if folds_scripts:
            self.sieves = <const uint64_t*>(<const char*>self.characters + CHARACTER_BYTES)

    cdef Py_ssize_t join(self, Words words, UserTables user) noexcept nogil:
        """Clear the cuts inside names and terms, close up the bounds, and count what is left."""
        cdef Tables tables = Tables(self.characters, self.strings.table)
        cdef uint32_t* bounds = words.bounds
        cdef const uint8_t* cuts = words.work.cuts
        cdef Py_ssize_t i, kept = 0, size = words.work.line.size
        if user is None:
            memset(words.marks, 0, size)
        else:
            mark_claimed(words.marks, size)
        if self.sieves != NULL:
            mark_candidates(&words, self.sieves)
        else:
            for i in range(words.count):
                words.marks[bounds[i]] |= FINE_START | MAY_OPEN | MAY_END
        join_names(&tables, &words, user)
        join_terms(&tables, &words, user)
        for i in range(0 if user is None else size):
            words.marks[i] &= FINE_START
        for i in range(words.count):
            bounds[kept] = bounds[i]
            kept += cuts[bounds[i]]
        bounds[kept], words.marks[size] = size, FINE_START
        return kept

    def roles(self, str word not None):
        cdef Tables tables = Tables(self.characters, self.strings.table)
        cdef uint32_t keys[LONGEST_NAME]
        cdef Py_ssize_t i
        if not 0 < len(word) <= LONGEST_NAME:
            return ORDINARY
        for i in range(len(word)):
            keys[i] = ord(word[i])
        return word_roles(&tables, keys, len(word))

    cdef bint lists(self, const uint32_t* keys, Py_ssize_t length) noexcept nogil:
        if not OPENING <= length <= LONGEST_TERM:
            return False
        cdef Tables tables = Tables(self.characters, self.strings.table)
        return max(listed_roles(&tables, keys, length), 0) & TERM
