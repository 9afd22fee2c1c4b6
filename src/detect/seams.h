/*
 * How well a grid's neighbours match. The seams of one axis are sorted into levels: level 0 lies
 * between an even column (or row) and the next, level 1 between pairs of them, and so on up to the
 * grid's `level_bits`, which is the level of all seams between tiles. Rare levels are sampled as
 * often as common ones, since they are what tells layouts apart.
 */
#ifndef TWZI_DETECT_SEAMS_H
#define TWZI_DETECT_SEAMS_H

#include "grid.h"
#include "plane.h"

struct seam {
    unsigned axis, level;
};

enum {
    MOST_SEAMS = 32
};

struct seams {
    size_t count;
    struct seam list[MOST_SEAMS];
    double costs[MOST_SEAMS];
};

/* The mean cost across each kind of seam, anywhere or only where something is drawn. */
void twzi_seam_costs(struct seams *seams, const struct plane *plane, const struct grid *grid,
                     size_t samples, bool busy);
double twzi_seam_cost(const struct plane *plane, const struct grid *grid, struct seam seam,
                      size_t samples, bool busy);

/* The mean cost of all neighbours along one axis, as a share of that of unrelated elements. */
double twzi_roughness(const struct plane *plane, const struct grid *grid, unsigned axis,
                      size_t samples);

/* The log odds of a grid, up to a constant that is the plane's. */
double twzi_odds_of_grid(const struct plane *plane, const struct grid *grid, size_t samples);

/* To be added to those, which let the right edge run on into the next row: it counts against a grid
 * and its origin if it does so smoothly. */
double twzi_odds_of_wrap(const struct plane *plane, const struct grid *grid, size_t most);

#endif
