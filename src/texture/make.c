/* Making a texture, from pictures or from another texture. */
#include "appearance.h"
#include "crop.h"
#include "mips.h"
#include "parts.h"
#include "vq.h"

#include <string.h>

/* A texture that is being made. Its memory is the data, a palette, codes, then the sprites. */
struct making {
    twz_texture texture;
    struct store store;
    uint8_t *codes; /* where they are still to be chosen */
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
    texture->size = making->store.stored_size;
    const size_t code_bytes =
        texture->codebook.data ? 0 : (size_t)texture->codebook.count * CODE_BYTES;
    const uint64_t sprites_at =
        round_up((uint64_t)texture->size + palette_size + code_bytes, sizeof(uint32_t));
    const uint64_t sprite_bytes = (uint64_t)texture->sprite_count * sizeof(twz_sprite);
    texture->data = texture->memory = twzi_allocate(sprites_at + sprite_bytes, 1, error);
    if (!texture->memory)
        return TWZ_ERROR_MEMORY;
    if (code_bytes)
        texture->codebook.data = making->codes = palette_bytes(making) + palette_size;
    if (sprite_bytes)
        texture->sprites =
            memcpy((uint8_t *)texture->memory + sprites_at, texture->sprites, (size_t)sprite_bytes);
    return TWZ_OK;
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

static twz_status end_writing(const struct making *making, twz_error *error)
{
    return making->texture.codebook.count
               ? twzi_pack(&making->store, making->texture.memory, making->codes, false, error)
               : TWZ_OK;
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
        if (USES_RESERVED(&pictures[i]))
            return FAIL(error, TWZ_ERROR_ARGUMENT, "a picture's reserved fields are not zero");
        if (pictures[i].width != surface->width || pictures[i].height != surface->height)
            return FAIL(error, TWZ_ERROR_MISMATCH, "the picture is %ux%u, and the texture %ux%u",
                        (unsigned)pictures[i].width, (unsigned)pictures[i].height,
                        (unsigned)surface->width, (unsigned)surface->height);
    }
    return TWZ_OK;
}

static twz_status encode_sheets(twz_texture *texture, const twz_picture *pictures, size_t count,
                                const twz_options *options, twz_error *error)
{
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
    if (status == TWZ_OK)
        status = end_writing(&making, error);
    return finish(&making, texture, status);
}

static twz_status new_pictures(struct slices *all, size_t count, twz_error *error)
{
    twz_picture *pictures = twzi_allocate(count, sizeof *pictures, error);
    *all = (struct slices){pictures, pictures ? (uint32_t)count : 0, true};
    return pictures ? TWZ_OK : TWZ_ERROR_MEMORY;
}

/* A side that is not given just holds the crop. */
static void fit_to_crop(twz_surface *surface, const twz_sprite *crop)
{
    surface->width = surface->width ? surface->width : crop->x + covered_width(crop);
    surface->height = surface->height ? surface->height : crop->y + covered_height(crop);
}

twz_status twz_encode(twz_texture *texture, const twz_picture *pictures, size_t count,
                      const twz_options *options, twz_error *error)
{
    if (!texture || !pictures || !count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture or the pictures are missing");
    if (!texture->crop.width)
        return encode_sheets(texture, pictures, count, options, error);
    twz_surface surface = texture->surface;
    fit_to_crop(&surface, &texture->crop);
    struct slices sheets;
    twz_status status = new_pictures(&sheets, count, error);
    for (size_t i = 0; status == TWZ_OK && i < count; i++) {
        status = twz_picture_new(&sheets.pictures[i], surface.width, surface.height, error);
        if (status == TWZ_OK)
            status = twz_paste_sprite(&sheets.pictures[i], &pictures[i], &texture->crop, error);
    }
    if (status == TWZ_OK)
        status = encode_sheets(texture, sheets.pictures, count, options, error);
    twzi_free_slices(&sheets);
    return status;
}

/* Whether the texture holds only what the source shows, in a frame of its own. */
static bool is_reframed(const twz_texture *texture, const twz_texture *source)
{
    const twz_surface *surface = &texture->surface;
    if (texture->crop.width || !source->crop.width)
        return texture->crop.width != 0;
    return surface->mips > 1 ||
           (surface->width == source->crop.width && surface->height == source->crop.height);
}

static twz_status inherit(twz_texture *texture, const struct store *source, bool reframed,
                          twz_error *error)
{
    twz_surface *surface = &texture->surface;
    const twz_surface *from = &source->texture.surface;
    const twz_sprite shown = shown_part(&source->texture);
    twz_sprite *crop = &texture->crop;
    uint32_t *const counts[] = {crop->width ? &crop->width : &surface->width,
                                crop->width ? &crop->height : &surface->height, &surface->depth,
                                &surface->layers};
    const uint32_t given[] = {reframed ? shown.width : from->width,
                              reframed ? shown.height : from->height, from->depth, from->layers};
    static const char *const names[] = {"width", "height", "depth", "number of layers"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (*counts[i] && *counts[i] != given[i])
            return FAIL(error, TWZ_ERROR_MISMATCH, "the source's %s is %u, and the texture's %u",
                        names[i], (unsigned)given[i], (unsigned)*counts[i]);
        *counts[i] = given[i];
    }
    if (reframed) {
        fit_to_crop(surface, crop);
    } else {
        surface->mips = surface->mips ? surface->mips : from->mips;
        *crop = source->texture.crop;
    }
    if (!reframed && !texture->sprite_count) {
        texture->sprites = source->texture.sprites;
        texture->sprite_count = source->texture.sprite_count;
    }
    if (!texture->compression)
        texture->compression = source->texture.compression;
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
    struct slices all;
    twz_status status = new_pictures(&all, count, error);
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

static twz_status copy_shown_layer(const struct store *store, const struct store *source,
                                   uint32_t layer, twz_error *error)
{
    const twz_part part = {.layer = layer};
    const uint32_t mips = store->texture.surface.mips;
    struct slices slices = {0};
    twz_status status = twzi_copy_corner(store, &part, source, &part, error);
    if (status == TWZ_OK && mips > 1)
        status = twzi_decode_slices(&slices, store, 0, layer, error);
    if (status == TWZ_OK && mips > 1)
        status = twzi_write_mips(store, layer, 0, 1, mips, &slices, NULL, error);
    twzi_free_slices(&slices);
    return status;
}

static twz_status convert_layers(struct making *making, const struct store *source, bool reframed,
                                 bool copying, twz_error *error)
{
    twz_status status = start_writing(making, &source->options, error);
    for (uint32_t layer = 0; status == TWZ_OK && layer < source->texture.surface.layers; layer++)
        status = reframed ? copy_shown_layer(&making->store, source, layer, error)
                          : convert_layer(&making->store, source, layer, copying, error);
    return status == TWZ_OK ? end_writing(making, error) : status;
}

static twz_status encode_shown(twz_texture *texture, const struct store *source, twz_error *error)
{
    struct slices all;
    twz_status status = new_pictures(&all, source->texture.surface.layers, error);
    for (uint32_t i = 0; status == TWZ_OK && i < all.count; i++)
        status = twzi_decode_shown(&all.pictures[i], source, &(twz_part){.layer = i}, error);
    if (status == TWZ_OK)
        status = twz_encode(texture, all.pictures, all.count, &source->options, error);
    twzi_free_slices(&all);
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
    const bool reframed = status == TWZ_OK && is_reframed(texture, source);
    if (status == TWZ_OK)
        status = inherit(&making.texture, &from, reframed, error);
    if (status == TWZ_OK && reframed &&
        !(can_copy(&making.texture, &from) && shows_corner(texture) && shows_corner(source))) {
        status = encode_shown(&making.texture, &from, error);
        twzi_close_store(&from);
        return finish(&making, texture, status);
    }
    if (status == TWZ_OK)
        status = allocate(&making, options, error);
    const bool copying = status == TWZ_OK && can_copy(&making.texture, &from);
    if (copying)
        take_meaning(&making, &from);
    else if (status == TWZ_OK && needs_palette(&making))
        status = choose_palette_for(&making, &from, error);
    const bool done = copying && !reframed &&
                      twzi_copy_codes(&making.texture, making.texture.memory, making.codes, &from);
    if (status == TWZ_OK && !done)
        status = convert_layers(&making, &from, reframed, copying, error);
    twzi_close_store(&from);
    return finish(&making, texture, status);
}
