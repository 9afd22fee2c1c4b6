/* BC7's eight modes, and what its decoder, search and encoder share. */
#ifndef TWZI_BC7_H
#define TWZI_BC7_H

#include "../format.h"
#include "partitions.h"

/* A parity bit is one more low bit, common to all channels of an endpoint. */
enum parity {
    NO_PARITY,
    PARITY_PER_SUBSET,
    PARITY_PER_ENDPOINT
};

/* After the mode's number in unary, a block has these fields in this order. */
struct bc7_mode {
    uint8_t subsets;
    uint8_t partition_bits;
    uint8_t rotation_bits; /* 1 to 3: alpha has changed places with R, G or B */
    uint8_t selector_bits; /* 1: colour takes the second indices, and alpha the first */
    uint8_t colour_bits, alpha_bits;
    uint8_t parity;
    uint8_t index_bits[2];
};

static const struct bc7_mode bc7_modes[8] = {
    {3, 4, 0, 0, 4, 0, PARITY_PER_ENDPOINT, {3, 0}},
    {2, 6, 0, 0, 6, 0, PARITY_PER_SUBSET, {3, 0}},
    {3, 6, 0, 0, 5, 0, NO_PARITY, {2, 0}},
    {2, 6, 0, 0, 7, 0, PARITY_PER_ENDPOINT, {2, 0}},
    {1, 0, 2, 1, 5, 6, NO_PARITY, {2, 3}},
    {1, 0, 2, 0, 7, 8, NO_PARITY, {2, 2}},
    {1, 0, 0, 0, 7, 7, PARITY_PER_ENDPOINT, {4, 0}},
    {2, 6, 0, 0, 5, 5, PARITY_PER_ENDPOINT, {2, 0}},
};

static inline struct partition bc7_partition(unsigned subsets, unsigned number)
{
    return subsets > 1 ? twzi_partitions[subsets - 2][number] : (struct partition){0, {0}};
}

twz_status twzi_bc7_decode(const struct coding *coding, twz_error *error);

#endif
