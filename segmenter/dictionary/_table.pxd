# A perfect hash table from strings of keys to fixed-size records, and a trie walk over it.
# Every slot number is reduced to the table's size, so no content can lead a read astray.

from libc.stdint cimport int8_t, int16_t, uint8_t, uint16_t, uint32_t, uint64_t

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(p) __builtin_prefetch(p)
    #define highest_bit(x) (63 - __builtin_clzll(x))
    #else
    #define prefetch(p) ((void)(p))
    static int highest_bit(unsigned long long x) { int n = 0; while (x >>= 1) n++; return n; }
    #endif
    #define HASH_SEED 0x243F6A8885A308D3ULL
    """
    void prefetch(const void* pointer) nogil
    int highest_bit(uint64_t bits) nogil
    const uint64_t HASH_SEED

cdef enum:
    BLOCK = 256  # start positions walked side by side

cdef struct Record:
    uint32_t check  # the hash's low half; 0 in an empty slot
    uint16_t children  # in a trie: bit (key & 15) of each key that can come next
    int16_t value  # wider records go on from here

cdef struct Table:
    const uint16_t* pilots
    const uint8_t* records
    uint64_t buckets
    uint64_t slots
    uint64_t width

cdef struct Walk:
    Py_ssize_t length  # of the strings found by the last step
    Py_ssize_t count
    uint32_t starts[BLOCK + 1]
    uint64_t hashes[BLOCK + 1]
    const Record* records[BLOCK + 1]
    bint fresh


cdef class HashTable:
    cdef object _view
    cdef Table table


cdef inline uint64_t mix(uint64_t hashed, uint64_t key) noexcept nogil:
    hashed = (hashed ^ key) * 0x9E3779B97F4A7C15ULL
    return hashed ^ (hashed >> 32)


cdef inline uint64_t hash_keys(const uint32_t* keys, Py_ssize_t length) noexcept nogil:
    cdef uint64_t hashed = HASH_SEED
    cdef Py_ssize_t i
    for i in range(length):
        hashed = mix(hashed, keys[i])
    return hashed


cdef inline uint64_t bucket_of(uint64_t hashed, uint64_t buckets) noexcept nogil:
    return (hashed >> 32) * buckets >> 32


cdef inline uint64_t slot_of(uint64_t hashed, uint64_t pilot, uint64_t slots) noexcept nogil:
    return ((hashed ^ pilot * 0x9E3779B1ULL) * 0xD6E8FEB86659FD93ULL >> 32) * slots >> 32


cdef inline const Record* locate(const Table* table, uint64_t hashed) noexcept nogil:
    cdef uint64_t pilot = table.pilots[bucket_of(hashed, table.buckets)]
    return <const Record*>(table.records + slot_of(hashed, pilot, table.slots) * table.width)


cdef inline bint holds(const Record* record, uint64_t hashed) noexcept nogil:
    return record.check == <uint32_t>hashed | 1


cdef inline const Record* find(const Table* table, uint64_t hashed) noexcept nogil:
    cdef const Record* record = locate(table, hashed)
    return record if holds(record, hashed) else NULL


cdef inline int value_of(const Table* table, uint64_t hashed) noexcept nogil:
    cdef const Record* record = locate(table, hashed)
    return record.value & -<int>holds(record, hashed)


cdef inline void begin_walk(
    Walk* walk, const uint32_t* keys, Py_ssize_t first, Py_ssize_t size, Py_ssize_t shortest
) noexcept nogil:
    """Set out from up to BLOCK positions. `shortest`, 1 to 3, is the first length to try."""
    cdef Py_ssize_t i
    walk.count = min(<Py_ssize_t>BLOCK, size - first)
    walk.length = shortest
    walk.fresh = True
    for i in range(walk.count):
        walk.starts[i] = first + i
        walk.hashes[i] = mix(HASH_SEED, keys[first + i])
        if shortest > 1:
            walk.hashes[i] = mix(walk.hashes[i], keys[first + i + 1])
        if shortest > 2:
            walk.hashes[i] = mix(walk.hashes[i], keys[first + i + 2])


cdef inline bint step_walk(
    Walk* walk, const Table* shared, const uint32_t* keys, Py_ssize_t size
) noexcept nogil:
    """Find the trie's strings of the next length; False once there are none.

    All positions advance together and without branches, so that their cache misses overlap.
    """
    cdef Table table = shared[0]
    cdef Py_ssize_t i, count = walk.count, kept = 0, length = walk.length
    cdef uint32_t key, start
    cdef uint64_t hashed
    cdef const Record* record
    if not walk.fresh:
        for i in range(count):
            start = walk.starts[i]
            key = keys[start + length]
            walk.starts[kept] = start
            walk.hashes[kept] = mix(walk.hashes[i], key)
            kept += walk.records[i].children >> (key & 15) & 1
        count, kept = kept, 0
        length += 1
    for i in range(count):
        prefetch(table.pilots + bucket_of(walk.hashes[i], table.buckets))
    for i in range(count):
        record = locate(&table, walk.hashes[i])
        prefetch(record)
        walk.records[i] = record
    for i in range(count):
        start, hashed, record = walk.starts[i], walk.hashes[i], walk.records[i]
        walk.starts[kept] = start
        walk.hashes[kept] = hashed
        walk.records[kept] = record
        kept += holds(record, hashed) & (start + length <= size)
    walk.count, walk.length, walk.fresh = kept, length, False
    return kept > 0
