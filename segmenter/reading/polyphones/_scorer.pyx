"""Reads a segmented text: dictionary words first, then a linear model for each polyphone."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport int8_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenter.dictionary._table cimport (
    HASH_SEED, HashTable, Record, Table, find, holds, locate, mix, prefetch, value_of
)

include "_matching.pxi"
include "_features.pxi"

cdef enum:
    LONGEST_TEXT = 1 << 30

cdef struct Weights:
    uint32_t check
    uint16_t children
    int8_t values[SLOTS]


cdef class Words:
    """A trie of words, and the pool that holds their syllables."""

    cdef HashTable _trie
    cdef const uint16_t[::1] _pool
    cdef Lexicon lexicon

    def __cinit__(self, trie, const uint16_t[::1] pool not None):
        if not pool.shape[0]:
            raise ValueError("a pool of syllables is empty")
        self._trie, self._pool = HashTable(trie, sizeof(Word)), pool
        self.lexicon = Lexicon(&self._trie.table, &pool[0], pool.shape[0])

    def get(self, str keys not None):
        """The syllables and the frequency of a folded word, or None."""
        cdef uint64_t hashed = HASH_SEED
        cdef Py_UCS4 key
        for key in keys:
            hashed = mix(hashed, key)
        cdef const Word* word = <const Word*>find(self.lexicon.words, hashed)
        if word == NULL or not word.first:
            return None
        cdef Py_ssize_t first = word.first, end = first + len(keys)
        if end > self.lexicon.pool_size:
            return None
        return [self._pool[at] & SYLLABLE_MASK for at in range(first, end)], word.frequency


cdef class Region:
    """What another region says differently: syllables of characters, then whole words."""

    cdef HashTable changes
    cdef Words words

    def __cinit__(self, changes, Words words not None):
        self.changes, self.words = HashTable(changes), words


cdef class _Layout:
    cdef Cell* cells
    cdef Context context

    def __dealloc__(self):
        PyMem_Free(self.cells)


cdef class Scorer:
    """The weights of all `layers` add up. No index from a table is followed unchecked."""

    cdef HashTable _characters, _tags
    cdef Words _words
    cdef list _layers

    def __cinit__(self, characters, Words words not None, tags, layers):
        self._characters = HashTable(characters, sizeof(Character))
        self._words, self._tags = words, HashTable(tags)
        self._layers = [HashTable(layer, sizeof(Weights)) for layer in layers]

    def fold(self, str text not None):
        """The key of each character: the form in which words and contexts are stored."""
        cdef Py_UCS4 form
        cdef const Character* character
        keys = []
        for form in text:
            character = self._character(form)
            keys.append(chr(min(character.key, 0x10FFFF) if character else plain_key(form)))
        return "".join(keys)

    def read(
        self,
        str text not None,
        list words not None,
        list spellings not None,
        Region region=None,
        dict decided=None,
    ):
        """Each character's item of `spellings`. `decided` gives syllables by offset."""
        cdef _Layout layout = self._lay_out(text, words)
        cdef Cell* cells = layout.cells
        cdef int at, syllable, size = layout.context.size
        cdef Py_ssize_t known = len(spellings)
        cdef const Match* match
        cdef list items = []
        for at in range(size):
            if cells[at].character == NULL:
                items.append(text[at])
                continue
            if decided is not None and at in decided:
                syllable = decided[at]
            else:
                syllable = self._decide(&layout.context, at, region is None)
            if region is not None:
                syllable = changed(region, &cells[at], syllable)
            items.append(spellings[syllable] if 0 < syllable < known else text[at])
        if region is not None:
            match_words(&region.words.lexicon, cells, size)
            for at in range(size):
                match = trusted_match(&cells[at])
                if match != NULL and match.syllable < known:
                    items[at] = spellings[match.syllable]
        return items

    def evidence(self, str text not None, list words not None, offsets):
        """For each offset: its features' hashes, targets and templates; the scores that the
        present weights give; and the syllable that a word imposes from outside the slots, or 0.
        """
        cdef _Layout layout = self._lay_out(text, words)
        cdef Evidence evidence
        cdef int scores[SLOTS]
        cdef int at
        found = []
        for at in offsets:
            if not 0 <= at < layout.context.size or layout.cells[at].character == NULL:
                raise ValueError(f"no known character at offset {at}")
            gather(&layout.context, at, &evidence)
            self._score(layout.cells[at].character, &evidence, scores)
            found.append((
                (<char*>evidence.hashes)[: 8 * evidence.count],
                (<char*>evidence.targets)[: evidence.count],
                (<char*>evidence.templates)[: evidence.count],
                scores,
                imposed(&layout.cells[at]),
            ))
        return found

    cdef inline const Character* _character(self, Py_UCS4 form) noexcept:
        if form < FIRST_RADICAL:
            return NULL
        return <const Character*>find(&self._characters.table, mix(HASH_SEED, form))

    cdef _Layout _lay_out(self, str text, list words):
        if len(text) > LONGEST_TEXT:
            raise ValueError("the text is too long to read at once")
        cdef int at, start = 0, end, size = len(text), lean = 0
        cdef _Layout layout = _Layout.__new__(_Layout)
        cdef Cell* cells = <Cell*>PyMem_Malloc((<size_t>size + 1) * sizeof(Cell))
        cdef const Character* character
        cdef Py_UCS4 form
        cdef bint dittos = False
        if cells == NULL:
            raise MemoryError
        layout.cells = cells
        for word in words:
            if len(word) > size - start:
                raise ValueError("the words do not join back to the text")
            end = start + len(word)
            for at in range(start, end):
                form = text[at]
                character = self._character(form)
                cells[at].character, cells[at].form = character, form
                cells[at].key = character.key if character else plain_key(form)
                cells[at].start, cells[at].end = start, end
                if character != NULL:
                    lean += (character.script == TRADITIONAL) - (character.script == SIMPLIFIED)
                elif form == DITTO:
                    dittos = True
            start = end
        if start != size:
            raise ValueError("the words do not join back to the text")
        if dittos:
            repeat_for_dittos(cells, size)
        match_words(&self._words.lexicon, cells, size)
        cdef Script script = TRADITIONAL if lean > 0 else SIMPLIFIED if lean < 0 else EITHER
        layout.context = Context(cells, size, script, &self._tags.table)
        return layout

    cdef int _decide(self, const Context* context, int at, bint neutral_tones) noexcept:
        cdef const Character* character = context.cells[at].character
        cdef int slot, best = first_slot(character), syllable = imposed(&context.cells[at])
        cdef int scores[SLOTS]
        cdef Evidence evidence
        # Syllables are numbered from 1 in fives, by tone.
        if syllable and (neutral_tones or syllable % 5):
            return syllable
        if character.allowed & (character.allowed - 1):
            gather(context, at, &evidence)
            self._score(character, &evidence, scores)
            for slot in range(best + 1, SLOTS):
                if character.allowed >> slot & 1 and scores[slot] > scores[best]:
                    best = slot
        return character.syllables[best]

    cdef void _score(
        self, const Character* character, const Evidence* evidence, int* scores
    ) noexcept:
        cdef int by_role[SLOTS]
        cdef const Record* records[MOST_FEATURES]
        cdef const Table* table
        cdef const int8_t* values
        cdef int index, slot, bit, target
        memset(scores, 0, SLOTS * sizeof(int))
        memset(by_role, 0, sizeof(by_role))
        for layer in self._layers:
            table = &(<HashTable>layer).table
            for index in range(evidence.count):
                records[index] = locate(table, evidence.hashes[index])
                prefetch(records[index])
            for index in range(evidence.count):
                if not holds(records[index], evidence.hashes[index]):
                    continue
                values = &(<const Weights*>records[index]).values[0]
                target = evidence.targets[index]
                if target == BY_SLOT:
                    for slot in range(SLOTS):
                        scores[slot] += values[slot]
                elif target == BY_ROLE:
                    for bit in range(SLOTS):
                        by_role[bit] += values[bit]
                else:
                    scores[target] += values[0]
        for slot in range(SLOTS):
            if character.roles[slot]:
                for bit in range(SLOTS):
                    scores[slot] += by_role[bit] * (character.roles[slot] >> bit & 1)


cdef inline int imposed(const Cell* cell) noexcept:
    """A reading that the character has only in this word, most often a neutral tone."""
    cdef const Match* match = trusted_match(cell)
    if match == NULL or slot_for(cell.character, match.syllable & SYLLABLE_MASK) >= 0:
        return 0
    return match.syllable & SYLLABLE_MASK


cdef inline int changed(Region region, const Cell* cell, int syllable) noexcept:
    cdef uint64_t hashed = mix(mix(HASH_SEED, cell.key), syllable)
    cdef int other = 0
    if cell.end - cell.start == 1:  # Taiwan's 和 is hàn only as a word of its own
        other = value_of(&region.changes.table, mix(hashed, 1))
    return other or value_of(&region.changes.table, hashed) or syllable
