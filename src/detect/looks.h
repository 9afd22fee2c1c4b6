/* What the decoded pixels of samples say about their format. */
#ifndef TWZI_DETECT_LOOKS_H
#define TWZI_DETECT_LOOKS_H

#include "model.h"

/* In the right format, the pixels on both sides of the edge between two blocks are as alike as
 * those inside a block, and more alike than those of strangers. Both give log odds. */
double twzi_odds_of_sides(const struct samples *samples);

/* Pictures are more often opaque or clear than in between, greyish than garish, and warm than
 * cold. */
double twzi_odds_of_colours(const struct samples *samples, struct evidence *evidence);

#endif
