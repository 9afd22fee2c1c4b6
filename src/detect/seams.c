#include "seams.h"

/* What a bad seam across a whole square picture costs, in log odds. */
#define SEAM_ODDS 22.0

enum {
    BATCH = 128,
    WRAP_SAMPLES = 512
};

/* In two passes, so that the reads of many samples are under way at once. */
static ALWAYS_INLINE void add_costs(uint64_t *sum, size_t *count, const struct plane *plane,
                                    const struct grid *grid, struct seam seam,
                                    const struct spot *spots, size_t samples)
{
    const uint32_t ones = (1U << seam.level) - 1;
    const uint32_t zero = seam.level < grid->level_bits[seam.axis] ? ones + 1 : 0;
    const uint32_t flips = seam.axis ? grid_flips(grid, 0, ones | zero) ^ grid->invert
                                     : grid_flips(grid, ones | zero, 0) ^ grid->invert;
    int32_t pairs[BATCH][2];
    size_t found = 0;
    for (size_t i = 0; i < samples; i++) {
        struct spot spot = spots[i];
        spot.at[seam.axis] = (spot.at[seam.axis] | ones) & ~zero;
        const int64_t a = grid_address(grid, spot);
        const int64_t b = zero && !grid->turn_stride
                              ? spot.base + ((a - spot.base) ^ flips)
                              : grid_address(grid, grid_next(grid, spot, seam.axis));
        pairs[found][0] = (int32_t)a;
        pairs[found][1] = (int32_t)b;
        found += is_in_span(plane, a) && is_in_span(plane, b);
    }
    for (size_t i = 0; i < found; i++)
        *sum += cost_of(plane, pairs[i][0], pairs[i][1], seam.axis);
    *count += found;
}

void twzi_seam_costs(struct seams *seams, const struct plane *plane, const struct grid *grid,
                     size_t samples, bool busy)
{
    uint64_t sums[MOST_SEAMS] = {0};
    size_t counts[MOST_SEAMS] = {0};
    for (size_t first = 0; first < samples && seams->count; first += BATCH) {
        const size_t batch = samples - first < BATCH ? samples - first : BATCH;
        struct spot spots[BATCH];
        for (size_t i = 0; i < batch; i++)
            spots[i] = grid_spot(grid, busy ? plane->busy[(first + i) % BUSY_SAMPLES]
                                            : any_element(plane, first + i));
        for (size_t i = 0; i < seams->count; i++) {
            const unsigned level = seams->list[i].level;
            if (seams->list[i].axis)
                add_costs(&sums[i], &counts[i], plane, grid, (struct seam){1, level}, spots, batch);
            else
                add_costs(&sums[i], &counts[i], plane, grid, (struct seam){0, level}, spots, batch);
        }
    }
    for (size_t i = 0; i < seams->count; i++)
        seams->costs[i] = counts[i] ? (double)sums[i] / (double)counts[i] : plane->unrelated;
}

double twzi_seam_cost(const struct plane *plane, const struct grid *grid, struct seam seam,
                      size_t samples, bool busy)
{
    struct seams seams;
    seams.count = 1;
    seams.list[0] = seam;
    twzi_seam_costs(&seams, plane, grid, samples, busy);
    return seams.costs[0];
}

/* Opposite edges are matched at random, so that every grid pays for all sides of all elements. */
static double edge_cost(const struct plane *plane, const struct grid *grid, unsigned axis,
                        size_t samples)
{
    const uint32_t ones =
        grid->whole ? (axis ? grid->rows : grid->width) - 1 : grid_tile_rows(grid) - 1;
    const int64_t span = plane->end - plane->start;
    const int64_t reach = axis ? min_i64(span, (int64_t)grid->width * (ones + 1)) : span;
    uint64_t sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < samples; i++) {
        struct spot last = grid_spot(grid, plane->end - 1 - draw(i, reach));
        struct spot first = grid_spot(grid, plane->start + draw(~(uint64_t)i, reach));
        last.at[axis] = grid->whole ? ones : last.at[axis] | ones;
        first.at[axis] = grid->whole ? 0 : first.at[axis] & ~ones;
        const int64_t a = grid_address(grid, last);
        const int64_t b = grid_address(grid, first);
        if (is_in_span(plane, a) && is_in_span(plane, b)) {
            sum += cost_of(plane, a, b, axis);
            count++;
        }
    }
    return count ? (double)sum / (double)count : plane->unrelated;
}

double twzi_roughness(const struct plane *plane, const struct grid *grid, unsigned axis,
                      size_t samples)
{
    double cost = 0;
    double share = 1;
    struct seams seams = {.count = grid->level_bits[axis] + 1};
    for (unsigned level = 0; level < seams.count; level++)
        seams.list[level] = (struct seam){axis, level};
    twzi_seam_costs(&seams, plane, grid, samples, false);
    for (unsigned level = 0; level + 1 < seams.count; level++) {
        share /= 2;
        cost += share * seams.costs[level];
    }
    double edge = axis ? grid->width / (double)(plane->end - plane->start)
                       : grid->whole / (double)grid->width;
    edge = within(edge, 0, share);
    cost += (share - edge) * seams.costs[seams.count - 1];
    if (edge > 0)
        cost += edge * edge_cost(plane, grid, axis, samples);
    return cost / plane->unrelated;
}

/* The log odds that a mean cost of all neighbours along an axis is worth. */
static double odds_of_cost(const struct plane *plane, double cost)
{
    /* A picture that is mostly empty has less to say. */
    const double scale =
        sqrt(plane->unrelated * 5 * COST_ONE * within(7 - 1.2 * plane->unrelated / COST_ONE, 1, 3));
    return -SEAM_ODDS * sqrt((double)(plane->end - plane->start)) * cost / scale;
}

double twzi_odds_of_wrap(const struct plane *plane, const struct grid *grid, size_t most)
{
    if (grid->whole)
        return 0;
    const int64_t rows = max_i64(1, (plane->end - plane->start) / grid->width);
    const int64_t top = (plane->start - grid->origin) / grid->width;
    int64_t pairs[WRAP_SAMPLES][2];
    size_t count = 0;
    const int64_t samples = min_i64(rows, most < WRAP_SAMPLES ? (int64_t)most : WRAP_SAMPLES);
    for (int64_t i = 0; i < samples; i++) {
        const int64_t y = top + i * rows / samples;
        pairs[count][0] = grid_at(grid, grid->width - 1, y);
        pairs[count][1] = grid_at(grid, 0, y + grid_tile_rows(grid));
        count += is_in_span(plane, pairs[count][0]) && is_in_span(plane, pairs[count][1]);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t turn = 1; turn <= 3; turn++) {
            const int64_t other = pairs[(i + count * turn * 5 / 19) % count][1];
            sum += ((double)cost_of(plane, pairs[i][0], other, 0) -
                    cost_of(plane, pairs[i][0], pairs[i][1], 0)) /
                   3;
        }
    }
    return within(odds_of_cost(plane, sum / ((double)count + 1) / grid->width), -HUGE_VAL, 1);
}

double twzi_odds_of_grid(const struct plane *plane, const struct grid *grid, size_t samples)
{
    const double roughness =
        twzi_roughness(plane, grid, 0, samples) + twzi_roughness(plane, grid, 1, samples);
    return odds_of_cost(plane, roughness * plane->unrelated);
}
