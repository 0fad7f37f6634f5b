"""Opens a table that `segmenter.dictionary.tables` built."""

from segmenter.text._units cimport address

cdef enum:
    HEADER = 64


cdef class HashTable:
    """Raises ValueError unless `data` is exactly as large as its header says."""

    def __cinit__(self, data, Py_ssize_t width=sizeof(Record)):
        self._view = memoryview(data).cast("B")
        cdef const uint8_t* start = <const uint8_t*>address(self._view)
        cdef const uint32_t* header = <const uint32_t*>start
        if len(self._view) < HEADER or header[2] != width or not header[0] or not header[1]:
            raise ValueError("a table has a wrong header")
        cdef uint64_t buckets = header[0], slots = header[1]
        cdef uint64_t first_record = HEADER + (2 * buckets + 63) // 64 * 64
        if first_record + slots * width != <uint64_t>len(self._view):
            raise ValueError("a table has a wrong size")
        self.table = Table(
            <const uint16_t*>(start + HEADER), start + first_record, buckets, slots, width
        )

    def record(self, uint64_t hashed):
        """The bytes of a record from its value on, or None."""
        cdef const Record* record = find(&self.table, hashed)
        if record != NULL:
            return (<const char*>&record.value)[: self.table.width - 6]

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
