#include "frame.h"

#include "habits.h"
#include "margins.h"
#include "phases.h"
#include "span.h"
#include "standing.h"
#include "trailer.h"

enum {
    COLUMNS = 128, /* sampled of a row */
    MOST_BREAKS = 4
};

struct framing {
    const struct plane *plane;
    const struct placement *placement;
    struct grid *grid; /* its origin is the one being tried */
    struct belonging belonging;
    int64_t period, stride; /* elements between origins to try, and in a row of tiles */

    struct choice breaks[MOST_BREAKS];
    size_t break_count;
};

/* The whole rows of tiles from the grid's origin up to an element, as rows. */
static int64_t rows_before(const struct framing *framing, int64_t end)
{
    return (end - framing->grid->origin) / framing->stride * grid_tile_rows(framing->grid);
}

/* The mean cost between row `y` and the one above it: in line, or in any column. */
static double cost_above(const struct framing *framing, int64_t y, bool in_line)
{
    const struct grid *grid = framing->grid;
    const uint32_t count = min_u32(COLUMNS, grid->width);
    double sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = count < grid->width ? (uint32_t)draw(i, grid->width) : i;
        const int64_t a = grid_at(grid, x, y - 1);
        int64_t b = grid_at(grid, in_line ? x : (uint32_t)draw(~i, grid->width), y);
        if (!in_line && i % 4 == 0)
            b = any_element(framing->plane, i);
        if (!is_in_file(framing->plane, a) || !is_in_file(framing->plane, b))
            return -1;
        sum += cost_of(framing->plane, a, b, 1);
    }
    return sum / count;
}

/* The log odds that the picture ends above row `y`, to go by whether that row carries it on. */
static double odds_of_break(const struct framing *framing, int64_t y)
{
    const double seam = cost_above(framing, y, true);
    const double usual = y > 1 ? cost_above(framing, y - 1, true) : -1;
    double strange = cost_above(framing, y, false);
    strange = strange > seam ? strange : seam;
    if (seam < 0 || usual < 0 || strange <= usual)
        return 0;
    const double weight =
        (strange - usual) * sqrt(min_u32(COLUMNS, framing->grid->width)) / COST_ONE;
    return within(((seam - usual) / (strange - usual) - 0.5) * within(1.5 * weight, 0, 16), -8, 4);
}

static void find_breaks(struct framing *framing)
{
    const int64_t tile_rows = grid_tile_rows(framing->grid);
    const int64_t rows = rows_before(framing, framing->plane->count);
    struct choice jumps[2 * MOST_BREAKS];
    struct ranking sharpest = RANKING_IN(jumps);
    double last = 0;
    for (int64_t y = tile_rows; y < min_i64(rows, TWZ_MAX_SIDE); y += tile_rows) {
        const double cost = cost_above(framing, y, true);
        const double usual = tile_rows > 1 ? cost_above(framing, y - 1, true) : last;
        if (y > rows / 8)
            rank(&sharpest, &(struct choice){cost - usual, y});
        last = cost;
    }
    struct ranking breaks = RANKING_IN(framing->breaks);
    for (size_t i = 0; i < sharpest.count; i++) {
        const double odds = odds_of_break(framing, jumps[i].value);
        if (odds > 0)
            rank(&breaks, &(struct choice){odds, framing->grid->origin +
                                                     jumps[i].value * framing->grid->width});
    }
    framing->break_count = breaks.count;
}

/* The mean cost between the right edge and what follows it. */
static double cost_of_wrap(const struct framing *framing, size_t samples)
{
    const struct grid *grid = framing->grid;
    const int64_t rows = max_i64(1, rows_before(framing, framing->plane->end) * 3 / 4);
    double sum = 0;
    double count = 1e-9;
    for (size_t i = 0; i < samples; i++) {
        const int64_t y = (int64_t)i * rows / (int64_t)samples;
        const int64_t a = grid_at(grid, grid->width - 1, y);
        const int64_t b = grid_at(grid, 0, y + grid_tile_rows(grid));
        if (is_in_file(framing->plane, a) && is_in_file(framing->plane, b)) {
            sum += cost_of(framing->plane, a, b, 0);
            count++;
        }
    }
    return sum / count;
}

static void add_origin(struct few *origins, const struct framing *framing, int64_t origin)
{
    if (origin >= 0 && origin < framing->plane->count &&
        (origin - framing->placement->origin) % framing->period == 0)
        add_to_few(origins, origin);
}

/* The origins on either side of where the picture seems to start that end a row of tiles there. */
static void add_in_step_with(struct few *origins, const struct framing *framing, int64_t place)
{
    const int64_t start = framing->belonging.earliest_start;
    const int64_t after = start + modulo(place - start, framing->stride);
    add_origin(origins, framing, after);
    add_origin(origins, framing, after - framing->stride);
    add_origin(origins, framing, snap(framing->belonging.latest_start, place, framing->stride));
}

/* Those from which a height that is a power of two ends with the dump, mips or not, or at junk. */
static void add_fitting(struct few *origins, const struct framing *framing)
{
    const struct plane *plane = framing->plane;
    const struct belonging *belonging = &framing->belonging;
    const struct frame frame = {.placement = *framing->placement};
    for (uint32_t rows = 2; rows <= TWZ_MAX_SIDE; rows *= 2) {
        const twz_surface surface = surface_of(&frame, framing->grid->width, rows);
        for (unsigned mips = 0; mips <= TWZ_MAX_MIPS; mips++) {
            const int64_t size = twzi_chain_bytes(&surface, max_u32(1, mips)) * 8 / surface.bits;
            const int64_t origin = (mips ? plane->count : belonging->end) - size;
            if (!size || (mips && origin < 0))
                break;
            if (origin >= belonging->quiet_start - 8 && origin <= belonging->latest_start + 8)
                add_origin(origins, framing, origin);
        }
    }
}

/* Headers are mostly of round lengths. */
static void add_round(struct few *origins, const struct framing *framing, int64_t from)
{
    const struct reading *reading = &framing->plane->reading;
    const int64_t earliest = byte_of_element(reading, from);
    for (int64_t round = 16; round <= 8192; round *= 2) {
        const int64_t origin =
            element_at_byte(reading, snap(max_i64(earliest + round / 2 - 3, round), 0, round));
        if (origin <= framing->belonging.latest_start + 3 || round <= 512)
            add_origin(origins, framing, origin);
    }
}

static void list_origins(struct few *origins, struct framing *framing)
{
    const struct plane *plane = framing->plane;
    const struct belonging *belonging = &framing->belonging;
    const int64_t phase = framing->placement->origin;
    add_to_few(origins, phase);
    if (framing->grid->whole || plane->dump->clues->known & TWZ_KNOWN_OFFSET)
        return;
    for (size_t i = 0; i < plane->stated.origins.count; i++)
        add_origin(origins, framing, plane->stated.origins.values[i]);
    for (size_t i = 0; i < plane->starts.count; i++)
        add_origin(origins, framing, snap(plane->starts.values[i], phase, framing->period));
    for (int64_t step = -1; step <= 1; step++)
        add_origin(origins, framing,
                   snap(belonging->earliest_start, phase, framing->period) +
                       step * framing->period);
    add_origin(origins, framing, snap(belonging->latest_start, phase, framing->period));
    add_in_step_with(origins, framing, plane->count);
    add_in_step_with(origins, framing, belonging->end);
    add_round(origins, framing, belonging->earliest_start);
    add_round(origins, framing, belonging->quiet_start);
    add_round(origins, framing, 0);
    add_fitting(origins, framing);

    struct choice wraps[2];
    struct ranking roughest = RANKING_IN(wraps);
    for (int64_t shift = 0; shift < framing->stride; shift += framing->period) {
        framing->grid->origin = phase + shift;
        rank(&roughest, &(struct choice){cost_of_wrap(framing, 48), phase + shift});
    }
    for (size_t i = 0; i < roughest.count; i++)
        add_in_step_with(origins, framing, wraps[i].value);

    /* An empty top margin may start anywhere in a run of zeros. */
    const int64_t first = snap(belonging->quiet_start, phase, framing->period);
    for (int64_t step = 0; step <= 8; step++) {
        if (first + step * framing->period <= belonging->latest_start)
            add_origin(origins, framing, first + step * framing->period);
    }
}

static void list_heights(struct few *heights, const struct framing *framing)
{
    const struct grid *grid = framing->grid;
    const int64_t tile_rows = grid_tile_rows(grid);
    const uint32_t given = framing->plane->dump->clues->texture.surface.height;
    if (grid->whole || given) {
        const uint64_t rows = divide_up(given, grid->surface.element_height);
        add_to_few(heights,
                   grid->whole ? grid->rows : ((int64_t)rows + tile_rows - 1) & -tile_rows);
        return;
    }
    const int64_t all = rows_before(framing, framing->plane->count);
    const int64_t half = framing->stride / 2;
    add_to_few(heights, all);
    const struct few *stated = &framing->plane->stated.sides[1];
    for (size_t i = 0; i < stated->count; i++)
        add_to_few(heights, (stated->values[i] + tile_rows - 1) & -tile_rows);
    add_to_few(heights, rows_before(framing, framing->belonging.end + half));
    add_to_few(heights, rows_before(framing, framing->belonging.end + 2 * half - 1));
    for (size_t i = 0; i < framing->break_count; i++)
        add_to_few(heights, rows_before(framing, framing->breaks[i].value + half));
    for (int64_t rows = tile_rows; rows <= all; rows *= 2) {
        if (rows * 16 > all)
            add_to_few(heights, rows);
    }
    for (int64_t step = all <= 16 * tile_rows ? -12 : -1; step <= (all <= 16 * tile_rows ? 4 : 2);
         step++)
        add_to_few(heights, (all / tile_rows * 3 / 4 + step) * tile_rows);
}

static double odds_of_origin(const struct framing *framing, struct evidence *evidence)
{
    const int64_t origin = framing->grid->origin;
    return note(evidence, ODDS_OF_OFFSET,
                twzi_odds_of_offset(byte_of_element(&framing->plane->reading, origin))) +
           note(evidence, ODDS_OF_START, twzi_odds_of_start(&framing->belonging, origin));
}

static double odds_of_height(const struct framing *framing, struct frame *frame, int64_t end)
{
    struct evidence *evidence = &frame->evidence;
    const double odds = note(evidence, ODDS_OF_BREAK, odds_of_break(framing, frame->rows)) +
                        note(evidence, ODDS_OF_END, twzi_odds_of_end(&framing->belonging, end)) +
                        note(evidence, ODDS_OF_COVER,
                             twzi_odds_of_cover(framing->plane, framing->grid->origin, end));
    for (size_t i = 0; i < framing->break_count; i++) {
        if (framing->breaks[i].value < end - framing->stride / 2)
            return odds + note(evidence, ODDS_OF_INNER_BREAK, -0.5 * framing->breaks[i].score);
    }
    return odds;
}

/* A padded frame, ranked as if its size were known. */
struct draft {
    double score;
    struct frame frame;
};

/* A stand-in for the odds of the header, which need the exact size. */
static double odds_of_statements(const struct framing *framing, uint32_t rows)
{
    const struct statements *stated = &framing->plane->stated;
    double odds = 3 * is_among(&stated->origins, framing->grid->origin);
    for (size_t i = 0; i < stated->sides[1].count; i++) {
        if ((uint64_t)rows - (uint64_t)stated->sides[1].values[i] < grid_tile_rows(framing->grid))
            return odds + 5;
    }
    return odds;
}

/* Adds the heights that a frame with an origin may have. */
static void draft_frames(struct ranking *drafts, const struct framing *framing,
                         const struct frame *start)
{
    const struct grid *grid = framing->grid;
    struct few heights = {{0}, 0};
    list_heights(&heights, framing);
    for (size_t i = 0; i < heights.count; i++) {
        if (heights.values[i] <= 0 || heights.values[i] > TWZ_MAX_SIDE)
            continue;
        const uint32_t rows = (uint32_t)heights.values[i];
        struct frame frame = *start;
        frame.size[0] = grid->width;
        frame.size[1] = frame.rows = rows;
        const twz_surface surface = surface_of(&frame, grid->width, rows);
        const int64_t end = grid->origin + (int64_t)twz_swizzled_size(&surface) * 8 / surface.bits;
        if (end == grid->origin || end > framing->plane->count)
            continue;
        frame.score += odds_of_height(framing, &frame, end);
        const double size_odds = twzi_odds_of_side(rows, grid_tile_rows(grid)) +
                                 twzi_odds_of_shape(surface.width, surface.height);
        const double fit = twzi_odds_of_fit(&framing->belonging, &frame, 3);
        rank(drafts, &(struct draft){
                         frame.score + size_odds + fit + odds_of_statements(framing, rows), frame});
    }
}

/* Adds the draft at each size that its margins allow. `spare` is overwritten. */
static void finish_draft(struct ranking *frames, const struct framing *framing,
                         const struct frame *draft, struct grid *spare)
{
    const struct plane *plane = framing->plane;
    struct grid *grid = framing->grid;
    struct frame crops[MOST_CROPS];
    grid->origin = draft->placement.origin;
    const size_t count = twzi_list_crops(crops, draft, &framing->belonging, grid);
    /* The outline of padding shows in a mip, too. */
    const double padded_mip = twzi_odds_of_mip(plane, draft, grid, spare, false);
    for (size_t j = 0; j < count; j++) {
        const bool cropped = crops[j].size[0] < grid->width || crops[j].size[1] < crops[j].rows;
        const double mip =
            within(cropped ? twzi_odds_of_mip(plane, &crops[j], grid, spare, false) : 0, padded_mip,
                   HUGE_VAL);
        struct evidence *evidence = &crops[j].evidence;
        note(evidence, ODDS_OF_MIP, mip);
        /* Then what lies before the picture is rightly like one. */
        const twz_layout layout = draft->placement.kind.layout;
        if (layout == TWZ_LAYOUT_DREAMCAST || layout == TWZ_LAYOUT_PS5)
            crops[j].score += note(evidence, ODDS_OF_MIP_BEFORE,
                                   1.5 * twzi_odds_of_mip(plane, &crops[j], grid, spare, true));
        if (grid->whole)
            crops[j].score +=
                note(evidence, ODDS_OF_STANDING, twzi_odds_of_standing(plane, grid, crops[j].size));
        crops[j].score +=
            note(evidence, ODDS_OF_FIT, twzi_odds_of_fit(&framing->belonging, &crops[j], mip));
        rank(frames, &crops[j]);
    }
}

void twzi_find_frames(struct ranking *frames, const struct plane *plane,
                      const struct placement *placement, struct grid *grids)
{
    struct grid *grid = &grids[0];
    if (!open_placement(grid, placement))
        return;
    struct framing framing = {.plane = plane, .placement = placement, .grid = grid};
    framing.period = max_i64(twzi_period(grid), plane->kind == PLANE_NIBBLES ? 2 : 1);
    framing.stride = (int64_t)grid->width * grid_tile_rows(grid);

    const bool regular = grid_is_regular(grid);
    const double smoothness = regular ? 0 : twzi_odds_of_grid(plane, grid, 1024);
    twzi_find_belonging(&framing.belonging, plane, grid);
    if (!grid->whole)
        grid->origin = snap(framing.belonging.earliest_start, placement->origin, framing.period);
    find_breaks(&framing);

    struct few origins = {{0}, 0};
    list_origins(&origins, &framing);
    double wraps[COUNT_OF(origins.values)];
    double best_wrap = -HUGE_VAL;
    for (size_t i = 0; i < origins.count; i++) {
        grid->origin = origins.values[i];
        wraps[i] = twzi_odds_of_wrap(plane, grid, 512);
        best_wrap = wraps[i] > best_wrap ? wraps[i] : best_wrap;
    }

    /* The two sides of a picture seldom match, but it may have a line as sharp anywhere. */
    struct draft best[14];
    struct ranking drafts = RANKING_IN(best);
    for (size_t i = 0; i < origins.count; i++) {
        grid->origin = origins.values[i];
        struct frame start = {.placement = *placement};
        start.placement.origin = grid->origin;
        start.placement.smoothness +=
            best_wrap + (regular ? 0 : twzi_odds_of_grid(plane, grid, 1024) - smoothness);
        start.score =
            start.placement.smoothness +
            note(&start.evidence, ODDS_OF_LAYOUT, placement->layout_odds) +
            odds_of_origin(&framing, &start.evidence) +
            note(&start.evidence, ODDS_OF_WRAP, within((wraps[i] - best_wrap) / 2, -5, 0));
        draft_frames(&drafts, &framing, &start);
    }

    for (size_t i = 0; i < drafts.count && best[i].score > best[0].score - 18; i++)
        finish_draft(frames, &framing, &best[i].frame, &grids[1]);
}
