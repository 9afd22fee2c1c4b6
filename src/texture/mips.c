#include "mips.h"

#include "../image/mips.h"
#include "parts.h"

static twz_status new_slices(struct slices *slices, uint32_t count, twz_error *error)
{
    twz_picture *pictures = twzi_allocate(count, sizeof *pictures, error);
    *slices = (struct slices){pictures, pictures ? count : 0, true};
    return pictures ? TWZ_OK : TWZ_ERROR_MEMORY;
}

void twzi_free_slices(struct slices *slices)
{
    for (uint32_t i = 0; slices->owned && i < slices->count; i++)
        twz_picture_free(&slices->pictures[i]);
    if (slices->owned)
        twzi_free(slices->pictures);
    *slices = (struct slices){0};
}

twz_status twzi_decode_slices(struct slices *slices, const struct store *store, uint32_t mip,
                              uint32_t layer, twz_error *error)
{
    twz_status status = new_slices(slices, mip_side(store->texture.surface.depth, mip), error);
    for (uint32_t i = 0; status == TWZ_OK && i < slices->count; i++)
        status = twzi_decode_part(&slices->pictures[i], store,
                                  &(twz_part){.mip = mip, .layer = layer, .slice = i}, error);
    return status;
}

/* Replaces the slices by the next mip's. The last of those takes an odd slice in as well. */
static twz_status shrink_slices(struct slices *slices, const twz_options *options, twz_error *error)
{
    const twz_picture *larger = slices->pictures;
    struct slices smaller;
    twz_status status = new_slices(&smaller, mip_side(slices->count, 1), error);
    for (uint32_t i = 0; status == TWZ_OK && i < smaller.count; i++)
        status = twzi_shrink(&smaller.pictures[i], mip_side(larger->width, 1),
                             mip_side(larger->height, 1), larger + (size_t)2 * i,
                             i + 1 < smaller.count ? 2 : slices->count - 2 * i,
                             !options->not_colour, options, error);
    twzi_free_slices(slices);
    *slices = smaller;
    return status;
}

twz_status twzi_write_mips(const struct store *store, uint32_t layer, uint32_t mip, uint32_t first,
                           uint32_t end, struct slices *fresh, struct slices *old, twz_error *error)
{
    twz_status status = TWZ_OK;
    for (; status == TWZ_OK && mip < end; mip++) {
        for (uint32_t i = 0; status == TWZ_OK && mip >= first && i < fresh->count; i++)
            status = twzi_encode_part(store, &(twz_part){.mip = mip, .layer = layer, .slice = i},
                                      &fresh->pictures[i], old ? &old->pictures[i] : NULL, error);
        /* The old one goes first: it is ours, so its memory is free before the other is made. */
        if (status == TWZ_OK && mip + 1 < end && old)
            status = shrink_slices(old, &store->options, error);
        if (status == TWZ_OK && mip + 1 < end)
            status = shrink_slices(fresh, &store->options, error);
    }
    twzi_free_slices(fresh);
    if (old)
        twzi_free_slices(old);
    return status;
}

twz_status twzi_copy_mip(const struct store *store, uint32_t mip, uint32_t layer,
                         const struct store *source, uint32_t source_mip, uint32_t source_layer,
                         twz_error *error)
{
    twz_status status = TWZ_OK;
    for (uint32_t i = 0; status == TWZ_OK && i < mip_side(store->texture.surface.depth, mip); i++)
        status = twzi_copy_part(store, &(twz_part){.mip = mip, .layer = layer, .slice = i}, source,
                                &(twz_part){.mip = source_mip, .layer = source_layer, .slice = i},
                                error);
    return status;
}
