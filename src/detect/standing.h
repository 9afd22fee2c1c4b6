/* Z order and N order give the same picture but for x and y changing places. Only what pictures
 * usually show tells which one stands upright. */
#ifndef TWZI_DETECT_STANDING_H
#define TWZI_DETECT_STANDING_H

#include "grid.h"
#include "plane.h"

/* For the top left `size` elements of a whole grid. The other way has the opposite log odds. */
double twzi_odds_of_standing(const struct plane *plane, const struct grid *grid,
                             const uint32_t size[2]);

#endif
