/* The inner loops of labelling. They take eight labels at a time, in one vector where they can. */
#include <stdint.h>
#include <string.h>

enum { LANE_BLOCK = 8 };

typedef struct {
    int16_t label, score;
} State;

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
typedef __m128i Block;

static inline Block block_of(int16_t score) { return _mm_set1_epi16(score); }
static inline Block block_sum(Block a, Block b) { return _mm_add_epi16(a, b); }
static inline Block block_max(Block a, Block b) { return _mm_max_epi16(a, b); }
static inline Block widened(const int8_t* weights) {
    Block bytes = _mm_loadl_epi64((const Block*)weights);
    return _mm_srai_epi16(_mm_unpacklo_epi8(bytes, bytes), 8);
}
#else
typedef struct {
    int16_t lanes[LANE_BLOCK];
} Block;

#define BLOCK_FUNCTION(signature, value)                                  \
    static inline Block signature {                                       \
        Block result;                                                     \
        for (int i = 0; i < LANE_BLOCK; i++) result.lanes[i] = (value);   \
        return result;                                                    \
    }
BLOCK_FUNCTION(block_of(int16_t score), score)
BLOCK_FUNCTION(block_sum(Block a, Block b), (int16_t)(a.lanes[i] + b.lanes[i]))
BLOCK_FUNCTION(block_max(Block a, Block b), a.lanes[i] > b.lanes[i] ? a.lanes[i] : b.lanes[i])
BLOCK_FUNCTION(widened(const int8_t* weights), weights[i])
#endif

static inline Block loaded(const int16_t* scores) {
    Block block;
    memcpy(&block, scores, sizeof block);
    return block;
}

static inline void add_rows(int16_t* scores, const int8_t** rows, int count, int lanes) {
    for (int lane = 0; lane < lanes; lane += LANE_BLOCK) {
        Block sums = block_of(0);
        for (int row = 0; row < count; row++) sums = block_sum(sums, widened(rows[row] + lane));
        memcpy(scores + lane, &sums, sizeof sums);
    }
}

/* Add to each label's score that of the best way to it from one of `states`. */
static inline void add_arrivals(
    int16_t* scores, const State* states, int count, const int16_t* transitions, int lanes
) {
    for (int lane = 0; lane < lanes; lane += LANE_BLOCK) {
        Block best = block_of(INT16_MIN);
        for (int i = 0; i < count; i++) {
            Block row = loaded(transitions + states[i].label * lanes + lane);
            best = block_max(best, block_sum(row, block_of(states[i].score)));
        }
        best = block_sum(best, loaded(scores + lane));
        memcpy(scores + lane, &best, sizeof best);
    }
}
