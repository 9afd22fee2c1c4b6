/* What the numbers in a header of an unknown kind say of a picture. */
#ifndef TWZI_DETECT_HEADER_H
#define TWZI_DETECT_HEADER_H

#include "reading.h"

/* Numbers near the start of a dump that could be its picture's offset or size. */
struct statements {
    struct few origins;  /* in elements */
    struct few sides[2]; /* likewise */
};

void twzi_read_statements(struct statements *statements, const struct dump *dump,
                          const struct reading *reading);

/* Log odds of 0 or more, where the bytes before `offset` hold it, or the width and then the height.
 */
double twzi_odds_of_header(const struct dump *dump, int64_t offset, const twz_surface *surface);

#endif
