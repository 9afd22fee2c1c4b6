#include "belonging.h"

#include "span.h"

enum {
    BINS = COST_LIMIT / 8,
    SAMPLES = 2048,
    REACH = 1 << 14 /* elements on either side of a first guess that are looked at one by one */
};

static void learn(struct belonging *belonging)
{
    const struct plane *plane = belonging->plane;
    const struct grid *grid = belonging->grid;
    double near[2][BINS] = {{0}};
    double far[BINS] = {0};
    double count = 0;
    double zeros = 0;
    for (uint64_t i = 0; i < 2 * SAMPLES; i++) {
        const int64_t a = i < SAMPLES ? any_element(plane, i) : plane->busy[i - SAMPLES];
        if (twzi_is_zero(plane, a))
            continue;
        count++;
        struct spot near_by = grid_spot(grid, a);
        for (int step = 0; step < 3; step++)
            near_by = i % 2 ? grid_next(grid, near_by, 1) : grid_previous(grid, near_by, 0);
        const int64_t other = grid_address(grid, near_by);
        zeros += is_in_span(plane, other) && twzi_is_zero(plane, other);
        far[cost_of(plane, a, any_element(plane, ~i), 0) / 8]++;
        for (unsigned axis = 0; axis < 2; axis++) {
            const int64_t b = grid_address(grid, grid_next(grid, grid_spot(grid, a), axis));
            if (is_in_span(plane, b))
                near[axis][cost_of(plane, a, b, axis) / 8]++;
        }
    }
    for (size_t bin = 0; bin < BINS; bin++) {
        const double junk = 0.6 * far[bin] + 0.4 * count / 28 + 1;
        for (unsigned axis = 0; axis < 2; axis++)
            belonging->odds[axis][bin] =
                (float)within(0.7 * log_e((near[axis][bin] + 1) / junk), -1.5, 3);
    }
    belonging->zero_odds = within(log_e(20 * zeros / (count + 1) + 0.05), -3, 0);
}

/* By the neighbours after an element, or those before it. */
static double odds_of_element(const struct belonging *belonging, int64_t element, bool before)
{
    const struct plane *plane = belonging->plane;
    const struct grid *grid = belonging->grid;
    if (twzi_is_zero(plane, element))
        return belonging->zero_odds;
    const struct spot spot = grid_spot(grid, element);
    double odds = twzi_odds_of_bytes(plane, element);
    for (unsigned axis = 0; axis < 2; axis++) {
        const int64_t other = grid_address(grid, before ? grid_previous(grid, spot, axis)
                                                        : grid_next(grid, spot, axis));
        if (is_in_file(plane, other))
            odds += belonging->odds[axis][(before ? cost_of(plane, other, element, axis)
                                                  : cost_of(plane, element, other, axis)) /
                                          8];
    }
    return odds;
}

static double odds_between(const struct belonging *belonging, int64_t from, int64_t to, bool before)
{
    const int64_t step = (to - from) / 400 * 2 + 1;
    double sum = 0;
    for (int64_t i = from; i < to; i += step)
        sum += odds_of_element(belonging, i, before);
    return sum * (double)step;
}

static void find_start(struct belonging *belonging)
{
    const struct plane *plane = belonging->plane;
    const int64_t first = max_i64(0, plane->start - REACH);
    double sum = 0;
    double least = 0;
    belonging->earliest_start = belonging->latest_start = first;
    for (int64_t i = first; i < min_i64(plane->end, plane->start + REACH); i++) {
        sum += odds_of_element(belonging, i, false);
        if (sum < least)
            belonging->earliest_start = i + 1;
        if (sum <= least) {
            least = sum;
            belonging->latest_start = i + 1;
        }
        if (sum > least + 2000 && i > plane->start)
            break;
    }
    belonging->quiet_start = belonging->earliest_start;
    while (belonging->quiet_start > first && twzi_is_zero(plane, belonging->quiet_start - 1))
        belonging->quiet_start--;
}

static void find_end(struct belonging *belonging)
{
    const struct plane *plane = belonging->plane;
    double sum = 0;
    double least = 0;
    const int64_t last = belonging->end = min_i64(plane->count, plane->end + REACH);
    for (int64_t i = belonging->end - 1; i >= max_i64(plane->start, plane->end - REACH); i--) {
        sum += odds_of_element(belonging, i, true);
        /* A few odd elements among zeros are no junk. */
        if (sum < least && sum < -0.2 * (double)(last - i)) {
            least = sum;
            belonging->end = i;
        }
        if (sum > least + 2000 && i < plane->end)
            break;
    }
}

void twzi_find_belonging(struct belonging *belonging, const struct plane *plane,
                         const struct grid *grid)
{
    belonging->plane = plane;
    belonging->grid = grid;
    learn(belonging);
    find_start(belonging);
    find_end(belonging);
}

/* Elements are not independent, and a picture may have an odd edge: much evidence counts little
 * more than some. */
static double softened(double odds)
{
    return odds >= -3 ? within(odds, -3, 0) : -3 - 2 * log_e(odds / -3);
}

double twzi_odds_of_start(const struct belonging *belonging, int64_t start)
{
    if (start >= belonging->earliest_start)
        return 0.7 * softened(-odds_between(belonging, belonging->latest_start, start, false));
    /* However many zeros there are, they may be an empty margin. */
    struct belonging lenient = *belonging;
    lenient.zero_odds = 0;
    const double others = softened(odds_between(&lenient, start, belonging->earliest_start, false));
    const double all = softened(odds_between(belonging, start, belonging->earliest_start, false));
    return within(all, others + 2 * belonging->zero_odds, 0);
}

double twzi_odds_of_end(const struct belonging *belonging, int64_t end)
{
    /* Zeros may be the layout's padding. */
    struct belonging lenient = *belonging;
    lenient.zero_odds = 0;
    const double odds = softened(odds_between(&lenient, belonging->end, end, true));
    return end <= belonging->plane->end ? odds / 2 : odds;
}
