#include "obvious.h"

#include "origins.h"

/* Whether a width needs no seam to speak for it: it is a power of two, or the header has it, or
 * whole rows of it end with the dump or at junk. */
static bool is_obvious(const struct plane *plane, const struct placement *placement, int64_t rows)
{
    const uint32_t width = placement->width;
    const struct few *stated = &plane->stated.sides[0];
    for (size_t i = 0; i < stated->count; i++) {
        if ((uint64_t)width - (uint64_t)stated->values[i] < placement->width_step)
            return true;
    }
    const int64_t there = plane->count - placement->origin;
    if (is_power_of_two(width))
        return 64 * there > (int64_t)width * width && there < 64 * (int64_t)width * width;
    /* One row of tiles has no seam that depends on the width. */
    const int64_t spare = width * rows - (plane->end - placement->origin);
    const bool one_row = spare >= 0 && spare < placement->width_step * rows;
    return (one_row || there % (width * rows) == 0) && 8 * there > (int64_t)width * width &&
           there < 6 * (int64_t)width * width;
}

static void try_obvious_sizes(struct search *search, const struct kind *kind, int64_t origin)
{
    const struct plane *plane = search->plane;
    struct placement placement = kind->placement;
    const int64_t there = plane->count - origin;
    placement.origin = origin;
    if (kind->whole) {
        const uint32_t area = 1U << highest_bit((uint32_t)there);
        for (placement.width = 4; placement.width <= area / 4; placement.width *= 2) {
            placement.rows = area / placement.width;
            if (placement.width <= 16 * placement.rows && placement.rows <= 16 * placement.width)
                twzi_offer(search, placement);
        }
        return;
    }
    twzi_open_any(search, kind);
    const int64_t rows = grid_tile_rows(&search->grid);
    const int64_t last = min_i64(there / rows, MOST_PIXELS_WIDE / placement.kind.element_width);
    for (placement.width = placement.width_step; placement.width <= last;
         placement.width += placement.width_step) {
        if (is_obvious(plane, &placement, rows))
            twzi_offer(search, placement);
    }
}

void twzi_try_obvious(struct search *search, const struct kind *kinds, size_t count)
{
    const struct plane *plane = search->plane;
    struct few origins = {{0}, 0};
    twzi_add_origin(&origins, plane, 0);
    twzi_add_origin(&origins, plane, plane->start);
    twzi_add_stated_origins(&origins, plane);
    twzi_add_origin(&origins, plane, plane->count - (1 << highest_bit((uint32_t)plane->count)));
    search->offers = &search->obvious;
    search->thrift = 3;
    for (size_t i = 0; i < count; i++) {
        if (kinds[i].placement.layout_odds < -1.6 || !twzi_open_any(search, &kinds[i]))
            continue;
        struct few own = origins;
        if (!kinds[i].whole)
            twzi_add_origin(&own, plane, plane->count % ((int64_t)1 << search->grid.index_bits));
        for (size_t j = 0; j < own.count; j++)
            try_obvious_sizes(search, &kinds[i], own.values[j]);
    }
}
