#include "candidates.h"

static bool lie_alike(const struct guess *a, const struct guess *b)
{
    const twz_surface *first = &a->texture.surface;
    const twz_surface *second = &b->texture.surface;
    return a->reading.format->bits == b->reading.format->bits && first->layout == second->layout &&
           first->width == second->width && first->height == second->height &&
           first->tile_mode == second->tile_mode && first->pipe_bank == second->pipe_bank &&
           first->block_height_gobs == second->block_height_gobs && a->offset < b->offset + 4 &&
           b->offset < a->offset + 4;
}

/* Whoever finds the first picture wrong in shape has no use for it in three more colours, nor for
 * every other in two. */
static void discount_recolourings(struct outcome *list, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        size_t first = i;
        size_t before = 0;
        for (size_t j = i; j--;) {
            if (lie_alike(list[i].guess, list[j].guess)) {
                first = j;
                before++;
            }
        }
        if (before > (first == 0))
            list[i].score *= first == 0 ? 0.05 : 0.002;
    }
}

static uint32_t doubts_of_format(const struct reading *reading, const twz_clues *clues)
{
    const struct pixel_format *format = reading->format;
    if (clues->texture.format || format->colours)
        return 0;
    if (format->channels & HAS_BLUE)
        return reads_blocks(reading) || has_pairs(format) ? 0 : TWZ_DOUBT_RED_BLUE;
    if (format->bits <= 8 && format->channels == HAS_GREY)
        return TWZ_DOUBT_CHANNELS | TWZ_DOUBT_PALETTE;
    return reads_blocks(reading) ? 0 : TWZ_DOUBT_CHANNELS;
}

static uint32_t doubts_of_place(const struct outcome *outcome, const struct ranking *ranking)
{
    const struct outcome *others = ranking->items;
    const struct guess *guess = outcome->guess;
    uint32_t doubts = 0;
    for (size_t i = 0; i < ranking->count; i++) {
        const struct guess *other = others[i].guess;
        if (others[i].score < outcome->score / 5 || others[i].score > outcome->score * 5 ||
            other->reading.format != guess->reading.format)
            continue;
        if (other->texture.surface.width != guess->texture.surface.width ||
            other->texture.surface.height != guess->texture.surface.height)
            doubts |= TWZ_DOUBT_SIZE;
        if (other->offset != guess->offset)
            doubts |= TWZ_DOUBT_OFFSET;
    }
    return doubts;
}

size_t twzi_list_candidates(twz_candidate *candidates, size_t capacity, const struct dump *dump,
                            struct outcomes *outcomes)
{
    struct outcome list[MOST_OUTCOMES];
    struct ranking ranking = RANKING_IN(list);
    discount_recolourings(outcomes->list, outcomes->count);
    for (size_t i = 0; i < outcomes->count; i++)
        rank(&ranking, &outcomes->list[i]);

    /* The odds leave out whatever was not thought of, so they are flattened. */
    double total = 0;
    for (size_t i = 0; i < ranking.count; i++)
        total += sqrt(list[i].score * sqrt(list[i].score));
    const size_t count = ranking.count < capacity ? ranking.count : capacity;
    double most = 0.99;
    for (size_t i = 0; i < count; i++) {
        const struct outcome *outcome = &list[i];
        const struct guess *guess = outcome->guess;
        const double share = sqrt(outcome->score * sqrt(outcome->score)) / (total + 1e-30);
        most = within(0.99 * share * guess->likeness, 0, most);
        candidates[i] = (twz_candidate){
            .texture = guess->texture,
            .offset = guess->offset,
            .confidence = (float)most,
            .doubts =
                doubts_of_format(&guess->reading, dump->clues) | doubts_of_place(outcome, &ranking),
            .same_layouts = outcome->layouts & ~((uint64_t)1 << guess->texture.surface.layout)};
    }
    return count;
}

const char *twz_doubt_text(twz_doubt doubt)
{
    switch (doubt) {
    case TWZ_DOUBT_RED_BLUE:
        return "the bytes cannot tell red from blue";
    case TWZ_DOUBT_CHANNELS:
        return "the bytes cannot tell grey from alpha or from a single colour";
    case TWZ_DOUBT_PALETTE:
        return "the values may be indices, shown as grey until they have their palette";
    case TWZ_DOUBT_SIZE:
        return "another width or height fits about as well";
    case TWZ_DOUBT_OFFSET:
        return "another offset fits about as well";
    default:
        return NULL;
    }
}
