/* Making a texture, from pictures or from another texture. */
#include "appearance.h"
#include "mips.h"
#include "parts.h"

#include <string.h>

/* A texture that is being made. Its memory is the data, and after it a palette. */
struct making {
    twz_texture texture;
    struct store store;
};

static uint8_t *palette_bytes(const struct making *making)
{
    return (uint8_t *)making->texture.memory + making->texture.size;
}

static twz_status allocate(struct making *making, const twz_options *options, twz_error *error)
{
    twz_texture *texture = &making->texture;
    const twz_status status = twzi_describe_store(&making->store, texture, options, error);
    if (status != TWZ_OK)
        return status;
    const size_t palette_size = making->store.format->colours ? MOST_PALETTE_BYTES : 0;
    texture->surface = making->store.texture.surface;
    texture->size = making->store.size;
    texture->data = texture->memory =
        twzi_allocate((uint64_t)texture->size + palette_size, 1, error);
    return texture->memory ? TWZ_OK : TWZ_ERROR_MEMORY;
}

static bool needs_palette(const struct making *making)
{
    return making->store.format->colours && !making->texture.palette.data;
}

static twz_status choose_palette(struct making *making, const twz_picture *pictures, size_t count,
                                 twz_error *error)
{
    return twzi_choose_palette(&making->store, &making->texture.palette, palette_bytes(making),
                               pictures, count, error);
}

static twz_status start_writing(struct making *making, const twz_options *options, twz_error *error)
{
    return twzi_open_store_to_write(&making->store, &making->texture, making->texture.memory,
                                    options, error);
}

static twz_status finish(struct making *making, twz_texture *result, twz_status status)
{
    twzi_close_store(&making->store);
    if (status == TWZ_OK)
        *result = making->texture;
    else
        twzi_free(making->texture.memory);
    return status;
}

static twz_status fit_to_pictures(twz_surface *surface, const twz_picture *pictures, size_t count,
                                  twz_error *error)
{
    if (count > TWZ_MAX_LAYERS)
        return FAIL(error, TWZ_ERROR_LIMIT, "%zu pictures are past the limit of 2048 layers",
                    count);
    surface->width = surface->width ? surface->width : pictures->width;
    surface->height = surface->height ? surface->height : pictures->height;
    surface->layers = surface->layers || surface->depth > 1 ? surface->layers : (uint32_t)count;
    const uint64_t needed = (uint64_t)max_u32(1, surface->layers) * max_u32(1, surface->depth);
    if (needed != count)
        return FAIL(error, TWZ_ERROR_MISMATCH, "the texture takes %llu pictures, not %zu",
                    (unsigned long long)needed, count);
    for (size_t i = 0; i < count; i++) {
        if (!pictures[i].rgba)
            return FAIL(error, TWZ_ERROR_ARGUMENT, "a picture has no pixels");
        if (pictures[i].width != surface->width || pictures[i].height != surface->height)
            return FAIL(error, TWZ_ERROR_MISMATCH, "the picture is %ux%u, and the texture %ux%u",
                        (unsigned)pictures[i].width, (unsigned)pictures[i].height,
                        (unsigned)surface->width, (unsigned)surface->height);
    }
    return TWZ_OK;
}

twz_status twz_encode(twz_texture *texture, const twz_picture *pictures, size_t count,
                      const twz_options *options, twz_error *error)
{
    if (!texture || !pictures || !count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture or the pictures are missing");
    struct making making = {.texture = *texture};
    making.texture.memory = NULL;
    const twz_surface *surface = &making.texture.surface;
    twz_status status = fit_to_pictures(&making.texture.surface, pictures, count, error);
    if (status == TWZ_OK)
        status = allocate(&making, options, error);
    if (status == TWZ_OK && needs_palette(&making))
        status = choose_palette(&making, pictures, count, error);
    if (status == TWZ_OK)
        status = start_writing(&making, options, error);
    for (uint32_t layer = 0; status == TWZ_OK && layer < surface->layers; layer++) {
        struct slices slices = borrow_slices(pictures + layer, surface->depth);
        status = twzi_write_mips(&making.store, layer, 0, 0, surface->mips, &slices, NULL, error);
    }
    return finish(&making, texture, status);
}

static twz_status inherit(twz_texture *texture, const struct store *source, twz_error *error)
{
    twz_surface *surface = &texture->surface;
    const twz_surface *from = &source->texture.surface;
    uint32_t *const counts[] = {&surface->width, &surface->height, &surface->depth,
                                &surface->layers};
    const uint32_t given[] = {from->width, from->height, from->depth, from->layers};
    static const char *const names[] = {"width", "height", "depth", "number of layers"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (*counts[i] && *counts[i] != given[i])
            return FAIL(error, TWZ_ERROR_MISMATCH, "the source's %s is %u, and the texture's %u",
                        names[i], (unsigned)given[i], (unsigned)*counts[i]);
        *counts[i] = given[i];
    }
    surface->mips = surface->mips ? surface->mips : from->mips;
    texture->format = texture->format ? texture->format : source->texture.format;
    texture->srgb |= source->texture.srgb;
    texture->cube |= source->texture.cube;
    texture->name = texture->name ? texture->name : source->texture.name;
    return TWZ_OK;
}

/* Whether the source's elements mean in the texture what they mean now. */
static bool can_copy(const twz_texture *texture, const struct store *source)
{
    const twz_palette *wanted = &texture->palette;
    const twz_palette *present = &source->texture.palette;
    if (texture->format != source->texture.format ||
        texture->half_alpha != source->texture.half_alpha ||
        texture->premultiplied > source->texture.premultiplied)
        return false;
    if (!source->format->colours || !present->data)
        return true;
    if (wanted->data || (wanted->count && wanted->count < source->palette.count))
        return false;
    return (!wanted->format && !wanted->order) ||
           (wanted->format == present->format && wanted->order == present->order);
}

static void take_meaning(struct making *making, const struct store *source)
{
    twz_texture *texture = &making->texture;
    const twz_palette *palette = &source->texture.palette;
    texture->premultiplied = source->texture.premultiplied;
    memcpy(texture->selectors, source->texture.selectors, sizeof texture->selectors);
    if (!source->format->colours || !palette->data)
        return;
    texture->palette = *palette;
    texture->palette.count = min_u32(palette->count, source->format->colours);
    const size_t entry_bytes =
        twzi_format(palette->format ? palette->format : TWZ_FORMAT_RGBA8)->bits / 8U;
    texture->palette.data =
        memcpy(palette_bytes(making), palette->data, texture->palette.count * entry_bytes);
}

static twz_status choose_palette_for(struct making *making, const struct store *source,
                                     twz_error *error)
{
    const twz_surface *surface = &source->texture.surface;
    const uint32_t count = surface->layers * surface->depth;
    struct slices all = {twzi_allocate(count, sizeof(twz_picture), error), count, true};
    if (!all.pictures)
        return TWZ_ERROR_MEMORY;
    twz_status status = TWZ_OK;
    for (uint32_t i = 0; status == TWZ_OK && i < count; i++)
        status = twzi_decode_part(
            &all.pictures[i], source,
            &(twz_part){.layer = i / surface->depth, .slice = i % surface->depth}, error);
    if (status == TWZ_OK)
        status = choose_palette(making, all.pictures, count, error);
    twzi_free_slices(&all);
    return status;
}

static twz_status convert_layer(const struct store *store, const struct store *source,
                                uint32_t layer, bool copying, twz_error *error)
{
    const uint32_t mips = store->texture.surface.mips;
    const uint32_t shared = min_u32(mips, source->texture.surface.mips);
    twz_status status = TWZ_OK;
    for (uint32_t mip = 0; status == TWZ_OK && mip < shared; mip++) {
        const uint32_t first = copying ? mip + 1 : mip;
        const uint32_t end = mip + 1 < shared ? mip + 1 : mips;
        if (copying)
            status = twzi_copy_mip(store, mip, layer, source, mip, layer, error);
        struct slices slices = {0};
        if (status == TWZ_OK && first < end)
            status = twzi_decode_slices(&slices, source, mip, layer, error);
        if (status == TWZ_OK && first < end)
            status = twzi_write_mips(store, layer, mip, first, end, &slices, NULL, error);
        twzi_free_slices(&slices);
    }
    return status;
}

twz_status twz_convert(twz_texture *texture, const twz_texture *source, const twz_options *options,
                       twz_error *error)
{
    if (!texture)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture is null");
    struct making making = {.texture = *texture};
    making.texture.memory = NULL;
    struct store from;
    twz_status status = twzi_open_store(&from, source, options, error);
    if (status == TWZ_OK)
        status = inherit(&making.texture, &from, error);
    if (status == TWZ_OK)
        status = allocate(&making, options, error);
    const bool copying = status == TWZ_OK && can_copy(&making.texture, &from);
    if (copying)
        take_meaning(&making, &from);
    else if (status == TWZ_OK && needs_palette(&making))
        status = choose_palette_for(&making, &from, error);
    if (status == TWZ_OK)
        status = start_writing(&making, options, error);
    for (uint32_t layer = 0; status == TWZ_OK && layer < from.texture.surface.layers; layer++)
        status = convert_layer(&making.store, &from, layer, copying, error);
    twzi_close_store(&from);
    return finish(&making, texture, status);
}
