#include "candidates.h"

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
                            const struct outcomes *outcomes)
{
    struct outcome list[MOST_OUTCOMES];
    struct ranking ranking = RANKING_IN(list);
    for (size_t i = 0; i < outcomes->count; i++)
        rank(&ranking, &outcomes->list[i]);

    double total = 0;
    for (size_t i = 0; i < ranking.count; i++)
        total += list[i].score;
    const size_t count = ranking.count < capacity ? ranking.count : capacity;
    double most = 0.99;
    for (size_t i = 0; i < count; i++) {
        const struct outcome *outcome = &list[i];
        const struct guess *guess = outcome->guess;
        const double share = outcome->score / total;
        most = within(0.99 * share * within(guess->likeness, outcomes->likeness / 4, 1), 0, most);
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
