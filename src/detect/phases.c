#include "phases.h"

#include "ranking.h"

enum {
    BEAM = 4,
    SAMPLES = 768
};

/* The highest address bit in which the two sides of a seam differ; -1 if the width has a part. */
static int reach_of(const struct grid *grid, struct seam seam)
{
    struct spot spot = {{0, 0}, 0};
    spot.at[seam.axis] = (1U << seam.level) - 1;
    const int64_t a = grid_address(grid, spot);
    const int64_t b = grid_address(grid, grid_next(grid, spot, seam.axis));
    const unsigned reach = highest_bit((uint32_t)(a ^ b) | 1);
    return grid->turn_stride && (a | b) >> grid->turn_bits ? -1 : (int)reach;
}

int64_t twzi_period(const struct grid *grid)
{
    int highest = -1;
    for (struct seam seam = {1, 0}; seam.level < grid->level_bits[1]; seam.level++) {
        const int reach = reach_of(grid, seam);
        highest = reach > highest ? reach : highest;
    }
    /* Where a tile ends with plain bits of x, moving by those only moves the picture sideways. */
    const int across = highest;
    int last = highest;
    for (struct seam seam = {0, 0}; seam.level < grid->level_bits[0]; seam.level++) {
        const int reach = reach_of(grid, seam);
        const uint32_t flips = grid_flips(grid, 1U << seam.level, 0) ^ grid->invert;
        const bool plain = reach > across && flips == 1U << reach && reach == last + 1;
        last = reach > last ? reach : last;
        if (reach > highest && (grid->whole || !plain || (grid->turn_stride && seam.level < 4)))
            highest = reach;
    }
    return (int64_t)1 << (highest + 1);
}

/* The mean over the seams whose reach lies in a range, or -1. High levels count less by `decay`. */
static double cost_in_reach(const struct plane *plane, const struct grid *grid, int lowest,
                            int highest, size_t samples, double decay)
{
    struct seams seams;
    seams.count = 0;
    for (struct seam seam = {0, 0}; seam.axis < 2; seam.axis++) {
        for (seam.level = 0; seam.level < grid->level_bits[seam.axis]; seam.level++) {
            const int reach = reach_of(grid, seam);
            if (reach >= lowest && reach <= highest)
                seams.list[seams.count++] = seam;
        }
    }
    twzi_seam_costs(&seams, plane, grid, samples, true);
    double cost = 0;
    double total = 0;
    for (size_t i = 0; i < seams.count; i++) {
        const double weight = 1 / (1 + decay * seams.list[i].level * seams.list[i].level);
        cost += weight * seams.costs[i];
        total += weight;
    }
    return seams.count ? cost / total : -1;
}

double twzi_inner_cost(const struct plane *plane, const struct grid *grid, unsigned most_bits,
                       size_t samples)
{
    return cost_in_reach(plane, grid, 0, (int)most_bits - 1, samples, most_bits < 32 ? 0.7 : 0.15);
}

struct path {
    double score;
    int64_t origin;
};

/* A beam search from the lowest bit. A wrong low bit spoils every seam above it a little too. */
void twzi_find_phases(struct phases *phases, const struct plane *plane, struct grid *grid,
                      unsigned most_bits)
{
    phases->bits = min_u32(most_bits, lowest_bit((uint64_t)twzi_period(grid)));
    struct path paths[BEAM] = {{0, 0}};
    size_t count = 1;
    for (unsigned bit = 0; bit < phases->bits; bit++) {
        struct path longer[BEAM];
        struct ranking ranking = RANKING_IN(longer);
        const size_t choices = bit == 0 && plane->kind == PLANE_NIBBLES ? 1 : 2;
        for (size_t i = 0; i < count * choices; i++) {
            struct path path = paths[i / choices];

            grid->origin = path.origin += (int64_t)(i % choices) << bit;
            path.score -= cost_in_reach(plane, grid, (int)bit, (int)bit, SAMPLES, 0);
            rank(&ranking, &path);
        }
        count = ranking.count;
        memcpy(paths, longer, count * sizeof paths[0]);
        phases->best[bit][0] = paths[0].origin;
        phases->best[bit][1] = paths[count > 1].origin;
    }
}
