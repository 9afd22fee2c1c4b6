/* Changing part of a texture, and nothing more of it than must change. */
#include "mips.h"

#include <string.h>

static twz_status check_size(const struct store *store, uint32_t mip, uint32_t width,
                             uint32_t height, twz_error *error)
{
    const uint32_t own_width = mip_side(store->texture.surface.width, mip);
    const uint32_t own_height = mip_side(store->texture.surface.height, mip);
    if (width == own_width && height == own_height)
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_MISMATCH,
                "the picture is %ux%u, and the one that it replaces is %ux%u", (unsigned)width,
                (unsigned)height, (unsigned)own_width, (unsigned)own_height);
}

static twz_status put_picture(const struct store *store, const twz_part *part,
                              const twz_picture *picture, twz_error *error)
{
    if (!picture->rgba)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture has no pixels");
    struct slices old = {0};
    struct slices fresh = borrow_slices(picture, 1);
    struct slices volume = {0};
    twz_status status = check_size(store, part->mip, picture->width, picture->height, error);
    if (status == TWZ_OK)
        status = twzi_decode_slices(&old, store, part->mip, part->layer, error);
    /* The smaller mips of a volume depend on its other slices too. */
    if (status == TWZ_OK && old.count > 1)
        status = twzi_decode_slices(&volume, store, part->mip, part->layer, error);
    if (status == TWZ_OK && old.count > 1)
        memcpy(volume.pictures[part->slice].rgba, picture->rgba,
               (size_t)picture->width * picture->height * 4);
    if (status == TWZ_OK)
        status =
            twzi_write_mips(store, part->layer, part->mip, part->mip, store->texture.surface.mips,
                            old.count > 1 ? &volume : &fresh, &old, error);
    twzi_free_slices(&old);
    twzi_free_slices(&volume);
    return status;
}

static bool can_copy(const struct store *store, const struct store *source)
{
    const twz_texture *own = &store->texture;
    return own->format == source->texture.format && own->half_alpha == source->texture.half_alpha &&
           own->premultiplied == source->texture.premultiplied &&
           (!store->format->colours || !source->palette.count ||
            memcmp(&store->palette, &source->palette, sizeof store->palette) == 0);
}

/* Copies the mips that the source has, if it can, and makes the others follow the last of them. */
static twz_status put_layer(const struct store *store, uint32_t top, uint32_t layer,
                            const struct store *source, uint32_t source_layer, twz_error *error)
{
    const uint32_t mips = store->texture.surface.mips;
    const uint32_t copies =
        can_copy(store, source) ? min_u32(source->texture.surface.mips, mips - top) : 0;
    const uint32_t last = copies ? top + copies - 1 : top;
    const bool makes_mips = top + copies < mips;
    struct slices old = {0};
    struct slices fresh = {0};
    twz_status status = makes_mips ? twzi_decode_slices(&old, store, last, layer, error) : TWZ_OK;
    for (uint32_t i = 0; status == TWZ_OK && i < copies; i++)
        status = twzi_copy_mip(store, top + i, layer, source, i, source_layer, error);
    /* What was copied is read back, to be seen through this texture's selectors. */
    if (status == TWZ_OK && makes_mips)
        status = copies ? twzi_decode_slices(&fresh, store, last, layer, error)
                        : twzi_decode_slices(&fresh, source, 0, source_layer, error);
    if (status == TWZ_OK && makes_mips)
        status = twzi_write_mips(store, layer, last, top + copies, mips, &fresh, &old, error);
    twzi_free_slices(&old);
    twzi_free_slices(&fresh);
    return status;
}

static twz_status check_fit(const struct store *store, const twz_part *part,
                            const twz_surface *from, twz_error *error)
{
    const twz_surface *surface = &store->texture.surface;
    const uint32_t depth = mip_side(surface->depth, part->mip);
    if (from->layers > surface->layers - part->layer)
        return FAIL(error, TWZ_ERROR_MISMATCH, "%u layers do not fit into %u, from layer %u on",
                    (unsigned)from->layers, (unsigned)surface->layers, (unsigned)part->layer);
    if (from->depth > 1 && (from->depth != depth || part->slice))
        return FAIL(error, TWZ_ERROR_MISMATCH, "a volume of %u slices cannot replace %u",
                    (unsigned)from->depth, (unsigned)(part->slice ? 1 : depth));
    return check_size(store, part->mip, from->width, from->height, error);
}

static twz_status put_texture(const struct store *store, const twz_part *part,
                              const twz_texture *texture, twz_error *error)
{
    struct store source;
    const twz_surface *from = &source.texture.surface;
    twz_status status = twzi_open_store(&source, texture, &store->options, error);
    if (status == TWZ_OK)
        status = check_fit(store, part, from, error);
    if (status == TWZ_OK && from->depth < mip_side(store->texture.surface.depth, part->mip)) {
        struct slices slice = {0}; /* a flat texture for one slice of a volume */
        status = twzi_decode_slices(&slice, &source, 0, 0, error);
        if (status == TWZ_OK)
            status = put_picture(store, part, slice.pictures, error);
        twzi_free_slices(&slice);
    } else {
        for (uint32_t layer = 0; status == TWZ_OK && layer < from->layers; layer++)
            status = put_layer(store, part->mip, part->layer + layer, &source, layer, error);
    }
    twzi_close_store(&source);
    return status;
}

twz_status twz_replace(const twz_texture *texture, uint8_t *data, const twz_edit *edit,
                       const twz_options *options, twz_error *error)
{
    if (!edit || !edit->picture == !edit->texture ||
        (edit->reserved[0] | edit->reserved[1] | edit->reserved[2] | edit->reserved[3]))
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "an edit has either a picture or a texture, and nothing reserved");
    struct store store;
    twz_status status = twzi_open_store_to_write(&store, texture, data, options, error);
    if (status == TWZ_OK)
        status = twzi_check_part(&store, &edit->part, error);
    if (status == TWZ_OK)
        status = edit->picture ? put_picture(&store, &edit->part, edit->picture, error)
                               : put_texture(&store, &edit->part, edit->texture, error);
    twzi_close_store(&store);
    return status;
}
