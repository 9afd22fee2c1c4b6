/* Fitting a level's table to a kernel: which bytes make a group, and the network that sorts them.
 */
#ifndef TWZI_GROUP_H
#define TWZI_GROUP_H

#include "job.h"
#include "kernels/kernel.h"

enum {
    NO_BIT = 0xff
};

struct group {
    coordinate_bits bits; /* those that vary inside a group */
    /* Bit r of a vector's number is this coordinate bit on the linear side, and on the other. */
    uint8_t linear_bits[MAX_ROUNDS], swizzled_bits[MAX_ROUNDS];
    unsigned
        count_bits; /* log2 of its vectors; a passenger that is NO_BIT moves the same ones again */
    unsigned lane_units_bits; /* log2 of the units in a lane set */
    uint32_t sheared;         /* address bits whose XOR is undone on the linear side */
    coordinate_bits
        lane_terms[MAX_LANE_BITS + 1]; /* what numbers the units of a swizzled lane set */
    bool trade_nibbles;
    bool in_order; /* no byte changes its lane */
};

/* False where the kernel's network cannot do what the table asks. */
bool twzi_find_group(struct group *group, struct network *network, const struct level *level,
                     const struct kernel *kernel, bool swizzling);

/* Fills the group up to the kernel's least size, with bits that complete cache lines where it can.
 */
void twzi_add_passengers(struct group *group, const struct level *level,
                         const struct kernel *kernel, const struct box *box, bool swizzling);

/* log2 of the units in 2^byte_bits lanes. */
static inline unsigned units_in_lanes(const struct level *level, unsigned byte_bits)
{
    return level->unit_bits == 4   ? byte_bits + 1
           : level->unit_bits == 8 ? byte_bits
                                   : byte_bits - 2;
}

#endif
