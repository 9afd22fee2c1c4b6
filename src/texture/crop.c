#include "crop.h"

#include "parts.h"

#include <string.h>

twz_status twzi_check_sprites(const twz_texture *texture, twz_error *error)
{
    const twz_surface *surface = &texture->surface;
    if (texture->sprite_count && !texture->sprites)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture counts sprites, and has none");
    twz_status status = TWZ_OK;
    for (uint32_t i = 0; status == TWZ_OK && i < texture->sprite_count; i++)
        status = twzi_check_sprite(&texture->sprites[i], surface->width, surface->height, error);
    if (status != TWZ_OK || !texture->crop.width)
        return status;
    if (!texture->crop.height)
        return FAIL(error, TWZ_ERROR_SIZE, "the crop has a width, and no height");
    if (surface->mips > 1 || surface->depth > 1)
        return FAIL(error, surface->mips > 1 ? TWZ_ERROR_MIPS : TWZ_ERROR_SIZE,
                    "a texture with a crop has one mip and one slice");
    return twzi_check_sprite(&texture->crop, surface->width, surface->height, error);
}

twz_status twzi_check_same_size(uint32_t width, uint32_t height, const twz_sprite *place,
                                twz_error *error)
{
    if (width == place->width && height == place->height)
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_MISMATCH,
                "the picture is %ux%u, and the one that it replaces is %ux%u", (unsigned)width,
                (unsigned)height, (unsigned)place->width, (unsigned)place->height);
}

twz_status twzi_decode_shown(twz_picture *picture, const struct store *store, const twz_part *part,
                             twz_error *error)
{
    if (!store->texture.crop.width)
        return twzi_decode_part(picture, store, part, error);
    twz_picture sheet = {0};
    twz_status status = twzi_decode_part(&sheet, store, part, error);
    if (status == TWZ_OK)
        status = twz_cut_sprite(picture, &sheet, &store->texture.crop, error);
    twz_picture_free(&sheet);
    return status;
}

static struct band whole_band(const struct store *store, const twz_part *part)
{
    struct band band = twzi_band(store, part, 0);
    band.top = 0;
    band.lines = band.height;
    band.rows = (uint32_t)divide_up(band.height, store->format->element_height);
    return band;
}

twz_status twzi_copy_corner(const struct store *store, const twz_part *part,
                            const struct store *source, const twz_part *source_part,
                            twz_error *error)
{
    const struct pixel_format *format = store->format;
    const twz_sprite shown = shown_part(&source->texture);
    const struct band to = whole_band(store, part);
    const struct band from = whole_band(source, source_part);
    uint8_t *elements = twzi_allocate(
        (uint64_t)to.rows * to.row_bytes + (uint64_t)from.rows * from.row_bytes, 1, error);
    if (!elements)
        return TWZ_ERROR_MEMORY;
    uint8_t *given = elements + to.rows * to.row_bytes;
    twzi_read_band(store, &to, elements);
    twzi_read_band(source, &from, given);
    const size_t bits = (size_t)divide_up(shown.width, format->element_width) * format->bits;
    for (size_t row = 0; row < divide_up(shown.height, format->element_height); row++) {
        uint8_t *line = elements + row * to.row_bytes;
        const uint8_t *given_line = given + row * from.row_bytes;
        memcpy(line, given_line, bits / 8);
        if (bits % 8)
            line[bits / 8] = (uint8_t)((line[bits / 8] & 0xF0) | (given_line[bits / 8] & 0x0F));
    }
    twzi_write_band(store, &to, elements);
    twzi_free(elements);
    return TWZ_OK;
}
