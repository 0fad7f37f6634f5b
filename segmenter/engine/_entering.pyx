"""The loops that enter a user's words in a trie and its sieves, with no array but the result.

Words are laid end to end in `keys`. `values` has each one's value, or 0 if it is not for this trie.
A walk sets out from a word's first OPENING units, so no shorter prefix is entered.
"""

from libc.stdint cimport int8_t, uint8_t, uint16_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport (
    BLOCK, HASH_SEED, HashTable, Record, bucket_of, hash_keys, holds, locate, mix, prefetch,
)

from segmenter.engine import _user

cdef struct Node:
    uint64_t hashed
    Record* record
    uint16_t child  # the bit of the key that follows; 0 at the end of the word
    int8_t value

cdef Py_ssize_t opening = _user.OPENING
cdef uint64_t masks[256]
masks[:] = _user.SIEVE_MASKS


def hash_nodes(
    const uint32_t[::1] keys, const uint8_t[::1] sizes, const int8_t[::1] values, uint64_t[::1] hashes
):
    cdef Py_ssize_t word, i, first = 0, count = 0
    cdef uint64_t hashed
    for word in range(sizes.shape[0]):
        hashed = HASH_SEED
        for i in range(sizes[word] if values[word] else 0):
            hashed = mix(hashed, keys[first + i])
            if i + 1 >= min(opening, sizes[word]):
                hashes[count] = hashed
                count += 1
        first += sizes[word]


def drop_repeats(uint64_t[::1] ordered):
    """Move the distinct ones to the front, and count them."""
    cdef Py_ssize_t i, count = min(ordered.shape[0], 1)
    for i in range(1, ordered.shape[0]):
        ordered[count] = ordered[i]
        count += ordered[i] != ordered[count - 1]
    return count


def fill_trie(
    const uint32_t[::1] keys, const uint8_t[::1] sizes, const int8_t[::1] values, HashTable trie
):
    """`trie` has its pilots, and empty records. Of words that are alike, the last one holds."""
    cdef Py_ssize_t word = 0, i, size, count, first = 0
    cdef uint64_t hashed
    cdef Node nodes[2 * BLOCK]  # a word has fewer than BLOCK units
    cdef Record* record
    while word < sizes.shape[0]:
        # A block's records are fetched together, so that their cache misses overlap.
        count = 0
        while word < sizes.shape[0] and count < BLOCK:
            hashed, size = HASH_SEED, sizes[word]
            for i in range(size):
                hashed = mix(hashed, keys[first + i])
                if i + 1 == size or values[word] and i + 1 >= opening:
                    nodes[count].hashed, nodes[count].value = hashed, values[word]
                    nodes[count].child = 1 << (keys[first + i + 1] & 15) if i + 1 < size else 0
                    prefetch(trie.table.pilots + bucket_of(hashed, trie.table.buckets))
                    count += 1
            word, first = word + 1, first + size
        for i in range(count):
            nodes[i].record = <Record*>locate(&trie.table, nodes[i].hashed)
            prefetch(nodes[i].record)
        for i in range(count):
            record = nodes[i].record
            if nodes[i].value or holds(record, nodes[i].hashed):
                record.check = <uint32_t>nodes[i].hashed | 1
                record.children |= nodes[i].child
                record.value = record.value if nodes[i].child else nodes[i].value


def fill_sieve(
    const uint32_t[::1] keys, const uint8_t[::1] sizes, Py_ssize_t length, uint64_t[::1] sieve
):
    """A Bloom filter of the openings of this length, with a hash's three bits in one word."""
    cdef Py_ssize_t word, first = 0
    cdef uint64_t hashed
    for word in range(sizes.shape[0]):
        if min(opening, sizes[word]) == length:
            hashed = hash_keys(&keys[first], length)
            sieve[bucket_of(hashed, sieve.shape[0])] |= masks[hashed & 255]
        first += sizes[word]
