"""Groups words into sentences, and describes each word by a row of numbers."""

cimport cython
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND
from libc.stdint cimport uint16_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from segmenter.dictionary._table cimport (
    HASH_SEED, Record, Table, bucket_of, find, holds, locate, mix, prefetch,
)
from segmenter.text._units cimport HAN, LETTERS, PUNCTUATION, SPACE, address, release

ATTRIBUTES = (
    "nothing", "word", "first", "last", "head", "tail", "shape", "listed", "seen", "named", "usage",
    "stem", "first_family", "last_family", "first_group", "last_group", "personal", "foreign",
    "span",
)

cdef enum:
    FIRST_HAN = 0x4E00
    HAN_COUNT = 0x5200
    SHORT_WORD = 16
    LONGEST_SPAN = 8  # in words
    FULL_STOP = 0x3002

cdef struct Entry:  # a record of the lexicon
    uint32_t check
    uint8_t listed, seen, named, usage

cdef struct Character:
    uint8_t family, group  # two clusterings by meaning, coarse and fine
    uint8_t surname, given, foreign  # how typical it is of each part of a name

cdef Entry unknown_word
cdef Character unknown_character
globals().update(FIRST_HAN=FIRST_HAN, HAN_COUNT=HAN_COUNT, REACH=REACH)


cdef inline Spelling joined(Spelling first, Spelling second) noexcept nogil:
    return Spelling(first.total * second.power + second.total, first.power * second.power)


cdef inline Spelling extended(Spelling spelling, uint32_t key) noexcept nogil:
    return joined(spelling, Spelling(key, 0xD6E8FEB86659FD93ULL))


cdef inline uint64_t hash_of(Spelling spelling) noexcept nogil:
    return mix(HASH_SEED, spelling.total)


cdef inline bint fold_han(Folding folding, Text word, uint32_t* keys) noexcept nogil:
    """A short cut for the usual word, which has common Han characters alone."""
    cdef Py_ssize_t i
    cdef uint32_t key
    if word.width != 2 or word.length > SHORT_WORD:
        return False
    for i in range(word.length):
        key = (<const uint16_t*>word.data)[i]
        if key - FIRST_HAN >= HAN_COUNT:
            return False
        keys[i] = folding.variants[key] if key < folding.variant_count else key
    return True


cdef uint8_t kind_of(const Line* line) noexcept nogil:
    cdef uint8_t kind = SPACE
    cdef Py_ssize_t i
    for i in range(line.size):
        if kind == SPACE or line.kinds[i] == HAN or kind > HAN and line.kinds[i] < SPACE:
            kind = line.kinds[i]
    return kind


cdef uint32_t spelled_key(const Line* line, Py_ssize_t unit) noexcept nogil:
    """Numbers are known by their form, but Latin words by their letters, in any case or width."""
    cdef uint64_t hashed = HASH_SEED
    cdef Py_ssize_t i
    if line.kinds[unit] != LETTERS:
        return line.keys[unit]
    for i in range(line.starts[unit], line.starts[unit + 1]):
        hashed = mix(hashed, narrow(line.characters[i]) | 32)
    return <uint32_t>hashed


cdef inline uint32_t narrow(uint32_t character) noexcept nogil:
    return character - 0xFEE0 if 0xFF01 <= character < 0xFF5F else character


cdef inline uint32_t is_capital(uint32_t character) noexcept nogil:
    return c'A' <= narrow(character) <= c'Z'


cdef bint breaks_line(const Line* line) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(line.starts[line.size]):
        if line.characters[i] < c' ' or line.characters[i] | 1 == 0x2029:
            return True
    return False


cdef void look_up(const Table* lexicon, Sentence* sentence) noexcept nogil:
    """All of a sentence's words go together, so that their cache misses overlap."""
    cdef const Record* records[LONGEST_SENTENCE]
    cdef const Entry* entry
    cdef uint32_t* row
    cdef Py_ssize_t i
    for i in range(sentence.size):
        records[i] = locate(lexicon, sentence.hashes[i])
        prefetch(records[i])
    for i in range(sentence.size):
        entry = <const Entry*>records[i] if holds(records[i], sentence.hashes[i]) else &unknown_word
        row = sentence.rows + (REACH + i) * WIDTH
        row[LISTED], row[SEEN] = entry.listed + 1, entry.seen + 1
        row[NAMED], row[USAGE] = entry.named + 1, entry.usage + 1


@cython.final
cdef class Describer:
    def __cinit__(self, Folding folding not None, HashTable lexicon not None, characters=b""):
        if lexicon.table.width != sizeof(Entry):
            raise ValueError("the lexicon has a wrong width")
        self.folding, self.lexicon = folding, lexicon
        self._view = memoryview(characters).cast("B")
        self.characters = <const uint8_t*>address(self._view)
        self.character_count = len(self._view) // sizeof(Character)

    cdef Py_ssize_t read(
        self, Sentence* sentence, const Text* words, Py_ssize_t first, Py_ssize_t end, bint spans
    ) noexcept nogil:
        """Describe the sentence that starts at `first`, passing over whitespace.

        Gives the start of the next one, or -1 if memory ran out.
        """
        cdef uint32_t last
        cdef uint8_t kind
        sentence.size = 0
        while first < end and sentence.size < LONGEST_SENTENCE:
            if not self.describe(sentence, words[first]):
                return -1
            kind = sentence.kinds[sentence.size]
            sentence.places[sentence.size] = first
            first += 1
            if kind == SPACE:
                if words[first - 1].length and breaks_line(&sentence.line):
                    break
                continue
            last = sentence.rows[(REACH + sentence.size) * WIDTH + LAST]
            sentence.size += 1
            if kind == PUNCTUATION and (
                last in (FULL_STOP, c'!', c'?') or sentence.size > LONGEST_SENTENCE // 2
            ):
                break
        memset(sentence.rows, 0, REACH * WIDTH * sizeof(uint32_t))
        memset(sentence.rows + (REACH + sentence.size) * WIDTH, 0, REACH * WIDTH * sizeof(uint32_t))
        look_up(&self.lexicon.table, sentence)
        if spans:
            self.mark_spans(sentence)
        return first

    cdef bint describe(self, Sentence* sentence, Text word) noexcept nogil:
        """Fill in the sentence's next word, without counting it."""
        cdef uint32_t* row = sentence.rows + (REACH + sentence.size) * WIDTH
        cdef Line* line = &sentence.line
        cdef uint32_t short_keys[SHORT_WORD]
        cdef const uint32_t* keys = short_keys
        cdef Py_ssize_t i, size = word.length
        cdef Spelling spelling = Spelling(0, 1), stem = spelling
        cdef uint32_t kind = HAN, form = 0
        cdef const Entry* entry
        if size and fold_han(self.folding, word, short_keys):
            for i in range(size):
                stem, spelling = spelling, extended(spelling, keys[i])
        else:
            if not self.folding.scan(line, word):
                return False
            keys, size, kind = line.keys, line.size, kind_of(line)
            for i in range(size):
                stem, spelling = spelling, extended(spelling, spelled_key(line, i))
            if kind == LETTERS:
                form = is_capital(line.characters[0]) + 2 * is_capital(line.characters[word.length - 1])
        cdef uint64_t hashed = hash_of(spelling)
        sentence.kinds[sentence.size] = kind
        sentence.spellings[sentence.size] = spelling
        sentence.hashes[sentence.size] = hashed
        if kind == SPACE:
            return True
        memset(row, 0, WIDTH * sizeof(uint32_t))
        row[WORD], row[FIRST], row[LAST] = <uint32_t>hashed, keys[0], keys[size - 1]
        if size > 1:
            form += 4 * (keys[0] == keys[1]) + 8 * (keys[size - 2] == keys[size - 1])
        if size > 2:
            row[HEAD], row[TAIL] = keys[0] << 16 ^ keys[1], keys[size - 2] << 16 ^ keys[size - 1]
            entry = <const Entry*>find(&self.lexicon.table, hash_of(stem))
            row[STEM] = 1 if entry == NULL else 2 + (entry.listed << 8 | entry.named)
        row[SHAPE] = min(size, 6) | kind << 4 | form << 8
        prefetch(self.lexicon.table.pilots + bucket_of(hashed, self.lexicon.table.buckets))
        self.describe_characters(row, keys, size)
        return True

    cdef void describe_characters(
        self, uint32_t* row, const uint32_t* keys, Py_ssize_t size
    ) noexcept nogil:
        cdef const Character* character = &unknown_character
        cdef uint32_t surname = 0, given = 255, foreign = 255, total = 0
        cdef Py_ssize_t i
        for i in range(size):
            character = &unknown_character
            if <size_t>keys[i] - FIRST_HAN < self.character_count:
                character = <const Character*>self.characters + keys[i] - FIRST_HAN
            if i == 0:
                row[FIRST_FAMILY], row[FIRST_GROUP] = character.family + 1, character.group + 1
                surname = character.surname
            if i or size == 1:
                given = min(given, character.given)
            foreign = min(foreign, character.foreign)
            total += character.foreign
        row[LAST_FAMILY], row[LAST_GROUP] = character.family + 1, character.group + 1
        row[PERSONAL] = min(size, 4) | surname << 8 | given << 16
        row[FOREIGN] = min(size, 4) | foreign << 8 | total // <uint32_t>size << 16

    cdef void mark_spans(self, Sentence* sentence) noexcept nogil:
        """Where several words spell a listed name, note its kind and each one's place in it."""
        cdef uint32_t* rows = sentence.rows + REACH * WIDTH
        cdef Py_ssize_t first = 0, last, i
        cdef uint32_t named = 0
        cdef Spelling spelling
        cdef const Entry* entry
        while first < sentence.size:
            spelling, last = sentence.spellings[first], first
            for i in range(first + 1, min(sentence.size, first + LONGEST_SPAN)):
                spelling = joined(spelling, sentence.spellings[i])
                entry = <const Entry*>find(&self.lexicon.table, hash_of(spelling))
                if entry != NULL and entry.named:
                    last, named = i, entry.named
            if last > first:
                for i in range(first, last + 1):
                    rows[i * WIDTH + SPAN] = named << 2 | (i == first) << 1 | (i == last)
            first = last + 1

    def hashes(self, words):
        """The 64-bit hash by which the tables know each word."""
        cdef Words given = Words(words)
        cdef bytearray hashes = bytearray(given.count * sizeof(uint64_t))
        cdef Py_ssize_t i
        given.sentence.size = 0
        for i in range(given.count):
            if not self.describe(given.sentence, given.texts[i]):
                raise MemoryError
            (<uint64_t*><char*>hashes)[i] = given.sentence.hashes[0]
        return hashes

    def table(self, words):
        """The rows of all the sentences, with REACH empty rows before each, to train on.

        Also gives the place in `words` of each row, or -1, and each row's kind of word.
        """
        cdef Words given = Words(words)
        cdef Sentence* sentence = given.sentence
        cdef bytearray rows = bytearray(), places = bytearray(), kinds = bytearray()
        cdef Py_ssize_t first = 0
        cdef bytes no_places = b"\xff" * (REACH * sizeof(Py_ssize_t))
        while first < given.count:
            first = self.read(sentence, given.texts, first, given.count, True)
            if first < 0:
                raise MemoryError
            if sentence.size:
                rows += (<char*>sentence.rows)[: (REACH + sentence.size) * WIDTH * sizeof(uint32_t)]
                places += no_places + (<char*>sentence.places)[: sentence.size * sizeof(Py_ssize_t)]
                kinds += bytes(REACH) + (<char*>sentence.kinds)[: sentence.size]
        return rows, places, kinds


@cython.final
cdef class Words:
    """Words that can be read without the GIL, and room to describe a sentence of them."""

    def __cinit__(self, words):
        self.held = tuple(words)
        self.count = len(self.held)
        self.sentence = <Sentence*>malloc(sizeof(Sentence) + self.count * sizeof(Text))
        if self.sentence == NULL:
            raise MemoryError
        memset(&self.sentence.line, 0, sizeof(Line))
        self.texts = <Text*>(self.sentence + 1)
        cdef Py_ssize_t i
        for i in range(self.count):
            word = self.held[i]
            if not isinstance(word, str):
                raise TypeError(f"expected each word as a str, not {type(word).__name__}")
            self.texts[i] = Text(PyUnicode_DATA(word), PyUnicode_KIND(word), PyUnicode_GET_LENGTH(word))

    def __dealloc__(self):
        if self.sentence != NULL:
            release(&self.sentence.line)
            free(self.sentence)
