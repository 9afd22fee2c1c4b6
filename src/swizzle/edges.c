#include "edges.h"

bool twzi_can_mask(const struct group *group, const struct level *level, const struct box *box)
{
    const uint32_t x = axis_part(group->bits, AXIS_X);
    const uint32_t y = axis_part(group->bits, AXIS_Y);
    if (group->sheared || x & (x + 1) || y & (y + 1) || x >> group->lane_units_bits ||
        axis_part(group->bits, AXIS_Z))
        return false;
    if (level->unit_bits != 4)
        return true;
    /* No side may part the two nibbles of a byte. */
    const coordinate_bits sides = join_axes(box->low) | join_axes(box->high);
    const coordinate_bits pair = group->lane_terms[0];
    return !(sides & X(0)) && (pair == X(0) || (pair == Y(0) && !(sides & pair)));
}

/* The lanes of a swizzled vector in which a coordinate bit of the group is set. */
static uint64_t lanes_where(const struct group *group, const struct level *level, unsigned vector,
                            unsigned coordinate_bit)
{
    const unsigned units = group->lane_units_bits;
    for (unsigned bit = level->unit_bits == 4; bit < units; bit++) {
        if (group->lane_terms[bit] == X(coordinate_bit))
            return lanes_with_bit(bit + MAX_LANE_BITS - units);
    }
    for (unsigned round = 0; round < group->count_bits; round++) {
        if (group->swizzled_bits[round] == coordinate_bit)
            return vector >> round & 1 ? UINT64_MAX : 0;
    }
    return 0; /* it tells the nibbles of a byte apart, and the sides are even */
}

/* The lanes whose coordinate is below `bound`, compared a bit at a time in all lanes at once. */
static uint64_t lanes_below(const struct group *group, const struct level *level, unsigned vector,
                            enum axis axis, uint32_t bound)
{
    const uint32_t bits = axis_part(group->bits, axis);
    if (!bound || bound > bits)
        return bound ? UINT64_MAX : 0;
    uint64_t below = 0;
    for (unsigned bit = lowest_bit(bound); bits >> bit; bit++) {
        const uint64_t clear = ~lanes_where(group, level, vector, axis_shift(axis) + bit);
        below = bound >> bit & 1 ? below | clear : below & clear;
    }
    return below;
}

/* From 4 lanes for each triple to 3 bytes. */
static uint64_t pack_triples(uint64_t lanes)
{
    uint64_t bytes = 0;
    for (unsigned triple = 0; triple < 16; triple++)
        bytes |= (lanes >> 4 * triple & 7) << 3 * triple;
    return bytes;
}

static uint64_t bytes_below(const struct level *level, uint32_t units)
{
    const uint32_t bytes = units * level->unit_bits / 8;
    return bytes < 64 ? ((uint64_t)1 << bytes) - 1 : UINT64_MAX;
}

void twzi_make_masks(struct masks *masks, const struct group *group, const struct level *level,
                     const struct box *part)
{
    uint32_t low[2];
    uint32_t high[2];
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        const uint32_t bits = axis_part(group->bits, (enum axis)axis);
        low[axis] = part->low[axis] & bits;
        high[axis] = ((part->high[axis] - 1) & bits) + 1;
    }
    const uint64_t columns = bytes_below(level, high[AXIS_X]) & ~bytes_below(level, low[AXIS_X]);
    const uint64_t rows = lanes_below(group, level, 0, AXIS_Y, high[AXIS_Y]) &
                          ~lanes_below(group, level, 0, AXIS_Y, low[AXIS_Y]);
    for (unsigned vector = 0; vector < 1U << group->count_bits; vector++) {
        uint32_t y = 0;
        for (unsigned round = 0; round < group->count_bits; round++)
            y |= (vector >> round & 1) << (group->linear_bits[round] - Y_SHIFT);
        masks->linear[vector] = y >= low[AXIS_Y] && y < high[AXIS_Y] ? columns : 0;

        const uint64_t lanes = rows & lanes_below(group, level, vector, AXIS_X, high[AXIS_X]) &
                               ~lanes_below(group, level, vector, AXIS_X, low[AXIS_X]);
        masks->swizzled[vector] = level->unit_bits == 24 ? pack_triples(lanes) : lanes;
    }
}
