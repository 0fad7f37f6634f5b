"""Runs a method over text: units, the user's entries, the method's cuts, then words or tokens."""

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo
from cpython.list cimport PyList_New
from cpython.object cimport PyObject
from cpython.unicode cimport PyUnicode_FromObject
from libc.stdint cimport uint16_t, uint64_t
from libc.stdlib cimport free, malloc, realloc
from libc.string cimport memcpy, memset

from segmenter.dictionary._limits cimport LONGEST_WORD
from segmenter.dictionary._table cimport (
    BLOCK, HASH_SEED, Record, Table, bucket_of, find, hash_keys, holds, locate, mix, prefetch,
    value_of,
)
from segmenter.engine._joiner cimport Words
from segmenter.engine._method cimport SCRATCH_MARGIN
from segmenter.text._units cimport (
    EDGE, HAN, LETTERS, MARGIN, SPACE, SYMBOL, Line, is_invisible, release, text_of,
)

from segmenter.base.lazy import imported
from segmenter.text._units import KINDS

cdef enum:
    WORTH_UNLOCKING = 2048  # characters; below this, taking the GIL back costs more than it gives
    WORTH_KEEPING = 1 << 16  # a workspace for more units than this is freed after use
    LONGEST_MATCH = 16
    MOST_NUMBERS = 3  # in one unit, after which an entry is looked for
    MOST_SPARES = 8
    LARGEST_SPARE = 1 << 24  # bytes

cdef struct Spare:
    char* data
    size_t capacity

cdef Spare spares[MOST_SPARES]
cdef int spare_count = 0

include "_objects.pxi"
include "_quantities.pxi"
include "_spans.pxi"


cdef int out_of_memory() except -1 with gil:
    raise MemoryError


cdef inline int scan(Engine self, Workspace space, Text text) except -1 nogil:
    if not (self.folding.scan(&space.work.line, text) and space.reserve(self.method.scratch_per_unit)):
        out_of_memory()
    return 0


@cython.final
cdef class Buffer:
    """Bytes that can grow without the GIL."""

    def __dealloc__(self):
        global spare_count
        if self.recycled and spare_count < MOST_SPARES and self.capacity <= LARGEST_SPARE:
            spares[spare_count] = Spare(self.data, self.capacity)
            spare_count += 1
        else:
            free(self.data)

    cdef void recycle(self) noexcept:
        """Start from an earlier buffer's memory. Threads that map theirs anew hold each other up."""
        global spare_count
        self.recycled = True
        if spare_count:
            spare_count -= 1
            self.data, self.capacity = spares[spare_count].data, spares[spare_count].capacity

    def __getbuffer__(self, Py_buffer* view, int flags):
        PyBuffer_FillInfo(view, self, self.data, self.size, True, flags)

    cdef char* room(self, size_t more) except NULL nogil:
        cdef void* moved
        if self.size + more >= self.capacity:
            moved = realloc(self.data, 2 * self.size + more + 1)
            if moved == NULL:
                out_of_memory()
            self.data, self.capacity = <char*>moved, 2 * self.size + more + 1
        return self.data + self.size


@cython.final
cdef class Workspace:
    """The buffers of one call."""

    def __cinit__(self):
        self.spans = Buffer.__new__(Buffer)

    def __dealloc__(self):
        release(&self.work.line)
        free(self.work.scratch)

    cdef bint reserve(self, Py_ssize_t scratch_per_unit) noexcept nogil:
        cdef Py_ssize_t units = self.work.line.size + self.work.line.hidden
        if units < self.work.capacity:
            return True
        cdef Py_ssize_t capacity = (units + 256) & ~7
        cdef Py_ssize_t room = capacity + SCRATCH_MARGIN
        free(self.work.scratch)
        self.work.capacity = 0
        self.work.scratch = malloc(room * (scratch_per_unit + 10))
        if self.work.scratch == NULL:
            return False
        self.work.capacity = capacity
        self.spellings = <uint32_t*>(<char*>self.work.scratch + room * scratch_per_unit)
        self.bounds = self.spellings + room
        self.claims = <uint8_t*>(self.bounds + room)
        self.work.cuts = self.claims + room
        return True


@cython.final
cdef class Engine:
    def __cinit__(
        self, Folding folding not None, Method method not None, UserTables user=None, Joiner joiner=None
    ):
        self.folding, self.method, self.user, self.joiner = folding, method, user, joiner

    cdef int segment(self, Workspace space, Text text) except -1 nogil:
        """Fill in the units, cuts and bounds of one text."""
        scan(self, space, text)
        if self.user is not None and self.user.fixed is not None:
            part_quantities(self, space)
        self.cut_units(space)
        if space.work.line.hidden:
            part_invisibles(space)
        return 0

    cdef int cut_units(self, Workspace space) except -1 nogil:
        cdef Work* work = &space.work
        cdef Py_ssize_t size = work.line.size, words = 0, i
        cdef uint32_t* bounds = space.bounds
        cdef uint8_t* cuts = work.cuts
        memset(cuts, 0, size)
        self.method.prepare(work)
        if self.user is not None or work.line.spaces:
            if not self.decode_spans(space):
                out_of_memory()
        elif size and not self.method.decode(work, 0, size, False):
            out_of_memory()
        for i in range(size):
            bounds[words] = i
            words += cuts[i]
        bounds[words] = size
        if self.joiner is not None:
            words = self.joiner.join(Words(work, bounds, words, space.spellings, space.claims), self.user)
        space.words = words
        return 0

    cdef bint decode_spans(self, Workspace space) noexcept nogil:
        """Leave to the method what lies between whitespace and the user's own words."""
        cdef Work* work = &space.work
        cdef uint8_t* claims = space.claims
        cdef Py_ssize_t size = work.line.size, first = 0, end, i
        for i in range(size):
            claims[i] = work.line.kinds[i] == SPACE
        claims[size] = 1
        if self.user is not None:
            self.folding.spell(&work.line, space.spellings)
            self.user.claim(work, space.spellings, claims)
            self.user.hint(work, space.spellings, self.method)
        while first < size:
            end = first
            while not claims[end]:
                end += 1
            if end > first:
                if not self.method.decode(work, first, end, False):
                    return False
                if self.user is not None:
                    if not self.user.break_removed(work, space.spellings, self.method, first, end):
                        return False
            work.cuts[end] = True
            if end < size and claims[end] > 1:
                self.user.cut_claim(work, space.spellings, end, claims[end])
            first = end + claims[end]
        return True

    cdef Py_ssize_t find_spans(
        self, Workspace space, HashTable dictionary, Py_ssize_t word, bint search
    ) except -1 nogil:
        """Fill `space.spans` for a block of words from `word` on, and return the word after them.

        The block's look-ups go together, so that their cache misses overlap.
        """
        cdef Table table = dictionary.table
        cdef const uint32_t* bounds = space.bounds + word
        cdef const Line* line = &space.work.line
        cdef Py_ssize_t i, count = min(<Py_ssize_t>BLOCK, space.words - word)
        cdef uint64_t hashes[BLOCK]
        cdef const Record* records[BLOCK]
        cdef bint known
        for i in range(count):
            hashes[i] = hash_word(line.keys + bounds[i], bounds[i + 1] - bounds[i])
            prefetch(table.pilots + bucket_of(hashes[i], table.buckets))
        for i in range(count):
            records[i] = locate(&table, hashes[i])
            prefetch(records[i])
        space.spans.size = 0
        for i in range(count):
            known = holds(records[i], hashes[i]) & (records[i].value != 0)
            known = knows(self, space, bounds[i], bounds[i + 1], known)
            add_span(space.spans, span_of(line, bounds[i], bounds[i + 1], known))
            if search and bounds[i + 1] - bounds[i] > 2:
                add_inner_spans(self, space, &table, bounds[i], bounds[i + 1])
        return word + count

    cdef Workspace run(self, Text text):
        cdef Workspace space = self.spare
        self.spare = None
        if space is None:
            space = Workspace.__new__(Workspace)
        if text.length < WORTH_UNLOCKING:
            self.segment(space, text)
        else:
            with nogil:
                self.segment(space, text)
        return space

    cdef void keep(self, Workspace space) noexcept:
        if space.work.line.capacity < WORTH_KEEPING:
            self.spare = space

    def cut(self, text):
        cdef str plain = plain_str(text)
        cdef Text inside = text_of(plain)
        cdef Workspace space = self.run(inside)
        cdef list words = words_of(plain, inside, space)
        self.keep(space)
        return words

    def tokens(self, text, HashTable dictionary not None, bint search=False):
        """A `Token` for each word; with `search`, then for the words inside it."""
        cdef str plain = plain_str(text)
        cdef Text inside = text_of(plain)
        cdef Workspace space = self.run(inside)
        cdef Py_ssize_t word = self.find_spans(space, dictionary, 0, search)
        cdef list tokens = tokens_of(plain, inside, space.spans)
        while word < space.words:
            word = self.find_spans(space, dictionary, word, search)
            tokens += tokens_of(plain, inside, space.spans)
        self.keep(space)
        return tokens

    def cut_spaced(self, text):
        """`cut`, but each whitespace character, or CR LF, is an item of its own."""
        text = plain_str(text)
        cdef Text inside = text_of(text)
        cdef Workspace space = self.run(inside)
        cdef const uint32_t* bounds = space.bounds
        cdef list words = words_of(text, inside, space), spaced
        cdef Py_ssize_t i
        cdef bint runs = False
        for i in range(space.words if space.work.line.spaces else 0):
            runs |= space.work.line.kinds[bounds[i]] == SPACE and len(<str>words[i]) > 1
        if runs:
            spaced = []
            for i in range(space.words):
                if space.work.line.kinds[bounds[i]] != SPACE:
                    spaced.append(words[i])
                    continue
                for character in <str>words[i]:
                    if character == "\n" and spaced and spaced[len(spaced) - 1] == "\r":
                        spaced[len(spaced) - 1] = "\r\n"
                    else:
                        spaced.append(character)
            words = spaced
        self.keep(space)
        return words

    def cut_batch(self, texts):
        """`cut` for each text, with the GIL held only to make the strings."""
        cdef list plain = [plain_str(item) for item in texts]
        cdef Py_ssize_t count = len(plain), line, i
        cdef bytearray inside_bytes = bytearray(count * sizeof(Text))
        cdef Text* insides = <Text*><char*>inside_bytes
        cdef Workspace space = Workspace.__new__(Workspace)
        cdef Buffer output = Buffer.__new__(Buffer)
        cdef uint32_t* offsets = NULL
        for line in range(count):
            insides[line] = text_of(plain[line])
        with nogil:
            # Each line leaves its number of words, then their bounds.
            for line in range(count):
                self.segment(space, insides[line])
                offsets = <uint32_t*>output.room((space.words + 2) * sizeof(uint32_t))
                offsets[0] = space.words
                for i in range(space.words + 1):
                    offsets[i + 1] = space.work.line.starts[space.bounds[i]]
                output.size += (space.words + 2) * sizeof(uint32_t)
        cdef list results = [], words
        cdef str text
        offsets = <uint32_t*>output.data
        for line in range(count):
            words, text = PyList_New(offsets[0]), plain[line]
            for i in range(offsets[0]):
                set_item(words, i, word_of(text, insides[line], offsets[i + 1], offsets[i + 2]))
            results.append(words)
            offsets += offsets[0] + 2
        return results

    def inspect(self, text):
        """A byte for each unit, 1 where a word starts; and the method's report of its evidence."""
        text = plain_str(text)
        cdef Workspace space = Workspace.__new__(Workspace)
        cdef Text inside = text_of(text)
        with nogil:
            scan(self, space, inside)
            self.cut_units(space)
        return (<char*>space.work.cuts)[: space.work.line.size], self.method.report(&space.work)

    def matches(self, text, HashTable dictionary not None):
        """(start, end) for each word, and for each known one wherever it lies, in order."""
        text = plain_str(text)
        cdef Workspace space = self.run(text_of(text))
        cdef const uint32_t* starts = space.work.line.starts
        cdef Py_ssize_t word, start, stop, own, size = space.work.line.size
        cdef const uint32_t* keys = space.work.line.keys
        cdef int listed
        cdef list found = []
        for word in range(space.words):
            for start in range(space.bounds[word], space.bounds[word + 1]):
                own = space.bounds[word + 1] if start == space.bounds[word] else 0
                for stop in range(start + 1, max(own, min(size, start + LONGEST_MATCH)) + 1):
                    listed = value_of(&dictionary.table, hash_keys(keys + start, stop - start))
                    if stop == own or knows(self, space, start, stop, listed != 0):
                        found.append((starts[start], starts[stop]))
        self.keep(space)
        return found
