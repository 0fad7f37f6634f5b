"""The method `ngram`: the best paths through a word lattice. See docs/language-models.md."""

from libc.math cimport INFINITY
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memset

from segmenter.classic._scratch cimport (
    DOUBTFUL, JUNCTION, LONGEST_CANDIDATE, VETO, Event, event_count, events_of,
)
from segmenter.classic._matching cimport word_lengths
from segmenter.dictionary._limits cimport LONGEST_WORD, SCALE
from segmenter.engine._method cimport SCRATCH_MARGIN, Method, Work
from segmenter.dictionary._table cimport (
    HASH_SEED, HashTable, Record, find, hash_keys, highest_bit, mix, prefetch, value_of,
)
from segmenter.lm._automaton cimport (
    BEGIN, DISTANCES, END, ROOT, UNKNOWN, FARTHEST, Automaton, Pairs, advance,
)
from segmenter.lm._map cimport home_of, key_of, probe
from segmenter.text._units cimport EDGE

cpdef enum:
    CLASSES = 4  # of rare words, by length; the last holds all longer ones too

cdef enum:
    STRETCH = 4096  # units; a longer span is settled piece by piece, to bound the memory

cdef struct Weights:  # as in `method.Weights`
    float rare
    float learned
    float unknown
    float spelling
    float odds
    float agreement
    float favour
    float pairs

cdef struct Marks:  # about the words that end at one place; bit n is for the word of n units
    uint64_t favoured
    uint64_t banned
    int16_t odds[LONGEST_CANDIDATE - 1]  # from the templates, for two units and more
    uint8_t classic  # the length of the classic pipeline's own word, or 0

cdef struct Word:
    uint32_t token
    double bonus  # what it scores besides its token's probability

include "_search.pxi"


cdef class Decoder(Method):
    """`proposer` finds the dictionary's words; if it is the classic pipeline, unknown ones too.

    `words` gives each word its token, or 0 for one of a class, and `spelling` each character its
    log probability at a place in a word of a class. The classes' tokens follow END.
    """

    cdef Method proposer
    cdef bint classic
    cdef Automaton automaton
    cdef Pairs pairs
    cdef HashTable words, learned, spelling
    cdef Weights weights
    cdef uint32_t nearest
    cdef Py_ssize_t paths
    cdef list found

    def __init__(
        self, Method proposer not None, bint classic, Automaton automaton not None, Pairs pairs,
        int nearest, HashTable words not None, HashTable learned, HashTable spelling, weights,
    ):
        if spelling is not None and automaton.tokens <= END + CLASSES:
            raise ValueError("the classes of rare words are missing")
        self.proposer, self.classic, self.automaton = proposer, classic, automaton
        self.pairs, self.nearest, self.weights = pairs, nearest, weights
        self.words, self.learned, self.spelling = words, learned, spelling
        self.scratch_per_unit = proposer.scratch_per_unit + sizeof(Marks)
        self.paths = 1

    def recording(self, Py_ssize_t paths):
        """A decoder for one text, whose report holds up to `paths` paths for each stretch."""
        cdef Decoder other = Decoder(
            self.proposer, self.classic, self.automaton, self.pairs, self.nearest, self.words,
            self.learned, self.spelling, self.weights,
        )
        other.paths, other.found = max(paths, 1), []
        return other

    cdef Marks* marks(self, Work* work) noexcept nogil:
        cdef Py_ssize_t taken = (work.capacity + SCRATCH_MARGIN) * self.proposer.scratch_per_unit
        return <Marks*>(<char*>work.scratch + taken)

    cdef void prepare(self, Work* work) noexcept nogil:
        self.proposer.prepare(work)
        memset(self.marks(work), 0, (work.line.size + 1) * sizeof(Marks))

    cdef void hint(self, Work* work, Py_ssize_t start, Py_ssize_t length, bint add) noexcept nogil:
        self.proposer.hint(work, start, length, add)
        cdef Marks* marks = self.marks(work) + start + length
        if length <= LONGEST_WORD:
            marks.favoured |= <uint64_t>add << length
            marks.banned |= <uint64_t>(not add) << length

    cdef bint gather(self, Work* work, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
        """Add to the lattice the classic pipeline's words, and the candidates that it weighed."""
        cdef Py_ssize_t earlier = event_count(work)[0], i, stop = end
        cdef uint64_t* lengths = word_lengths(work)
        cdef Marks* marks = self.marks(work)
        cdef Event event
        if not self.proposer.decode(work, first, end, False):
            return False
        for i in range(end - 1, first - 1, -1):
            if work.cuts[i] and stop - i <= LONGEST_WORD:
                lengths[stop] |= 1ULL << (stop - i)
                marks[stop].classic = stop - i
            if work.cuts[i]:
                work.cuts[i], stop = False, i
        for i in range(earlier, event_count(work)[0]):
            event = events_of(work)[i]
            if event.rule < VETO or event.rule == DOUBTFUL:
                stop = event.start + event.length
                lengths[stop] |= 1ULL << event.length
                if 1 < event.length <= LONGEST_CANDIDATE and event.rule != JUNCTION:
                    marks[stop].odds[event.length - 2] = event.score
        event_count(work)[0] = earlier
        return True

    cdef double spelled(self, const uint32_t* keys, Py_ssize_t length) noexcept nogil:
        cdef uint64_t named
        cdef int total = 0, score
        cdef Py_ssize_t i
        for i in range(length):
            named = mix(HASH_SEED, (i == 0) + 2 * (i == length - 1))
            score = value_of(&self.spelling.table, mix(named, keys[i]))
            total += score if score else value_of(&self.spelling.table, named)
        return total / <double>SCALE

    cdef Word word_at(self, Work* work, Py_ssize_t end, Py_ssize_t length) noexcept nogil:
        cdef const uint32_t* keys = work.line.keys + end - length
        cdef const Marks* marks = self.marks(work) + end
        cdef uint64_t hashed = hash_keys(keys, length)
        cdef const Record* record = find(&self.words.table, hashed)
        cdef bint favoured = marks.favoured >> length & 1
        cdef Word word = Word(0, self.weights.agreement * (marks.classic == length))
        word.bonus += self.weights.favour * favoured
        if record != NULL:
            word.token = <uint16_t>record.value | <uint32_t><uint16_t>(&record.value)[1] << 16
        if END < word.token < self.automaton.tokens:
            return word
        word.token = UNKNOWN
        if self.spelling is None:
            return word
        word.token = END + min(length, <Py_ssize_t>CLASSES)
        if record != NULL or favoured:
            word.bonus += self.weights.rare
        else:
            word.bonus += self.weights.unknown + self.weights.spelling * self.spelled(keys, length)
            if 1 < length <= LONGEST_CANDIDATE:
                word.bonus += self.weights.odds * marks.odds[length - 2] / SCALE
            if self.learned is not None:
                word.bonus += self.weights.learned * value_of(&self.learned.table, hashed) / SCALE
        return word

    cdef double associations(
        self, const Path* paths, Py_ssize_t last, uint32_t token
    ) noexcept nogil:
        """The weights of the pairs that `token` forms with the path that it follows."""
        cdef uint64_t keys[FARTHEST]
        cdef double total = 0
        cdef uint32_t distance, count = 0
        for distance in range(1, FARTHEST + 1):
            if distance >= self.nearest:
                keys[count] = key_of(paths[last].token * DISTANCES + distance, token)
                prefetch(home_of(&self.pairs.index, keys[count]))
                count += 1
            if last == 0:
                break
            last = paths[last].back
        for distance in range(count):
            total += probe(&self.pairs.index, keys[distance]).weight
        return total * self.weights.pairs

    cdef bint extend(
        self, Search* search, Py_ssize_t place, Py_ssize_t length, Word word
    ) noexcept nogil:
        """Offer at `place` every path that ends `length` units before it, followed by `word`."""
        cdef Py_ssize_t block = search.firsts[place - length], target, last
        cdef uint32_t state
        cdef double step, score
        while block < search.firsts[place - length + 1]:
            state = search.paths[block].state
            step = word.bonus
            if word.token != ROOT:
                step += advance(&self.automaton.machine, &state, word.token)
            target = block_for(search, place, ROOT if word.token in (ROOT, END) else state)
            if target < 0:
                return False
            for last in range(block, block + search.width):
                if search.paths[last].score == -INFINITY:
                    break
                score = search.paths[last].score + step
                if self.pairs is not None:
                    score += self.associations(search.paths, last, word.token)
                offer(search, target, score, last, word.token, length)
            block += search.width
        return True

    cdef Py_ssize_t settle(
        self, Work* work, Search* search, Py_ssize_t first, Py_ssize_t end, bint split
    ) noexcept nogil:
        """Decode a stretch from `first` on. Return where it ends, or -1 if memory ran out."""
        cdef const uint64_t* lengths = word_lengths(work)
        cdef const Marks* marks = self.marks(work)
        cdef Py_ssize_t stop = first, length, last
        cdef uint64_t choices
        if not begin(search, min(end - first, <Py_ssize_t>(2 * STRETCH))):
            return -1
        while stop < end and not (stop - first >= STRETCH and can_stop(work, first, stop)):
            stop += 1
            search.firsts[stop - first] = search.size
            length = min(stop - first - (split and stop == end), <Py_ssize_t>LONGEST_WORD)
            choices = lengths[stop] & ~marks[stop].banned & (2ULL << length) - 1 & ~1ULL | 2
            while choices:
                length = highest_bit(choices)
                choices ^= 1ULL << length
                if not self.extend(search, stop - first, length, self.word_at(work, stop, length)):
                    return -1
        # One more step gathers all paths in one block. Only an edge of the text ends a sentence.
        search.firsts[stop - first + 1] = search.size
        cdef Word closing = Word(END if work.line.keys[stop] == EDGE else ROOT, 0)
        if not self.extend(search, stop - first + 1, 1, closing):
            return -1
        last = search.paths[search.firsts[stop - first + 1]].back
        search.state = search.paths[last].state
        length = stop
        while last:
            length -= search.paths[last].length
            work.cuts[length] = True
            last = search.paths[last].back
        return stop

    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil:
        cdef Search search = Search(NULL, NULL, 0, 0, self.paths, ROOT, ROOT)
        cdef Py_ssize_t stop
        if self.classic and not split and not self.gather(work, first, end):
            return False
        if work.line.keys[first - 1] == EDGE:
            search.state, search.opening = self.automaton.machine.states[BEGIN], BEGIN
        while 0 <= first < end:
            stop = self.settle(work, &search, first, end, split)
            if self.found is not None and stop >= 0 and not split:
                with gil:
                    try:
                        self.found.append((first, stop, list_paths(&search, stop - first + 1)))
                    except MemoryError:
                        stop = -1
            first, search.opening, split = stop, ROOT, False
        free(search.paths)
        free(search.firsts)
        return first >= 0

    cdef object report(self, Work* work):
        return self.found


cdef inline bint can_stop(Work* work, Py_ssize_t first, Py_ssize_t place) noexcept nogil:
    """Whether no word lies across `place`, or the stretch has grown too long to wait for that."""
    cdef Py_ssize_t ahead
    if place - first == 2 * STRETCH:
        return True
    for ahead in range(1, min(work.line.size - place + 1, <Py_ssize_t>LONGEST_WORD)):
        if word_lengths(work)[place + ahead] >> ahead >> 1:
            return False
    return True
