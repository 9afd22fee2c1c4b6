/* What can be said of where the picture lies before its layout is known. */
#ifndef TWZI_DETECT_SPAN_H
#define TWZI_DETECT_SPAN_H

#include "plane.h"

/* Fills the plane's `start`, `end`, `unrelated`, `starts` and `busy`, and the odds of bytes. */
void twzi_find_span(struct plane *plane);

/* The log odds, against noise, of an element's bytes: of their values, and of how they repeat
 * those just before them. */
double twzi_odds_of_bytes(const struct plane *plane, int64_t element);

/* The log odds, 0 at best, that a picture between two elements leaves out so much of what is drawn.
 * Its mips may take a quarter. */
double twzi_odds_of_cover(const struct plane *plane, int64_t from, int64_t to);

#endif
