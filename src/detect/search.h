/* Finding the layouts, widths and origins under which a plane is smoothest. */
#ifndef TWZI_DETECT_SEARCH_H
#define TWZI_DETECT_SEARCH_H

#include "ranking.h"
#include "seams.h"

enum {
    FINE_SAMPLES = 3072 /* of a placement's smoothness */
};

/* What a grid is opened from. */
struct placement {
    double score;       /* these two, and a rough guess at the odds of its size and origin */
    double smoothness;  /* twzi_odds_of_grid */
    double layout_odds; /* of the layout and its options */
    twz_surface kind;
    uint32_t width, rows; /* as twzi_open_grid takes them */
    uint32_t width_step;
    int64_t origin;
};

static inline bool open_placement(struct grid *grid, const struct placement *placement)
{
    const bool open = twzi_open_grid(grid, &placement->kind, placement->width, placement->rows);
    grid->origin = placement->origin;
    return open;
}

/* Ranks those that a search by seams finds, unless `smooth` is null, and those of an obvious size
 * at an obvious offset. */
twz_status twzi_find_placements(struct ranking *smooth, struct ranking *obvious,
                                const struct plane *plane, twz_error *error);

#endif
