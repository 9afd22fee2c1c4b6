#include "shortlist.h"

#include "trailer.h"

enum {
    HOPELESS = 30 /* log odds behind the best */
};

static bool is_same_kind(const struct placement *a, const struct placement *b)
{
    return !memcmp(&a->kind, &b->kind, offsetof(twz_surface, pattern));
}

static bool is_placed_alike(const struct placement *a, const struct placement *b)
{
    return a->width == b->width && a->rows == b->rows && a->origin == b->origin &&
           is_same_kind(a, b);
}

static bool is_framed(const struct shortlist *list, const struct frame *frame)
{
    for (size_t i = 0; i < list->frames.count; i++) {
        const struct frame *other = &list->best[i];
        if (is_placed_alike(&frame->placement, &other->placement) &&
            !memcmp(frame->size, other->size, sizeof frame->size))
            return true;
    }
    return false;
}

/* Each placement keeps its best frames, however smooth the others are. */
static void frame_placement(struct shortlist *list, const struct placement *placement, bool likely)
{
    struct ranking own = RANKING_IN(list->own_frames);
    twzi_find_frames(&own, list->plane, placement, list->grids);
    for (size_t i = 0; i < own.count; i++) {
        const struct frame *frame = &list->own_frames[i];
        if (i < 2 && !is_framed(list, frame))
            rank(&list->frames, frame);
        else if (i >= 2 && likely)
            rank(&list->seconds, frame);
    }
}

/* Tries other widths for the first two layouts. A mip makes up for some rough seams. */
static void frame_by_mips(struct shortlist *list, size_t count)
{
    const struct placement *first = &list->smooth[0];
    size_t second = 1;
    while (second < count && is_same_kind(first, &list->smooth[second]))
        second++;
    struct placement best[3];
    struct ranking ranking = RANKING_IN(best);
    twzi_find_widths_by_mip(&ranking, list->plane, first, list->grids);
    if (second < count)
        twzi_find_widths_by_mip(&ranking, list->plane, &list->smooth[second], list->grids);
    for (size_t i = 0; i < ranking.count; i++) {
        open_placement(list->grids, &best[i]);
        const double own = twzi_odds_of_grid(list->plane, list->grids, FINE_SAMPLES);
        best[i].smoothness = within(own, best[i].smoothness - 10, HUGE_VAL);
        frame_placement(list, &best[i], true);
    }
}

twz_status twzi_make_shortlist(struct shortlist *list, const struct plane *plane, bool thorough,
                               twz_error *error)
{
    struct ranking smooth = RANKING_IN(list->smooth);
    struct ranking obvious = RANKING_IN(list->obvious);
    list->plane = plane;
    list->frames = RANKING_IN(list->best);
    list->seconds = RANKING_IN(list->second_list);
    const twz_status status =
        twzi_find_placements(thorough ? &smooth : NULL, &obvious, list->plane, error);
    size_t framed = 0;
    for (; framed < smooth.count; framed++) {
        const bool likely = list->smooth[framed].score > list->smooth[0].score - HOPELESS;
        if (!likely && framed >= 8 && list->frames.count)
            break;
        frame_placement(list, &list->smooth[framed], likely);
    }
    for (size_t i = 0; i < obvious.count && (thorough || i < 6); i++) {
        bool seen = false;
        for (size_t j = 0; j < framed; j++)
            seen = seen || is_placed_alike(&list->obvious[i], &list->smooth[j]);
        if (!seen)
            frame_placement(list, &list->obvious[i], thorough);
    }
    if (smooth.count && !list->plane->dump->clues->texture.surface.width)
        frame_by_mips(list, smooth.count);
    for (size_t i = 0; i < list->seconds.count; i++) {
        if (!is_framed(list, &list->second_list[i]))
            rank(&list->frames, &list->second_list[i]);
    }
    return status;
}
