/* Reaching into the pictures that callers give. */
#ifndef TWZI_PIXELS_H
#define TWZI_PIXELS_H

#include "../base/base.h"

static inline bool is_picture(const twz_picture *picture)
{
    return picture && picture->rgba && picture->width && picture->width <= TWZ_MAX_SIDE &&
           picture->height && picture->height <= TWZ_MAX_SIDE && !USES_RESERVED(picture);
}

static inline uint8_t *pixel_at(const twz_picture *picture, uint32_t x, uint32_t y)
{
    return picture->rgba + ((size_t)y * picture->width + x) * 4;
}

#endif
