/* Where the tiles of a layout begin. The seams inside a tile tell, whatever the width is. */
#ifndef TWZI_DETECT_PHASES_H
#define TWZI_DETECT_PHASES_H

#include "seams.h"

struct phases {
    /* The likeliest origins modulo 2^(bit + 1). */
    int64_t best[32][2];
    unsigned bits;
};

/* The distance between origins that the seams inside tiles cannot tell apart. */
int64_t twzi_period(const struct grid *grid);

/* Goes up to origins modulo 2^most_bits. `grid` is any one of the layout; its origin is changed. */
void twzi_find_phases(struct phases *phases, const struct plane *plane, struct grid *grid,
                      unsigned most_bits);

/* The mean cost of the seams inside tiles, up to those that span 2^most_bits elements. Negative
 * where there are none. */
double twzi_inner_cost(const struct plane *plane, const struct grid *grid, unsigned most_bits,
                       size_t samples);

#endif
