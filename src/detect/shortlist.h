/* The frames of a plane that are worth weighing: the likeliest, and the best of each placement. */
#ifndef TWZI_DETECT_SHORTLIST_H
#define TWZI_DETECT_SHORTLIST_H

#include "frame.h"

struct shortlist {
    struct ranking frames; /* in `best` */
    struct frame best[100];

    /* Room to work in. */
    const struct plane *plane;
    struct grid grids[2];
    struct placement smooth[24], obvious[10];
    struct frame second_list[28], own_frames[24];
    struct ranking seconds;
};

/* Unless it is thorough, it tries only obvious sizes and offsets. */
twz_status twzi_make_shortlist(struct shortlist *list, const struct plane *plane, bool thorough,
                               twz_error *error);

#endif
