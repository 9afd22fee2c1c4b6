#include "margins.h"

#include "habits.h"

struct margin {
    uint32_t kept; /* columns or rows up to the last that is not all zero */
    double filled; /* the share of that one that is not zero */
};

/* Whether the layout stores the smaller size in the very same places. */
static bool is_stored_alike(const struct frame *frame, const struct grid *grid, uint32_t width,
                            uint32_t rows)
{
    const twz_surface padded = surface_of(frame, grid->width, frame->rows);
    const twz_surface cropped = surface_of(frame, width, rows);
    twz_tiling tilings[2];
    return twz_get_tiling(&padded, 0, &tilings[0]) == TWZ_OK &&
           twz_get_tiling(&cropped, 0, &tilings[1]) == TWZ_OK &&
           twz_swizzled_size(&padded) == twz_swizzled_size(&cropped) &&
           tilings[0].tiles_across == tilings[1].tiles_across &&
           tilings[1].pattern.tile_height == 1U << grid->tile_bits[1] &&
           tilings[0].pattern.count == tilings[1].pattern.count;
}

static struct margin find_margin(const struct plane *plane, const struct frame *frame,
                                 const struct grid *grid, unsigned axis)
{
    const uint32_t sides[2] = {grid->width, frame->rows};
    const uint32_t length = sides[!axis];
    uint32_t step = 1;
    for (uint32_t kept = sides[axis]; kept; kept--) {
        /* Where it can no longer be padding, a rough measure will do. */
        if (step == 1 &&
            !is_stored_alike(frame, grid, axis ? sides[0] : kept, axis ? kept : sides[1]))
            step = length / 64 + 1;
        uint32_t filled = 0;
        uint32_t reach = 1;
        for (uint32_t i = 0; i < length; i += step) {
            if (!twzi_is_zero(plane,
                              axis ? grid_at(grid, i, kept - 1) : grid_at(grid, kept - 1, i))) {
                filled += step;
                reach = i + step;
            }
        }
        if (filled)
            return (struct margin){kept, filled / (double)max_u32(reach, length / 2)};
    }
    return (struct margin){1, 0};
}

/* Whether the first column or row is all zero too. */
static bool starts_empty(const struct plane *plane, const struct grid *grid, const uint32_t size[2],
                         unsigned axis)
{
    for (uint32_t i = 0; i < size[!axis]; i++) {
        if (!twzi_is_zero(plane, axis ? grid_at(grid, i, 0) : grid_at(grid, 0, i)))
            return false;
    }
    return true;
}

/* The share of zeros inside what the margins leave. */
static double share_of_zeros(const struct plane *plane, const struct grid *grid,
                             const uint32_t size[2])
{
    double zeros = 0;
    for (uint64_t i = 0; i < 512; i++)
        zeros += twzi_is_zero(plane, grid_at(grid, (uint32_t)draw(i, size[0]), draw(~i, size[1])));
    return zeros / 512;
}

static double odds_of_size(const struct frame *frame)
{
    const twz_surface surface = surface_of(frame, frame->size[0], frame->size[1]);
    const bool both_odd = !is_power_of_two(frame->size[0]) && !is_power_of_two(frame->size[1]);
    return twzi_odds_of_side(surface.width, surface.element_width) +
           twzi_odds_of_side(surface.height, surface.element_height) + (both_odd ? 2 : 0) +
           twzi_odds_of_shape(surface.width, surface.height);
}

/* The sizes that a side may have: padded, stated, as drawn, or that rounded up. */
static void list_sides(struct few *sides, uint32_t padded, struct margin margin, uint32_t given,
                       uint32_t element_side, const struct few *stated)
{
    add_to_few(sides, given ? given : padded);
    for (size_t i = 0; !given && i < stated->count; i++) {
        if (stated->values[i] >= margin.kept && stated->values[i] < padded)
            add_to_few(sides, stated->values[i]);
    }
    for (uint32_t round = 1; !given && round < padded; round *= 2) {
        const uint32_t side = min_u32(padded, (uint32_t)round_up(margin.kept, round));
        if (round * element_side <= 16 || is_power_of_two(side))
            add_to_few(sides, side);
    }
}

/* An empty margin is the less likely the wider it is, though a sheet whose side is a power of two
 * has any left over at the bottom. It is rare beside a full line, or around a picture without
 * holes. */
static double odds_of_margin(unsigned axis, uint32_t side, struct margin margin, double solid,
                             bool framed)
{
    if (side <= margin.kept)
        return 0;
    const double width = log_2(side - margin.kept + 1);
    const double odds = -within(1.0 * width, 0, is_power_of_two(side) ? (axis ? 2 : 3.5) : 4.5);
    const double oddness =
        within(width / 2, 0, 1) * (5 * margin.filled * margin.filled + 4 * solid);
    return framed ? 0.7 * odds - 0.05 * oddness : odds - oddness;
}

size_t twzi_list_crops(struct frame crops[MOST_CROPS], const struct frame *frame,
                       const struct belonging *belonging, const struct grid *grid)
{
    const struct plane *plane = belonging->plane;
    const twz_surface *known = &plane->dump->clues->texture.surface;
    const uint32_t element[2] = {grid->surface.element_width, grid->surface.element_height};
    const uint32_t given[2] = {(uint32_t)divide_up(known->width, element[0]),
                               (uint32_t)divide_up(known->height, element[1])};
    const uint32_t padded[2] = {grid->width, frame->rows};
    struct margin margins[2];
    struct few sides[2] = {{{0}, 0}, {{0}, 0}};
    uint32_t drawn[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        margins[axis] =
            given[axis] ? (struct margin){given[axis], 1} : find_margin(plane, frame, grid, axis);
        drawn[axis] = min_u32(padded[axis], margins[axis].kept);
        list_sides(&sides[axis], padded[axis], margins[axis], given[axis],
                   min_u32(4, element[axis]), &plane->stated.sides[axis]);
    }
    const double solid = within(1 - 20 * share_of_zeros(plane, grid, drawn), 0, 1);
    const bool framed = starts_empty(plane, grid, drawn, 0) && starts_empty(plane, grid, drawn, 1);

    struct ranking best = {crops, sizeof *crops, MOST_CROPS, 0};
    const int64_t offset = byte_of_element(&plane->reading, grid->origin);
    for (size_t i = 0; i < sides[0].count * sides[1].count; i++) {
        struct frame crop = *frame;
        crop.size[0] = (uint32_t)sides[0].values[i % sides[0].count];
        crop.size[1] = (uint32_t)sides[1].values[i / sides[0].count];
        if (!is_stored_alike(frame, grid, crop.size[0], crop.size[1]))
            continue;
        struct evidence *evidence = &crop.evidence;
        crop.score += note(evidence, ODDS_OF_SIZE, odds_of_size(&crop));
        note(evidence, FACT_SOLID, solid);
        for (unsigned axis = 0; axis < 2; axis++) {
            const struct margin margin = margins[axis];
            crop.score += note(evidence, ODDS_OF_MARGIN_X + axis,
                               odds_of_margin(axis, crop.size[axis], margin, solid, framed));
            note(evidence, FACT_MARGIN_X + axis,
                 log_2(1 + within((double)crop.size[axis] - margin.kept, 0, 255)));
            note(evidence, FACT_FILLED_X + axis, margin.filled);
        }
        const twz_surface surface = surface_of(&crop, crop.size[0], crop.size[1]);
        crop.score +=
            note(evidence, ODDS_OF_HEADER, twzi_odds_of_header(plane->dump, offset, &surface));
        rank(&best, &crop);
    }
    return best.count;
}
