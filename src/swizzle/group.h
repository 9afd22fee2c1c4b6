/* Fitting a level's table to a kernel: which bytes make a group, and the network that sorts them.
 */
#ifndef TWZI_GROUP_H
#define TWZI_GROUP_H

#include "kernels/kernel.h"
#include "level.h"

struct group {
    coordinate_bits bits; /* those that vary inside a group */
    /* Bit r of a vector's number is this coordinate bit on the linear side, and on the other. */
    uint8_t linear_bits[MAX_ROUNDS], swizzled_bits[MAX_ROUNDS];
    unsigned lane_units_bits; /* log2 of the units in a lane set */
    uint32_t sheared;         /* address bits whose XOR is undone on the linear side */
    bool trade_nibbles;
    bool in_order; /* no byte changes its lane */
};

/* False where the kernel's network cannot do what the table asks. */
bool twzi_find_group(struct group *group, struct network *network, const struct level *level,
                     const struct kernel *kernel, bool swizzling);

/* log2 of the units that are neighbours on both sides, from any x that is a multiple of as many. */
unsigned twzi_run_bits(const struct level *level);

/* log2 of the units in 2^byte_bits lanes. */
static inline unsigned units_in_lanes(const struct level *level, unsigned byte_bits)
{
    return level->unit_bits == 4   ? byte_bits + 1
           : level->unit_bits == 8 ? byte_bits
                                   : byte_bits - 2;
}

#endif
