#include "appearance.h"
#include "crop.h"
#include "parts.h"

#include <string.h>

struct decoding {
    const struct store *store;
    const twz_part *part;
    const twz_picture *picture;
};

static twz_status decode_band(void *context, size_t index, twz_error *error)
{
    const struct decoding *job = context;
    const struct store *store = job->store;
    const struct band band = twzi_band(store, job->part, index);
    const size_t line_bytes = (size_t)band.width * 4;
    const size_t whole_pitch = (size_t)band.columns * store->format->element_width * 4;
    const size_t whole_lines = (size_t)band.rows * store->format->element_height;
    /* Elements that hang over the picture's edge are decoded beside it, and cut to fit. */
    const bool overhang = whole_pitch != line_bytes || whole_lines != band.lines;
    const size_t pixel_bytes = overhang ? whole_pitch * whole_lines : 0;
    uint8_t *memory = twzi_allocate(pixel_bytes + band.row_bytes * band.rows, 1, error);
    if (!memory)
        return TWZ_ERROR_MEMORY;

    uint8_t *lines = job->picture->rgba + band.top * line_bytes;
    const struct coding coding =
        coding_of(store, &band, memory + pixel_bytes, overhang ? memory : lines, whole_pitch);
    twzi_read_band(store, &band, coding.elements);
    const twz_status status = store->format->codec->decode(&coding, error);
    for (size_t line = 0; overhang && line < band.lines; line++)
        memcpy(lines + line * line_bytes, memory + line * whole_pitch, line_bytes);
    if (!store->format->colours) /* a palette is shown as it should be already */
        twzi_stored_to_shown(store, lines, (size_t)band.width * band.lines);
    twzi_free(memory);
    return status;
}

twz_status twzi_decode_part(twz_picture *picture, const struct store *store, const twz_part *part,
                            twz_error *error)
{
    if (!store->format->codec)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "this build cannot decode %s: it was made without astcenc",
                    store->format->name);
    if (store->format->colours && !store->palette.count)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s needs a palette, and the texture has none",
                    store->format->name);
    const twz_surface *surface = &store->texture.surface;
    twz_picture made = {0};
    twz_status status = twz_picture_new(&made, mip_side(surface->width, part->mip),
                                        mip_side(surface->height, part->mip), error);
    struct decoding job = {store, part, &made};
    if (status == TWZ_OK)
        status =
            twzi_for_each(&store->options, twzi_band_count(store, part), decode_band, &job, error);
    if (status == TWZ_OK)
        *picture = made;
    else
        twz_picture_free(&made);
    return status;
}

twz_status twz_decode(twz_picture *picture, const twz_texture *texture, const twz_part *part,
                      const twz_options *options, twz_error *error)
{
    static const twz_part first = {0};
    if (!picture)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture is null");
    struct store store;
    twz_status status = twzi_open_store(&store, texture, options, error);
    if (status == TWZ_OK)
        status = twzi_check_part(&store, part ? part : &first, error);
    if (status == TWZ_OK)
        status = twzi_decode_shown(picture, &store, part ? part : &first, error);
    twzi_close_store(&store);
    return status;
}
