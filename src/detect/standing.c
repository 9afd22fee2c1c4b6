#include "standing.h"

enum {
    SAMPLES = 8192
};

double twzi_odds_of_standing(const struct plane *plane, const struct grid *grid,
                             const uint32_t size[2])
{
    if (size[0] < 4 || size[1] < 4)
        return 0;
    double costs[2] = {1, 1};
    double last_quarters[2] = {0, 0};
    double flat = 0;
    double far = 1;
    int64_t before = grid->origin;
    for (uint64_t i = 0; i < SAMPLES; i++) {
        const struct spot spot = {{(uint32_t)draw(i, size[0] - 1), (uint32_t)draw(~i, size[1] - 1)},
                                  grid->origin};
        const int64_t here = grid_address(grid, spot);
        unsigned both = 0;
        for (unsigned axis = 0; axis < 2; axis++) {
            const unsigned cost =
                cost_of(plane, here, grid_address(grid, grid_next(grid, spot, axis)), axis);
            costs[axis] += cost;
            both += cost;
        }
        for (unsigned axis = 0; axis < 2; axis++)
            last_quarters[axis] += 4 * spot.at[axis] >= 3 * size[axis] ? both : 0;
        flat += !both;
        far += cost_of(plane, before, here, 0);
        before = here;
    }
    /* Most pictures change more from row to row, but letters are mostly upright strokes. */
    const double total = costs[0] + costs[1];
    const double lying = (costs[1] - costs[0]) / total;
    const double sparse = within(5 * flat / SAMPLES - 1.25, 0, 1);
    const double letters = sparse * within((total / 2 / far - 0.25) / 0.15, 0, 1);
    /* A sheet is filled from the top, and what is left over is its bottom. */
    const double spare = 4 * (last_quarters[0] - last_quarters[1]) / total;
    return letters * within(-20 * (lying), -1.5, 1.5) +
           (1 - letters) * within(25 * lying, -0.6, 0.6) +
           sparse * within(1.5 * spare * fabs(spare), -1.2, 1.2);
}
