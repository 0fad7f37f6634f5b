"""Steps 1 and 3 to 6 of the classic pipeline, for one line. docs/classic.md has the rules."""

from libc.math cimport exp, log1p
from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memset

from segmenter.classic._scratch cimport *
from segmenter.classic._matching cimport Matcher, longest, word_lengths
from segmenter.engine._method cimport Work
from segmenter.dictionary._limits cimport SCALE
from segmenter.dictionary._table cimport (
    HASH_SEED, HashTable, Record, Table, find, hash_keys, mix, value_of,
)
from segmenter.text._units cimport EDGE, HAN

globals().update(LONGEST_CANDIDATE=LONGEST_CANDIDATE)
RULES = ("tct", "wct", "junction", "veto", "doubtful", "pattern", "overlap")
SHAPES = (11, 12, 13, 21, 22, 31, 111, 112, 121, 211, 1111)

cdef struct Tables:  # NULL where a stage is off
    const Table* words
    const Table* learned
    const Table* triples
    const Table* templates
    const Table* junctions
    const Table* stops
    const Table* patterns
    const Table* pairs
    const int16_t* shape_scores

cdef struct Span:
    Tables tables
    Work* work
    const uint32_t* keys
    Piece* pieces  # with an edge before the first and after the last
    Py_ssize_t count

cdef uint64_t EDGE_HASH = mix(HASH_SEED, EDGE)


cdef inline void note(
    Work* work, Py_ssize_t start, Py_ssize_t end, Rule rule, int cuts, int score, int support
) noexcept nogil:
    cdef Py_ssize_t* count = event_count(work)
    if count[0] < work.line.size + 8:
        events_of(work)[count[0]] = Event(start, end - start, rule, cuts, score, support)
        count[0] += 1


cdef void match(Span* span, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    cdef const uint64_t* lengths = word_lengths(span.work)
    cdef const uint8_t* kinds = span.work.line.kinds
    cdef Piece* after = pieces_of(span.work) + end
    cdef Piece* piece = after
    cdef Py_ssize_t length
    after[0] = Piece(EDGE_HASH, end, 0, 0, 0, False)
    while first < end:
        length = longest(lengths[end], end - first)
        end -= length
        piece -= 1
        piece.start = end
        piece.hashed = hash_keys(span.keys + end, length)
        piece.han = (kinds[end] == HAN) & (kinds[end + length - 1] == HAN)
    (piece - 1).hashed = EDGE_HASH
    span.pieces, span.count = piece, after - piece


include "_joining.pxi"
include "_resolving.pxi"


cdef const Table* table_of(HashTable table) noexcept:
    return NULL if table is None else &table.table


cdef class Pipeline(Matcher):
    """A stage is off where its table is None."""

    cdef Tables tables
    cdef tuple _owners
    cdef int16_t shape_scores[1112]

    def __init__(self, words, learned, triples, templates, junctions, stops, patterns, pairs):
        super().__init__(words, learned)
        self._owners = (triples, templates, junctions, stops, patterns, pairs)
        self.tables = Tables(
            table_of(words), table_of(learned), table_of(triples), table_of(templates),
            table_of(junctions), table_of(stops), table_of(patterns), table_of(pairs),
            &self.shape_scores[0],
        )
        for shape in SHAPES if templates is not None else ():
            # Training may never have shown a shape.
            self.shape_scores[shape] = templates.value(mix(HASH_SEED, shape)) or -DOUBT
        self.scratch_per_unit = sizeof(uint64_t) + sizeof(Piece) + (sizeof(Event) + 7) // 8 * 8

    cdef void prepare(self, Work* work) noexcept nogil:
        Matcher.prepare(self, work)
        event_count(work)[0] = 0

    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil:
        if split:
            return Matcher.decode(self, work, first, end, True)
        cdef Span span = Span(self.tables, work, work.line.keys, NULL, 0)
        cdef Py_ssize_t i, earlier = event_count(work)[0]
        match(&span, first, end)
        if span.tables.triples != NULL or span.tables.templates != NULL:
            apply_templates(&span)
        if span.tables.junctions != NULL:
            join_junctions(&span)
        if admit_words(&span, earlier, first, end):
            match(&span, first, end)
        for i in range(span.count):
            work.cuts[span.pieces[i].start] = True
        if span.tables.patterns != NULL:
            resolve(&span)
        return True

    cdef object report(self, Work* work):
        return (<char*>events_of(work))[: event_count(work)[0] * sizeof(Event)]
