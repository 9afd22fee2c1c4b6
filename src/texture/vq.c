/* What VQ needs besides the choosing of codes. */
#include "vq.h"

#include "appearance.h"

#include <string.h>

twz_status twzi_check_vq(const struct store *store, twz_error *error)
{
    const twz_texture *texture = &store->texture;
    const twz_surface *surface = &texture->surface;
    const twz_codebook *codebook = &texture->codebook;
    const bool linear = surface->layout == TWZ_LAYOUT_LINEAR;
    if (codebook->count > MOST_CODES)
        return FAIL(error, TWZ_ERROR_OPTION, "a codebook has 1 to 256 codes, not %u",
                    (unsigned)codebook->count);
    if (codebook->first > MOST_CODES - codebook->count)
        return FAIL(error, TWZ_ERROR_OPTION, "%u codes from index %u go past index 255",
                    (unsigned)codebook->count, (unsigned)codebook->first);
    if (!linear && surface->layout != TWZ_LAYOUT_DREAMCAST)
        return FAIL(error, TWZ_ERROR_OPTION, "VQ is for the dreamcast and linear layouts, not %s",
                    twz_layout_name(surface->layout));
    if (surface->bits != 16 && !store->format->colours)
        return FAIL(error, TWZ_ERROR_ELEMENT, "VQ is for 16-bit and paletted formats, not %s",
                    store->format->name);
    if (texture->byte_swap || texture->row_alignment > 1)
        return FAIL(error, TWZ_ERROR_OPTION, "a VQ texture has no byte swap or row alignment");
    if (surface->layers > 1 || surface->depth > 1)
        return FAIL(error, TWZ_ERROR_LAYERS, "a VQ texture has one layer and one slice");
    if (linear && surface->mips > 1)
        return FAIL(error, TWZ_ERROR_MIPS, "a linear VQ texture has no mips");
    if (linear && surface->width % texels_in_a_code(store))
        return FAIL(error, TWZ_ERROR_SIZE, "linear VQ of %s is a multiple of %u wide, not %u",
                    store->format->name, (unsigned)texels_in_a_code(store),
                    (unsigned)surface->width);
    if (!linear && min_u32(surface->width, surface->height) < 2)
        return FAIL(error, TWZ_ERROR_SIZE, "twiddled VQ has sides of 2 or more, not %ux%u",
                    (unsigned)surface->width, (unsigned)surface->height);
    return TWZ_OK;
}

static bool has_code(const twz_codebook *codebook, uint32_t index)
{
    return index >= codebook->first && index - codebook->first < codebook->count;
}

uint64_t twzi_code_of(const twz_codebook *codebook, uint32_t index)
{
    if (!has_code(codebook, index))
        return 0;
    return load_le(codebook->data + (size_t)(index - codebook->first) * CODE_BYTES, CODE_BYTES);
}

twz_status twzi_expand(struct store *store, const uint8_t *indices, twz_error *error)
{
    const twz_codebook *codebook = &store->texture.codebook;
    if (!codebook->data)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the codebook has no data");
    store->data = store->own_data = twzi_allocate(store->stored_size, CODE_BYTES, error);
    if (!store->data)
        return TWZ_ERROR_MEMORY;
    for (size_t i = 0; i < store->stored_size; i++)
        store_le(store->data + i * CODE_BYTES, twzi_code_of(codebook, indices[i]), CODE_BYTES);
    return TWZ_OK;
}

twz_status twzi_note_unrounded(const struct store *store, const twz_part *part,
                               const twz_picture *picture, twz_error *error)
{
    const size_t count = (size_t)picture->width * picture->height;
    uint8_t *rgba = twzi_allocate(count, 4, error);
    if (!rgba)
        return TWZ_ERROR_MEMORY;
    memcpy(rgba, picture->rgba, count * 4);
    if (!store->format->colours)
        twzi_shown_to_stored(store, rgba, count);
    for (size_t i = 0; i < count; i++)
        rgba[4 * i + 3] = 255;
    twz_surface surface = store->texture.surface;
    surface.bits = 32;
    const twz_status status =
        twz_swizzle_region(&surface, &(twz_region){.mip = part->mip}, store->unrounded,
                           store->stored_size * texels_in_a_code(store) * 4, rgba, count * 4);
    twzi_free(rgba);
    return status == TWZ_OK ? TWZ_OK : FAIL(error, status, "%s", twz_status_text(status));
}

bool twzi_copy_codes(const twz_texture *texture, uint8_t *indices, uint8_t *codes,
                     const struct store *source)
{
    const twz_surface *to = &texture->surface, *from = &source->texture.surface;
    const twz_codebook *given = &source->texture.codebook;
    if (!codes || !given->count || given->count > texture->codebook.count ||
        to->layout != from->layout || to->mips != from->mips || to->flip != from->flip)
        return false;
    for (size_t i = 0; i < source->stored_size; i++) {
        const uint32_t index = source->texture.data[i];
        if (!has_code(given, index))
            return false;
        indices[i] = (uint8_t)(index - given->first + texture->codebook.first);
    }
    memcpy(codes, given->data, (size_t)given->count * CODE_BYTES);
    return true;
}
