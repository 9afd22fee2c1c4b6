#include "seams.h"

/* What a bad seam across a whole square picture costs, in log odds. */
#define SEAM_ODDS 30.0

double twzi_seam_cost(const struct plane *plane, const struct grid *grid, struct seam seam,
                      size_t samples, bool busy)
{
    const uint32_t ones = (1U << seam.level) - 1;
    const uint32_t zero = seam.level < grid->level_bits[seam.axis] ? ones + 1 : 0;
    uint64_t sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < samples; i++) {
        struct spot spot =
            grid_spot(grid, busy ? plane->busy[i % BUSY_SAMPLES] : any_element(plane, i));
        spot.at[seam.axis] = (spot.at[seam.axis] | ones) & ~zero;
        const int64_t a = grid_address(grid, spot);
        const int64_t b = grid_address(grid, grid_next(grid, spot, seam.axis));
        if (is_in_span(plane, a) && is_in_span(plane, b)) {
            sum += cost_of(plane, a, b, seam.axis);
            count++;
        }
    }
    return count ? (double)sum / (double)count : plane->unrelated;
}

/* Opposite edges are matched at random, so that every grid pays for all sides of all elements. */
static double edge_cost(const struct plane *plane, const struct grid *grid, unsigned axis,
                        size_t samples)
{
    const int64_t tile_rows = (int64_t)1 << grid->level_bits[1];
    int64_t rows = (plane->end - grid->origin) / (grid->width * tile_rows) * tile_rows;
    rows = grid->whole ? grid->rows : max_i64(rows, tile_rows);
    uint64_t sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < samples; i++) {
        const int64_t a = axis ? grid_at(grid, (uint32_t)draw(i, grid->width), rows - 1)
                               : grid_at(grid, grid->width - 1, draw(i, rows));
        const int64_t b = axis ? grid_at(grid, (uint32_t)draw(~i, grid->width), 0)
                               : grid_at(grid, 0, draw(~i, rows));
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
    struct seam seam = {axis, 0};
    for (; seam.level < grid->level_bits[axis]; seam.level++) {
        share /= 2;
        cost += share * twzi_seam_cost(plane, grid, seam, samples, false);
    }
    double edge = axis          ? grid->width / (double)(plane->end - plane->start)
                  : grid->whole ? 1.0 / grid->width
                                : 0;
    edge = within(edge, 0, share);
    if (edge < share)
        cost += (share - edge) * twzi_seam_cost(plane, grid, seam, samples, false);
    if (edge > 0)
        cost += edge * edge_cost(plane, grid, axis, samples / 2);
    return cost / plane->unrelated;
}

double twzi_odds_of_grid(const struct plane *plane, const struct grid *grid, size_t samples)
{
    const double roughness =
        twzi_roughness(plane, grid, 0, samples) + twzi_roughness(plane, grid, 1, samples);
    return -SEAM_ODDS * sqrt((double)(plane->end - plane->start)) * roughness;
}
