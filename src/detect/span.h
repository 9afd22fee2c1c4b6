/* What can be said of where the picture lies before its layout is known. */
#ifndef TWZI_DETECT_SPAN_H
#define TWZI_DETECT_SPAN_H

#include "plane.h"

/* Fills the plane's `start`, `end`, `unrelated`, `starts` and `busy`. */
void twzi_find_span(struct plane *plane);

#endif
