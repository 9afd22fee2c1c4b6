/* What the bytes after a picture say for it.  */
#ifndef TWZI_DETECT_TRAILER_H
#define TWZI_DETECT_TRAILER_H

#include "belonging.h"
#include "frame.h"

/* The bytes of a surface's first `count` mips, each stored as a surface of its own; 0 if there are
 * not so many. */
int64_t twzi_chain_bytes(const twz_surface *surface, unsigned count);

/* The dump ends with the picture, or with its mips, or goes on with junk. This takes in the
 * odds of a mip, from below. */
double twzi_odds_of_fit(const struct belonging *belonging, struct frame *frame, double mip_odds);

/* The picture is there again at half the size, after it or before it. `grid` is the frame's, and
 * `spare` is overwritten. */
double twzi_odds_of_mip(const struct plane *plane, const struct frame *frame,
                        const struct grid *grid, struct grid *spare, bool before);

/* Ranks the placement at those other widths under which a mip follows the picture. Seams cannot
 * tell the width of a single row of tiles, nor of cells with empty gutters. `grids` is room for
 * two. */
void twzi_find_widths_by_mip(struct ranking *placements, const struct plane *plane,
                             const struct placement *placement, struct grid *grids);

#endif
