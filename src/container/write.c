/* Making a file: what a container refuses, and moving elements to its layout. */
#include "../texture/crop.h"
#include "pica.h"
#include "sega/sega.h"

#include <stdio.h>
#include <string.h>

static twz_status refuse_format(const struct container *row, twz_format format, twz_error *error)
{
    char held[sizeof error->text] = "";
    bool astc_is_listed = false;
    for (twz_format other = 1; twzi_format(other); other++) {
        /* With all fourteen block sizes the list would not fit the message. */
        const bool astc = other >= TWZ_FORMAT_ASTC_4X4 && other <= TWZ_FORMAT_ASTC_12X12;
        if (!row->holds_format(other) || (astc && astc_is_listed))
            continue;
        astc_is_listed |= astc;
        const size_t length = strlen(held);
        snprintf(held + length, sizeof held - length, " %s%s%s", twzi_format(other)->name,
                 astc ? " to " : "", astc ? twzi_format(TWZ_FORMAT_ASTC_12X12)->name : "");
    }
    return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s cannot hold %s; it holds%s", row->name,
                twzi_format(format)->name, held);
}

static twz_status check_shape(const struct container *row, const twz_surface *surface,
                              twz_error *error)
{
    const struct {
        enum holds needed;
        uint32_t count;
        const char *what;
    } axes[] = {
        {HOLDS_MIPS, surface->mips, "mip"},
        {HOLDS_LAYERS, surface->layers, "layer"},
        {HOLDS_DEPTH, surface->depth, "slice"},
    };
    for (size_t i = 0; i < COUNT_OF(axes); i++)
        if (axes[i].count > 1 && !(row->holds & axes[i].needed))
            return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s holds one %s, and the texture has %u",
                        row->name, axes[i].what, (unsigned)axes[i].count);
    if (surface->depth > 1 && surface->layers > 1)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "%s holds a volume or layers, and the texture has %u slices in each of %u",
                    row->name, (unsigned)surface->depth, (unsigned)surface->layers);
    return TWZ_OK;
}

static bool is_framed_as(const twz_texture *texture, const twz_texture *frame)
{
    return texture->surface.width == frame->surface.width &&
           texture->surface.height == frame->surface.height &&
           memcmp(&texture->crop, &frame->crop, sizeof frame->crop) == 0;
}

/* The size and crop to convert to; all zero where the source's own will do. */
static twz_texture frame_for(const struct container *row, const twz_texture *source)
{
    const twz_sprite shown = shown_part(source);
    const bool sprite_turn = shown.turn == TWZ_TURN_NONE || shown.turn == TWZ_TURN_ANTICLOCKWISE;
    const twz_texture own = twzi_pica_frame(shown.width, shown.height, shown.turn);
    if (source->surface.mips > 1 || (row->holds & HOLDS_SPRITES && sprite_turn) ||
        (row->holds & HOLDS_TURN && !sprite_turn && is_framed_as(source, &own)))
        return (twz_texture){0};
    if (row->holds & (HOLDS_CROP | HOLDS_SPRITES))
        return twzi_pica_frame(shown.width, shown.height, TWZ_TURN_NONE);
    return (twz_texture){.surface = {.width = shown.width, .height = shown.height}};
}

/* Describes the texture as the container stores it, as far as twz_convert needs to be told. */
static twz_texture describe_stored(const struct container *row, const twz_texture *source)
{
    twz_texture stored = frame_for(row, source);
    stored.surface.layout = row->layout;
    stored.format = source->format;
    if (row->holds & HOLDS_BLOCK_HEIGHT)
        stored.surface.block_height_gobs = source->surface.block_height_gobs;
    if (row->holds & HOLDS_POWERVR) {
        stored.codebook.count = source->codebook.count;
        stored.surface.width = shown_part(source).width;
        stored.surface.height = shown_part(source).height;
        if (source->surface.layout == TWZ_LAYOUT_LINEAR && twzi_powervr_takes_linear(source))
            stored.surface.layout = TWZ_LAYOUT_LINEAR;
    }
    return stored;
}

/* Whether the source's bytes are those of `stored` already. */
static bool is_stored_as(const twz_texture *source, const twz_texture *stored)
{
    const twz_surface *own = &source->surface;
    return own->layout == stored->surface.layout && !own->flip && !own->block_depth_gobs &&
           own->block_height_gobs == stored->surface.block_height_gobs && !source->byte_swap &&
           !source->half_alpha && source->row_alignment <= 1 &&
           source->codebook.count == stored->codebook.count &&
           (!source->codebook.count || source->codebook.data) &&
           (!stored->surface.width || is_framed_as(source, stored));
}

/* Makes `stored`: the source's elements and marks, in the container's layout. */
static twz_status prepare(twz_texture *stored, const struct container *row,
                          const twz_texture *source, const twz_options *options, twz_error *error)
{
    twz_surface surface;
    size_t size;
    twz_status status = twz_texture_check(source, &surface, &size, error);
    if (status != TWZ_OK)
        return status;
    if (!row->holds_format(source->format))
        return refuse_format(row, source->format, error);
    *stored = describe_stored(row, source);
    status = check_shape(row, &surface, error);
    if (status == TWZ_OK && row->holds & HOLDS_POWERVR)
        status = twzi_check_powervr_sides(stored, error);
    if (status != TWZ_OK)
        return status;

    if (is_stored_as(source, stored) && source->data && source->size >= size) {
        *stored = *source;
        stored->surface = surface;
        stored->size = size;
        stored->memory = NULL;
        return TWZ_OK;
    }
    status = twz_convert(stored, source, options, error);
    stored->name = source->name;
    stored->has_global_index = source->has_global_index;
    stored->global_index = source->global_index;
    stored->surface.mips = surface.mips;
    return status;
}

twz_status twz_write(twz_bytes *result, twz_container container, const twz_texture *textures,
                     size_t count, const char *name, const twz_options *options, twz_error *error)
{
    if (!result)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the result is null");
    *result = (twz_bytes){0};
    const struct container *row = twzi_container(container, error);
    if (!row)
        return TWZ_ERROR_ARGUMENT;
    if (twzi_check_options(options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if (!textures || !count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "there is no texture to write");
    if (!row->write)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s can be read, but not written", row->name);
    if (count > 1 && !(row->holds & HOLDS_SEVERAL))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s holds one texture, not %llu", row->name,
                    (unsigned long long)count);

    twz_texture *stored = twzi_allocate(count, sizeof *stored, error);
    if (!stored)
        return TWZ_ERROR_MEMORY;
    twz_status status = TWZ_OK;
    for (size_t i = 0; i < count && status == TWZ_OK; i++) {
        twz_error cause;
        status = prepare(&stored[i], row, &textures[i], options, count > 1 ? &cause : error);
        if (status != TWZ_OK && count > 1)
            twzi_describe(error, "texture %llu: %s", (unsigned long long)i, cause.text);
    }
    struct writer writer = {0};
    if (status == TWZ_OK)
        status = row->write(&writer, stored, count, name, error);
    for (size_t i = 0; i < count; i++)
        twz_texture_free(&stored[i]);
    twzi_free(stored);
    return twzi_finish_file(result, &writer, status, error);
}
