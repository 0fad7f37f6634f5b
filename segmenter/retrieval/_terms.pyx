"""Cuts a text and gives its search terms. docs/search.md gives the rules and their reasons."""

cimport cython
from libc.stdint cimport uint16_t, uint32_t
from libc.stdlib cimport calloc, free, malloc

from segmenter.engine._engine cimport Engine, Workspace, plain_str
from segmenter.text._units cimport Text, text_of

cdef extern from "Python.h":
    str new_str "PyUnicode_New"(Py_ssize_t length, Py_UCS4 largest)
    void* characters_of "PyUnicode_DATA"(str text)
    uint32_t character_at "PyUnicode_READ"(int width, const void* characters, Py_ssize_t index)

cdef enum:  # A cell holds a folded character, and above it that character's role.
    CHARACTER = (1 << 21) - 1
    KIND = 7 << 21
    IS_GAP = 1 << 21
    IS_BLANK = 2 << 21
    IS_IGNORED = 3 << 21
    IS_SIGN = 4 << 21  # this kind and those after it make pieces
    IS_SYLLABLE = 5 << 21  # this kind and those after it make pairs
    IS_LETTER = 6 << 21  # this kind and the next make runs
    IS_DIGIT = 7 << 21
    IS_COMMON = 1 << 24
    IS_FUNCTION = 1 << 25
    IS_INFIX = 1 << 26
    IS_IRREGULAR = 1 << 27
    STARTS_WORD = 1 << 28
    IN_FUNCTION_WORD = 1 << 29

cdef enum:
    PLANE = 0x10000
    LONGEST_INFIX = 3

GAP, BLANK, IGNORED, SIGN = IS_GAP, IS_BLANK, IS_IGNORED, IS_SIGN
SYLLABLE, LETTER, DIGIT = IS_SYLLABLE, IS_LETTER, IS_DIGIT
COMMON, FUNCTION, INFIX, IRREGULAR = IS_COMMON, IS_FUNCTION, IS_INFIX, IS_IRREGULAR


cdef uint32_t* new_cells(Py_ssize_t count) except NULL:
    cdef uint32_t* cells = <uint32_t*>malloc((count + 1) * sizeof(uint32_t))
    if cells == NULL:
        raise MemoryError
    return cells


cdef str spelled(const uint32_t* cells, Py_ssize_t length):
    cdef uint32_t largest = 0
    cdef Py_ssize_t i
    for i in range(length):
        largest = max(largest, cells[i] & CHARACTER)
    cdef str term = new_str(length, largest)
    cdef void* characters = characters_of(term)
    for i in range(length):
        if largest < 0x100:
            (<unsigned char*>characters)[i] = <unsigned char>cells[i]
        elif largest < PLANE:
            (<uint16_t*>characters)[i] = <uint16_t>cells[i]
        else:
            (<uint32_t*>characters)[i] = cells[i] & CHARACTER
    return term


cdef inline str pair(uint32_t first, uint32_t second):
    cdef uint32_t cells[2]
    cells[0], cells[1] = first, second
    if (first | second) & CHARACTER >= PLANE or first & CHARACTER < 0x100:
        return spelled(cells, 2)
    cdef str term = new_str(2, PLANE - 1)
    cdef uint16_t* characters = <uint16_t*>characters_of(term)
    characters[0], characters[1] = <uint16_t>first, <uint16_t>second
    return term


cdef inline Py_ssize_t piece_end(const uint32_t* cells, Py_ssize_t start) noexcept:
    cdef uint32_t kind = cells[start] & KIND
    start += 1
    while kind >= IS_LETTER and cells[start] & KIND == kind:
        start += 1
    return start


cdef inline bint is_content(uint32_t cell) noexcept:
    return cell & (KIND | IS_FUNCTION) == IS_SYLLABLE


cdef Py_ssize_t long_word_end(const uint32_t* cells, Py_ssize_t start) noexcept:
    """Where the word at `start` ends; or 0 if it is just a piece or a pair, or no term at all."""
    cdef Py_ssize_t end = start, parts = 0
    cdef bint gap = False, spelled_out = False
    while end == start or not cells[end] & STARTS_WORD:
        if cells[end] & KIND == IS_BLANK:
            return 0
        if cells[end] & KIND >= IS_SYLLABLE:
            spelled_out = True
        else:
            gap = True
        parts += 1
        end = piece_end(cells, end)
    return end if spelled_out and (gap or parts > 2) else 0


@cython.final
cdef class TermMaker:
    """`describe` gives a character's folded form and role, and is asked once for each.

    A text with an IRREGULAR character, one that cannot be folded by itself into one other, first
    goes through `fold`.
    """

    cdef object describe, fold
    cdef uint32_t* known
    cdef list singles

    def __cinit__(self, describe, fold):
        self.describe, self.fold, self.singles = describe, fold, [None] * PLANE
        self.known = <uint32_t*>calloc(0x110000, sizeof(uint32_t))
        if self.known == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.known)

    def terms(self, Engine engine not None, text, bint strict):
        if type(text) is not str:
            text = plain_str(text)
        cdef Text inside = text_of(<str>text)
        cdef Workspace space = engine.run(inside)
        cdef const uint32_t* starts = space.work.line.starts
        cdef uint32_t* cells = new_cells(inside.length)
        cdef Py_ssize_t size = 0, word, start, end
        try:
            for word in range(space.words):
                start, end = starts[space.bounds[word]], starts[space.bounds[word + 1]]
                size = self.read_word(inside, start, end, cells, size, IS_IRREGULAR)
                if size < 0:
                    return self.of_folded([self.fold(each) for each in engine.cut(text)], strict)
            return self.of_cells(cells, size, strict)
        finally:
            free(cells)
            engine.keep(space)

    cdef list of_folded(self, list words, bint strict):
        cdef uint32_t* cells = new_cells(sum(map(len, words)))
        cdef Py_ssize_t size = 0
        try:
            for word in words:
                size = self.read_word(text_of(word), 0, len(word), cells, size, 0)
            return self.of_cells(cells, size, strict)
        finally:
            free(cells)

    cdef inline Py_ssize_t read_word(
        self, Text text, Py_ssize_t start, Py_ssize_t end, uint32_t* cells, Py_ssize_t size,
        uint32_t refused,
    ) except -2:
        """Add to the `size` cells, and give their new number; or -1 at a role that is `refused`."""
        cdef Py_ssize_t first = size, i
        cdef uint32_t character, cell, shared = IS_FUNCTION
        for i in range(start, end):
            character = character_at(text.width, text.data, i)
            cell = self.known[character]
            if not cell:
                form, role = self.describe(chr(character))
                cell = self.known[character] = ord(form) | role
            if cell & refused:
                return -1
            if cell & KIND != IS_IGNORED:
                cells[size] = cell
                shared &= cell
                size += 1
        if size > first:
            cells[first] |= STARTS_WORD
            for i in range(first, size if shared else first):
                cells[i] |= IN_FUNCTION_WORD
        return size

    cdef list of_cells(self, uint32_t* cells, Py_ssize_t size, bint strict):
        cells[size] = IS_BLANK | STARTS_WORD  # this ends every run, word and infix
        return self.required(cells, size) if strict else self.ranking(cells, size)

    cdef inline object piece(self, const uint32_t* cells, Py_ssize_t length):
        cdef uint32_t character = cells[0] & CHARACTER
        if length > 1 or character >= PLANE:
            return spelled(cells, length)
        if self.singles[character] is None:
            self.singles[character] = spelled(cells, 1)
        return self.singles[character]

    cdef list ranking(self, const uint32_t* cells, Py_ssize_t size):
        cdef list terms = []
        cdef Py_ssize_t start = 0, end, stop
        cdef uint32_t cell, following
        while start < size:
            cell, end = cells[start], piece_end(cells, start)
            following = cells[end]
            if cell & STARTS_WORD:
                stop = long_word_end(cells, start)
                if stop:
                    terms.append(spelled(cells + start, stop - start))
            if cell & KIND >= IS_SIGN:
                piece = self.piece(cells + start, end - start)
                terms.append(piece)
                if not cell & IS_COMMON:
                    terms.append(piece)
            if cell & KIND >= IS_SYLLABLE and following & KIND >= IS_SYLLABLE:
                if not (following & STARTS_WORD and (cell | following) & IN_FUNCTION_WORD):
                    stop = piece_end(cells, end)
                    if stop - start == 2:
                        terms.append(pair(cell, following))
                    else:
                        terms.append(spelled(cells + start, stop - start))
                if following & IS_INFIX and is_content(cell):
                    stop = end + 1
                    while stop - end < LONGEST_INFIX and cells[stop] & IS_FUNCTION:
                        stop += 1
                    if is_content(cells[stop]):
                        terms.append(pair(cell, cells[stop]))
            start = end
        return terms

    cdef list required(self, const uint32_t* cells, Py_ssize_t size):
        """Only terms that `ranking` gives for these characters however they are cut."""
        cdef list terms = []
        cdef Py_ssize_t start = 0, end
        while start < size:
            end = piece_end(cells, start)
            if cells[start] & KIND >= IS_SIGN:
                terms.append(self.piece(cells + start, end - start))
            if is_content(cells[start]) and is_content(cells[end]) and not cells[end] & STARTS_WORD:
                terms.append(pair(cells[start], cells[end]))
            start = end
        return terms
