"""Writes the formats of `cut` in UTF-8, without the GIL and with no Python object for any word."""

cimport cython
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy, strlen

from segmenter.dictionary._table cimport HashTable
from segmenter.engine._engine cimport Buffer, Engine, Span, Workspace
from segmenter.text._units cimport SPACE, Line, Text, text_of

from segmenter.text._units import KINDS

FORMATS = ("plain", "jsonl", "conllu")

cdef enum Format:  # in the order of FORMATS
    PLAIN, JSONL, CONLLU

cdef enum Escaping:
    VERBATIM  # even a lone surrogate, so that a caller can decode it again
    JSON
    ONE_LINE  # tabs and line breaks become spaces
    SPACING  # CoNLL-U's notation for whitespace

cdef enum:
    PIECE = 1 << 22  # bytes; a sink is given the output in pieces of about this size
    STEP = 4096  # units or characters to make room for at a time
    ESCAPE = 6  # the most bytes that one character takes
    MARKUP = 128  # the most bytes that stand between two texts

cdef char KIND_NAMES[16][16]
cdef bytes _name
for _kind, _name in enumerate(map(str.encode, KINDS)):
    memcpy(KIND_NAMES[_kind], <char*>_name, len(_name))


cdef inline char* put(char* out, const char* literal) noexcept nogil:
    memcpy(out, literal, strlen(literal))
    return out + strlen(literal)


cdef inline char* put_number(char* out, size_t number) noexcept nogil:
    cdef size_t rest = number // 10
    cdef char* end = out + 1
    while rest:
        rest, end = rest // 10, end + 1
    cdef char* digit = end
    while digit > out:
        digit -= 1
        digit[0], number = c'0' + number % 10, number // 10
    return end


cdef inline char* put_utf8(char* out, uint32_t character) noexcept nogil:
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


cdef char* put_escaped(char* out, uint32_t character, Escaping how) noexcept nogil:
    # These three are whitespace to us, but end a line for some readers.
    cdef bint breaks = character in (0x85, 0x2028, 0x2029)
    cdef const char* named = b" \t\n\r" if how == SPACING else b'"\\\b\f\t\n\r'
    cdef const char* names = b"stnr" if how == SPACING else b'"\\bftnr'
    cdef const char* digits = b"0123456789ABCDEF" if how == SPACING else b"0123456789abcdef"
    cdef int i = 0
    if how == ONE_LINE and (breaks or 9 <= character <= 13 or 0x1C <= character <= 0x1E):
        return put(out, b" ")
    while how != ONE_LINE and named[i]:
        if character == <uint32_t>named[i]:
            out[0], out[1] = c'\\', names[i]
            return out + 2
        i += 1
    if how == SPACING or how == JSON and (breaks or character < 32) or character >> 11 == 0x1B:
        out = put(out, b"\\u")
        for i in range(4):
            out[i] = digits[character >> 12 - 4 * i & 15]
        return out + 4
    return put_utf8(out, character)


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
cdef class Writer:
    """For one use. jsonl and `search` need the `dictionary`. A `sink` keeps the memory bounded."""

    cdef Engine engine
    cdef HashTable dictionary
    cdef Workspace space
    cdef const Line* line
    cdef Buffer output
    cdef object sink
    cdef Format format
    cdef bint search

    def __cinit__(
        self, Engine engine not None, format_name, HashTable dictionary=None, search=False, sink=None
    ):
        self.engine, self.dictionary, self.search, self.sink = engine, dictionary, search, sink
        self.format, self.space, self.output = FORMATS.index(format_name), Workspace(), Buffer()
        if sink is None:  # a sink is given its piece when the buffer is full
            self.output.recycle()
        self.line = &self.space.work.line
        if dictionary is None and (search or self.format == JSONL):
            raise ValueError("this output needs the dictionary")

    def write(self, lines, Py_ssize_t number=1):
        """Write a block of whole lines, or a list of texts, of which the first has this `number`.

        What the sink was not given is returned.
        """
        cdef Buffer listed = Buffer()
        cdef Text line, block = Text(NULL, 1, 0)
        cdef Py_ssize_t start = 0, i, count = 0
        if isinstance(lines, str):
            block = Text(PyUnicode_DATA(lines), PyUnicode_KIND(lines), len(<str>lines))
        else:
            lines, count = tuple(lines), len(lines)
            listed.room(count * sizeof(Text))
            for i in range(count):
                (<Text*>listed.data)[i] = text_of(lines[i])
        with nogil:
            self.room(0)
            for i in range(count):
                self.write_line((<Text*>listed.data)[i], number + i)
            while start < block.length:
                line = next_line(block, start)
                self.write_line(line, number)
                start, number = start + line.length + 1, number + 1
        return memoryview(self.output)

    cdef int write_line(self, Text text, Py_ssize_t number) except -1 nogil:
        self.engine.segment(self.space, text)
        if self.format == PLAIN:
            return self.plain_search() if self.search else self.plain()
        return self.jsonl() if self.format == JSONL else self.conllu(number)

    cdef inline char* room(self, size_t more) except NULL nogil:
        """Where to write up to `more` bytes and some markup, before calling `done`."""
        if self.output.size + more + MARKUP < self.output.capacity:
            return self.output.data + self.output.size
        if self.sink is not None and self.output.size >= PIECE:
            self.drain()
        return self.output.room(more + MARKUP)

    cdef int drain(self) except -1 with gil:
        self.sink(self.output.data[: self.output.size])
        self.output.size = 0

    cdef inline int done(self, char* end) noexcept nogil:
        self.output.size = end - self.output.data
        return 0

    cdef inline char* text(self, char* out, size_t start, size_t end, Escaping how) except NULL nogil:
        """Write these characters of the line at `out`, and leave room for markup after them."""
        cdef const uint32_t* characters = self.line.characters
        cdef size_t i, stop
        while True:
            stop = min(end, start + STEP)
            self.done(out)
            out = self.room(ESCAPE * (stop - start))
            for i in range(start, stop):
                if how == VERBATIM or how != SPACING and 0x2030 <= characters[i] < 0xD800:
                    out = put_utf8(out, characters[i])
                else:
                    out = put_escaped(out, characters[i], how)
            if stop == end:
                return out
            start = stop

    cdef int plain(self) except -1 nogil:
        cdef const uint32_t* starts = self.line.starts
        cdef const uint32_t* characters = self.line.characters
        cdef const uint8_t* cuts = self.space.work.cuts
        cdef const uint8_t* kinds = self.line.kinds
        cdef Py_ssize_t unit, i, size = self.line.size
        cdef char* out = self.room(5 * <size_t>starts[size])
        cdef char* first = out
        for unit in range(size):
            if kinds[unit] == SPACE and cuts[unit]:
                continue
            out[0] = c' '
            out += cuts[unit] & (out != first)
            out = put_utf8(out, characters[starts[unit]])
            for i in range(starts[unit] + 1, starts[unit + 1]):
                out = put_utf8(out, characters[i])
        return self.done(put(out, b"\n"))

    cdef int plain_search(self) except -1 nogil:
        cdef char* out = self.room(0)
        cdef Py_ssize_t word = 0
        cdef Span span
        cdef bint begun = False
        while word < self.space.words:
            word = self.engine.find_spans(self.space, self.dictionary, word, True)
            for span in (<Span*>self.space.spans.data)[: self.space.spans.size // sizeof(Span)]:
                if span.kind != SPACE:
                    out[0] = c' '
                    out, begun = self.text(out + begun, span.start, span.end, VERBATIM), True
        return self.done(put(out, b"\n"))

    cdef int jsonl(self) except -1 nogil:
        cdef const uint32_t* starts = self.line.starts
        cdef const uint32_t* bounds = self.space.bounds
        cdef Py_ssize_t word
        cdef Span span
        cdef char* out = self.text(put(self.room(0), b'{"text": "'), 0, starts[self.line.size], JSON)
        out = put(out, b'", "words": [')
        for word in range(self.space.words):
            out = put(out, b', "') if word else put(out, b'"')
            out = put(self.text(out, starts[bounds[word]], starts[bounds[word + 1]], JSON), b'"')
        out, word = put(out, b'], "tokens": ['), 0
        while word < self.space.words:
            word = self.engine.find_spans(self.space, self.dictionary, word, self.search)
            for span in (<Span*>self.space.spans.data)[: self.space.spans.size // sizeof(Span)]:
                out = self.text(put(out, b'{"text": "'), span.start, span.end, JSON)
                out = put_number(put(out, b'", "start": '), span.start)
                out = put_number(put(out, b', "end": '), span.end)
                out = put(put(out, b', "kind": "'), KIND_NAMES[span.kind])
                out = put(out, b'", "known": true}, ') if span.known else put(out, b'", "known": false}, ')
        return self.done(put(out - (2 if word else 0), b"]}\n"))

    cdef int conllu(self, Py_ssize_t number) except -1 nogil:
        """A sentence, if the line has words. MISC keeps the whitespace."""
        cdef const uint32_t* starts = self.line.starts
        cdef const uint32_t* bounds = self.space.bounds
        cdef const uint8_t* kinds = self.line.kinds
        cdef Py_ssize_t size = self.line.size, word, unit, index = 0
        cdef Py_ssize_t first = kinds[0] == SPACE, end = size - (kinds[size - 1] == SPACE)
        cdef bint noted
        if first >= end:
            return 0
        cdef char* out = put_number(put(self.room(0), b"# sent_id = "), number)
        out = put(self.text(put(out, b"\n# text = "), starts[first], starts[end], ONE_LINE), b"\n")
        for word in range(self.space.words):
            if kinds[bounds[word]] == SPACE:
                continue
            index += 1
            out = put(put_number(out, index), b"\t")
            for unit in range(bounds[word], bounds[word + 1]):
                if kinds[unit] == SPACE:  # only in a user's entry
                    out = put(out, b" ")
                else:
                    out = self.text(out, starts[unit], starts[unit + 1], ONE_LINE)
            out, unit, noted = put(out, b"\t_\t_\t_\t_\t_\t_\t_\t"), bounds[word + 1], True
            if unit == size or kinds[unit] != SPACE:
                out = put(out, b"SpaceAfter=No")
            elif starts[unit + 1] - starts[unit] > 1 or self.line.characters[starts[unit]] != c' ':
                out = self.text(put(out, b"SpacesAfter="), starts[unit], starts[unit + 1], SPACING)
            else:
                noted = False
            if index == 1 and first:
                out = put(put(out, b"|") if noted else out, b"SpacesBefore=")
                out, noted = self.text(out, 0, starts[1], SPACING), True
            out = put(out, b"\n") if noted else put(out, b"_\n")
        return self.done(put(out, b"\n"))
