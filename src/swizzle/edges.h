/* Masks that let a kernel move the groups that the edge of a box cuts through. */
#ifndef TWZI_EDGES_H
#define TWZI_EDGES_H

#include "group.h"

/* Whether masks can cut this group wherever the box's sides fall. */
bool twzi_can_mask(const struct group *group, const struct level *level, const struct box *box);

/* `part` lies in one column of groups or is whole groups wide, and likewise in height. */
void twzi_make_masks(struct masks *masks, const struct group *group, const struct level *level,
                     const struct box *part);

#endif
