/* Telling a layout's padding, which is zero, from a picture's own empty margin. */
#ifndef TWZI_DETECT_MARGINS_H
#define TWZI_DETECT_MARGINS_H

#include "belonging.h"
#include "frame.h"

enum {
    MOST_CROPS = 12
};

/* Gives the likeliest sizes that a padded frame may have, each with the odds of its margins, its
 * size and its header added to its score, and says how many there are. `grid` is the frame's. */
size_t twzi_list_crops(struct frame crops[MOST_CROPS], const struct frame *frame,
                       const struct belonging *belonging, const struct grid *grid);

#endif
