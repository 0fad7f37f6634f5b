# Lays a text out as cells, and finds the dictionary words that cover each of them.

cdef enum:
    SLOTS = 6  # the most readings of one character, and the number of roles
    LONGEST_WORD = 12
    SYLLABLE_BITS = 12  # above them, a word's syllable says which dictionaries give it
    SYLLABLE_MASK = (1 << SYLLABLE_BITS) - 1
    FIRST_RADICAL = 0x2E80  # no character before it has a reading
    DITTO = 0x3005  # 々
    EDGE = 0x3002  # the ends of a text and of its lines look like a full stop

cdef enum Fit:  # how a dictionary word lies on the segmenter's words
    EXACT, SPANNING, INSIDE, CROSSING, FITS

cdef enum Script:
    EITHER, SIMPLIFIED, TRADITIONAL

cdef struct Character:
    uint32_t check
    uint16_t children
    uint8_t script
    uint8_t kind  # a numeral, a pronoun, or typical of some sort of name
    uint32_t key  # the simplified form, which all forms share with the list of readings
    uint16_t allowed  # a bit for each of those readings that this form has
    uint16_t syllables[SLOTS]
    uint8_t roles[SLOTS]

cdef struct Word:
    uint32_t check
    uint16_t children
    uint16_t frequency
    uint32_t first  # where its syllables start in the pool; 0 for a mere prefix

cdef struct Match:
    uint32_t name
    uint16_t syllable
    uint8_t length
    uint8_t frequency

cdef struct Cell:
    const Character* character
    uint32_t form
    uint32_t key
    int start  # of the segmenter's word
    int end
    Match matches[<int>FITS]

cdef struct Lexicon:
    const Table* words
    const uint16_t* pool
    Py_ssize_t pool_size


cdef inline uint32_t plain_key(Py_UCS4 form) noexcept:
    """Letters are all alike, and so are digits; width does not matter."""
    cdef uint32_t key = form
    if 0xFF01 <= key <= 0xFF5E:
        key -= 0xFEE0
    if 0x30 <= key <= 0x39:
        return 0x30
    if 0x61 <= (key | 0x20) <= 0x7A:
        return 0x41
    return EDGE if key == 0x0A or key == 0x0D else key


cdef void repeat_for_dittos(Cell* cells, int size) noexcept:
    """々 stands for the character before it, and 々々 for the two before."""
    cdef int start = 1, end, at, back
    while start < size:
        end = start
        while end < size and cells[end].form == DITTO:
            end += 1
        back = 2 if end - start == 2 and start > 1 and cells[start - 2].character != NULL else 1
        if cells[start - 1].character != NULL:
            for at in range(start, end):
                cells[at].character = cells[at - back].character
                cells[at].form, cells[at].key = cells[at - back].form, cells[at - back].key
        start = end + 1


cdef inline int slot_for(const Character* character, int syllable) noexcept:
    cdef int slot
    for slot in range(SLOTS):
        if character.syllables[slot] == syllable:
            return slot
    return -1


cdef inline int first_slot(const Character* character) noexcept:
    cdef int slot
    for slot in range(SLOTS):
        if character.allowed >> slot & 1:
            return slot
    return 0


cdef inline Fit fit_of(const Cell* cells, int start, int end) noexcept:
    if cells[start].start == start and cells[end - 1].end == end:
        return EXACT if cells[start].end == end else SPANNING
    return INSIDE if cells[start].end >= end else CROSSING


cdef void match_words(const Lexicon* lexicon, Cell* cells, int size) noexcept:
    """Give each cell its longest word of each fit; of equals, the most frequent."""
    cdef int start, end
    cdef uint64_t hashed
    cdef const Word* word
    for start in range(size):
        memset(cells[start].matches, 0, sizeof(cells[start].matches))
    for start in range(size - 1):
        if cells[start].character == NULL:
            continue
        hashed = mix(HASH_SEED, cells[start].key)
        for end in range(start + 2, min(start + LONGEST_WORD, size) + 1):
            hashed = mix(hashed, cells[end - 1].key)
            word = <const Word*>find(lexicon.words, hashed)
            if word == NULL:
                break
            if word.first and <Py_ssize_t>word.first + end - start <= lexicon.pool_size:
                offer(word, lexicon.pool + word.first, cells, start, end)
            if end == size or not word.children >> (cells[end].key & 15) & 1:
                break


cdef inline void offer(
    const Word* word, const uint16_t* syllables, Cell* cells, int start, int end
) noexcept:
    cdef Fit fit = fit_of(cells, start, end)
    cdef Match offered = Match(word.check, 0, end - start, min(word.frequency, 255))
    cdef Match* held
    cdef int at, slot
    for at in range(start, end):
        offered.syllable = syllables[at - start]
        if not offered.syllable or cells[at].character == NULL:
            continue
        slot = slot_for(cells[at].character, offered.syllable & SYLLABLE_MASK)
        if slot >= 0 and not cells[at].character.allowed >> slot & 1:
            continue  # the word is spelled with another form: 著作 is not in 拿着作业
        held = &cells[at].matches[<int>fit]
        if (offered.length << 8 | offered.frequency) > (held.length << 8 | held.frequency):
            held[0] = offered


cdef inline const Match* trusted_match(const Cell* cell) noexcept:
    """The longest word that respects the cuts. Two characters cut apart may have met by chance."""
    if cell.matches[<int>SPANNING].length > 2:
        return &cell.matches[<int>SPANNING]
    if cell.matches[<int>EXACT].length:
        return &cell.matches[<int>EXACT]
    if cell.matches[<int>INSIDE].length:
        return &cell.matches[<int>INSIDE]
    return NULL
