/* Placements that are tried whatever their seams say. The search by seams loses its way in pictures
 * that are sparse or repeat themselves. */
#ifndef TWZI_DETECT_OBVIOUS_H
#define TWZI_DETECT_OBVIOUS_H

#include "offers.h"

void twzi_try_obvious(struct search *search, const struct kind *kinds, size_t count);

#endif
