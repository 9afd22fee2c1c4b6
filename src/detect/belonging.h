/* Whether elements belong to the picture or to what surrounds it, once their neighbours are known.
 */
#ifndef TWZI_DETECT_BELONGING_H
#define TWZI_DETECT_BELONGING_H

#include "grid.h"
#include "plane.h"

struct belonging {
    const struct plane *plane;
    const struct grid *grid;
    float odds[2][COST_LIMIT / 8]; /* by axis and cost, for an element that is not zero */
    double zero_odds; /* 0 where zeros lie among the other elements, and less where none do */
    /* The picture most likely starts between the first two, and ends by the last. Zeros may belong
     * to either side, which leaves the start open. */
    int64_t earliest_start, latest_start, end;
    int64_t quiet_start; /* from here to the earliest start there are only zeros */
};

void twzi_find_belonging(struct belonging *belonging, const struct plane *plane,
                         const struct grid *grid);

/* Log odds, 0 at best. An end is held only against the junk that it takes in. */
double twzi_odds_of_start(const struct belonging *belonging, int64_t start);
double twzi_odds_of_end(const struct belonging *belonging, int64_t end);

#endif
