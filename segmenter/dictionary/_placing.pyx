"""The loops that build a perfect hash table, or read one for many hashes."""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport (
    HASH_SEED, HashTable, bucket_of, mix, prefetch, slot_of, value_of,
)


def hash_prefixes(const uint32_t[::1] keys, const uint32_t[::1] sizes, uint64_t[::1] hashes):
    """For words laid end to end, the hash of each word's keys up to each position."""
    cdef Py_ssize_t word, i = 0
    cdef uint64_t hashed
    for word in range(sizes.shape[0]):
        hashed = HASH_SEED
        for _ in range(sizes[word]):
            hashed = mix(hashed, keys[i])
            hashes[i] = hashed
            i += 1


def find_buckets(const uint64_t[::1] hashes, int64_t[::1] firsts):
    """Where each bucket starts among the sorted hashes, then their number."""
    cdef Py_ssize_t bucket, i = 0, buckets = firsts.shape[0] - 1
    for bucket in range(buckets + 1):
        while i < hashes.shape[0] and bucket_of(hashes[i], buckets) < <uint64_t>bucket:
            i += 1
        firsts[bucket] = i


def find_pilots(
    const uint64_t[::1] hashes,
    const int64_t[::1] firsts,
    const int64_t[::1] order,
    uint16_t[::1] pilots,
    uint64_t slots,
    uint8_t[::1] taken,  # a bit for each slot
):
    """Give each bucket, in `order`, a pilot that sends its hashes to free slots; or fail."""
    cdef Py_ssize_t turn, bucket, first, last, i
    cdef uint64_t pilot, slot
    for turn in range(order.shape[0]):
        prefetch(&hashes[0] + firsts[order[min(turn + 4, order.shape[0] - 1)]])
        bucket = order[turn]
        first, last = firsts[bucket], firsts[bucket + 1]
        for pilot in range(1 << 16):
            i = first
            while i < last:
                slot = slot_of(hashes[i], pilot, slots)
                if taken[slot >> 3] >> (slot & 7) & 1:
                    break
                taken[slot >> 3] ^= 1 << (slot & 7)
                i += 1
            if i == last:
                pilots[bucket] = pilot
                break
            while i > first:
                i -= 1
                slot = slot_of(hashes[i], pilot, slots)
                taken[slot >> 3] ^= 1 << (slot & 7)
        else:
            return False
    return True


def find_slots(
    const uint64_t[::1] hashes, const uint16_t[::1] pilots, uint64_t slots, int64_t[::1] found
):
    cdef Py_ssize_t i
    for i in range(hashes.shape[0]):
        found[i] = slot_of(hashes[i], pilots[bucket_of(hashes[i], pilots.shape[0])], slots)


def find_values(HashTable table not None, const uint64_t[::1] hashes, int64_t[::1] found):
    cdef Py_ssize_t i
    for i in range(hashes.shape[0]):
        found[i] = value_of(&table.table, hashes[i])
