#include "palette.h"

#include "dither.h"
#include "tally.h"

#include <string.h>

enum {
    BAND_PIXELS = 1 << 17,
    MEMO_BITS = 12
};

twz_status twzi_make_palette(struct palette *palette, uint32_t most, const twz_picture *pictures,
                             size_t count, struct snapper snapper, const twz_options *options,
                             twz_error *error)
{
    struct vectors *sets = twzi_allocate(count, sizeof *sets, error);
    if (!sets)
        return TWZ_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        sets[i] =
            (struct vectors){pictures[i].rgba, (size_t)pictures[i].width * pictures[i].height, 1};
    struct codebook book;
    const struct quantiser quantiser = {sets, count, 1, most, snapper};
    const twz_status status = twzi_quantise(&book, &quantiser, options, error);
    if (status == TWZ_OK) {
        *palette = (struct palette){.count = book.count};
        memcpy(palette->colours, book.codes, 4 * (size_t)book.count);
    }
    twzi_free(sets);
    return status;
}

struct mapping {
    uint8_t *indices;
    const uint8_t *rgba;
    size_t count; /* of pixels */
    const struct palette *palette;
    struct search *search;
    struct tally entries;
};

static twz_status map_band(void *context, size_t band, twz_error *error)
{
    (void)error;
    const struct mapping *job = context;
    const size_t first = band * BAND_PIXELS;
    const size_t end = job->count - first < BAND_PIXELS ? job->count : first + BAND_PIXELS;

    /* Colours come back often. The memo starts full of the answer for 0, 0, 0, 0. */
    uint32_t colours[1 << MEMO_BITS] = {0};
    uint8_t indices[1 << MEMO_BITS];
    memset(indices, (int)twzi_search(job->search, (const uint8_t[4]){0}).code, sizeof indices);
    for (size_t i = first; i < end; i++) {
        const uint32_t colour = (uint32_t)load_le(job->rgba + 4 * i, 4);
        const uint32_t slot = scatter(colour) >> (32 - MEMO_BITS);
        if (colours[slot] != colour) {
            colours[slot] = colour;
            indices[slot] = (uint8_t)twzi_search(job->search, job->rgba + 4 * i).code;
        }
        job->indices[i] = indices[slot];
    }
    return TWZ_OK;
}

static unsigned exact_if_listed(const void *context, const uint8_t pixel[4])
{
    const struct mapping *job = context;
    return twzi_tally_has(&job->entries, pixel) ? 15 : 0;
}

static void store_index(const void *context, size_t number, uint8_t colour[4])
{
    const struct mapping *job = context;
    const uint32_t index = twzi_search(job->search, colour).code;
    job->indices[number] = (uint8_t)index;
    memcpy(colour, job->palette->colours[index], 4);
}

static twz_status map_dithered(struct mapping *job, const twz_picture *picture, float strength,
                               twz_error *error)
{
    twz_status status = twzi_tally_new(&job->entries, 4, MOST_CODES, error);
    if (status == TWZ_OK) {
        const struct ditherer ditherer = {exact_if_listed, store_index, job};
        twzi_tally_add(&job->entries, (const uint8_t *)job->palette->colours, job->palette->count,
                       1);
        status = twzi_dither(picture, &ditherer, strength, error);
    }
    twzi_tally_free(&job->entries);
    return status;
}

twz_status twzi_map_to_palette(uint8_t *indices, const twz_picture *picture,
                               const struct palette *palette, const twz_options *options,
                               twz_error *error)
{
    if (palette->count < 1 || palette->count > MOST_CODES)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a palette has 1 to %d colours, not %u", MOST_CODES,
                    (unsigned)palette->count);
    struct mapping job = {.rgba = picture->rgba,
                          .count = (size_t)picture->width * picture->height,
                          .palette = palette,
                          .search = twzi_search_new(true, options, error)};
    if (!job.search)
        return TWZ_ERROR_MEMORY;
    job.indices = indices;
    struct codebook book = {.pixels = 1, .count = palette->count};
    memcpy(book.codes, palette->colours, 4 * (size_t)palette->count);
    twzi_search_prepare(job.search, &book, true);

    const twz_status status =
        options && options->dither > 0
            ? map_dithered(&job, picture, options->dither, error)
            : twzi_for_each(options, (size_t)divide_up(job.count, BAND_PIXELS), map_band, &job,
                            error);
    twzi_free(job.search);
    return status;
}
