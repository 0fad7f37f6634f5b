/* Which score each weight of a feature adds to. This is part of the model format.
 *
 * A unit has six scores: CUT, for a cut before it, and one for a word of 1, 2, 3, 4 or more units
 * that starts at it. A lane is AT(units from the feature's first, score). */
#include <stdint.h>

enum { CUT, WORD1, WORD2, WORD3, WORD4, LONG_WORD, SLOTS };
enum { UNIT_WIDTH = 19, TYPES_WIDTH = 3, SKIP_WIDTH = 4, GRAM_WIDTH = 10 };
enum { ROWS_BEFORE = 2, ROWS_AFTER = 3 }; /* how far away a unit can add to a score */
#define AT(offset, slot) ((offset) * SLOTS + (slot))

static const int UNIT_LANES[UNIT_WIDTH] = {
    AT(-1, CUT),   AT(0, CUT),    AT(1, CUT),    AT(2, CUT),   AT(-1, WORD1), AT(0, WORD1),
    AT(1, WORD1),  AT(-2, WORD2), AT(-1, WORD2), AT(0, WORD2), AT(1, WORD2),  AT(-3, WORD3),
    AT(-2, WORD3), AT(-1, WORD3), AT(0, WORD3),  AT(1, WORD3), AT(-3, WORD4), AT(0, WORD4),
    AT(0, LONG_WORD)};

/* The types of three units, from the middle one. */
static const int TYPES_LANES[TYPES_WIDTH] = {AT(0, CUT), AT(1, CUT), AT(0, WORD1)};

/* A unit that repeats the one or two before it. */
static const int ECHO_LANES[GRAM_WIDTH] = {
    AT(-3, CUT),  AT(-2, CUT),   AT(-1, CUT),   AT(0, CUT),    AT(1, CUT),
    AT(0, WORD1), AT(-1, WORD2), AT(-2, WORD3), AT(-1, WORD3), AT(-3, WORD4)};

/* The two units on either side of one, from that one. */
static const int SKIP_LANES[SKIP_WIDTH] = {AT(0, CUT), AT(1, CUT), AT(0, WORD1), AT(-1, WORD3)};

/* Strings of 2, 3 and 4 units. Lane 0 is the string's own score as a word. */
static const int GRAM_LANES[3][GRAM_WIDTH] = {
    {AT(0, WORD2), AT(0, CUT), AT(1, CUT), AT(2, CUT), AT(-1, WORD1), AT(0, WORD1), AT(1, WORD1),
     AT(-1, WORD3), AT(0, WORD3), AT(0, WORD4)},
    {AT(0, WORD3), AT(0, CUT), AT(1, CUT), AT(2, CUT), AT(3, CUT), AT(0, WORD1), AT(1, WORD1),
     AT(2, WORD1), AT(-1, WORD4), AT(0, WORD4)},
    {AT(0, WORD4), AT(0, CUT), AT(1, CUT), AT(2, CUT), AT(3, CUT), AT(4, CUT), AT(0, WORD2),
     AT(2, WORD2), AT(-1, LONG_WORD), AT(0, LONG_WORD)}};

/* A longer string spreads nine lanes over its cuts. */
static inline int gram_lane(int length, int lane) {
    if (length <= 4) return GRAM_LANES[length - 2][lane];
    return lane ? AT((lane - 1) * length / 8, CUT) : AT(0, LONG_WORD);
}

/* Adds to one unit's scores what the rows of the units around it give. Gathered so, each score is
 * stored once. Compilers will not unroll a loop this long unasked, and it runs for every unit. */
static inline void gather_rows(int16_t* scores, const int8_t* const* rows, int cut, int word1) {
    int sums[SLOTS] = {cut, word1};
#if defined(__GNUC__)
#pragma GCC unroll 32
#endif
    for (int lane = 0; lane < UNIT_WIDTH; lane++) {
        int place = UNIT_LANES[lane] + ROWS_AFTER * SLOTS;
        sums[place % SLOTS] += rows[ROWS_AFTER - place / SLOTS][lane];
    }
    for (int slot = 0; slot < SLOTS; slot++) scores[slot] += (int16_t)sums[slot];
}
