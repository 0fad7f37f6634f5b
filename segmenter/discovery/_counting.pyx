"""Counts the unknown strings of a line, and adds up the records. docs/discovery.md has the rules.

Every way of adding two records is commutative and associative, so totals do not depend on how
the lines were ordered or divided.
"""

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from segmenter.classic._scratch cimport DOUBTFUL, VETO, Event
from segmenter.crf._lanes cimport LONG_WORD, SLOTS
from segmenter.dictionary._table cimport (
    HASH_SEED, HashTable, Record as Entry, Table, find, hash_keys, mix, prefetch, value_of,
)
from segmenter.engine._user cimport UserTables
from segmenter.text._units cimport HAN, MARGIN, Folding, Line, release, text_of

import numpy as np

cdef enum:
    LONGEST = 12
    ALWAYS_COUNTED = 4
    COUNTED_IF_OPAQUE = 6
    WINDOW = 32
    CERTAIN = 1000  # probabilities are counted in thousandths
    LEAST_CHANCE = 10
    MIDDLE_DOT = 0xB7
    AHEAD = 16

LONGEST_WORD, CHANCE_SCALE = LONGEST, CERTAIN

cdef struct Tally:  # of every occurrence
    uint64_t name  # the hash of the folded string
    uint32_t count, left, right
    uint32_t crossed  # occurrences that begin or end inside a known word
    uint32_t before, after  # the neighbours, each hashed to a bit

cdef struct Proposal:  # of an occurrence that some evidence takes for a word
    uint64_t name, crf
    uint64_t rank  # of the example; the highest is kept
    uint32_t accepted, doubted  # by the templates
    int16_t rarest, commonest  # log frequencies of the known words that the string matches as
    uint8_t pieces, vetoed
    uint8_t offset, size  # where the string stands in the example, in characters
    uint16_t example[WINDOW]

cdef Tally a_tally
cdef Proposal a_proposal
TALLY = np.asarray(<Tally[:1]>&a_tally).dtype
PROPOSAL = np.asarray(<Proposal[:1]>&a_proposal).dtype

ctypedef fused Record:
    Tally
    Proposal

cdef struct Unit:  # one for each unit of a line, and one for its end
    uint16_t known  # bit n: the n units from here are a word of the dictionary
    uint16_t accepted, doubted  # the same, for the templates
    uint8_t left, right  # a boundary token ends here; one starts here
    uint8_t cut, sealed  # matching cuts here; this is inside a word of the user's
    float closing  # the chance that a long word which has come this far ends here


cdef inline bint is_inner(const Line* line, Py_ssize_t i) noexcept:
    return line.kinds[i] == HAN or line.keys[i] == MIDDLE_DOT


cdef inline uint32_t neighbour_bit(const Line* line, Py_ssize_t i, int step, Py_ssize_t far) noexcept:
    """A pause is a new neighbour each time, unless its surroundings are the same too."""
    cdef uint64_t hashed = mix(HASH_SEED, line.keys[i])
    if line.kinds[i] != HAN:
        hashed = mix(mix(hashed, line.keys[i + step]), line.keys[i + 2 * step])
        hashed = mix(mix(hashed, line.keys[far]), line.keys[far - step])
    return 1U << (mix(hashed, 0) >> 59)


cdef inline uint16_t lengths_at(const Table* trie, const Line* line, Py_ssize_t first) noexcept:
    """Bit n is set if the n units from `first` are in the trie."""
    cdef uint64_t hashed = HASH_SEED
    cdef uint16_t lengths = 0
    cdef const Entry* entry
    cdef Py_ssize_t length
    for length in range(1, min(<Py_ssize_t>LONGEST, line.size - first) + 1):
        hashed = mix(hashed, line.keys[first + length - 1])
        entry = find(trie, hashed)
        if entry == NULL:
            break
        lengths |= (entry.value != 0) << length
        if not entry.children >> (line.keys[first + length] & 15) & 1:
            break
    return lengths


cdef void mark_closings(Unit* units, const float* chances, Py_ssize_t size) noexcept:
    cdef double ending, still_open = 0
    cdef Py_ssize_t end, n
    for end in range(LONG_WORD, size + 1):
        still_open += chances[(end - LONG_WORD) * SLOTS + LONG_WORD]
        ending = chances[end * SLOTS] if end < size else 1
        for n in range(1, LONG_WORD):
            ending -= chances[(end - n) * SLOTS + n]
        ending = min(max(ending, 0.0), still_open)
        units[end].closing = ending / still_open if still_open > 0 else 1
        still_open -= ending


cdef bint write_example(Proposal* record, const Line* line, Py_ssize_t first, Py_ssize_t end) noexcept:
    """The string in the middle of its surroundings, as UTF-16. False if it does not fit."""
    cdef const uint32_t* text = line.characters
    cdef Py_ssize_t start = line.starts[first], stop = line.starts[end], length = line.starts[line.size]
    cdef Py_ssize_t low = start, high = stop, used = 0, i
    cdef uint64_t hashed = HASH_SEED
    for i in range(start, stop):
        used += 1 + (text[i] > 0xFFFF)
    if used > WINDOW:
        return False
    while low > 0 or high < length:
        i = low - 1 if high == length or low > 0 and start - low < high - stop else high
        used += 1 + (text[i] > 0xFFFF)
        if used > WINDOW:
            break
        low, high = min(low, i), max(high, i + 1)
    used = 0
    for i in range(low, high):
        hashed = mix(hashed, text[i])
        if text[i] > 0xFFFF:
            record.example[used] = 0xD7C0 + (text[i] >> 10)
            record.example[used + 1] = 0xDC00 + (text[i] & 0x3FF)
            used += 2
        else:
            record.example[used] = 0xFFFD if text[i] >> 11 == 0x1B else text[i]
            used += 1
    record.offset, record.size = start - low, stop - start
    record.rank = mix(hashed, record.offset) >> 12 | <uint64_t>(used == WINDOW) << 52
    return True


@cython.final
cdef class Counter:
    """Writes records at `tallied` and `proposed`, at most LONGEST_WORD of each for a unit."""

    cdef Folding folding
    cdef HashTable words, tokens, stops
    cdef UserTables user
    cdef Line line
    cdef public Py_ssize_t tallied, proposed

    def __cinit__(
        self, Folding folding not None, HashTable words not None, HashTable tokens not None,
        HashTable stops, UserTables user,
    ):
        self.folding, self.words, self.tokens = folding, words, tokens
        self.stops, self.user = stops, user

    def __dealloc__(self):
        release(&self.line)

    def count(
        self,
        str text not None,
        bytes cuts not None,
        bytes events not None,
        const float[:, ::1] chances,
        uint8_t[::1] tallies not None,
        uint8_t[::1] proposals not None,
    ):
        """`cuts` are those of matching, `events` the templates', and `chances` the CRF's or None."""
        if not self.folding.scan(&self.line, text_of(text)):
            raise MemoryError
        cdef Py_ssize_t size = self.line.size, first
        cdef Event event
        if (
            len(cuts) != size
            or chances is not None and (chances.shape[0] != size or chances.shape[1] != SLOTS)
            or min(self.tallied, self.proposed) < 0
            or (self.tallied + size * LONGEST + 1) * sizeof(Tally) > <size_t>len(tallies)
            or (self.proposed + size * LONGEST + 1) * sizeof(Proposal) > <size_t>len(proposals)
        ):
            raise ValueError("the arrays do not fit the line")
        cdef const float* crf = &chances[0, 0] if size and chances is not None else NULL
        # The units are followed by room for their spellings.
        cdef Unit* units = <Unit*>calloc(size + 1 + MARGIN, sizeof(Unit) + sizeof(uint32_t))
        if units == NULL:
            raise MemoryError
        try:
            for event in (<const Event*><const char*>events)[: len(events) // sizeof(Event)]:
                if event.start < size and 0 < event.length <= LONGEST:
                    if event.rule == DOUBTFUL:
                        units[event.start].doubted |= 1 << event.length
                    elif event.rule != VETO:
                        units[event.start].accepted |= 1 << event.length
            self.mark_words(units, cuts)
            if self.user is not None:
                self.mark_user_words(units, <uint32_t*>(units + size + 1))
            if crf != NULL:
                mark_closings(units, crf, size)
            for first in range(size):
                if self.line.kinds[first] == HAN:
                    self.count_from(first, units, crf, <Tally*>&tallies[0], <Proposal*>&proposals[0])
        finally:
            free(units)

    cdef void mark_words(self, Unit* units, const uint8_t* cuts) noexcept:
        cdef const Line* line = &self.line
        cdef Py_ssize_t first, length
        cdef uint16_t tokens
        units[0].left = units[line.size].right = units[line.size].cut = True
        for first in range(line.size):
            units[first].cut = cuts[first]
            if not is_inner(line, first):
                units[first].right = units[first + 1].left = True
                continue
            units[first].known = lengths_at(&self.words.table, line, first) & ~2
            tokens = lengths_at(&self.tokens.table, line, first)
            units[first].right = tokens != 0
            for length in range(1, LONGEST + 1 if tokens else 0):
                if tokens >> length & 1:
                    units[first + length].left = True

    cdef void mark_user_words(self, Unit* units, uint32_t* spellings) noexcept:
        cdef Py_ssize_t first = 0, end, i
        self.folding.spell(&self.line, spellings)
        for end in range(1, self.line.size + 1):
            if units[end].cut:
                if self.user.verdict(spellings + first, end - first) > 0:
                    for i in range(first + 1, end):
                        units[i].sealed = True
                first = end

    cdef void count_from(
        self, Py_ssize_t first, const Unit* units, const float* crf, Tally* tallies, Proposal* proposals
    ) noexcept:
        cdef const Line* line = &self.line
        cdef const Unit* start = units + first
        cdef uint64_t hashed = mix(HASH_SEED, line.keys[first])
        cdef Py_ssize_t end, length, i
        cdef float long_chance = crf[first * SLOTS + LONG_WORD] if crf != NULL else 0
        cdef int chance, inner_words = 0
        cdef bint inner_token = False, opaque, aligned, bounded, proposed
        cdef Proposal* proposal
        for end in range(first + 2, min(first + LONGEST, line.size) + 1):
            length = end - first
            if long_chance * CERTAIN < 1:
                long_chance = 0
                if length > COUNTED_IF_OPAQUE and not start.accepted >> length:
                    break
            if not is_inner(line, end - 1):
                break
            hashed = mix(hashed, line.keys[end - 1])
            if length < LONG_WORD:
                chance = <int>(crf[first * SLOTS + length] * CERTAIN) if crf != NULL else 0
            else:
                chance = <int>(long_chance * units[end].closing * CERTAIN)
                long_chance *= 1 - units[end].closing
            inner_token |= units[end - 1].left
            for i in range(first, end - 1):
                inner_words += units[i].known >> (end - i) & 1
            if line.kinds[end - 1] != HAN or start.known >> length & 1:
                continue

            opaque = not inner_token and inner_words < 2 and length <= COUNTED_IF_OPAQUE
            aligned = start.cut and units[end].cut
            bounded = aligned and opaque and not units[end - 1].right and (
                start.left + units[end].right > (inner_words > 0)
            )
            proposed = not (start.sealed or units[end].sealed) and (
                chance >= LEAST_CHANCE or bounded or (start.accepted | start.doubted) >> length & 1
            )
            if not (proposed or opaque or length <= ALWAYS_COUNTED):
                continue
            if self.user is not None and self.user.verdict(line.keys + first, length):
                continue
            tallies[self.tallied] = Tally(
                hashed, 1, start.left, units[end].right, not aligned,
                neighbour_bit(line, first - 1, -1, end), neighbour_bit(line, end, 1, first - 1),
            )
            self.tallied += 1
            if proposed:
                proposal = proposals + self.proposed
                memset(proposal, 0, sizeof(Proposal))
                proposal.name, proposal.crf = hashed, min(max(chance, 0), <int>CERTAIN)
                proposal.accepted = start.accepted >> length & 1
                proposal.doubted = start.doubted >> length & 1
                self.describe(proposal, line.keys + first, length)
                if write_example(proposal, line, first, end):
                    # The best example is a likely occurrence, and of those one with full context.
                    proposal.rank |= (proposal.crf // 250 * 2 + aligned) << 53
                    self.proposed += 1

    cdef void describe(self, Proposal* proposal, const uint32_t* keys, Py_ssize_t end) noexcept:
        """What the training text says of the string itself, and of the words that it matches as."""
        cdef Py_ssize_t start = 0
        cdef int frequency = 0
        proposal.vetoed = self.stops is not None and value_of(&self.stops.table, proposal.name) != 0
        proposal.rarest = 0x7FFF
        while end:
            for start in range(end):
                frequency = value_of(&self.words.table, hash_keys(keys + start, end - start))
                if frequency:
                    break
            proposal.pieces += 1
            proposal.rarest = min(proposal.rarest, frequency)
            proposal.commonest = max(proposal.commonest, frequency)
            end = start


cdef inline uint32_t capped_sum(uint32_t one, uint32_t other) noexcept:
    return min(<uint64_t>one + other, <uint64_t>0xFFFFFFFFU)


cdef inline void add(Record* total, const Record* more) noexcept:
    cdef Proposal lesser
    if Record is Tally:
        total.count = capped_sum(total.count, more.count)
        total.left = capped_sum(total.left, more.left)
        total.right = capped_sum(total.right, more.right)
        total.crossed = capped_sum(total.crossed, more.crossed)
        total.before |= more.before
        total.after |= more.after
    else:
        lesser = more[0]
        if more.rank > total.rank:
            lesser, total[0] = total[0], more[0]
        total.crf += lesser.crf
        total.accepted = capped_sum(total.accepted, lesser.accepted)
        total.doubted = capped_sum(total.doubted, lesser.doubted)


cdef inline size_t slot_for(uint64_t name, size_t slots) noexcept:
    # A partition's names share some of their bits, so all bits are stirred again.
    return (name * 0xD6E8FEB86659FD93ULL >> 32) * slots >> 32


cdef Py_ssize_t combine_records(Record* records, Py_ssize_t size) except -1:
    if size >= 1 << 30:
        raise ValueError("too many records at once")
    cdef size_t slots = 2 * size + 1, slot
    cdef uint32_t* places = <uint32_t*>calloc(slots, sizeof(uint32_t))  # 0 is an empty slot
    cdef Py_ssize_t kept = 0, i
    if places == NULL:
        raise MemoryError
    for i in range(size):
        if i + 2 * AHEAD < size:
            prefetch(places + slot_for(records[i + 2 * AHEAD].name, slots))
            prefetch(records + places[slot_for(records[i + AHEAD].name, slots)] - 1)
        slot = slot_for(records[i].name, slots)
        while places[slot] and records[places[slot] - 1].name != records[i].name:
            slot = slot + 1 if slot + 1 < slots else 0
        if places[slot]:
            add(records + places[slot] - 1, records + i)
        else:
            records[kept] = records[i]
            kept += 1
            places[slot] = kept
    free(places)
    return kept


def combine(uint8_t[::1] records not None, size_t width):
    """Add up the records of each name, in place. Returns how many records are left."""
    if not len(records):
        return 0
    if width == sizeof(Tally):
        return combine_records(<Tally*>&records[0], len(records) // width)
    if width == sizeof(Proposal):
        return combine_records(<Proposal*>&records[0], len(records) // width)
    raise ValueError("no record has this width")
