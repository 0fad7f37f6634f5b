"""Applies a user's entries around any method. Entries are matched on spellings, unit by unit."""

from libc.stdint cimport uint64_t

from segmenter.dictionary._table cimport (
    BLOCK, HASH_SEED, Walk, bucket_of, hash_keys, mix, prefetch, step_walk, value_of,
)
from segmenter.text._units cimport address

cpdef enum:
    LONGEST_ENTRY = 255
    OPENING = 3  # how many of an entry's first units the sieves test
    WHOLE_ENTRY = 1
    SPLIT_ENTRY = 2

# The three bits of a sieve's word that a hash asks for, by its low byte.
cdef uint64_t MASKS[256]
cdef uint64_t _byte
for _byte in range(256):
    MASKS[_byte] = 1ULL << (_byte & 63) | 1ULL << (mix(1, _byte) >> 58)
    MASKS[_byte] |= 1ULL << (mix(256, _byte) >> 52 & 63)
SIEVE_MASKS = MASKS


cdef class UserTables:
    """`fixed` is a trie of whole and split entries, and `splits` says where the latter
    part. `hints` is a trie of soft (1) and removed (-1) entries. `sieves` are Bloom filters of
    the entries of one unit, of those of two, and of the first three units of all the others.
    """

    def __init__(self, fixed, splits, hints, sieves):
        self.fixed, self.splits, self.hints = [
            None if table is None else HashTable(table) for table in (fixed, splits, hints)
        ]
        self._sieves = [memoryview(sieve).cast("B") for sieve in sieves]
        for i in range(OPENING):
            self.sieves[i] = <const uint64_t*>address(self._sieves[i])
            self.sieve_sizes[i] = len(self._sieves[i]) // sizeof(uint64_t)

    cdef inline bint begin(
        self, Walk* walk, const uint32_t* spellings, Py_ssize_t first, Py_ssize_t size, int length
    ) noexcept nogil:
        """Set out only from the places that pass the sieve, so as to spare a large trie."""
        cdef const uint64_t* sieve = self.sieves[length - 1]
        cdef uint64_t hashed, words = self.sieve_sizes[length - 1]
        cdef uint64_t hashes[BLOCK]
        cdef uint8_t missing[BLOCK]
        cdef Py_ssize_t i, kept = 0, count = min(<Py_ssize_t>BLOCK, size - first)
        if not words:
            return False
        for i in range(first, first + count):
            hashed = mix(HASH_SEED, spellings[i])
            if length > 1:
                hashed = mix(hashed, spellings[i + 1])
            if length > 2:
                hashed = mix(hashed, spellings[i + 2])
            hashes[i - first] = hashed
            prefetch(sieve + bucket_of(hashed, words))
        # Apart from the gathering below, these reads do not wait for each other.
        for i in range(count):
            missing[i] = MASKS[hashes[i] & 255] & ~sieve[bucket_of(hashes[i], words)] != 0
        for i in range(count):
            walk.starts[kept] = i
            kept += not missing[i]
        for i in range(kept):
            walk.hashes[i] = hashes[walk.starts[i]]
            walk.starts[i] += first
        walk.count, walk.length, walk.fresh = kept, length, True
        return kept > 0

    cdef void claim(self, Work* work, const uint32_t* spellings, uint8_t* claims) noexcept nogil:
        """Write the length of the longest whole or split entry that starts at each unit."""
        cdef Py_ssize_t first = 0, length, i, size = work.line.size
        cdef uint8_t mask
        cdef uint8_t* claim
        cdef Walk walk
        while self.fixed is not None and first < size:
            for length in range(1, OPENING + 1):
                if not self.begin(&walk, spellings, first, size, length):
                    continue
                while step_walk(&walk, &self.fixed.table, spellings, size):
                    for i in range(walk.count):
                        claim = claims + walk.starts[i]
                        mask = -<int>(walk.records[i].value != 0)
                        claim[0] = claim[0] & ~mask | <uint8_t>walk.length & mask
                    if length < OPENING:
                        break
            first += BLOCK

    cdef void hint(self, Work* work, const uint32_t* spellings, Method method) noexcept nogil:
        cdef Py_ssize_t first = 0, length, i, size = work.line.size
        cdef int value
        cdef Walk walk
        while self.hints is not None and first < size:
            for length in range(2, OPENING + 1):
                if not self.begin(&walk, spellings, first, size, length):
                    continue
                while step_walk(&walk, &self.hints.table, spellings, size):
                    for i in range(walk.count):
                        value = walk.records[i].value
                        if value:
                            method.hint(work, walk.starts[i], walk.length, value > 0)
                    if length < OPENING:
                        break
            first += BLOCK

    cdef void cut_claim(
        self, Work* work, const uint32_t* spellings, Py_ssize_t start, Py_ssize_t length
    ) noexcept nogil:
        cdef Py_ssize_t i
        cdef uint64_t hashed
        work.cuts[start] = True
        if self.splits is not None:
            hashed = hash_keys(spellings + start, length)
            if value_of(&self.fixed.table, hashed) == SPLIT_ENTRY:
                for i in range(1, length):
                    work.cuts[start + i] = value_of(&self.splits.table, mix(hashed, i)) != 0

    cdef bint break_removed(
        self, Work* work, const uint32_t* spellings, Method method, Py_ssize_t first, Py_ssize_t end
    ) noexcept nogil:
        """Cut each removed word into the method's best pieces, until none is left."""
        cdef Py_ssize_t stop
        while self.hints is not None and first < end:
            stop = first + 1
            while stop < end and not work.cuts[stop]:
                stop += 1
            if 1 < stop - first <= LONGEST_ENTRY and value_of(
                &self.hints.table, hash_keys(spellings + first, stop - first)
            ) < 0:
                work.cuts[first] = False
                if not method.decode(work, first, stop, True):
                    return False
            else:
                first = stop
        return True

    cdef int verdict(self, const uint32_t* spellings, Py_ssize_t length) noexcept nogil:
        """1 for a word that the user added, -1 for one removed or split, else 0."""
        cdef uint64_t hashed = hash_keys(spellings, length)
        cdef int fixed = 0 if self.fixed is None else value_of(&self.fixed.table, hashed)
        if fixed:
            return 1 if fixed == WHOLE_ENTRY else -1
        return 0 if self.hints is None else value_of(&self.hints.table, hashed)
