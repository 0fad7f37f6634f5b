# The evidence about one polyphone. Saved weights depend on these numbers and on what is hashed.

cdef enum Template:
    BIAS, FORM, PLACE, WORD, WORD_TAG, INNER, NEIGHBOUR, SECOND, PAIR, PIECE, TAG, TAGS
    FAR_WORD, CLAUSE, TOPIC, ROLE_PLACE, ROLE_CONTEXT, FIRST, VOTE, OWN_VOTE, MATCHED, PART_VOTE
    KIND

TEMPLATES = (
    "bias", "form", "place", "word", "word tag", "inner", "neighbour", "second", "pair", "piece",
    "tag", "tags", "far word", "clause", "topic", "role place", "role context", "first", "vote",
    "own vote", "matched", "part vote", "kind",
)

cdef enum:
    BY_SLOT = -1  # a weight for each reading of this character
    BY_ROLE = -2  # a weight for each role, shared by all characters
    # Any other target is a slot: the feature has one weight, which goes to that reading.
    CLAUSE_REACH = 6  # words
    TOPIC_REACH = 16  # characters
    MOST_FEATURES = 128

cdef struct Evidence:
    int count
    uint64_t own  # the hash of the character
    uint64_t hashes[MOST_FEATURES]
    int8_t targets[MOST_FEATURES]
    uint8_t templates[MOST_FEATURES]

cdef struct Context:
    const Cell* cells
    int size
    Script script
    const Table* tags

cdef struct Piece:  # a word, or the part of the polyphone's own word on one side of it
    int start
    int end
    uint64_t name
    uint64_t tag


cdef inline void add(
    Evidence* evidence, Template template, int target, uint64_t seed, int variant, uint64_t value
) noexcept:
    if evidence.count < MOST_FEATURES:
        evidence.hashes[evidence.count] = mix(mix(seed, <int>template << 8 | variant), value)
        evidence.targets[evidence.count] = target
        evidence.templates[evidence.count] = template
        evidence.count += 1


cdef inline void own(Evidence* evidence, Template template, int variant, uint64_t value) noexcept:
    add(evidence, template, BY_SLOT, evidence.own, variant, value)


cdef inline void role(Evidence* evidence, Template template, int variant, uint64_t value) noexcept:
    add(evidence, template, BY_ROLE, HASH_SEED, variant, value)


cdef inline uint64_t key_at(const Context* context, int at) noexcept:
    return context.cells[at].key if 0 <= at < context.size else EDGE


cdef inline uint64_t kind_at(const Context* context, int at) noexcept:
    if 0 <= at < context.size and context.cells[at].character != NULL:
        return context.cells[at].character.kind + 1
    return 0


cdef inline Piece piece_of(const Context* context, int start, int end, bint tagged) noexcept:
    cdef Piece piece = Piece(start, end, HASH_SEED, 0)
    cdef int at
    if start < 0 or end > context.size or context.cells[end - 1].character == NULL:
        piece.tag = key_at(context, end - 1) << 8
        piece.name = mix(HASH_SEED, piece.tag >> 8)
        return piece
    for at in range(start, min(end, start + LONGEST_WORD)):
        piece.name = mix(piece.name, context.cells[at].key)
    if tagged:
        piece.tag = <uint8_t>value_of(context.tags, piece.name)
    return piece


cdef inline Piece before(const Context* context, int at, bint tagged) noexcept:
    return piece_of(context, context.cells[at - 1].start if at > 0 else -1, at, tagged)


cdef inline Piece after(const Context* context, int at, bint tagged) noexcept:
    return piece_of(context, at, context.cells[at].end if at < context.size else at + 1, tagged)


cdef inline bint ends_clause(uint64_t key) noexcept:
    return key == EDGE or key == 0x2C or key == 0x21 or key == 0x3F or key == 0x3B or key == 0x3A


cdef void gather(const Context* context, int at, Evidence* evidence) noexcept:
    cdef const Cell* cell = &context.cells[at]
    evidence.count = 0
    evidence.own = mix(HASH_SEED, cell.key)
    own(evidence, BIAS, 0, 0)
    if cell.form != cell.key and cell.character.script == EITHER:  # 著 and 乾 are in both scripts
        own(evidence, FORM, context.script, cell.form)
    add(evidence, FIRST, first_slot(cell.character), HASH_SEED, 0, 0)
    gather_characters(context, at, evidence)
    gather_words(context, at, evidence)
    gather_matches(cell, evidence)


cdef inline void gather_characters(const Context* context, int at, Evidence* evidence) noexcept:
    cdef uint64_t left = key_at(context, at - 1), right = key_at(context, at + 1)
    cdef uint64_t far_left = key_at(context, at - 2), far_right = key_at(context, at + 2)
    cdef int other
    own(evidence, NEIGHBOUR, 0, left)
    own(evidence, NEIGHBOUR, 1, right)
    own(evidence, SECOND, 0, far_left)
    own(evidence, SECOND, 1, far_right)
    own(evidence, PAIR, 0, far_left << 32 | left)
    own(evidence, PAIR, 1, right << 32 | far_right)
    own(evidence, PAIR, 2, left << 32 | right)
    if left == far_left:
        own(evidence, TAG, 2, 0)
    if context.cells[at].start < at:
        own(evidence, INNER, 0, left)
    if context.cells[at].end > at + 1:
        own(evidence, INNER, 1, right)
    for other in range(max(at - TOPIC_REACH, 0), min(at + TOPIC_REACH + 1, context.size)):
        if other != at and context.cells[other].character != NULL:
            own(evidence, TOPIC, 0, context.cells[other].key)


cdef inline void gather_words(const Context* context, int at, Evidence* evidence) noexcept:
    cdef const Cell* cell = &context.cells[at]
    cdef Piece word = piece_of(context, cell.start, cell.end, True)
    cdef Piece left = before(context, at, True), right = after(context, at + 1, True)
    cdef Piece far_left = before(context, left.start, True)
    cdef Piece far_right = after(context, right.end, True)
    cdef int place = (cell.start < at) + 2 * (cell.end > at + 1), _
    cdef uint64_t length = min(cell.end - cell.start, 4)
    own(evidence, PLACE, place, 0)
    own(evidence, PLACE, place, length)
    role(evidence, ROLE_PLACE, place, length << 32 | (word.tag if place else 0))
    if place:
        own(evidence, WORD, min(at - cell.start, LONGEST_WORD), word.name)
        own(evidence, WORD_TAG, place, word.tag)
    own(evidence, PIECE, 0, left.name)
    own(evidence, PIECE, 1, right.name)
    own(evidence, TAG, 0, left.tag << 1 | place & 1)
    own(evidence, TAG, 1, right.tag << 1 | place >> 1)
    own(evidence, TAGS, 0, left.tag << 32 | right.tag)
    own(evidence, TAGS, 1, far_left.tag << 32 | left.tag)
    own(evidence, TAGS, 2, right.tag << 32 | far_right.tag)
    own(evidence, FAR_WORD, 0, far_left.name)
    own(evidence, FAR_WORD, 1, far_right.name)
    if not cell.matches[<int>EXACT].length:
        role(evidence, ROLE_CONTEXT, 0, left.name)
        role(evidence, ROLE_CONTEXT, 1, right.name)
        role(evidence, ROLE_CONTEXT, 2, left.tag << 2 | place)
        role(evidence, ROLE_CONTEXT, 3, right.tag << 2 | place)
        role(evidence, ROLE_CONTEXT, 4, far_right.name)
        role(evidence, ROLE_CONTEXT, 5, key_at(context, at + 1))
        role(evidence, ROLE_CONTEXT, 6, key_at(context, at + 2))
        role(evidence, ROLE_CONTEXT, 7, key_at(context, at - 1))
        role(evidence, KIND, place, kind_at(context, at + 1) << 16 | kind_at(context, at + 2))
        role(evidence, KIND, 4 | place, kind_at(context, at - 1))
        role(evidence, KIND, 8 | place, kind_at(context, at + 1))
    own(evidence, KIND, 0, kind_at(context, at - 1) << 1 | place & 1)
    own(evidence, KIND, 1, kind_at(context, at + 1) << 1 | place >> 1)
    for _ in range(CLAUSE_REACH):
        if ends_clause(key_at(context, left.start)):
            break
        own(evidence, CLAUSE, 0, left.name)
        left = before(context, left.start, False)
    for _ in range(CLAUSE_REACH):
        if ends_clause(key_at(context, right.start)):
            break
        own(evidence, CLAUSE, 1, right.name)
        right = after(context, right.end, False)


cdef inline void gather_matches(const Cell* cell, Evidence* evidence) noexcept:
    cdef const Match* trusted = trusted_match(cell)
    cdef const Match* match
    cdef int fit, slot, kind
    cdef uint64_t source
    cdef Template template
    for fit in range(<int>FITS):
        match = &cell.matches[fit]
        slot = slot_for(cell.character, match.syllable & SYLLABLE_MASK) if match.length else -1
        if slot < 0:
            continue
        kind = fit << 4 | min(match.length, 4) << 1 | (match == trusted)
        source = match.syllable >> SYLLABLE_BITS
        template = VOTE if fit == EXACT else PART_VOTE
        add(evidence, template, slot, HASH_SEED, kind, 0)
        add(evidence, template, slot, HASH_SEED, kind, 1 << 8 | source)
        add(evidence, template, slot, HASH_SEED, kind, 2 << 8 | match.frequency >> 4)
        add(evidence, OWN_VOTE, slot, evidence.own, fit, 0)
        own(evidence, MATCHED, 0, <uint64_t>match.name << 8 | slot)
