/* Textures that stand for a part of what they store. */
#ifndef TWZI_CROP_H
#define TWZI_CROP_H

#include "store.h"

static inline uint32_t covered_width(const twz_sprite *sprite)
{
    return sprite->turn ? sprite->height : sprite->width;
}

static inline uint32_t covered_height(const twz_sprite *sprite)
{
    return sprite->turn ? sprite->width : sprite->height;
}

/* The crop, or else the whole of the largest mip. */
static inline twz_sprite shown_part(const twz_texture *texture)
{
    const twz_sprite whole = {.width = texture->surface.width, .height = texture->surface.height};
    return texture->crop.width ? texture->crop : whole;
}

/* Whether what is shown is upright at the origin, where all textures' elements line up, and
 * parts no YUV pair. */
static inline bool shows_corner(const twz_texture *texture)
{
    const twz_sprite shown = shown_part(texture);
    return !shown.x && !shown.y && !shown.turn &&
           !(texture->format == TWZ_FORMAT_DC_YUV422 && shown.width % 2);
}

/* That it lies inside a picture of that size. */
twz_status twzi_check_sprite(const twz_sprite *sprite, uint32_t width, uint32_t height,
                             twz_error *error);

/* The crop and the sprites. */
twz_status twzi_check_sprites(const twz_texture *texture, twz_error *error);

twz_status twzi_check_same_size(uint32_t width, uint32_t height, const twz_sprite *place,
                                twz_error *error);

/* As twzi_decode_part, but gives the crop where there is one. */
twz_status twzi_decode_shown(twz_picture *picture, const struct store *store, const twz_part *part,
                             twz_error *error);

/* Copies the elements that `source` shows, between parts of one format that both show a corner. */
twz_status twzi_copy_corner(const struct store *store, const twz_part *part,
                            const struct store *source, const twz_part *source_part,
                            twz_error *error);

#endif
