"""Runs a method over text: units, the user's entries, the method's cuts, then the output."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.list cimport PyList_New
from cpython.object cimport PyObject
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.stdlib cimport free, malloc, realloc
from libc.string cimport memcpy, memset

from segmenter.engine._method cimport SCRATCH_MARGIN, Method, Work
from segmenter.dictionary._table cimport HashTable, hash_keys, value_of
from segmenter.engine._joiner cimport Joiner, Words
from segmenter.engine._user cimport UserTables
from segmenter.text._units cimport HAN, SPACE, Folding, Text, release, text_of

cdef extern from "Python.h":
    PyObject* new_str "PyUnicode_New"(Py_ssize_t length, Py_UCS4 largest) except NULL
    PyObject* substring "PyUnicode_Substring"(str text, Py_ssize_t start, Py_ssize_t end) except NULL
    void* characters_of "PyUnicode_DATA"(PyObject* text)
    int width_of "PyUnicode_KIND"(str text)
    void set_item "PyList_SET_ITEM"(list items, Py_ssize_t index, PyObject* item)
    void hold "Py_INCREF"(PyObject* item)

cdef enum:
    WORTH_UNLOCKING = 2048  # characters; below this, taking the GIL back costs more than it gives
    WORTH_KEEPING = 1 << 16  # a workspace for more units than this is freed after use
    LONGEST_INNER_WORD = 63
    LONGEST_MATCH = 16

cdef PyObject* single_characters[0x10000]


@cython.final
cdef class Workspace:
    """The buffers of one call."""

    cdef Work work
    cdef uint32_t* spellings
    cdef uint32_t* bounds  # the unit at which each word starts, then the number of units
    cdef uint8_t* claims
    cdef Py_ssize_t words

    def __dealloc__(self):
        release(&self.work.line)
        free(self.work.scratch)

    cdef bint reserve(self, Py_ssize_t scratch_per_unit) noexcept nogil:
        if self.work.line.size < self.work.capacity:
            return True
        cdef Py_ssize_t capacity = (self.work.line.size + 256) & ~7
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
cdef class Output:
    cdef char* data
    cdef size_t size, capacity

    def __dealloc__(self):
        free(self.data)

    cdef char* room(self, size_t more) noexcept nogil:
        cdef void* moved
        if self.size + more >= self.capacity:
            moved = realloc(self.data, 2 * self.size + more + 1)
            if moved == NULL:
                return NULL
            self.data, self.capacity = <char*>moved, 2 * self.size + more + 1
        return self.data + self.size


cdef inline PyObject* word_of(str text, Text inside, uint32_t start, uint32_t end) except NULL:
    cdef const uint16_t* source = <const uint16_t*>inside.data + start
    cdef uint16_t* target
    cdef PyObject* word
    cdef Py_ssize_t length = end - start
    if inside.width != 2:
        return substring(text, start, end)
    if length == 1:
        word = single_characters[source[0]]
        if word == NULL:
            word = single_characters[source[0]] = substring(text, start, end)
        hold(word)
        return word
    if length > 4 or source[0] < 0x100:
        return substring(text, start, end)
    word = new_str(length, 0xFFFF)
    target = <uint16_t*>characters_of(word)
    memcpy(target, source, 4)
    memcpy(target + length - 2, source + length - 2, 4)
    return word


cdef inline char* write_utf8(char* out, uint32_t character) noexcept nogil:
    if character - 0x800 < 0xF800:
        out[0] = 0xE0 | character >> 12
        out[1] = 0x80 | character >> 6 & 63
        out[2] = 0x80 | character & 63
        return out + 3
    if character < 0x80:
        out[0] = character
        return out + 1
    if character < 0x800:
        out[0] = 0xC0 | character >> 6
        out[1] = 0x80 | character & 63
        return out + 2
    out[0] = 0xF0 | character >> 18
    out[1] = 0x80 | character >> 12 & 63
    out[2] = 0x80 | character >> 6 & 63
    out[3] = 0x80 | character & 63
    return out + 4


cdef bint write_plain(const Work* work, Output output) noexcept nogil:
    """Append the line's words in UTF-8, apart by one space, and a newline."""
    cdef const uint32_t* starts = work.line.starts
    cdef const uint32_t* characters = work.line.characters
    cdef const uint8_t* cuts = work.cuts
    cdef const uint8_t* kinds = work.line.kinds
    cdef Py_ssize_t unit, i, size = work.line.size
    cdef char* first = output.room(5 * <size_t>starts[size] + 2)
    cdef char* out = first
    if first == NULL:
        return False
    for unit in range(size):
        if kinds[unit] == SPACE and cuts[unit]:
            continue
        out[0] = c' '
        out += cuts[unit] & (out != first)
        out = write_utf8(out, characters[starts[unit]])
        for i in range(starts[unit] + 1, starts[unit + 1]):
            out = write_utf8(out, characters[i])
    out[0] = c'\n'
    output.size += out + 1 - first
    return True


cdef Text next_line(Text block, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = start
    if block.width == 2:
        while end < block.length and (<const uint16_t*>block.data)[end] != c'\n':
            end += 1
    elif block.width == 1:
        while end < block.length and (<const uint8_t*>block.data)[end] != c'\n':
            end += 1
    else:
        while end < block.length and (<const uint32_t*>block.data)[end] != c'\n':
            end += 1
    return Text(<const char*>block.data + start * block.width, block.width, end - start)


@cython.final
cdef class Engine:
    cdef Folding folding
    cdef Method method
    cdef UserTables user
    cdef Joiner joiner
    cdef Workspace spare  # taken and put back under the GIL, so threads never share it

    def __cinit__(
        self, Folding folding not None, Method method not None, UserTables user=None, Joiner joiner=None
    ):
        self.folding, self.method, self.user, self.joiner = folding, method, user, joiner

    cdef bint segment(self, Workspace space, Text text) noexcept nogil:
        """Fill in the units, cuts and bounds of one text. False means that memory ran out."""
        cdef Work* work = &space.work
        if not (self.folding.scan(&work.line, text) and space.reserve(self.method.scratch_per_unit)):
            return False
        cdef Py_ssize_t size = work.line.size, words = 0, i
        cdef uint32_t* bounds = space.bounds
        cdef uint8_t* cuts = work.cuts
        memset(cuts, 0, size)
        self.method.prepare(work)
        if self.user is not None or work.line.spaces:
            if not self.decode_spans(space):
                return False
        elif size and not self.method.decode(work, 0, size, False):
            return False
        for i in range(size):
            bounds[words] = i
            words += cuts[i]
        bounds[words] = size
        if self.joiner is not None:
            words = self.joiner.join(Words(work, bounds, words, space.spellings, space.claims), self.user)
        space.words = words
        return True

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

    cdef Workspace run(self, Text text):
        cdef Workspace space = self.spare
        cdef bint done
        self.spare = None
        if space is None:
            space = Workspace.__new__(Workspace)
        if text.length < WORTH_UNLOCKING:
            done = self.segment(space, text)
        else:
            with nogil:
                done = self.segment(space, text)
        if not done:
            raise MemoryError
        return space

    cdef void keep(self, Workspace space) noexcept:
        if space.work.line.capacity < WORTH_KEEPING:
            self.spare = space

    def cut(self, text):
        if type(text) is not str:
            text = plain_str(text)
        cdef Text inside = text_of(<str>text)
        cdef Workspace space = self.run(inside)
        cdef const uint32_t* starts = space.work.line.starts
        cdef const uint32_t* bounds = space.bounds
        cdef list words = PyList_New(space.words)
        cdef Py_ssize_t i
        for i in range(space.words):
            set_item(words, i, word_of(<str>text, inside, starts[bounds[i]], starts[bounds[i + 1]]))
        self.keep(space)
        return words

    def cut_spaced(self, str text not None):
        """`cut`, but each whitespace character, or CR LF, is an item of its own."""
        cdef Text inside = text_of(text)
        cdef Workspace space = self.run(inside)
        cdef const uint32_t* starts = space.work.line.starts
        cdef const uint32_t* bounds = space.bounds
        cdef list words = PyList_New(space.words), spaced
        cdef Py_ssize_t i
        cdef bint runs = False
        for i in range(space.words):
            set_item(words, i, word_of(text, inside, starts[bounds[i]], starts[bounds[i + 1]]))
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
        cdef list plain = [plain_str(text) for text in texts]
        cdef Py_ssize_t count = len(plain), line, i
        cdef bytearray inside_bytes = bytearray(count * sizeof(Text))
        cdef Text* insides = <Text*><char*>inside_bytes
        cdef Workspace space = Workspace.__new__(Workspace)
        cdef Output output = Output.__new__(Output)
        cdef uint32_t* offsets = NULL
        for line in range(count):
            insides[line] = text_of(plain[line])
        with nogil:
            # Each line leaves its number of words, then their bounds.
            for line in range(count):
                offsets = NULL
                if self.segment(space, insides[line]):
                    offsets = <uint32_t*>output.room((space.words + 2) * sizeof(uint32_t))
                if offsets == NULL:
                    break
                offsets[0] = space.words
                for i in range(space.words + 1):
                    offsets[i + 1] = space.work.line.starts[space.bounds[i]]
                output.size += (space.words + 2) * sizeof(uint32_t)
        if count and offsets == NULL:
            raise MemoryError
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

    def cut_block(self, str block not None):
        """The plain output for a block of whole lines, with no Python object for any word."""
        cdef Text inside = Text(characters_of(<PyObject*>block), width_of(block), len(block))
        cdef Text line
        cdef Workspace space = Workspace.__new__(Workspace)
        cdef Output output = Output.__new__(Output)
        cdef Py_ssize_t start = 0
        cdef bint done = True
        with nogil:
            done = output.room(5 * <size_t>inside.length) != NULL
            while done and start < inside.length:
                line = next_line(inside, start)
                done = self.segment(space, line) and write_plain(&space.work, output)
                start += line.length + 1
        if not done:
            raise MemoryError
        return PyBytes_FromStringAndSize(output.data, output.size)

    def inspect(self, str text):
        """A byte for each unit, 1 where a word starts; and the method's report of its evidence."""
        cdef Workspace space = self.run(text_of(text))
        return (<char*>space.work.cuts)[: space.work.line.size], self.method.report(&space.work)

    def spans(self, text, HashTable dictionary not None, bint search=False):
        """(start, end, kind, known) for each word; with `search`, then for the words inside it."""
        text = plain_str(text)
        cdef Workspace space = self.run(text_of(<str>text))
        cdef Py_ssize_t word, first, end, start, stop
        cdef list spans = []
        for word in range(space.words):
            first, end = space.bounds[word], space.bounds[word + 1]
            spans.append(span_of(space, first, end, self.knows(space, dictionary, first, end)))
            for start in range(first, end - 1 if search else first):
                for stop in range(start + 2, min(end, start + LONGEST_INNER_WORD) + 1):
                    if stop - start == end - first:
                        continue
                    if self.knows(space, dictionary, start, stop):
                        spans.append(span_of(space, start, stop, True))
                    elif self.joiner is not None and is_fine_word(space, start, stop):
                        spans.append(span_of(space, start, stop, False))
        self.keep(space)
        return spans

    def matches(self, str text not None, HashTable dictionary not None):
        """(start, end) for each word, and for each known one wherever it lies, in order."""
        cdef Workspace space = self.run(text_of(text))
        cdef const uint32_t* starts = space.work.line.starts
        cdef Py_ssize_t word, start, stop, own, size = space.work.line.size
        cdef list found = []
        for word in range(space.words):
            for start in range(space.bounds[word], space.bounds[word + 1]):
                own = space.bounds[word + 1] if start == space.bounds[word] else 0
                for stop in range(start + 1, max(own, min(size, start + LONGEST_MATCH)) + 1):
                    if stop == own or self.knows(space, dictionary, start, stop):
                        found.append((starts[start], starts[stop]))
        self.keep(space)
        return found

    cdef bint knows(
        self, Workspace space, HashTable dictionary, Py_ssize_t first, Py_ssize_t end
    ) noexcept:
        cdef int verdict = 0
        if self.user is not None:
            verdict = self.user.verdict(space.spellings + first, end - first)
        if verdict:
            return verdict > 0
        if self.joiner is not None and self.joiner.lists(space.work.line.keys + first, end - first):
            return True
        return value_of(&dictionary.table, hash_keys(space.work.line.keys + first, end - first)) != 0


cdef bint is_fine_word(Workspace space, Py_ssize_t first, Py_ssize_t end) noexcept:
    """The joiner has marked in `claims` where the fine words start."""
    cdef Py_ssize_t unit = first + 1
    while not space.claims[unit]:
        unit += 1
    return space.claims[first] and unit == end


cdef tuple span_of(Workspace space, Py_ssize_t first, Py_ssize_t end, bint known):
    cdef const uint8_t* kinds = space.work.line.kinds
    cdef uint8_t kind = kinds[first]
    cdef Py_ssize_t i
    for i in range(first + 1, end):
        # A word is Han if any of it is; failing that, it is named for its first run.
        if kinds[i] == HAN or kind > HAN and kinds[i] < SPACE:
            kind = kinds[i]
    return space.work.line.starts[first], space.work.line.starts[end], kind, known


cdef str plain_str(text):
    if not isinstance(text, str):
        cure = "; decode it first" if isinstance(text, (bytes, bytearray)) else ""
        raise TypeError(f"expected text as a str, not {type(text).__name__}{cure}")
    return str.__str__(text)
