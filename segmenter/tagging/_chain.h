/* The inner loops of labelling. They go eight labels at a time, to become vector instructions. */
#include <stdint.h>
#include <string.h>

enum { LANE_BLOCK = 8 };

#if defined(__GNUC__) && !defined(__clang__)
#define EACH_LANE _Pragma("GCC unroll 1") for (int lane = 0; lane < LANE_BLOCK; lane++)
#else
#define EACH_LANE for (int lane = 0; lane < LANE_BLOCK; lane++)
#endif

static inline void add_rows(int16_t* scores, const int8_t** rows, int count, int lanes) {
    for (int block = 0; block < lanes; block += LANE_BLOCK) {
        int16_t sums[LANE_BLOCK] = {0};
        for (int row = 0; row < count; row++) {
            const int8_t* weights = rows[row] + block;
            EACH_LANE sums[lane] += weights[lane];
        }
        memcpy(scores + block, sums, sizeof sums);
    }
}

typedef struct {
    int16_t label, score;
} State;

/* Add to each label's score that of the best way to it from one of `states`. */
static inline void add_arrivals(
    int16_t* scores, const State* states, int count, const int16_t* transitions, int lanes
) {
    for (int block = 0; block < lanes; block += LANE_BLOCK) {
        int16_t best[LANE_BLOCK];
        EACH_LANE best[lane] = INT16_MIN;
        for (int i = 0; i < count; i++) {
            const int16_t* row = transitions + states[i].label * lanes + block;
            EACH_LANE {
                int16_t score = (int16_t)(states[i].score + row[lane]);
                best[lane] = score > best[lane] ? score : best[lane];
            }
        }
        EACH_LANE scores[block + lane] += best[lane];
    }
}
