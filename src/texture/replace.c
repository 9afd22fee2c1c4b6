/* Changing part of a texture, and nothing more of it than must change. */
#include "crop.h"
#include "mips.h"
#include "parts.h"
#include "vq.h"

#include <string.h>

static twz_status check_size(const struct store *store, uint32_t mip, uint32_t width,
                             uint32_t height, twz_error *error)
{
    const twz_sprite whole = {.width = mip_side(store->texture.surface.width, mip),
                              .height = mip_side(store->texture.surface.height, mip)};
    return twzi_check_same_size(width, height,
                                store->texture.crop.width ? &store->texture.crop : &whole, error);
}

static twz_status put_crop(const struct store *store, const twz_part *part,
                           const twz_picture *picture, twz_error *error)
{
    twz_picture old = {0};
    twz_picture sheet = {0};
    twz_status status = twzi_decode_part(&old, store, part, error);
    if (status == TWZ_OK)
        status = twz_cut_sprite(&sheet, &old,
                                &(twz_sprite){.width = old.width, .height = old.height}, error);
    if (status == TWZ_OK)
        status = twz_paste_sprite(&sheet, picture, &store->texture.crop, error);
    if (status == TWZ_OK)
        status = twzi_encode_part(store, part, &sheet, &old, error);
    twz_picture_free(&old);
    twz_picture_free(&sheet);
    return status;
}

static twz_status put_picture(const struct store *store, const twz_part *part,
                              const twz_picture *picture, twz_error *error)
{
    if (!picture->rgba)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture has no pixels");
    if (USES_RESERVED(picture))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a picture's reserved fields are not zero");
    if (store->texture.crop.width)
        return put_crop(store, part, picture, error);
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

/* Where either has a crop. */
static twz_status put_shown(const struct store *store, const twz_part *part,
                            const struct store *source, uint32_t source_layer, twz_error *error)
{
    const twz_texture *own = &store->texture;
    const twz_part from = {.layer = source_layer};
    const bool copying = can_copy(store, source) && own->surface.mips == 1;
    if (copying && shows_corner(own) && shows_corner(&source->texture))
        return twzi_copy_corner(store, part, source, &from, error);
    twz_picture picture = {0};
    twz_status status = twzi_decode_shown(&picture, source, &from, error);
    if (status == TWZ_OK)
        status = put_picture(store, part, &picture, error);
    twz_picture_free(&picture);
    return status;
}

static twz_status check_fit(const struct store *store, const twz_part *part,
                            const twz_texture *source, twz_error *error)
{
    const twz_surface *from = &source->surface;
    const twz_sprite shown = shown_part(source);
    const twz_surface *surface = &store->texture.surface;
    const uint32_t depth = mip_side(surface->depth, part->mip);
    if (from->layers > surface->layers - part->layer)
        return FAIL(error, TWZ_ERROR_MISMATCH, "%u layers do not fit into %u, from layer %u on",
                    (unsigned)from->layers, (unsigned)surface->layers, (unsigned)part->layer);
    if (from->depth > 1 && (from->depth != depth || part->slice))
        return FAIL(error, TWZ_ERROR_MISMATCH, "a volume of %u slices cannot replace %u",
                    (unsigned)from->depth, (unsigned)(part->slice ? 1 : depth));
    return check_size(store, part->mip, shown.width, shown.height, error);
}

static twz_status put_texture(const struct store *store, const twz_part *part,
                              const twz_texture *texture, twz_error *error)
{
    struct store source;
    const twz_surface *from = &source.texture.surface;
    twz_status status = twzi_open_store(&source, texture, &store->options, error);
    if (status == TWZ_OK)
        status = check_fit(store, part, &source.texture, error);
    if (status == TWZ_OK && (store->texture.crop.width || texture->crop.width)) {
        for (twz_part place = *part; status == TWZ_OK && place.layer < part->layer + from->layers;
             place.layer++)
            status = put_shown(store, &place, &source, place.layer - part->layer, error);
    } else if (status == TWZ_OK &&
               from->depth < mip_side(store->texture.surface.depth, part->mip)) {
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
    if (!edit || !edit->picture == !edit->texture || USES_RESERVED(edit))
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "an edit has either a picture or a texture, and nothing reserved");
    struct store store;
    twz_status status = twzi_open_store_to_write(&store, texture, data, options, error);
    if (status == TWZ_OK)
        status = twzi_check_part(&store, &edit->part, error);
    if (status == TWZ_OK)
        status = edit->picture ? put_picture(&store, &edit->part, edit->picture, error)
                               : put_texture(&store, &edit->part, edit->texture, error);
    if (status == TWZ_OK && texture->codebook.count)
        status = twzi_pack(&store, data, edit->codes, true, error);
    twzi_close_store(&store);
    return status;
}
