#include "affinity.h"

enum {
    MOST_PAIRS = 1 << 21
};

static unsigned value_of(const struct plane *plane, int64_t element)
{
    if (plane->kind == PLANE_BYTES)
        return plane->features[element];
    return nibble_at(plane->features, (size_t)element);
}

/* How often two different values follow one another. Long runs would drown all else. */
static void count_changes(float (*pairs)[256], const struct plane *plane)
{
    const int64_t step = plane->count / MOST_PAIRS * 2 + 1;
    for (int64_t i = 1; i < plane->count; i += step) {
        const unsigned a = value_of(plane, i - 1);
        const unsigned b = value_of(plane, i);
        pairs[a][b] += a != b;
        pairs[b][a] += a != b;
    }
}

/* Each value's shares of neighbours. It is its own neighbour as often as any other is. */
static void make_shares(float (*pairs)[256], size_t values)
{
    for (size_t a = 0; a < values; a++) {
        float most = 1;
        float sum = 0;
        for (size_t b = 0; b < values; b++) {
            most = pairs[a][b] > most ? pairs[a][b] : most;
            sum += pairs[a][b];
        }
        pairs[a][a] = most;
        for (size_t b = 0; b < values; b++)
            pairs[a][b] = sqrtf(pairs[a][b] / (sum + most));
    }
}

twz_status twzi_learn_costs(struct plane *plane, twz_error *error)
{
    const size_t values = plane->kind == PLANE_BYTES ? 256 : 16;
    float(*roots)[256] = twzi_allocate(values, sizeof *roots, error);
    if (!roots)
        return TWZ_ERROR_MEMORY;
    count_changes(roots, plane);
    make_shares(roots, values);

    /* By the Hellinger distance between the two values' neighbours. */
    for (size_t a = 0; a < values; a++) {
        for (size_t b = 0; b < a; b++) {
            float lanes[8] = {0};
            for (size_t i = 0; i < values; i += 8) {
                for (size_t lane = 0; lane < 8; lane++)
                    lanes[lane] += roots[a][i + lane] * roots[b][i + lane];
            }
            double overlap = 0;
            for (size_t lane = 0; lane < 8; lane++)
                overlap += lanes[lane];
            const double cost = 1.6 + 1.3 * log_2(1 + 6 * (1 - within(overlap, 0, 1)));
            plane->costs[a << 8 | b] = plane->costs[b << 8 | a] = (uint16_t)(COST_ONE * cost);
        }
    }
    twzi_free(roots);
    return TWZ_OK;
}
