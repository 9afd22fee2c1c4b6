/* Custom patterns. */
#ifndef TWZI_PATTERN_H
#define TWZI_PATTERN_H

#include "level.h"

#include <twizzle/twizzle.h>

/* The coordinate bits that an axis has, by TWZ_MAX_SIDE and TWZ_MAX_DEPTH. */
static inline unsigned bits_of_axis(enum axis axis)
{
    return lowest_bit(axis == AXIS_Z ? TWZ_MAX_DEPTH : TWZ_MAX_SIDE);
}

static inline char axis_letter(enum axis axis)
{
    return "xyz"[axis];
}

static inline coordinate_bits term_bits(twz_term term)
{
    const uint32_t parts[AXES] = {term.x, term.y, term.z};
    return join_axes(parts);
}

static inline twz_term public_term(coordinate_bits bits)
{
    return (twz_term){axis_part(bits, AXIS_X), axis_part(bits, AXIS_Y), axis_part(bits, AXIS_Z)};
}

/* Checks that the pattern is a permutation of a tile, and finds that tile. */
twz_status twzi_check_pattern(const twz_pattern *pattern, uint32_t tile_bits[AXES],
                              twz_error *error);

/* Checks `draft`, and stores it with its tile's size filled in. */
twz_status twzi_finish_pattern(twz_pattern *pattern, const twz_pattern *draft, twz_error *error);

#endif
