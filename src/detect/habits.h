/* What is usual, as natural logarithms of odds: about 0 for a common choice, and less for others.
 */
#ifndef TWZI_DETECT_HABITS_H
#define TWZI_DETECT_HABITS_H

#include "reading.h"

/* A format that is tried although no clue asks for it. */
struct usual_format {
    twz_format format;
    uint32_t byte_swap;
    float odds;       /* on its own consoles */
    uint32_t layouts; /* those, each as 1 << layout */
};

/* A layout with its options. */
struct usual_layout {
    twz_layout layout;
    float odds;
    uint32_t block_height_gobs, tile_mode;
    twz_ps2_4bit ps2_4bit;
    uint32_t pipe_banks; /* how many there are to try */
    uint32_t width_step; /* where it is less than a tile */
    bool whole;          /* the order depends on the height too */
};

/* Each is null past the last. */
const struct usual_format *twzi_usual_format(size_t index);
const struct usual_layout *twzi_usual_layout(size_t index);

double twzi_odds_of_format(const struct reading *reading, twz_layout layout);

/* Of one side, in pixels, where only multiples of `step` can be told apart. */
double twzi_odds_of_side(uint32_t side, uint32_t step);
double twzi_odds_of_shape(double width, double height);
double twzi_odds_of_offset(int64_t bytes);

#endif
