"""Opens a table that `segmenter.dictionary.tables` built."""

from segmenter.dictionary._limits cimport LONGEST_WORD, SCALE
from segmenter.text._units cimport address

cpdef enum:
    ALIGNMENT = 64  # bytes; the header and the pilots are each padded to a multiple of this

cdef struct Header:
    uint32_t buckets, slots, width

globals().update(LONGEST_WORD=LONGEST_WORD, SCALE=SCALE, NARROW_RECORD=sizeof(Record))


cdef class HashTable:
    """Raises ValueError unless `data` is exactly as large as its header says."""

    def __cinit__(self, data, Py_ssize_t width=sizeof(Record)):
        self._view = memoryview(data).cast("B")
        cdef const uint8_t* start = <const uint8_t*>address(self._view)
        cdef const Header* header = <const Header*>start
        if len(self._view) < ALIGNMENT or header.width != width or not (header.buckets and header.slots):
            raise ValueError("a table has a wrong header")
        cdef uint64_t buckets = header.buckets, slots = header.slots
        cdef uint64_t first_record = ALIGNMENT + (2 * buckets + ALIGNMENT - 1) // ALIGNMENT * ALIGNMENT
        if first_record + slots * width != <uint64_t>len(self._view):
            raise ValueError("a table has a wrong size")
        self.table = Table(
            <const uint16_t*>(start + ALIGNMENT), start + first_record, buckets, slots, width
        )

    def record(self, uint64_t hashed):
        """The bytes of a record from its value on, or None."""
        cdef const Record* record = find(&self.table, hashed)
        if record != NULL:
            return (<const char*>record)[<const char*>&record.value - <const char*>record : self.table.width]

    def value(self, uint64_t hashed):
        return value_of(&self.table, hashed)


cdef uint64_t hash_string(str keys) except? 0:
    cdef uint64_t hashed = HASH_SEED
    cdef Py_UCS4 key
    for key in keys:
        hashed = mix(hashed, key)
    return hashed


def hash_of(name):
    """The hash of a folded string, or of a tuple of such strings and small numbers."""
    if isinstance(name, str):
        return hash_string(name)
    cdef uint64_t hashed = HASH_SEED
    for part in name:
        hashed = mix(hashed, hash_string(part) if isinstance(part, str) else <uint64_t>part)
    return hashed
