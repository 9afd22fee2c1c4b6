/* What the BC7 encoder asks of the search, which is compiled once for each vector width. */
#ifndef TWZI_BC7_BATCH_H
#define TWZI_BC7_BATCH_H

#include "bc7.h"

#define BC7_BATCH 16

/* The fields of a block, before its anchors have lost their top bits. */
struct bc7_fields {
    uint8_t mode, partition, rotation, selector;
    uint8_t ends[3][2][4];  /* by subset, end and channel; a parity bit is the lowest */
    uint8_t indices[2][16]; /* the second are for the fourth channel in modes 4 and 5 */
};

/* How long to look for the endpoints of one subset. */
struct bc7_effort {
    uint8_t starts; /* first guesses: 1 to 7 */
    uint8_t rounds; /* of refinement for each */
};

struct bc7_plan {
    /* By mode: how many partitions are tried or, in modes 4 and 5, how many rotations. */
    uint8_t tries[8];
    struct bc7_effort effort;
};

/* Blocks that are all opaque, or all not. */
struct bc7_batch {
    const struct bc7_plan *plan;
    bool opaque;
    unsigned count;
    uint8_t pixels[BC7_BATCH][16][4]; /* those past `count` are read too, to no effect */
    struct bc7_fields found[BC7_BATCH];
};

typedef void bc7_search(struct bc7_batch *batch);
bc7_search twzi_bc7_search_scalar;

#ifdef HAS_LANES
bc7_search twzi_bc7_search_128, twzi_bc7_search_avx2, twzi_bc7_search_avx512;
#endif

#endif
