/* What the decoded pixels of samples say about their format. */
#ifndef TWZI_DETECT_LOOKS_H
#define TWZI_DETECT_LOOKS_H

#include "model.h"

/* About how many bits of a new block its neighbours give away, by the pixels that face it. A
 * channel that is rough and matches nothing counts against it. */
double twzi_bits_saved_by_sides(const struct samples *samples);

/* Pictures are more often opaque or clear than in between, greyish than garish, and warm than
 * cold. */
double twzi_odds_of_colours(const struct samples *samples);

#endif
