"""Scores a line with the CRF's compiled tables, and finds its best cuts."""

cimport cython
from libc.stdint cimport int8_t, int16_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenter.crf._lanes cimport *
from segmenter.engine._method cimport Method, Work
from segmenter.dictionary._limits cimport SCALE as FREQUENCY_SCALE
from segmenter.dictionary._table cimport (
    BLOCK, HASH_SEED, HashTable, Record, Table, Walk, bucket_of, hash_keys, holds, locate, mix,
    prefetch, value_of,
)
from segmenter.text._units cimport EDGE, address

cpdef enum:
    PLANE = 0x10000  # keys below this have a row of their own
    TYPES = 8
    ECHOES = 64
    LONGEST_GRAM = 20
    SCALE = 12  # scores are whole numbers of these parts
    GRAM_RECORD = 6 + GRAM_WIDTH  # bytes: a trie record's check and children, then the weights

cdef enum:
    ROW = UNIT_WIDTH + 1  # a unit's weights, then its type
    BEFORE = 6  # units before and after a line that a lane may reach
    AFTER = 8
    LONGEST_WORD = 255
    SOFT_BONUS = SCALE * 9
    SOFT_LEAD = SCALE * 6
    PIECE_BONUS = SCALE * 3  # for each unit of log frequency
    FORBIDDEN = -20000

cdef int64_t UNREACHABLE = -(1LL << 60)

SCORES_PER_UNIT = SLOTS
UNITS = [UNIT_LANES[lane] for lane in range(UNIT_WIDTH)]
TYPE_TRIPLES = [TYPES_LANES[lane] for lane in range(TYPES_WIDTH)]
ECHO = [ECHO_LANES[lane] for lane in range(GRAM_WIDTH)]
SKIPS = [SKIP_LANES[lane] for lane in range(SKIP_WIDTH)]


def gram_lanes(int length):
    return [gram_lane(max(length, 2), lane) for lane in range(GRAM_WIDTH)]


cdef inline int16_t* scores_of(Work* work) noexcept nogil:
    return <int16_t*>work.scratch + BEFORE * SLOTS


cdef inline void add_grams_of(const Walk* walk, int16_t* scores, int length) noexcept nogil:
    cdef Py_ssize_t i
    cdef int lane
    cdef int16_t* target
    cdef const int8_t* weights
    for i in range(walk.count):
        target = scores + <Py_ssize_t>walk.starts[i] * SLOTS
        weights = <const int8_t*>&walk.records[i].value
        for lane in range(GRAM_WIDTH):
            target[gram_lane(length, lane)] += weights[lane]


cdef inline void add_found(const Walk* walk, int16_t* scores) noexcept nogil:
    # A constant length lets the compiler unroll the lanes.
    if walk.length == 2:
        add_grams_of(walk, scores, 2)
    elif walk.length == 3:
        add_grams_of(walk, scores, 3)
    elif walk.length == 4:
        add_grams_of(walk, scores, 4)
    else:
        add_grams_of(walk, scores, walk.length)


cdef inline void find_pairs(
    Walk* walk, const Table* table, const uint32_t* keys, Py_ssize_t first, Py_ssize_t count
) noexcept nogil:
    """Hash the pairs of units that start from `first` on, and ask for their pilots."""
    cdef Py_ssize_t i
    cdef uint64_t hashed
    walk.count, walk.length = count, 2
    for i in range(count):
        walk.starts[i] = first + i
        walk.hashes[i] = hashed = mix(mix(HASH_SEED, keys[first + i]), keys[first + i + 1])
        prefetch(table.pilots + bucket_of(hashed, table.buckets))


cdef inline void fetch_record(Walk* walk, const Table* table, Py_ssize_t i) noexcept nogil:
    walk.records[i] = locate(table, walk.hashes[i])
    prefetch(walk.records[i])


cdef void add_grams(
    Walk* asked, const Table* shared, const uint32_t* keys, Py_ssize_t size, int16_t* scores
) noexcept nogil:
    """Add the strings whose records were asked for, and the longer ones that they begin.

    Unlike `step_walk`, this adds one length's weights while the next one's records are on the way.
    """
    cdef Table table = shared[0]
    cdef Walk found
    cdef Py_ssize_t i, kept, length
    cdef uint32_t key, start
    cdef uint64_t hashed
    cdef const Record* record
    while asked.count and asked.length <= LONGEST_GRAM:
        kept, length = 0, asked.length
        for i in range(asked.count):
            start, hashed, record = asked.starts[i], asked.hashes[i], asked.records[i]
            found.starts[kept], found.hashes[kept], found.records[kept] = start, hashed, record
            kept += holds(record, hashed) & (start + length <= size)
        found.count, found.length, kept = kept, length, 0
        for i in range(found.count):
            start = found.starts[i]
            key = keys[start + length]
            asked.starts[kept] = start
            asked.hashes[kept] = mix(found.hashes[i], key)
            kept += found.records[i].children >> (key & 15) & 1
        asked.count, asked.length = kept, length + 1
        for i in range(kept):
            prefetch(table.pilots + bucket_of(asked.hashes[i], table.buckets))
        for i in range(kept):
            fetch_record(asked, &table, i)
        add_found(&found, scores)


cdef void add_strings(
    const Table* table, const uint32_t* keys, Py_ssize_t size, int16_t* scores
) noexcept nogil:
    """`keys` takes in the edge on either side of the line."""
    cdef Walk walk
    cdef Py_ssize_t i, first = 0
    while first < size - 1:
        find_pairs(&walk, table, keys, first, min(<Py_ssize_t>BLOCK, size - 1 - first))
        for i in range(walk.count):
            fetch_record(&walk, table, i)
        add_grams(&walk, table, keys, size, scores)
        first += BLOCK


cdef inline size_t with_type(size_t types, const int8_t* row) noexcept nogil:
    """The types of the last three units, given those before this row's."""
    return (types * TYPES + (row[UNIT_WIDTH] & TYPES - 1)) % (TYPES * TYPES * TYPES)


cdef inline unsigned echo_at(const uint32_t* key) noexcept nogil:
    return 0 if key[0] == EDGE else (key[0] == (key - 1)[0]) + 2 * (key[0] == (key - 2)[0])


cdef int lead_of_pieces(const int16_t* scores, Py_ssize_t length) noexcept nogil:
    """By how much the best reading of these units beats that as one word."""
    cdef int after[LONGEST_WORD + LONG_WORD + 1]  # the best score from a cut to the end
    cdef int after_long = FORBIDDEN * LONGEST_WORD, best = 0
    cdef Py_ssize_t i, n
    length = min(length, <Py_ssize_t>LONGEST_WORD)
    for n in range(LONG_WORD + 1):
        after[length + n] = after_long if n else 0
    for i in range(length - 1, -1, -1):
        after_long = max(after_long, after[i + LONG_WORD])
        best = after_long + scores[i * SLOTS + LONG_WORD]
        for n in range(1, LONG_WORD):
            best = max(best, after[i + n] + scores[i * SLOTS + n])
        after[i] = best + scores[i * SLOTS + CUT]
    return best - scores[min(length, <Py_ssize_t>LONG_WORD)]


@cython.final
cdef class Layer:
    """One training's weights. A model trained from a base has the base's layers too."""

    cdef object _units
    cdef HashTable grams, skips
    cdef const uint16_t* row_of
    cdef const int8_t* types
    cdef const int8_t* echoes
    cdef const int8_t* rows
    cdef uint32_t last_row

    def __cinit__(self, units, HashTable grams not None, HashTable skips=None):
        self._units, self.grams, self.skips = memoryview(units).cast("B"), grams, skips
        cdef Py_ssize_t types = 2 * PLANE, echoes = types + TYPES * TYPES * TYPES * TYPES_WIDTH
        cdef Py_ssize_t rows = echoes + ECHOES * GRAM_WIDTH
        if len(self._units) < rows + 2 * ROW or (len(self._units) - rows) % ROW:
            raise ValueError("the unit weights have a wrong size")
        if grams.table.width < GRAM_RECORD or skips is not None and skips.table.width < 8:
            raise ValueError("a table is too narrow")
        cdef const int8_t* start = <const int8_t*>address(self._units)
        self.row_of = <const uint16_t*>start
        self.types, self.echoes, self.rows = start + types, start + echoes, start + rows
        self.last_row = (len(self._units) - rows) // ROW - 1

    cdef inline const int8_t* row(self, uint32_t key) noexcept nogil:
        """Beyond the basic plane, rows 0 and 1 stand for any Han character and any symbol."""
        if key >= PLANE:
            return self.rows + (0 if 0x20000 <= key < 0x40000 else ROW)
        return self.rows + min(<uint32_t>self.row_of[key], self.last_row) * ROW

    cdef void add_units(
        self, Walk* pairs, const uint32_t* keys, int16_t* scores
    ) noexcept nogil:
        """Score a unit for each of `pairs`, while the pairs' records are on the way."""
        cdef Table table = self.grams.table
        cdef const int8_t* held[ROWS_BEFORE + BLOCK + ROWS_AFTER]
        cdef const int8_t** rows = &held[ROWS_BEFORE]
        cdef const int8_t* all_types = self.types
        cdef const int8_t* before
        cdef const int8_t* around
        cdef Py_ssize_t i, count = pairs.count
        cdef size_t types = 0
        for i in range(-ROWS_BEFORE, count + ROWS_AFTER):
            rows[i] = self.row(keys[i])
            prefetch(rows[i])
        for i in range(-2, 1):
            types = with_type(types, rows[i])
        around = all_types + types * TYPES_WIDTH
        for i in range(count):
            fetch_record(pairs, &table, i)
        for i in range(count):
            types = with_type(types, rows[i + 1])
            before, around = around, all_types + types * TYPES_WIDTH
            gather_rows(scores + i * SLOTS, rows + i, around[0] + before[1], around[2])  # TYPES_LANES

    cdef void add_echoes(
        self, const uint32_t* keys, Py_ssize_t size, int16_t* scores
    ) noexcept nogil:
        cdef Py_ssize_t i
        cdef int lane
        cdef unsigned echo
        for i in range(size):
            if (keys[i] == keys[i - 1]) | (keys[i] == keys[i - 2]) and keys[i] != EDGE:
                echo = 16 * echo_at(keys + i - 2) + 4 * echo_at(keys + i - 1) + echo_at(keys + i)
                for lane in range(GRAM_WIDTH):
                    scores[i * SLOTS + ECHO_LANES[lane]] += self.echoes[echo * GRAM_WIDTH + lane]

    cdef void add_skips(
        self, const uint32_t* keys, Py_ssize_t size, int16_t* scores
    ) noexcept nogil:
        cdef Table table = self.skips.table
        cdef uint64_t hashes[BLOCK]
        cdef const Record* records[BLOCK]
        cdef const int8_t* weights
        cdef Py_ssize_t i, count
        cdef int lane, mask
        while size > 0:
            count = min(size, <Py_ssize_t>BLOCK)
            for i in range(count):
                hashes[i] = mix(mix(HASH_SEED, keys[i - 1]), keys[i + 1])
                records[i] = locate(&table, hashes[i])
                prefetch(records[i])
            for i in range(count):
                # This table is no trie, so its weights begin where the children would.
                weights = <const int8_t*>&records[i].children
                mask = -<int>holds(records[i], hashes[i])
                for lane in range(SKIP_WIDTH):
                    scores[i * SLOTS + SKIP_LANES[lane]] += weights[lane] & mask
            keys, scores, size = keys + count, scores + count * SLOTS, size - count

    cdef void add(self, const uint32_t* keys, Py_ssize_t size, int16_t* scores) noexcept nogil:
        """The strings take in the edge on either side of the line."""
        cdef Walk walk
        cdef const Table* grams = &self.grams.table
        cdef Py_ssize_t first = 0
        while first <= size:
            find_pairs(&walk, grams, keys - 1, first, min(<Py_ssize_t>BLOCK, size + 1 - first))
            self.add_units(&walk, keys + first, scores + first * SLOTS)
            add_grams(&walk, grams, keys - 1, size + 2, scores - SLOTS)
            first += BLOCK
        self.add_echoes(keys, size, scores)
        if self.skips is not None:
            self.add_skips(keys, size, scores)


@cython.final
cdef class Tagger(Method):
    """`adapted` is a further table of strings, whose weights come from the input's own counts.

    `words` holds log frequencies, by which to split a word that the user has removed.
    """

    cdef Layer layer
    cdef Tagger base
    cdef HashTable adapted, words

    def __cinit__(
        self, Layer layer not None, Tagger base=None, HashTable adapted=None, HashTable words=None
    ):
        if adapted is not None and adapted.table.width < GRAM_RECORD:
            raise ValueError("a table is too narrow")
        self.layer, self.base, self.adapted, self.words = layer, base, adapted, words
        self.scratch_per_unit = SLOTS * sizeof(int16_t) + 1

    cdef void add(self, const uint32_t* keys, Py_ssize_t size, int16_t* scores) noexcept nogil:
        self.layer.add(keys, size, scores)
        if self.base is not None:
            self.base.add(keys, size, scores)
        if self.adapted is not None:
            add_strings(&self.adapted.table, keys - 1, size + 2, scores - SLOTS)

    cdef void prepare(self, Work* work) noexcept nogil:
        memset(work.scratch, 0, (BEFORE + work.line.size + AFTER) * SLOTS * sizeof(int16_t))
        self.add(work.line.keys, work.line.size, scores_of(work))

    cdef void hint(self, Work* work, Py_ssize_t start, Py_ssize_t length, bint add) noexcept nogil:
        cdef int16_t* scores = scores_of(work) + start * SLOTS
        cdef Py_ssize_t i
        if not add:
            # Forbidden here, a word would swallow a neighbour. The engine cuts it up afterwards.
            return
        # Two units often meet by chance. More seldom do, so their own cuts never outvote them.
        cdef int bonus = SOFT_BONUS
        if length > 2:
            bonus = min(max(bonus, lead_of_pieces(scores, length) + SOFT_LEAD), -FORBIDDEN)
        if length < LONG_WORD:
            scores[length] = min(scores[length] + bonus, -FORBIDDEN)
        else:
            # Long words share one score, so the bonus goes to the cuts instead.
            scores[LONG_WORD] += SOFT_BONUS // 4
            scores[CUT] += SOFT_BONUS // 4
            scores[length * SLOTS + CUT] += SOFT_BONUS // 4
            for i in range(1, length):
                scores[i * SLOTS + CUT] = max(scores[i * SLOTS + CUT] - bonus, FORBIDDEN)

    cdef void favour_known_pairs(self, Work* work, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
        """Training never showed a common word in pieces, so its own scores tell little of them."""
        cdef int16_t* score
        cdef Py_ssize_t i
        cdef int frequency
        for i in range(first, end - 1):
            score = scores_of(work) + i * SLOTS + WORD2
            frequency = value_of(&self.words.table, hash_keys(work.line.keys + i, 2))
            score[0] = min(score[0] + frequency * PIECE_BONUS // FREQUENCY_SCALE, -FORBIDDEN)

    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil:
        """Viterbi from the right. A path's score has its first word's length in its low byte."""
        cdef const int16_t* scores = scores_of(work)
        cdef uint8_t* lengths = <uint8_t*>(scores + (work.line.size + AFTER) * SLOTS)
        cdef int64_t after1 = 0, best
        cdef int64_t after2 = UNREACHABLE, after3 = UNREACHABLE, after4 = UNREACHABLE
        cdef int64_t after5 = UNREACHABLE, after_long = UNREACHABLE
        cdef Py_ssize_t i = end
        cdef const int16_t* here
        if split and self.words is not None:
            self.favour_known_pairs(work, first, end)
        while i > first:
            i -= 1
            here = scores + i * SLOTS
            if after_long & LONGEST_WORD == LONGEST_WORD:
                after_long = UNREACHABLE
            after_long = max(after_long + 1, after5 + 5)
            if split and i == first:
                after2 = UNREACHABLE if end - i == 2 else after2
                after3 = UNREACHABLE if end - i == 3 else after3
                after4 = UNREACHABLE if end - i == 4 else after4
                after_long = UNREACHABLE if end - i == after_long & LONGEST_WORD else after_long
            best = max(after_long + here[LONG_WORD] * 256, after4 + here[WORD4] * 256 + 4)
            best = max(best, after3 + here[WORD3] * 256 + 3)
            best = max(best, after2 + here[WORD2] * 256 + 2)
            best = max(best, after1 + here[WORD1] * 256 + 1)
            lengths[i] = <uint8_t>best
            after5, after4, after3, after2 = after4, after3, after2, after1
            after1 = (best & ~<int64_t>LONGEST_WORD) + here[CUT] * 256
        while i < end:
            work.cuts[i] = True
            i += lengths[i]
        return True

    cdef object report(self, Work* work):
        return (<char*>scores_of(work))[: work.line.size * SLOTS * sizeof(int16_t)]

    def score(self, str folded not None):
        """Six 16-bit scores for each unit of text that is folded already."""
        cdef Py_ssize_t size = len(folded), unit = SLOTS * sizeof(int16_t)
        cdef bytes keys = (" " * 8 + folded + " " * 8).encode("utf-32-le", "surrogatepass")
        cdef bytearray scores = bytearray((BEFORE + size + AFTER) * unit)
        self.add(<uint32_t*><char*>keys + 8, size, <int16_t*><char*>scores + BEFORE * SLOTS)
        return memoryview(scores)[BEFORE * unit : (BEFORE + size) * unit]
