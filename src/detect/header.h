/* What the numbers in a header of an unknown kind say for a picture. */
#ifndef TWZI_DETECT_HEADER_H
#define TWZI_DETECT_HEADER_H

#include "reading.h"

/* Log odds of 0 or more, where the bytes before `offset` hold it, or the width and then the height.
 */
double twzi_odds_of_header(const struct dump *dump, int64_t offset, const twz_surface *surface);

#endif
