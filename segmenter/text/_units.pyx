"""Splits a line into the units that no method may cut, and folds each into one key."""

from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND, PyUnicode_DATA, PyUnicode_FromKindAndData, PyUnicode_KIND,
)
from libc.stdint cimport uint16_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset, strchr, strlen

from segmenter.base.errors import InputError

cdef extern from "segmenter/text/_classes.h":
    const Py_ssize_t CLASS_RUN_COUNT
    const unsigned int* CLASS_RUNS

cdef extern from "Python.h":
    int PyByteArray_Resize(object array, Py_ssize_t size) except -1

cdef extern from *:
    """
    static const char* DOMAINS[] = {
        ".com", ".org", ".net", ".edu", ".gov", ".cn", ".tw", ".hk", ".mo", ".sg", ".jp", ".uk",
        ".io", ".me", ".tv", ".co", ".be", ".ly", ".dev", ".info", NULL};
    """
    const char** DOMAINS

KINDS = ("number", "letters", "url", "email", "space", "han", "punctuation", "symbol", "emoji")
cdef Py_ssize_t longest_text = 50_000_000
LONGEST_TEXT = longest_text
EDGE_KEY = chr(EDGE)

cdef enum CharacterClass:
    OTHER, HAN_CHARACTER, WHITESPACE, MARK, EXTEND, PREPEND, REGIONAL, PICTOGRAPH, DIGIT, LETTER

cdef enum:
    SOFT_HYPHEN = 0xAD
    MIDDLE_DOT = 0xB7
    GERESH = 0x5F3
    GERSHAYIM = 0x5F4
    JOINER = 0x200D
    APOSTROPHE = 0x2019
    PER_MILLE = 0x2030
    KEYCAP = 0x20E3
    PLANE = 0x10000

cdef uint8_t classes[PLANE]
cdef uint16_t narrow_forms[PLANE]  # 0 where a character has no other form


cdef void fill_tables():
    cdef Py_ssize_t run, first, last, character
    for run in range(CLASS_RUN_COUNT - 1):
        first, last = CLASS_RUNS[run] >> 4, min(CLASS_RUNS[run + 1] >> 4, <unsigned int>PLANE)
        if first < last:
            memset(classes + first, CLASS_RUNS[run] & 15, last - first)
    for character in range(0xFF01, 0xFF5F):
        narrow_forms[character] = character - 0xFEE0
    for wide, plain in zip("\u3000\xa0∶︰﹕﹐﹒﹔﹖﹗﹙﹚﹪﹣﹑､｡•‧・･○─―", "  :::,.;?!()%-、、。····〇——"):
        narrow_forms[ord(wide)] = ord(plain)


fill_tables()


cdef uint8_t classify_rare(uint32_t character) noexcept nogil:
    cdef Py_ssize_t low = 0, high = CLASS_RUN_COUNT, middle
    while high - low > 1:
        middle = (low + high) // 2
        if CLASS_RUNS[middle] >> 4 <= character:
            low = middle
        else:
            high = middle
    return CLASS_RUNS[low] & 15


cdef inline uint8_t classify(uint32_t character) noexcept nogil:
    return classes[character] if character < PLANE else classify_rare(character)


cdef inline uint32_t narrow(uint32_t character) noexcept nogil:
    return narrow_forms[character] if character < PLANE and narrow_forms[character] else character


cdef inline uint32_t unless_han(uint32_t character) noexcept nogil:
    """Common Han characters are all alike in the two tables. Reading one of them spares the cache."""
    cdef uint32_t offset = character - <uint32_t>0x4E00
    return character - (offset & -<uint32_t>(offset < 0x5200))


include "_runs.pxi"


cdef Py_ssize_t cluster_end(const uint32_t* text, Py_ssize_t end) noexcept nogil:
    """Move `end` past the accents, selectors and joined emoji that follow it."""
    while classify(text[end]) == EXTEND or (
        text[end - 1] == JOINER and classify(text[end]) == PICTOGRAPH
    ):
        end += 1
    return end


cdef Run scan_unit(const uint32_t* text, Py_ssize_t start, Py_ssize_t length) noexcept nogil:
    cdef uint8_t found = classify(text[start])
    cdef Run run
    if found == WHITESPACE:
        run = Run(start + 1, EDGE, SPACE)
        while classify(text[run.end]) == WHITESPACE:
            run.end += 1
        return run
    while found == PREPEND and start + 1 < length and classify(text[start + 1]) != WHITESPACE:
        start += 1
        found = classify(text[start])
    run = Run(start + 1, narrow(text[start]), SYMBOL)
    if found >= DIGIT:
        run = scan_run(text, start)
    elif found == HAN_CHARACTER:
        run.kind = HAN
    elif found == MARK:
        run.kind = PUNCTUATION
    elif found == PICTOGRAPH or found == REGIONAL:
        run.kind = EMOJI
        run.end += found == REGIONAL and classify(text[run.end]) == REGIONAL
    elif run.key == 0x3007:  # ○ stands for the numeral 〇
        run.kind = HAN
    run.end = cluster_end(text, run.end)
    return run


cdef Text text_of(str text) except *:
    if text is None:
        raise TypeError("expected text as a str, not None")
    if len(text) > longest_text:
        raise InputError(
            f"a text of {len(text):,} characters is over the limit of {longest_text:,}; "
            "pass it line by line"
        )
    return Text(PyUnicode_DATA(text), PyUnicode_KIND(text), len(text))


cdef Text text_inside(text) except *:
    """As `text_of`, for a subclass of str too, which a typed argument refuses."""
    if not isinstance(text, str):
        raise TypeError(f"expected text as a str, not {type(text).__name__}")
    return text_of(<str>text)


cdef void release(Line* line) noexcept nogil:
    free(line.characters)
    memset(line, 0, sizeof(Line))


cdef bint reserve(Line* line, Py_ssize_t length) noexcept nogil:
    if length < line.capacity:
        return True
    release(line)
    cdef Py_ssize_t capacity = length + 256, room = capacity + 2 * MARGIN
    line.characters = <uint32_t*>malloc(room * (3 * sizeof(uint32_t) + 1))
    if line.characters == NULL:
        return False
    line.capacity = capacity
    line.keys = line.characters + room + MARGIN
    line.starts = line.characters + 2 * room
    line.kinds = <uint8_t*>(line.characters + 3 * room) + MARGIN
    return True


cdef void widen(Text text, uint32_t* characters) noexcept nogil:
    cdef Py_ssize_t i
    if text.width == 2:
        for i in range(text.length):
            characters[i] = (<const uint16_t*>text.data)[i]
    elif text.width == 1:
        for i in range(text.length):
            characters[i] = (<const uint8_t*>text.data)[i]
    else:
        for i in range(text.length):
            characters[i] = (<const uint32_t*>text.data)[i]
    memset(characters + text.length, 0, MARGIN * sizeof(uint32_t))


cdef inline int append(bytearray array, const uint32_t* numbers, Py_ssize_t count) except -1:
    cdef Py_ssize_t end = len(array)
    PyByteArray_Resize(array, end + count * sizeof(uint32_t))
    memcpy(<char*>array + end, numbers, count * sizeof(uint32_t))
    return 0


cdef class Folding:
    """`variants` holds, as 32-bit numbers, the character to look up for each code point."""

    def __cinit__(self, variants=b""):
        self._table = memoryview(variants).cast("B")
        self.variants = <const uint32_t*>address(self._table)
        self.variant_count = len(self._table) // sizeof(uint32_t)

    cdef bint scan(self, Line* line, Text text) noexcept nogil:
        """Fill `line` from `text`. False means that memory ran out."""
        if not reserve(line, text.length):
            return False
        cdef uint32_t* characters = line.characters
        cdef uint32_t* keys = line.keys
        cdef uint32_t* starts = line.starts
        cdef uint8_t* kinds = line.kinds
        cdef const uint32_t* variants = self.variants
        cdef size_t variant_count = self.variant_count
        cdef Py_ssize_t i = 0, size = 0, spaces = 0, hidden = 0, end
        cdef uint32_t key, form
        cdef uint8_t found, following
        cdef Run run
        widen(text, characters)
        following = classify(characters[0])
        while i < text.length:
            starts[size] = i
            key = characters[i]
            found, following = following, classify(unless_han(characters[i + 1]))
            # One test for Han characters and punctuation together: it is seldom mispredicted.
            if (found | 2) == MARK and following != EXTEND:
                kinds[size] = HAN + (found >> 1)
                i += 1
                if key < PLANE:
                    form = narrow_forms[unless_han(key)]
                    key = form | (key & -<uint32_t>(form == 0))
            else:
                end = i
                while size and kinds[size - 1] == HAN and is_invisible(characters[end]):
                    end += 1
                if end > i and classify(characters[end]) == HAN_CHARACTER:
                    # They join the unit before, so that they break no word.
                    i, following, hidden = end, HAN_CHARACTER, hidden + 1
                    continue
                run = scan_unit(characters, i, text.length)
                i, key = run.end, run.key
                kinds[size] = run.kind
                spaces += run.kind == SPACE
                following = classify(characters[i])
            keys[size] = key
            size += 1
        for i in range(size):  # a loop of its own, so that its cache misses overlap
            if keys[i] < variant_count:
                keys[i] = variants[keys[i]]
        starts[size] = text.length
        for i in range(MARGIN):
            keys[-1 - i] = keys[size + i] = EDGE
            kinds[-1 - i] = kinds[size + i] = SPACE
        line.size, line.spaces, line.hidden = size, spaces, hidden
        return True

    cdef void spell(self, const Line* line, uint32_t* spellings) noexcept nogil:
        """Like the keys, but runs that are written differently stay different."""
        cdef Py_ssize_t unit, i
        cdef unsigned long long mixed
        for unit in range(line.size):
            spellings[unit] = line.keys[unit]
            if line.kinds[unit] <= SPACE:
                mixed = 1
                for i in range(line.starts[unit], line.starts[unit + 1]):
                    mixed = (mixed ^ narrow(line.characters[i])) * 0x9E3779B97F4A7C15ULL
                    mixed ^= mixed >> 32
                spellings[unit] = <uint32_t>mixed | 0x80000000U
        for i in range(MARGIN):
            spellings[line.size + i] = EDGE

    def fold(self, text):
        """One character for each unit of `text`: the form in which models store words."""
        cdef Line line
        cdef Py_ssize_t i
        memset(&line, 0, sizeof(Line))
        try:
            if not self.scan(&line, text_inside(text)):
                raise MemoryError
            for i in range(line.size):
                line.keys[i] = min(line.keys[i], 0x10FFFFU)
            return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, line.keys, line.size)
        finally:
            release(&line)

    def starts(self, text):
        """The offset of each unit, then the length of `text`."""
        cdef Line line
        memset(&line, 0, sizeof(Line))
        try:
            if not self.scan(&line, text_inside(text)):
                raise MemoryError
            return [line.starts[i] for i in range(line.size + 1)]
        finally:
            release(&line)

    def encode(self, texts, bint spelled=False):
        """The keys (or spellings) of many texts in a row, and each one's number of units.

        Both are 32-bit numbers in a bytearray.
        """
        cdef Line line
        cdef uint32_t size
        cdef bytearray keys = bytearray(), sizes = bytearray()
        memset(&line, 0, sizeof(Line))
        try:
            for text in texts:
                if not self.scan(&line, text_inside(text)):
                    raise MemoryError
                if spelled:
                    self.spell(&line, line.keys)
                size = line.size
                append(keys, line.keys, size)
                append(sizes, &size, 1)
        finally:
            release(&line)
        return keys, sizes
