/*
 * Finding the layout of an unknown dump, from the coarse to the fine:
 *
 *     readings    which formats explain the bytes best, in whatever order the elements are
 *     placements  for each: the layouts, widths and origins under which neighbours match
 *     frames      for each: where exactly the picture starts and ends
 *     guesses     the frames in each format, judged again with their true neighbours
 *     outcomes    the best guesses, once all their evidence is weighed, each picture once
 *     candidates  those, with a confidence and their doubts
 */
#include "../texture/store.h"
#include "candidates.h"
#include "detection.h"
#include "weigh.h"

/* A claim that no search could meet gets its own reason, whatever the bytes look like. */
static twz_status check_extent(const twz_texture *texture, size_t size, twz_error *error)
{
    const twz_surface *surface = &texture->surface;
    if (surface->width > TWZ_MAX_SIDE || surface->height > TWZ_MAX_SIDE)
        return FAIL(error, TWZ_ERROR_LIMIT, "a side is at most %d pixels", TWZ_MAX_SIDE);
    if (surface->depth > TWZ_MAX_DEPTH || surface->layers > TWZ_MAX_LAYERS ||
        surface->mips > TWZ_MAX_MIPS)
        return FAIL(error, TWZ_ERROR_LIMIT, "there are at most %d slices, %d layers and %d mips",
                    TWZ_MAX_DEPTH, TWZ_MAX_LAYERS, TWZ_MAX_MIPS);
    /* No format has more pixels in a byte than ASTC 12x12. */
    const uint64_t least = (uint64_t)surface->width * surface->height * max_u32(surface->depth, 1) *
                           max_u32(surface->layers, 1) / 9;
    if (least > size)
        return FAIL(error, TWZ_ERROR_MISMATCH,
                    "no texture with that size fits in %zu bytes: it needs %llu or more", size,
                    (unsigned long long)least);
    return TWZ_OK;
}

static twz_status check_clues(const twz_clues *clues, size_t size, twz_error *error)
{
    const twz_texture *texture = &clues->texture;
    const struct pixel_format *format = twzi_format(texture->format);
    if (clues->known & TWZ_KNOWN_OFFSET && clues->offset >= size)
        return FAIL(error, TWZ_ERROR_SHORT_SOURCE, "the offset is %zu, and there are %zu bytes",
                    clues->offset, size);
    if (texture->format && !format)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "there is no format %d", (int)texture->format);
    if (format && !format->codec)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "this build cannot decode %s", format->name);
    if (texture->byte_swap && texture->byte_swap != 16 && texture->byte_swap != 32)
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "bytes are swapped in words of 16 or 32 bits, not %u",
                    (unsigned)texture->byte_swap);
    if (USES_RESERVED(clues) || twzi_uses_reserved(texture) ||
        clues->known >= 2 * TWZ_KNOWN_BYTE_SWAP)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the clues have a reserved field or bit in use");
    if (texture->codebook.count || texture->row_alignment || texture->crop.width)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "a dump with codes, a row alignment or a crop cannot be detected");
    return check_extent(texture, size - clues->offset, error);
}

static bool narrows(const twz_clues *clues)
{
    const twz_surface *surface = &clues->texture.surface;
    return clues->known & TWZ_KNOWN_LAYOUT || clues->texture.format || surface->bits ||
           surface->width || surface->height || surface->mips > 1 || surface->layers > 1 ||
           surface->block_height_gobs || surface->tile_mode || surface->ps2_4bit;
}

twz_status twz_detect(twz_candidate *candidates, size_t capacity, size_t *count, const void *bytes,
                      size_t size, const twz_clues *clues, const twz_options *options,
                      twz_error *error)
{
    if (!count || (capacity && !candidates) || (size && !bytes))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the candidates, their count or the bytes are null");
    *count = 0;
    if (size > TWZ_MAX_DETECT_BYTES)
        return FAIL(error, TWZ_ERROR_LIMIT, "a dump of %zu bytes is past the limit of 256 MiB",
                    size);
    twz_clues known = clues ? *clues : (twz_clues){0};
    known.known |= (known.texture.surface.layout ? TWZ_KNOWN_LAYOUT : 0U) |
                   (known.offset ? TWZ_KNOWN_OFFSET : 0U) |
                   (known.texture.surface.pipe_bank ? TWZ_KNOWN_PIPE_BANK : 0U);
    const twz_options plain = {0};
    twz_status status = twzi_check_options(options, error);
    if (status == TWZ_OK)
        status = check_clues(&known, size, error);
    if (status != TWZ_OK)
        return status;

    struct detection *detection = twzi_allocate(1, sizeof *detection, error);
    if (!detection)
        return TWZ_ERROR_MEMORY;
    detection->dump = (struct dump){bytes, size, &known, options ? options : &plain};
    status = twzi_search_dump(detection, error);
    if (status == TWZ_OK && !detection->guess_count && !detection->windows.noise && narrows(&known))
        status = FAIL(error, TWZ_ERROR_MISMATCH,
                      "no texture with that layout, format and size fits in %zu bytes",
                      size - known.offset);
    struct outcomes outcomes;
    if (status == TWZ_OK) {
        twzi_weigh(detection->guesses, detection->guess_count);
        status = twzi_list_outcomes(&outcomes, &detection->dump, detection->guesses,
                                    detection->guess_count, error);
    }
    if (status == TWZ_OK)
        *count = twzi_list_candidates(candidates, capacity, &detection->dump, &outcomes);
    twzi_free(detection);
    return status;
}
