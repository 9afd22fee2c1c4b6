#include "outcomes.h"

enum {
    MOST_GUESSES = 128,
    PROBES = 1536 /* elements by which two pictures are compared */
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

twz_status twzi_list_outcomes(struct outcomes *outcomes, const struct dump *dump,
                              const struct guess *guesses, size_t guess_count, twz_error *error)
{
    struct choice best[MOST_GUESSES];
    struct ranking ranking = RANKING_IN(best);
    outcomes->likeness = 0;
    for (size_t i = 0; i < guess_count; i++) {
        rank(&ranking, &(struct choice){guesses[i].score, (int64_t)i});
        outcomes->likeness = within(guesses[i].likeness, outcomes->likeness, 1);
    }

    struct outcome *list = outcomes->list;
    twz_status status = TWZ_OK;
    outcomes->count = 0;
    for (size_t i = 0; outcomes->likeness > 0 && i < ranking.count &&
                       outcomes->count < MOST_OUTCOMES && status == TWZ_OK;
         i++) {
        const struct guess *guess = &guesses[best[i].value];
        uint64_t fingerprint = 0;
        status = take_fingerprint(&fingerprint, dump, guess, error);
        size_t same = 0;
        while (same < outcomes->count && list[same].fingerprint != fingerprint)
            same++;
        if (same == outcomes->count)
            list[outcomes->count++] = (struct outcome){0, guess, fingerprint, 0};
        list[same].score += exp_e(guess->score - list[0].guess->score);
        list[same].layouts |= (uint64_t)1 << guess->texture.surface.layout;
    }
    return status;
}
