#include "offers.h"

#include "habits.h"
#include "origins.h"

enum {
    ROUGH_SAMPLES = 320
};

void twzi_offer(struct search *search, struct placement placement)
{
    const struct plane *plane = search->plane;
    if (!open_placement(&search->grid, &placement))
        return;
    const twz_surface *kind = &placement.kind;
    const double rows = placement.rows ? placement.rows : (double)span_of(plane) / placement.width;
    placement.smoothness = twzi_odds_of_grid(plane, &search->grid, ROUGH_SAMPLES / search->thrift);
    placement.score =
        placement.smoothness + placement.layout_odds +
        0.7 * twzi_odds_of_wrap(plane, &search->grid, 128 / search->thrift) +
        twzi_odds_of_side(placement.width, placement.width_step) +
        twzi_odds_of_shape(placement.width, rows * kind->element_height / kind->element_width) +
        twzi_odds_of_origin(plane, placement.origin, (int64_t)placement.width * placement.rows,
                            (int64_t)placement.width * grid_tile_rows(&search->grid));
    if (placement.rows)
        placement.score -=
            1.5 * within(log_2((double)span_of(plane) / rows / placement.width) - 0.5, 0, 4);
    search->best = placement.score > search->best ? placement.score : search->best;
    if (search->offers)
        rank(search->offers, &placement);
}

bool twzi_open_any(struct search *search, const struct kind *kind)
{
    const twz_surface *surface = &kind->placement.kind;
    if (!kind->whole) {
        for (uint32_t width = 256; width <= 8192; width *= 2) {
            if (twzi_open_grid(&search->grid, surface, width, 0))
                return true;
        }
        return false;
    }
    for (uint32_t side = 1U << highest_bit((uint32_t)search->plane->count) / 2; side > 1;
         side /= 2) {
        if (twzi_open_grid(&search->grid, surface, side, side))
            return true;
    }
    return false;
}
