#include "search.h"

#include "habits.h"
#include "obvious.h"
#include "origins.h"

enum {
    SCAN_PAIRS = 60000, /* for the widths of one layout and origin */
    ORIGIN_SAMPLES = 384,
    MOST_KINDS = 96
};

/* Every layout is first tried on the seams within 64 elements, or 256 bytes if that is less. */
static unsigned fine_bits(const struct search *search)
{
    return min_u32(6, 11 - highest_bit(search->plane->reading.format->bits));
}

/* The cost of the seams that depend on the width. */
static double cost_of_width(struct search *search, struct placement *placement, uint32_t width,
                            size_t samples)
{
    struct grid *grid = &search->grid;
    placement->width = width;
    if (!open_placement(grid, placement))
        return -1;
    const struct seam between = {1, grid->level_bits[1]};
    double cost = twzi_seam_cost(search->plane, grid, between, samples, true);
    if (grid->turn_stride)
        cost = (cost + twzi_seam_cost(search->plane, grid, (struct seam){1, 0}, samples, true)) / 2;
    return cost;
}

/* The least width of a grid that holds so many pixels. */
static uint32_t padded_width(struct search *search, const struct placement *placement)
{
    const uint32_t step = placement->width_step;
    uint32_t width =
        (uint32_t)round_up(divide_up(search->known->width, placement->kind.element_width), step);
    for (int tries = 0; tries < 64; tries++, width += step) {
        if (twzi_open_grid(&search->grid, &placement->kind, width, 0))
            break;
    }
    return width;
}

/* Where the origin matters to the whole row of tiles, also with the last row ending the dump. */
static void offer_width(struct search *search, struct placement placement)
{
    twzi_offer(search, placement);
    const struct plane *plane = search->plane;
    const struct grid *grid = &search->grid;
    const int64_t origin =
        snap(placement.origin, plane->count, (int64_t)grid->width * grid_tile_rows(grid));
    if (grid->turn_stride && origin != placement.origin && origin < plane->count &&
        (origin - placement.origin) % twzi_period(grid) == 0 &&
        !(plane->dump->clues->known & TWZ_KNOWN_OFFSET)) {
        placement.origin = origin;
        twzi_offer(search, placement);
    }
}

static void try_widths(struct search *search, struct placement placement)
{
    if (search->known->width) {
        placement.width = padded_width(search, &placement);
        twzi_offer(search, placement);
        return;
    }
    const uint32_t step = placement.width_step;
    const int64_t span = span_of(search->plane);
    const double side = sqrt((double)span);
    const int64_t tile_rows = grid_tile_rows(&search->grid);
    const uint32_t first = (uint32_t)round_up(
        max_u32(reads_blocks(&search->plane->reading) ? 2 : 8, (uint32_t)(side / 12)), step);
    const uint32_t last = (uint32_t)max_i64(
        first, min_i64(min_i64((int64_t)(side * 12), search->plane->count / tile_rows),
                       MOST_PIXELS_WIDE / placement.kind.element_width));
    const size_t samples =
        (size_t)within(SCAN_PAIRS * (double)step / (last - first + step), 40, 384) / search->thrift;

    struct choice firsts[24];
    struct ranking many = RANKING_IN(firsts);
    for (uint32_t width = first; width <= last; width += step) {
        const double cost = cost_of_width(search, &placement, width, samples);
        if (cost < 0)
            continue;
        if (is_power_of_two(width))
            offer_width(search, placement);
        else
            rank(&many, &(struct choice){-cost, width});
    }
    struct choice seconds[3];
    struct ranking few = RANKING_IN(seconds);
    for (size_t i = 0;
         i < many.count && (samples < 384 || i < 6) && i < 24 / search->thrift / search->thrift + 1;
         i++) {
        const uint32_t width = (uint32_t)firsts[i].value;
        rank(&few, &(struct choice){-cost_of_width(search, &placement, width, 768 / search->thrift),
                                    width});
    }
    for (size_t i = 0; i < few.count; i++) {
        placement.width = (uint32_t)seconds[i].value;
        offer_width(search, placement);
    }
}

static void try_size(struct search *search, struct placement placement, const struct phases *phases)
{
    const struct plane *plane = search->plane;
    const int64_t area = (int64_t)placement.width * placement.rows;
    const uint32_t shorter = min_u32(placement.width, placement.rows);
    const twz_surface *known = search->known;
    const uint32_t width = (uint32_t)divide_up(known->width, placement.kind.element_width);
    const uint32_t rows = (uint32_t)divide_up(known->height, placement.kind.element_height);
    if (area > plane->count || placement.width < width || placement.rows < rows ||
        (width && placement.width >= 2 * width) || (rows && placement.rows >= 2 * rows) ||
        (!(width && rows) &&
         (area * 10 < span_of(plane) || area > (int64_t)shorter * shorter * 64)) ||
        !open_placement(&search->grid, &placement))
        return;
    struct few all = {{0}, 0};
    twzi_list_origins(&all, plane, phases, 2 * highest_bit(shorter));
    twzi_list_origins(&all, plane, phases, min_u32(fine_bits(search), 2 * highest_bit(shorter)));
    twzi_add_stated_origins(&all, plane);
    twzi_add_origin(&all, plane, plane->count - area);
    twzi_add_origin(&all, plane, plane->end - area);
    if (phases->bits)
        twzi_add_origin(
            &all, plane,
            snap(plane->end - area, phases->best[phases->bits - 1][0], 1 << phases->bits));
    struct few origins = {{0}, 0};
    for (size_t i = 0; i < all.count; i++) {
        if (all.values[i] + area <= plane->count)
            add_to_few(&origins, all.values[i]);
    }
    const bool usual = is_power_of_two((uint64_t)area);
    twzi_keep_best_origins(&origins, plane, &search->grid, usual ? 3 : 2,
                           usual ? ORIGIN_SAMPLES : ORIGIN_SAMPLES / 3);
    for (size_t i = 0; i < origins.count; i++) {
        placement.origin = origins.values[i];
        twzi_offer(search, placement);
    }
}

/* The sides that a layout which depends on both may have: 1, 3, 5 or 7 times a power of two. */
static uint32_t side_at(unsigned index)
{
    return (4 + index % 4) << index / 4 >> 2;
}

static void try_kind(struct search *search, const struct kind *kind)
{
    struct phases found;
    const struct phases *phases = &found;
    struct placement placement = kind->placement;
    if (!twzi_open_any(search, kind))
        return;
    if (search->thrift == 1)
        twzi_find_phases(&found, search->plane, &search->grid, 31);
    else
        found = kind->fine_phases;
    if (kind->whole) {
        for (unsigned x = 4; x <= 60; x += x < 8 ? 4 : 1) {
            for (unsigned y = 4; y <= 60; y += y < 8 ? 4 : 1) {
                placement.width = side_at(x);
                placement.rows = side_at(y);
                try_size(search, placement, phases);
            }
        }
        return;
    }
    struct few origins = {{0}, 0};
    twzi_list_origins(&origins, search->plane, phases, 31);
    twzi_add_stated_origins(&origins, search->plane);
    const int64_t period = twzi_period(&search->grid);
    twzi_add_origin(&origins, search->plane,
                    snap(search->plane->start, search->plane->count, period));
    twzi_add_origin(&origins, search->plane,
                    snap(search->plane->start, search->plane->end, period));
    twzi_list_origins(&origins, search->plane, phases, fine_bits(search));
    twzi_keep_best_origins(&origins, search->plane, &search->grid, search->thrift == 1 ? 3 : 1,
                           ORIGIN_SAMPLES / search->thrift);
    for (size_t i = 0; i < origins.count && twzi_open_any(search, kind); i++) {
        placement.origin = origins.values[i];
        try_widths(search, placement);
    }
}

static bool meets_clues(const twz_surface *kind, const twz_clues *clues)
{
    const twz_surface *known = &clues->texture.surface;
    const bool has_layout = clues->known & TWZ_KNOWN_LAYOUT;
    if (has_layout ? known->layout != kind->layout : kind->layout == TWZ_LAYOUT_CUSTOM)
        return false;
    if (clues->known & TWZ_KNOWN_PIPE_BANK &&
        (kind->layout != TWZ_LAYOUT_WIIU || kind->pipe_bank != known->pipe_bank))
        return false;
    return (!known->block_height_gobs || known->block_height_gobs == kind->block_height_gobs) &&
           (!known->tile_mode || known->tile_mode == kind->tile_mode) &&
           (!known->ps2_4bit || known->ps2_4bit == kind->ps2_4bit);
}

/* Fills in the rest; false where the layout has no such elements. */
static bool prepare_kind(struct search *search, struct kind *kind, const struct usual_layout *usual)
{
    const struct plane *plane = search->plane;
    struct placement *placement = &kind->placement;
    const twz_surface *surface = &placement->kind;
    if (!meets_clues(surface, plane->dump->clues) ||
        (surface->layout == TWZ_LAYOUT_PS2 && (surface->bits == 4) != (surface->ps2_4bit != 0)) ||
        twzi_parted_bytes(surface) != plane->reading.parted || !twzi_open_any(search, kind))
        return false;
    placement->layout_odds = usual->odds + (surface->pipe_bank ? -1.5 : 0);
    placement->width_step = usual->width_step ? usual->width_step : 1U << search->grid.tile_bits[0];
    if (surface->bits == 4)
        placement->width_step = max_u32(2, placement->width_step);
    return true;
}

static void look_closely(struct search *search, struct kind *kind)
{
    struct phases *phases = &kind->fine_phases;
    twzi_find_phases(phases, search->plane, &search->grid, fine_bits(search));
    search->grid.origin = phases->bits ? phases->best[phases->bits - 1][0] : 0;
    kind->fine_cost = search->grid.level_bits[1]
                          ? twzi_inner_cost(search->plane, &search->grid, fine_bits(search), 512)
                          : -1;
}

static size_t list_kinds(struct kind *kinds, struct search *search)
{
    const struct pixel_format *format = search->plane->reading.format;
    size_t count = 0;
    for (size_t i = 0; twzi_usual_layout(i); i++) {
        const struct usual_layout *usual = twzi_usual_layout(i);
        for (uint32_t bank = 0; bank < max_u32(1, usual->pipe_banks); bank++) {
            struct kind *kind = &kinds[count];
            *kind = (struct kind){.whole = usual->whole, .banked = usual->pipe_banks != 0};
            kind->placement.kind = (twz_surface){
                .layout = usual->layout,
                .element_width = format->element_width,
                .element_height = format->element_height,
                .bits = format->bits,
                .block_height_gobs = usual->block_height_gobs,
                .tile_mode = usual->tile_mode,
                .pipe_bank = bank,
                .ps2_4bit = usual->ps2_4bit,
                .pattern = usual->layout == TWZ_LAYOUT_CUSTOM ? search->known->pattern : NULL};
            count += prepare_kind(search, kind, usual);
        }
    }
    return count;
}

static void try_kinds(struct search *search, struct kind *kinds, size_t count)
{
    double finest = COST_LIMIT;
    for (size_t i = 0; i < count; i++) {
        twzi_open_any(search, &kinds[i]);
        if (i && kinds[i].placement.kind.pipe_bank > kinds[i - 1].placement.kind.pipe_bank) {
            kinds[i].fine_cost = kinds[i - 1].fine_cost;
            kinds[i].fine_phases = kinds[i - 1].fine_phases;
            continue;
        }
        look_closely(search, &kinds[i]);
        const bool telling =
            kinds[i].fine_cost >= 0 && search->grid.index_bits >= fine_bits(search);
        finest = telling && kinds[i].fine_cost < finest ? kinds[i].fine_cost : finest;
    }
    struct choice glanced[5];
    struct ranking likeliest = RANKING_IN(glanced);
    for (size_t i = 0; i < count; i++) {
        if (kinds[i].fine_cost > finest * (kinds[i].banked ? 1.06 : 1.4) + 1 ||
            (kinds[i].whole && kinds[i].fine_cost > 1.12 * finest + 1))
            continue;
        const twz_surface *kind = &kinds[i].placement.kind;
        const bool glance = kinds[i].banked ? kind->pipe_bank || kind->tile_mode != 4
                                            : kinds[i].fine_cost > 1.12 * finest + 1;
        search->thrift = glance ? 3 : 1;
        search->offers = glance ? NULL : &search->rough;
        search->best = -HUGE_VAL;
        try_kind(search, &kinds[i]);
        if (glance)
            rank(&likeliest, &(struct choice){search->best, (int64_t)i});
    }
    search->thrift = 1;
    search->offers = &search->rough;
    for (size_t i = 0; i < likeliest.count; i++)
        try_kind(search, &kinds[glanced[i].value]);
}

/* Ranks the first of some placements again, with more samples. */
static void look_again(struct ranking *better, struct search *search, const struct ranking *rough)
{
    const struct placement *list = rough->items;
    for (size_t i = 0; i < rough->count && i < 56 && (i < 24 || list[i].score > list[0].score - 60);
         i++) {
        struct placement placement = list[i];
        open_placement(&search->grid, &placement);
        placement.score -= placement.smoothness;
        placement.smoothness = twzi_odds_of_grid(search->plane, &search->grid, FINE_SAMPLES);
        placement.score += placement.smoothness;
        rank(better, &placement);
    }
}

twz_status twzi_find_placements(struct ranking *smooth, struct ranking *obvious,
                                const struct plane *plane, twz_error *error)
{
    struct search *search = twzi_allocate(1, sizeof *search, error);
    struct kind *kinds = twzi_allocate(MOST_KINDS, sizeof *kinds, error);
    if (search && kinds) {
        search->plane = plane;
        search->known = &plane->dump->clues->texture.surface;
        search->rough = RANKING_IN(search->found);
        search->obvious = RANKING_IN(search->obvious_found);
        search->obvious.capacity /= smooth ? 1 : 2;
        const size_t count = list_kinds(kinds, search);
        if (smooth) {
            try_kinds(search, kinds, count);
            look_again(smooth, search, &search->rough);
        }
        if (!search->known->width && !search->known->height)
            twzi_try_obvious(search, kinds, count);
        look_again(obvious, search, &search->obvious);
    }
    const twz_status status = search && kinds ? TWZ_OK : TWZ_ERROR_MEMORY;
    twzi_free(search);
    twzi_free(kinds);
    return status;
}
