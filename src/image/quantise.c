/* Boils the vectors down to few enough to cluster, and sees whether they need clustering at all. */
#include "cluster.h"

#include <string.h>

enum {
    MOST_DISTINCT = 1 << 17, /* 512 for each code; past that, more make no better codes */
    ALPHA_PATTERNS = 3 * 3 * 3 * 3,
    BATCH = 64
};

/* Tallies the snapped vectors, and gives whether all found room. */
static bool add_snapped(struct tally *tally, const struct quantiser *quantiser,
                        const struct vectors *sets, size_t set_count)
{
    uint8_t batch[BATCH * MOST_VECTOR_BYTES];
    for (const struct vectors *set = sets; set < sets + set_count; set++) {
        for (size_t at = 0; at < set->count; at += BATCH) {
            const size_t count = set->count - at < BATCH ? set->count - at : BATCH;
            memcpy(batch, set->rgba + at * tally->size, count * tally->size);
            snap_vectors(quantiser, batch, count);
            if (!twzi_tally_add(tally, batch, count, 1))
                return false;
        }
    }
    return true;
}

/* Which of the first 4 pixels are clear, which opaque, and which neither. */
static uint32_t alpha_pattern(const uint8_t *vector, uint32_t pixels)
{
    uint32_t pattern = 0;
    for (uint32_t p = 0; p < min_u32(pixels, 4); p++)
        pattern = 3 * pattern + (vector[4 * p + 3] != 0) + (vector[4 * p + 3] == 255);
    return pattern;
}

/* Takes a vector from a scattered place in each stretch, as even steps would fall in with the
 * columns of a picture. The first of each alpha pattern comes too, however rare it is. */
static void add_sample(struct tally *tally, const struct quantiser *quantiser, uint64_t total)
{
    const size_t stretch = (size_t)divide_up(total, tally->most - ALPHA_PATTERNS);
    bool seen[ALPHA_PATTERNS] = {false};
    uint32_t taken = 0;
    uint64_t next = 0, start = 0;
    for (size_t s = 0; s < quantiser->set_count; s++) {
        const struct vectors *set = &quantiser->sets[s];
        for (size_t i = 0; i < set->count; i++) {
            const uint8_t *vector = set->rgba + i * tally->size;
            const uint32_t pattern = alpha_pattern(vector, quantiser->pixels);
            const bool due = start + i == next;
            if (due || !seen[pattern]) {
                twzi_tally_add(tally, vector, 1, set->weight);
                seen[pattern] = true;
            }
            if (due) {
                taken++;
                next = (uint64_t)taken * stretch + ((uint64_t)scatter(taken) * stretch >> 32);
            }
        }
        start += set->count;
    }
}

/* `distinct` and `snapped` are empty, and `snapped` has room for as many as there may be codes. */
static twz_status choose_codes(struct codebook *book, const struct quantiser *quantiser,
                               struct tally *distinct, struct tally *snapped, uint64_t total,
                               const twz_options *options, twz_error *error)
{
    bool whole = true;
    for (size_t s = 0; s < quantiser->set_count && whole; s++) {
        const struct vectors *set = &quantiser->sets[s];
        whole = twzi_tally_add(distinct, set->rgba, set->count, set->weight);
    }
    const struct vectors each_once = {distinct->vectors, distinct->count, 1};
    if (whole ? add_snapped(snapped, quantiser, &each_once, 1)
              : add_snapped(snapped, quantiser, quantiser->sets, quantiser->set_count)) {
        book->count = snapped->count;
        memcpy(book->codes, snapped->vectors, (size_t)snapped->count * snapped->size);
        return TWZ_OK;
    }
    if (!whole) {
        twzi_tally_empty(distinct);
        add_sample(distinct, quantiser, total);
    }
    return twzi_cluster(book, distinct, quantiser, options, error);
}

twz_status twzi_quantise(struct codebook *book, const struct quantiser *quantiser,
                         const twz_options *options, twz_error *error)
{
    if (quantiser->most < 1 || quantiser->most > MOST_CODES)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a palette or codebook has 1 to %d entries, not %u",
                    MOST_CODES, (unsigned)quantiser->most);
    if (quantiser->pixels < 1 || quantiser->pixels > MOST_VECTOR_PIXELS)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a code has 1 to %d pixels, not %u",
                    MOST_VECTOR_PIXELS, (unsigned)quantiser->pixels);
    uint64_t total = 0;
    for (size_t s = 0; s < quantiser->set_count; s++)
        total += quantiser->sets[s].count;
    book->pixels = quantiser->pixels;
    book->count = 0;

    struct tally distinct = {0}, snapped = {0};
    const uint32_t size = 4 * quantiser->pixels;
    const uint32_t room = total < MOST_DISTINCT ? (uint32_t)total + 1 : MOST_DISTINCT;
    twz_status status = twzi_tally_new(&distinct, size, room, error);
    if (status == TWZ_OK)
        status = twzi_tally_new(&snapped, size, quantiser->most, error);
    if (status == TWZ_OK)
        status = choose_codes(book, quantiser, &distinct, &snapped, total, options, error);
    twzi_tally_free(&distinct);
    twzi_tally_free(&snapped);
    return status;
}
