# A growing hash map from two 32-bit numbers to a number and a weight. It is only ever built in
# memory, so no file can fill it or lead a probe astray.

from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport calloc, free

cdef struct Slot:
    uint64_t key  # 0 in an empty slot
    uint32_t value
    float weight

cdef struct Map:
    Slot* slots
    uint64_t size
    uint64_t used


cdef inline uint64_t key_of(uint32_t first, uint32_t second) noexcept nogil:
    return (<uint64_t>first << 32 | second) + 1


cdef inline Slot* home_of(const Map* table, uint64_t key) noexcept nogil:
    key *= 0x9E3779B97F4A7C15ULL
    return table.slots + (((key ^ key >> 32) * 0xD6E8FEB86659FD93ULL >> 32) * table.size >> 32)


cdef inline Slot* probe(const Map* table, uint64_t key) noexcept nogil:
    """The key's slot, or else an empty one, whose value and weight are 0."""
    cdef Slot* slot = home_of(table, key)
    while slot.key != key and slot.key:
        slot += 1
        if slot == table.slots + table.size:
            slot = table.slots
    return slot


cdef inline int make_room(Map* table, uint64_t entries) except -1:
    cdef Map larger = Map(NULL, 2 * entries + 16, table.used)
    cdef uint64_t i
    if larger.size < 1ULL << 32:
        larger.slots = <Slot*>calloc(larger.size, sizeof(Slot))
    if larger.slots == NULL:
        raise MemoryError
    for i in range(table.size):
        if table.slots[i].key:
            probe(&larger, table.slots[i].key)[0] = table.slots[i]
    free(table.slots)
    table[0] = larger
    return 0


cdef inline int put(Map* table, uint64_t key, uint32_t value, float weight) except -1:
    if 3 * table.used >= 2 * table.size:
        make_room(table, table.size)
    probe(table, key)[0] = Slot(key, value, weight)
    table.used += 1
    return 0
