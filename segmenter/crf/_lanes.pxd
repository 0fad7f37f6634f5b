from libc.stdint cimport int8_t, int16_t

cdef extern from "segmenter/crf/_lanes.h" nogil:
    enum: CUT, WORD1, WORD2, WORD3, WORD4, LONG_WORD, SLOTS
    enum: UNIT_WIDTH, TYPES_WIDTH, SKIP_WIDTH, GRAM_WIDTH
    enum: ROWS_BEFORE, ROWS_AFTER
    const int* UNIT_LANES
    const int* TYPES_LANES
    const int* ECHO_LANES
    const int* SKIP_LANES
    int gram_lane(int length, int lane)
    void gather_rows(int16_t* scores, const int8_t** rows, int cut, int word1)
