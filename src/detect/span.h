/* What can be said of where the picture lies before its layout is known. */
#ifndef TWZI_DETECT_SPAN_H
#define TWZI_DETECT_SPAN_H

#include "plane.h"

/* Fills the plane's `start`, `end`, `unrelated`, `starts`, `repeat_odds` and `busy`. */
void twzi_find_span(struct plane *plane);

/* The log odds, against noise, of how the bytes of an element repeat those just before them. */
double twzi_odds_of_repeats(const struct plane *plane, int64_t element);

/* The log odds, 0 at best, that a picture between two elements leaves out so much of what is drawn.
 * Its mips may take a quarter. */
double twzi_odds_of_cover(const struct plane *plane, int64_t from, int64_t to);

#endif
