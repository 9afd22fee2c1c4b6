#include "trailer.h"

#include <stdlib.h>

enum {
    MOST_WIDTHS = 400
};

static twz_surface halved(twz_surface surface, unsigned times)
{
    surface.width = max_u32(1, surface.width >> times);
    surface.height = max_u32(1, surface.height >> times);
    return surface;
}

static int64_t mip_bytes(const twz_surface *surface, unsigned mip)
{
    const twz_surface smaller = halved(*surface, mip);
    const size_t size = twz_swizzled_size(&smaller);
    if (!((surface->width | surface->height) >> mip))
        return 0;
    if (size)
        return (int64_t)size;
    /* Levels that are too small for a layout are left in rows. */
    const twz_surface rows = {.width = smaller.width,
                              .height = smaller.height,
                              .element_width = smaller.element_width,
                              .element_height = smaller.element_height,
                              .bits = smaller.bits};
    return (int64_t)twz_linear_size(&rows);
}

int64_t twzi_chain_bytes(const twz_surface *surface, unsigned count)
{
    int64_t sum = 0;
    for (unsigned mip = 0; mip < count; mip++) {
        const int64_t size = mip_bytes(surface, mip);
        if (!size)
            return 0;
        sum += size;
    }
    return sum;
}

static bool ends_with_mips(const twz_surface *surface, int64_t there)
{
    int64_t chain = mip_bytes(surface, 0);
    unsigned mip = 1;
    for (; mip < TWZ_MAX_MIPS && chain < there && mip_bytes(surface, mip); mip++)
        chain += mip_bytes(surface, mip);
    return mip > 1 && chain == there;
}

double twzi_odds_of_fit(const struct belonging *belonging, struct frame *frame, double mip_odds)
{
    const struct plane *plane = belonging->plane;
    const twz_surface surface = surface_of(frame, frame->size[0], frame->size[1]);
    const int64_t start = byte_of_element(&plane->reading, frame->placement.origin);
    const int64_t size = (int64_t)twz_swizzled_size(&surface);
    const int64_t there = (int64_t)plane->dump->size - start;
    const int64_t before_junk = byte_of_element(&plane->reading, belonging->end) - start;
    const bool mips_fit = ends_with_mips(&surface, there);
    note(&frame->evidence, FACT_ENDS_WITH_MIPS, mips_fit);
    note(&frame->evidence, FACT_ENDS_AT_JUNK, log_2(1 + (double)llabs(before_junk - size)));
    if (size == there)
        return 7;
    const int64_t slack = 3 * (int64_t)element_bytes(&plane->reading) + 4;
    if (there - size > 2 * slack &&
        (llabs(before_junk - size) <= slack ||
         llabs(byte_of_element(&plane->reading, plane->end) - start - size) <= slack))
        return 4;
    if (before_junk - size < size / 32 && mip_odds <= 1)
        return 1;

    /* What looks like more picture wants explaining. */
    const double trust = within(mip_odds / 4, 0, 1);
    const double unexplained =
        -2 - 1.5 * within(log_2((double)before_junk / (double)size) - 0.5, 0, 9);
    return mip_odds + (1 - trust) * unexplained + (mips_fit ? 2 + 2 * trust : 0);
}

/* How much better each element of the small picture matches its own place than one near by. Two
 * parts of one picture may well be roughly alike. */
static double odds_of_likeness(const struct plane *plane, const struct frame *frame,
                               const struct grid *large, const struct grid *small)
{
    const uint32_t half[2] = {frame->size[0] / 2, frame->size[1] / 2};
    const uint32_t reach[2] = {half[0] / 4 + 3, half[1] / 4 + 3};
    const uint64_t samples = (uint64_t)min_i64(4096, 4 * (int64_t)half[0] * half[1]);
    double gain = 0;
    double squares = 1;
    double total = 1;
    for (uint64_t i = 0; i < samples && (i < 1024 || gain > 0.03 * total); i++) {
        const int64_t x = draw(i, half[0]);
        const int64_t y = draw(~i, half[1]);
        const int64_t element = grid_at(small, (uint32_t)x, y);
        if (!is_in_file(plane, element))
            return 0;
        const int64_t other_x = 2 * modulo(x + draw(i + 4096, reach[0]) - reach[0] / 2, half[0]);
        const int64_t other_y = 2 * modulo(y + draw(i + 8192, reach[1]) - reach[1] / 2, half[1]);
        const double own =
            cost_of_sides(plane, grid_at(large, (uint32_t)(2 * x), 2 * y), 0, element, 0);
        const double other =
            cost_of_sides(plane, grid_at(large, (uint32_t)other_x, other_y), 0, element, 0);
        gain += other - own;
        squares += (other - own) * (other - own);
        total += other;
    }
    const double beyond_chance = within(3 * (gain / sqrt(squares) - 3), 0, 18);
    return within(50 * (gain / total - 0.08), 0, beyond_chance);
}

double twzi_odds_of_mip(const struct plane *plane, const struct frame *frame,
                        const struct grid *grid, struct grid *spare, bool before)
{
    const twz_surface whole = surface_of(frame, frame->size[0], frame->size[1]);
    const twz_surface half = halved(whole, 1);

    twz_mip mip;
    twz_tiling tiling;
    if (frame->size[0] < 2 || frame->size[1] < 2 || twz_get_mip(&half, 0, 0, &mip) != TWZ_OK ||
        twz_get_tiling(&half, 0, &tiling) != TWZ_OK)
        return 0;
    twz_surface kind = frame->placement.kind;
    kind.block_height_gobs = mip.block_height_gobs;
    uint32_t padded[2] = {mip.width_elements, grid->whole ? mip.height_elements : 0};
    if (!twzi_open_grid(spare, &kind, padded[0], padded[1])) {
        const uint32_t tile_width = tiling.pattern.tile_width * tiling.bits / kind.bits;
        padded[0] = max_u32(1, tiling.tiles_across * tile_width);
        padded[1] = grid->whole ? tiling.tiles_down * tiling.pattern.tile_height : 0;
        if (!twzi_open_grid(spare, &kind, padded[0], padded[1]))
            return 0;
    }
    const int64_t distance =
        before ? -(int64_t)twz_swizzled_size(&half) : (int64_t)twz_swizzled_size(&whole);
    spare->origin = grid->origin + distance * 8 / kind.bits;

    return odds_of_likeness(plane, frame, grid, spare);
}

void twzi_find_widths_by_mip(struct ranking *placements, const struct plane *plane,
                             const struct placement *placement, struct grid *grids)
{
    const double there = (double)(plane->count - placement->origin);
    const uint32_t step = placement->width_step;
    const uint32_t last = (uint32_t)(5 * sqrt(there));
    struct frame frame = {.placement = *placement};
    if (placement->rows || last > MOST_WIDTHS * step)
        return;
    for (uint32_t width = step; width <= last; width += step) {
        frame.placement.width = frame.size[0] = width;
        frame.placement.score = 0;
        if (width == placement->width || !open_placement(grids, &frame.placement))
            continue;
        /* Mips take a quarter of the whole, or more with their padding. */
        const uint32_t tile_rows = grid_tile_rows(grids);
        const uint32_t most = (uint32_t)(0.8 * there / width / tile_rows);
        for (uint32_t down = most;
             down && down + 6 > most && 3.0 * down * tile_rows * width > there; down--) {
            frame.rows = frame.size[1] = down * tile_rows;
            const double odds = twzi_odds_of_mip(plane, &frame, &grids[0], &grids[1], false);
            frame.placement.score = within(odds, frame.placement.score, HUGE_VAL);
        }
        if (frame.placement.score > 4)
            rank(placements, &frame.placement);
    }
}
