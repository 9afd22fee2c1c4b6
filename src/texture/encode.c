#include "../image/dither.h"
#include "appearance.h"
#include "parts.h"
#include "vq.h"

#include <string.h>

struct encoding {
    const struct store *store;
    const twz_part *part;
    const twz_picture *picture, *old;
    /* What needed the whole picture at once. */
    uint8_t *indices;
    twz_picture dithered; /* in stored channels */
};

/* Fills whole elements, repeating the last pixel and the last line where they hang over. */
static void gather_pixels(const struct encoding *job, const struct band *band,
                          const struct coding *coding)
{
    const uint8_t *from = job->dithered.rgba ? job->dithered.rgba : job->picture->rgba;
    const size_t line_bytes = (size_t)band->width * 4;
    const uint32_t lines = band->rows * coding->format->element_height;
    for (uint32_t line = 0; line < lines; line++) {
        uint8_t *to = coding->rgba + line * coding->rgba_pitch;
        memcpy(to, from + (band->top + min_u32(line, band->lines - 1)) * line_bytes, line_bytes);
        for (size_t at = line_bytes; at < coding->rgba_pitch; at += 4)
            memcpy(to + at, to + line_bytes - 4, 4);
    }
    if (!job->dithered.rgba)
        twzi_shown_to_stored(job->store, coding->rgba, lines * coding->rgba_pitch / 4);
}

static void pack_indices(const struct encoding *job, const struct band *band, uint8_t *elements)
{
    for (size_t row = 0; row < band->rows; row++) {
        const uint8_t *from = job->indices + (band->top + row) * band->width;
        uint8_t *to = elements + row * band->row_bytes;
        if (job->store->format->bits == 8) {
            memcpy(to, from, band->width);
            continue;
        }
        for (size_t x = 0; x < band->width; x++)
            to[x / 2] |= (uint8_t)(from[x] << x % 2 * 4);
    }
}

static bool element_changed(const struct encoding *job, const struct band *band, uint32_t column,
                            uint32_t row)
{
    const struct pixel_format *format = job->store->format;
    const uint32_t width = has_pairs(format) ? 2 : format->element_width;
    const uint32_t x = column * format->element_width / width * width;
    const uint32_t first = row * format->element_height;
    const size_t bytes = (size_t)min_u32(width, band->width - x) * 4;
    for (uint32_t line = first; line < min_u32(first + format->element_height, band->lines);
         line++) {
        const size_t at = ((size_t)(band->top + line) * band->width + x) * 4;
        if (memcmp(job->picture->rgba + at, job->old->rgba + at, bytes) != 0)
            return true;
    }
    return false;
}

/* Puts the stored element back wherever the picture did not change. */
static void keep_unchanged(const struct encoding *job, const struct band *band, uint8_t *elements,
                           uint8_t *stored)
{
    const size_t bits = job->store->format->bits;
    twzi_read_band(job->store, band, stored);
    for (uint32_t row = 0; row < band->rows; row++) {
        for (uint32_t column = 0; column < band->columns; column++) {
            if (element_changed(job, band, column, row))
                continue;
            const size_t at = row * band->row_bytes + column * bits / 8;
            const unsigned nibble = 15U << column % 2 * 4;
            if (bits == 4)
                elements[at] = (uint8_t)((elements[at] & ~nibble) | (stored[at] & nibble));
            else
                memcpy(elements + at, stored + at, bits / 8);
        }
    }
}

static twz_status encode_band(void *context, size_t index, twz_error *error)
{
    const struct encoding *job = context;
    const struct store *store = job->store;
    const struct band band = twzi_band(store, job->part, index);
    const size_t start = (size_t)band.top * band.width * 4;
    if (job->old && memcmp(job->picture->rgba + start, job->old->rgba + start,
                           (size_t)band.lines * band.width * 4) == 0)
        return TWZ_OK;

    const size_t pitch = (size_t)band.columns * store->format->element_width * 4;
    const size_t pixel_bytes = pitch * band.rows * store->format->element_height;
    const size_t element_bytes = band.row_bytes * band.rows;
    uint8_t *memory = twzi_allocate(pixel_bytes + (job->old ? 2 : 1) * element_bytes, 1, error);
    if (!memory)
        return TWZ_ERROR_MEMORY;
    const struct coding coding = coding_of(store, &band, memory + pixel_bytes, memory, pitch);
    twz_status status = TWZ_OK;
    if (job->indices) {
        pack_indices(job, &band, coding.elements);
    } else {
        gather_pixels(job, &band, &coding);
        status = store->format->codec->encode(&coding, error);
    }
    if (status == TWZ_OK && job->old)
        keep_unchanged(job, &band, coding.elements, coding.elements + element_bytes);
    if (status == TWZ_OK)
        twzi_write_band(store, &band, coding.elements);
    twzi_free(memory);
    return status;
}

static twz_status prepare(struct encoding *job, twz_error *error)
{
    const struct store *store = job->store;
    const struct pixel_format *format = store->format;
    const twz_picture *picture = job->picture;
    const size_t pixels = (size_t)picture->width * picture->height;
    if (format->colours) {
        job->indices = twzi_allocate(pixels, 1, error);
        return job->indices ? twzi_map_to_palette(job->indices, picture, &store->palette,
                                                  &store->options, error)
                            : TWZ_ERROR_MEMORY;
    }
    if (!format->codec || !format->codec->encode)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    format->codec
                        ? "%s cannot be encoded, only copied from a texture that is in it already"
                        : "this build cannot encode %s: it was made without astcenc",
                    format->name);
    if (store->options.dither <= 0 || !load_le(format->precision, 4))
        return TWZ_OK;
    const twz_status status =
        twz_picture_new(&job->dithered, picture->width, picture->height, error);
    if (status != TWZ_OK)
        return status;
    memcpy(job->dithered.rgba, picture->rgba, pixels * 4);
    twzi_shown_to_stored(store, job->dithered.rgba, pixels);
    return twzi_dither_to_bits(&job->dithered, format->precision, store->options.dither, error);
}

twz_status twzi_encode_part(const struct store *store, const twz_part *part,
                            const twz_picture *picture, const twz_picture *old, twz_error *error)
{
    if (old && memcmp(picture->rgba, old->rgba, (size_t)picture->width * picture->height * 4) == 0)
        return TWZ_OK;
    struct encoding job = {.store = store, .part = part, .picture = picture, .old = old};
    twz_status status = prepare(&job, error);
    const bool dithered = job.dithered.rgba || (job.indices && store->options.dither > 0);
    if (status == TWZ_OK && store->unrounded && !dithered)
        status = twzi_note_unrounded(store, part, picture, error);
    if (status == TWZ_OK)
        status = twzi_for_each(twzi_writing_options(store), twzi_band_count(store, part),
                               encode_band, &job, error);
    twzi_free(job.indices);
    twz_picture_free(&job.dithered);
    return status;
}

twz_status twzi_copy_part(const struct store *store, const twz_part *part,
                          const struct store *source, const twz_part *source_part, twz_error *error)
{
    const struct band first = twzi_band(store, part, 0);
    uint8_t *elements = twzi_allocate(first.rows, first.row_bytes, error);
    if (!elements)
        return TWZ_ERROR_MEMORY;
    for (size_t index = 0; index < twzi_band_count(store, part); index++) {
        const struct band band = twzi_band(store, part, index);
        struct band from = band;
        from.part = *source_part;
        if (store->texture.surface.flip != source->texture.surface.flip)
            from.stored_row = band.height - band.stored_row - band.rows;
        twzi_read_band(source, &from, elements);
        twzi_write_band(store, &band, elements);
    }
    twzi_free(elements);
    return TWZ_OK;
}
