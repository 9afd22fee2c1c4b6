/* The bytes of a mip that hold no element. */
#ifndef TWZI_PADDING_H
#define TWZI_PADDING_H

#include "level.h"

static inline bool level_has_padding(const struct level *level)
{
    const uint64_t row_bits = (uint64_t)level->extent[AXIS_X] * level->unit_bits;
    return row_bits * level->extent[AXIS_Y] * level->extent[AXIS_Z] != level->size * 8;
}

/* Zeroes all the padding and some elements next to it, so it comes before they are written. */
void twzi_clear_padding(const struct level *level, uint8_t *swizzled);

#endif
