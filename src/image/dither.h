/* Error diffusion. */
#ifndef TWZI_DITHER_H
#define TWZI_DITHER_H

#include "../base/base.h"

/* Moves each channel whose `precision` is not 0 to a value that so many bits hold exactly. */
twz_status twzi_dither_to_bits(twz_picture *picture, const uint8_t precision[4], float strength,
                               twz_error *error);

/* What a picture is dithered to. */
struct ditherer {
    /* Bit c is set if channel c of the pixel can be stored as it is, and so must take no error. */
    unsigned (*exact_channels)(const void *context, const uint8_t pixel[4]);
    /* Stores the nearest that it can to `colour`, and changes `colour` to that. Pixels are numbered
     * row by row, and it may write to this one. */
    void (*store)(const void *context, size_t number, uint8_t colour[4]);
    const void *context;
};

/* Floyd-Steinberg, passing on `strength` (0 to 1) of each error. Clear pixels neither give nor take
 * any, and opaque ones take none in alpha. */
twz_status twzi_dither(const twz_picture *picture, const struct ditherer *ditherer, float strength,
                       twz_error *error);

#endif
