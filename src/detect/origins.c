#include "origins.h"

#include "habits.h"
#include "ranking.h"
#include "span.h"

double twzi_odds_of_origin(const struct plane *plane, int64_t origin, int64_t area, int64_t period)
{
    const double distance =
        fabs((double)(origin - plane->start)) / (double)(plane->end - plane->start);
    const bool fits =
        area ? origin + area == plane->count : period > 1 && (plane->count - origin) % period == 0;
    /* The Dreamcast's smaller mips come first. */
    if (fits && area && 3 * origin >= area && 2 * origin <= area)
        return -1;
    return twzi_odds_of_offset(byte_of_element(&plane->reading, origin)) / 2 + (fits ? 3 : 0) +
           twzi_odds_of_cover(plane, origin, area ? origin + area : plane->count) -
           2 * log_2(1 + 8 * within(distance, 0, 1));
}

void twzi_add_origin(struct few *origins, const struct plane *plane, int64_t origin)
{
    const bool given = plane->dump->clues->known & TWZ_KNOWN_OFFSET;
    if (origin >= 0 && origin < plane->count && (!given || origin == plane->start) &&
        (plane->kind != PLANE_NIBBLES || origin % 2 == 0) &&
        (!plane->reading.parted ||
         origin * plane->reading.format->bits / 8 % plane->reading.parted == 0))
        add_to_few(origins, origin);
}

void twzi_add_stated_origins(struct few *origins, const struct plane *plane)
{
    for (size_t i = 0; i < plane->stated.origins.count; i++)
        twzi_add_origin(origins, plane, plane->stated.origins.values[i]);
}

void twzi_list_origins(struct few *origins, const struct plane *plane, const struct phases *phases,
                       unsigned bits)
{
    bits = min_u32(bits, phases->bits);
    for (size_t i = 0; i < plane->starts.count; i++) {
        const int64_t start = plane->starts.values[i];
        twzi_add_origin(origins, plane, start);
        for (size_t j = 0; bits && j < 2; j++)
            twzi_add_origin(origins, plane,
                            snap(start, phases->best[bits - 1][j], (int64_t)1 << bits));
    }
}

void twzi_keep_best_origins(struct few *origins, const struct plane *plane, struct grid *grid,
                            size_t most, size_t samples)
{
    const int64_t period = twzi_period(grid);
    struct choice choices[2][COUNT_OF(origins->values)];
    struct ranking rankings[2] = {RANKING_IN(choices[0]), RANKING_IN(choices[1])};
    for (size_t i = 0; i < origins->count; i++) {
        grid->origin = origins->values[i];
        const double odds =
            twzi_odds_of_origin(plane, grid->origin, grid->whole ? grid->band : 0, period);
        const double cost = twzi_inner_cost(plane, grid, 32, samples);
        rank(&rankings[0], &(struct choice){odds * 0.004 * fabs(cost) - cost, grid->origin});
        rank(&rankings[1], &(struct choice){odds * 0.06 * fabs(cost) - cost, grid->origin});
    }
    origins->count = 0;
    for (size_t i = 0; i < 2 * rankings[0].count && origins->count < most; i++) {
        const struct choice *list = choices[1 - i % 2];
        bool seen = list[i / 2].score < list[0].score - 0.1 * fabs(list[0].score);
        for (size_t j = 0; j < origins->count; j++)
            seen = seen || (grid_is_regular(grid) &&
                            (origins->values[j] - list[i / 2].value) % period == 0);
        if (!seen)
            add_to_few(origins, list[i / 2].value);
    }
}
