/* The shuffle tables of the kernels that are built on zip.h. */
#include "kernel.h"

#if defined(TWZI_X86) || defined(TWZI_NEON)

#include <string.h>

enum {
    LANE_BITS = 4
};

#define SHEAR_4(lanes, first)                                                                      \
    (first) ^ (lanes), ((first) + 1) ^ (lanes), ((first) + 2) ^ (lanes), ((first) + 3) ^ (lanes)
#define SHEAR(lanes)                                                                               \
    {                                                                                              \
        SHEAR_4(lanes, 0), SHEAR_4(lanes, 4), SHEAR_4(lanes, 8), SHEAR_4(lanes, 12)                \
    }

const uint8_t twzi_shear_tables[16][16] = {
    SHEAR(0), SHEAR(1), SHEAR(2),  SHEAR(3),  SHEAR(4),  SHEAR(5),  SHEAR(6),  SHEAR(7),
    SHEAR(8), SHEAR(9), SHEAR(10), SHEAR(11), SHEAR(12), SHEAR(13), SHEAR(14), SHEAR(15),
};

/* Bit i of a lane's number becomes bit from[i] of its index. These CPUs are all little-endian. */
static void write_table(uint8_t *table, const unsigned from[LANE_BITS])
{
    const uint64_t low = (uint64_t)0x0100010001000100U << from[0] |
                         (uint64_t)0x0101000001010000U << from[1] |
                         (uint64_t)0x0101010100000000U << from[2];
    const uint64_t high = low | (uint64_t)0x0101010101010101U << from[3];
    memcpy(table, &low, 8);
    memcpy(table + 8, &high, 8);
}

void twzi_prepare_zips(struct moves *moves)
{
    const struct network *network = &moves->network;
    const unsigned rounds = network->rounds;
    /* A zip takes the top lane bit away, moves the others up and puts the vector's bit below. */
    unsigned before[LANE_BITS] = {0};
    unsigned zipped_to[LANE_BITS] = {0};
    unsigned staying = (1U << LANE_BITS) - 1;
    for (unsigned round = 0; round < rounds; round++) {
        before[LANE_BITS - 1 - round] = network->leaving[round];
        zipped_to[network->leaving[round]] = rounds - 1 - round;
        staying &= ~(1U << network->leaving[round]);
    }
    for (unsigned at = 0; staying; staying &= staying - 1, at++) {
        before[at] = lowest_bit(staying);
        zipped_to[lowest_bit(staying)] = at + rounds;
    }
    unsigned after[LANE_BITS];
    for (unsigned bit = 0; bit < LANE_BITS; bit++)
        after[bit] = zipped_to[network->order[bit]];
    write_table(moves->tables[0], before);
    write_table(moves->tables[1], after);

    /* Triples are loaded and stored close together, where the network counts 4 lanes for each. */
    for (unsigned lane = 0; (moves->form == FORM_TRIPLES) && lane < 16; lane++) {
        moves->tables[0][lane] -= moves->tables[0][lane] / 4;
        if (lane < 12)
            moves->tables[1][lane] = moves->tables[1][lane + lane / 3];
    }
}

#endif
