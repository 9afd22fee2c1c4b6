/* Error diffusion. */
#ifndef TWZI_DITHER_H
#define TWZI_DITHER_H

#include "../base/base.h"

/* Moves each channel whose `precision` is not 0 to a value that so many bits hold exactly. */
twz_status twzi_dither_to_bits(twz_picture *picture, const uint8_t precision[4], float strength,
                               twz_error *error);

#endif
