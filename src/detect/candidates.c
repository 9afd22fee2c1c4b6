#include "candidates.h"

enum {
    PROBES = 1536, /* elements by which two pictures are compared */
    MOST_PICTURES = 50
};

/* The guesses that give one picture. */
struct picture {
    double score; /* the sum of their odds */
    const struct guess *guess;
    uint64_t fingerprint;
    uint64_t layouts;
};

static twz_surface elements_of(const struct guess *guess)
{
    twz_surface surface;
    twz_texture_check(&guess->texture, &surface, NULL, NULL);
    return surface;
}

/* A hash of the picture's size and of its pixels at fixed places. */
static twz_status take_fingerprint(uint64_t *fingerprint, const struct dump *dump,
                                   const struct guess *guess, twz_error *error)
{
    struct reading reading = guess->reading;
    const twz_surface surface = elements_of(guess);
    const uint32_t width = (uint32_t)divide_up(surface.width, surface.element_width);
    const uint32_t rows = (uint32_t)divide_up(surface.height, surface.element_height);
    const size_t count = reads_blocks(&reading) ? PROBES / 4 : PROBES;
    const size_t size = element_bytes(&reading);
    const size_t rgba_size = 4 * element_pixels(&reading) * count;
    uint8_t *elements = twzi_allocate(1, count * size + rgba_size, error);
    if (!elements)
        return TWZ_ERROR_MEMORY;

    const struct dump own = {guess->texture.data, guess->texture.size, dump->clues, dump->options};
    const size_t parted = reading.parted;
    reading.phase = 0;
    for (size_t i = 0; i < count; i++) {
        const twz_position position = {.x = (uint32_t)draw(i, width),
                                       .y = (uint32_t)draw(~(uint64_t)i, rows)};
        uint64_t address = 0;
        twz_address_of(&surface, &position, &address);
        address += parted ? address % (8 * parted) : 0;
        twzi_gather(elements + i * size, &own, &reading, (int64_t)(address / surface.bits));
    }
    uint8_t *rgba = elements + count * size;
    /* ASTC's decoder is slow to start, and no other format gives its pixels. */
    const bool raw = is_astc(reading.format) || has_pairs(reading.format);
    const twz_status status =
        raw ? TWZ_OK : twzi_show(rgba, dump, &reading, elements, count, error);
    const uint8_t *hashed = raw ? elements : rgba;
    *fingerprint = scramble((uint64_t)surface.width << 32 | surface.height) +
                   (raw ? twzi_format_id(reading.format) : 0U);
    for (size_t i = 0; i < (raw ? count * size : rgba_size); i += 4)
        *fingerprint = scramble(*fingerprint ^ load_le(hashed + i, 4));
    twzi_free(elements);
    return status;
}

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
static void discount_recolourings(struct picture *pictures, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        size_t first = i;
        size_t before = 0;
        for (size_t j = i; j--;) {
            if (lie_alike(pictures[i].guess, pictures[j].guess)) {
                first = j;
                before++;
            }
        }
        if (before > (first == 0))
            pictures[i].score *= first == 0 ? 0.05 : 0.002;
    }
}

static twz_status merge(struct ranking *ranking, const struct dump *dump,
                        const struct guess *guesses, size_t guess_count, twz_error *error)
{
    struct picture pictures[MOST_PICTURES];
    size_t count = 0;
    twz_status status = TWZ_OK;
    for (size_t i = 0; i < guess_count && count < MOST_PICTURES && status == TWZ_OK; i++) {
        const struct guess *guess = &guesses[i];
        uint64_t fingerprint = 0;
        if (guess->likeness <= 0)
            continue;
        status = take_fingerprint(&fingerprint, dump, guess, error);
        size_t same = 0;
        while (same < count && pictures[same].fingerprint != fingerprint)
            same++;
        if (same == count)
            pictures[count++] = (struct picture){0, guess, fingerprint, 0};
        pictures[same].score += exp_e(guess->score - guesses[0].score);
        pictures[same].layouts |= (uint64_t)1 << guess->texture.surface.layout;
    }
    discount_recolourings(pictures, count);
    for (size_t i = 0; i < count; i++)
        rank(ranking, &pictures[i]);
    return status;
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

static uint32_t doubts_of_place(const struct picture *picture, const struct ranking *ranking)
{
    const struct picture *others = ranking->items;
    const struct guess *guess = picture->guess;
    uint32_t doubts = 0;
    for (size_t i = 0; i < ranking->count; i++) {
        const struct guess *other = others[i].guess;
        if (others[i].score < picture->score / 5 || others[i].score > picture->score * 5 ||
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

twz_status twzi_list_candidates(twz_candidate *candidates, size_t capacity, size_t *count,
                                const struct dump *dump, const struct guess *guesses,
                                size_t guess_count, twz_error *error)
{
    struct picture pictures[MOST_PICTURES];
    struct ranking ranking = RANKING_IN(pictures);
    const twz_status status = merge(&ranking, dump, guesses, guess_count, error);
    if (status != TWZ_OK)
        return status;

    /* The odds leave out whatever was not thought of, so they are flattened. */
    double total = 0;
    for (size_t i = 0; i < ranking.count; i++)
        total += sqrt(pictures[i].score * sqrt(pictures[i].score));
    *count = ranking.count < capacity ? ranking.count : capacity;
    double most = 0.99;
    for (size_t i = 0; i < *count; i++) {
        const struct picture *picture = &pictures[i];
        const struct guess *guess = picture->guess;
        const double share = sqrt(picture->score * sqrt(picture->score)) / (total + 1e-30);
        most = within(0.99 * share * guess->likeness, 0, most);
        candidates[i] = (twz_candidate){
            .texture = guess->texture,
            .offset = guess->offset,
            .confidence = (float)most,
            .doubts =
                doubts_of_format(&guess->reading, dump->clues) | doubts_of_place(picture, &ranking),
            .same_layouts = picture->layouts & ~((uint64_t)1 << guess->texture.surface.layout)};
    }
    return TWZ_OK;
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
