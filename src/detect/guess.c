#include "guess.h"

#include "habits.h"
#include "particulars.h"
#include "shortlist.h"
#include "survey.h"

struct work {
    struct plane plane;
    struct shortlist shortlist;
    struct grid grid;
    struct judged_format formats[16];
    enum effort effort;
    double blind_score; /* of the reading, before any neighbours were known */
    bool retry;         /* in a better format than the plane was made in */
};

static bool have_one_tiling(const twz_surface *a, const twz_surface *b)
{
    twz_tiling tilings[2];
    return twz_get_tiling(a, 0, &tilings[0]) == TWZ_OK &&
           twz_get_tiling(b, 0, &tilings[1]) == TWZ_OK &&
           twz_swizzled_size(a) == twz_swizzled_size(b) &&
           tilings[0].turn_stride == tilings[1].turn_stride &&
           tilings[0].pattern.count == tilings[1].pattern.count &&
           tilings[0].pattern.tile_width == tilings[1].pattern.tile_width &&
           !memcmp(tilings[0].pattern.terms, tilings[1].pattern.terms,
                   sizeof tilings[0].pattern.terms);
}

/* Leaves out the options that say what the default is, and tells whether they all did. */
static bool drop_defaults(twz_surface *surface)
{
    twz_surface plain = *surface;
    plain.block_height_gobs = plain.tile_mode = 0;
    plain.ps2_4bit = TWZ_PS2_4BIT_AUTO;
    if (!have_one_tiling(&plain, surface))
        return false;
    *surface = plain;
    return true;
}

/* False where the clues' mips or layers do not fit. */
static bool describe(struct guess *guess, const struct dump *dump, const struct frame *frame)
{
    const struct pixel_format *format = guess->reading.format;
    const twz_surface *known = &dump->clues->texture.surface;
    struct frame own = *frame;
    own.placement.kind.element_width = format->element_width;
    own.placement.kind.element_height = format->element_height;
    twz_surface surface = surface_of(&own, frame->size[0], frame->size[1]);
    if (known->width || known->height) {
        if (memcmp(&own.placement.kind, &frame->placement.kind, offsetof(twz_surface, mips)) != 0)
            return false;
        surface.width = known->width ? known->width : surface.width;
        surface.height = known->height ? known->height : surface.height;
    }
    if (!drop_defaults(&surface) && surface.layout == TWZ_LAYOUT_SWITCH)
        guess->score += note(&guess->evidence, ODDS_OF_LAYOUT, frame->placement.layout_odds - 2) -
                        frame->placement.layout_odds;
    surface.depth = known->depth;
    surface.mips = known->mips;
    surface.layers = known->layers;
    surface.flip = known->flip;
    surface.block_depth_gobs = known->block_depth_gobs;

    twz_mip first;
    const size_t offset = (size_t)byte_of_element(&guess->reading, frame->placement.origin);
    if (twz_get_mip(&surface, 0, 0, &first) != TWZ_OK || first.swizzled_offset > offset)
        return false;
    guess->offset = offset - first.swizzled_offset;
    surface.element_width = surface.element_height = surface.bits = 0;
    twz_texture *texture = &guess->texture;
    *texture = dump->clues->texture;
    texture->surface = surface;
    texture->format = twzi_format_id(format);
    texture->byte_swap = guess->reading.byte_swap;
    texture->data = dump->bytes + guess->offset;
    texture->memory = NULL;
    return twz_texture_check(texture, NULL, &texture->size, NULL) == TWZ_OK &&
           texture->size <= dump->size - guess->offset;
}

/* Joins a frame and a format. */
static bool complete(struct guess *guess, const struct dump *dump, const struct frame *frame,
                     const struct judged_format *format)
{
    guess->reading = format->reading;
    for (size_t i = 0; i < FACT_COUNT; i++)
        guess->evidence.facts[i] = frame->evidence.facts[i] + format->evidence.facts[i];
    guess->score += guess->reading.score +
                    note(&guess->evidence, ODDS_OF_FORMAT,
                         twzi_odds_of_format(&guess->reading, frame->placement.kind.layout));
    twzi_note_particulars(guess, frame, dump);
    const bool fits = describe(guess, dump, frame);
    note(&guess->evidence, ODDS_IN_ALL, guess->score);
    return fits;
}

/* Noise is as rough as unrelated elements are, and a few elements may be smooth by chance. */
static double likeness_of(const struct plane *plane, double across, double down)
{
    const double chance = 1.5 / sqrt((double)(plane->end - plane->start));
    return plane->blank ? 0
                        : within((0.97 - chance - (across > down ? across : down)) / 0.15, 0, 1);
}

/* Whether another format is so much better that the plane should be made again in it. */
static bool is_in_wrong_format(const struct work *work, size_t format_count)
{
    const struct plane *plane = &work->plane;
    for (size_t i = 0; i < format_count; i++) {
        const struct reading *format = &work->formats[i].reading;
        if (format->format == plane->reading.format &&
            format->byte_swap == plane->reading.byte_swap &&
            format->score > work->formats[0].reading.score - (reads_blocks(format) ? 2 : 8))
            return false;
    }
    return format_count > 1 && plane->kind >= PLANE_PIXELS;
}

/* Adds a frame in the formats that suit it best. */
static void add_formats(struct ranking *guesses, const struct work *work, const struct frame *frame,
                        const struct guess *start, size_t format_count, size_t most)
{
    struct choice best[6];
    struct ranking ranking = {best, sizeof best[0], most, 0};
    for (size_t i = 0; i < format_count; i++) {
        const struct reading *format = &work->formats[i].reading;
        const double odds = twzi_odds_of_format(format, frame->placement.kind.layout);
        rank(&ranking, &(struct choice){format->score + odds, (int64_t)i});
    }
    for (size_t i = 0; i < ranking.count; i++) {
        struct guess guess = *start;
        if (complete(&guess, work->plane.dump, frame, &work->formats[best[i].value]))
            rank(guesses, &guess);
    }
}

static twz_status add_guesses(struct ranking *guesses, struct work *work,
                              const struct windows *windows, twz_error *error)
{
    const struct plane *plane = &work->plane;
    struct ranking formats = RANKING_IN(work->formats);
    const bool thorough = work->effort != EFFORT_GLANCE;
    twz_status status = twzi_make_shortlist(&work->shortlist, plane, thorough, error);
    if (status != TWZ_OK || !work->shortlist.frames.count)
        return status;

    /* Smoothness compares the frames of one plane. The formats' scores compare planes. */
    const struct placement *best = &work->shortlist.best[0].placement;
    open_placement(&work->grid, best);
    status = twzi_rank_formats(&formats, plane->dump, windows, &plane->reading, &work->grid, error);
    const double across = twzi_roughness(plane, &work->grid, 0, 2048);
    const double down = twzi_roughness(plane, &work->grid, 1, 2048);
    const double roughness = -12 * (across + down) - 25 * (across > down ? across : down);
    const double likeness = likeness_of(plane, across, down);
    const size_t most_formats = thorough ? 6 : 3;
    work->retry = work->effort == EFFORT_PERSIST && is_in_wrong_format(work, formats.count);
    for (size_t i = 0; i < work->shortlist.frames.count && !work->retry; i++) {
        struct frame *frame = &work->shortlist.best[i];
        twzi_survey(frame, plane, &work->grid);
        note(&frame->evidence, ODDS_OF_SMOOTHNESS, frame->placement.smoothness - best->smoothness);
        note(&frame->evidence, ODDS_OF_ROUGHNESS, roughness);
        note(&frame->evidence, ODDS_OF_BLIND_READING, work->blind_score);
        note(&frame->evidence, FACT_GLANCED, !thorough);
        note(&frame->evidence, FACT_LIKENESS, likeness);
        const struct guess start = {.score = frame->score - best->smoothness + roughness,
                                    .likeness = likeness};
        add_formats(guesses, work, frame, &start, formats.count, i < 6 ? most_formats : 2);
    }
    return status;
}

twz_status twzi_make_guesses(struct ranking *guesses, const struct dump *dump,
                             const struct windows *windows, const struct reading *reading,
                             enum effort effort, twz_error *error)
{
    struct work *work = twzi_allocate(1, sizeof *work, error);
    if (!work)
        return TWZ_ERROR_MEMORY;
    work->blind_score = reading->score;
    work->effort = effort;
    twz_status status = twzi_open_plane(&work->plane, dump, reading, error);
    if (status == TWZ_OK)
        status = add_guesses(guesses, work, windows, error);
    twzi_close_plane(&work->plane);
    if (status == TWZ_OK && work->retry) {
        work->effort = EFFORT_SEARCH;
        status = twzi_open_plane(&work->plane, dump, &work->formats[0].reading, error);
        if (status == TWZ_OK)
            status = add_guesses(guesses, work, windows, error);
        twzi_close_plane(&work->plane);
    }
    twzi_free(work);
    return status;
}
