/*
 * What the planner hands to a kernel.
 *
 * A kernel moves *groups*: 2^rounds vectors that are each contiguous in linear data and that
 * together are as many contiguous vectors of swizzled data. Between loading and storing them it
 * runs a *network* of byte shuffles. Every address is the sum of a few *steps*: those of the
 * window, the row, the column and the vector.
 */
#ifndef TWZI_KERNEL_H
#define TWZI_KERNEL_H

#include "../compiler.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_LANE_BITS = 6,
    MAX_ROUNDS = 4,
    MAX_GROUP = 1 << MAX_ROUNDS,
    COLUMN_BITS = 6,
    ROW_BITS = 5,
    CACHE_LINE = 64
};

/*
 * A move on both sides, in bytes (nibbles for the kernel that moves those one at a time). Sums wrap
 * around, so a step may go backwards.
 */
struct step {
    size_t linear, swizzled;
    /* The part of the swizzled address that combines by XOR, not by adding. Bits that would land
     * inside a vector are the *shear*: they are XORed into the lane numbers on the linear side. */
    uint32_t key;
};

static ALWAYS_INLINE struct step add_steps(struct step a, struct step b)
{
    return (struct step){a.linear + b.linear, a.swizzled + b.swizzled, a.key ^ b.key};
}

/*
 * Round r trades bit `leaving[r]` of a byte's lane number for bit r of its vector's number. After
 * the last round, bit i of the destination lane is bit `order[i]` of the lane that holds the byte.
 * A 3-byte unit counts as 4 lanes.
 */
struct network {
    unsigned rounds;
    uint8_t leaving[MAX_ROUNDS];
    uint8_t order[MAX_LANE_BITS];
};

/* The number of the lower vector of pair `pair` in that round. */
static ALWAYS_INLINE unsigned lower_of_pair(unsigned pair, size_t round)
{
    return pair + (pair >> round << round);
}

/* How to treat the caches. */
enum traffic {
    TRAFFIC_CACHED,
    TRAFFIC_PREFETCH, /* ask early for both sides of the next chunk */
    TRAFFIC_STREAM    /* ask early for the source, and store past the cache */
};

/* Everything about moving one box that does not depend on the buffers. */
struct moves {
    bool swizzling;
    bool plain;         /* no key, no triples, no nibbles to trade, no shuffle without a round */
    bool triples;       /* units of 3 bytes */
    bool trade_nibbles; /* vectors 2n and 2n+1 trade nibbles on the linear side */
    bool high_nibble_first; /* for the kernel of runs */
    uint32_t sheared;       /* the lane bits that a key may have */
    uint32_t run_bits;      /* for the kernel of runs: 4, or a multiple of 8 */
    /* Columns are taken this many at a time, down all the rows of a window. */
    unsigned chunk;

    struct network network;
    uint8_t tables[2 * MAX_ROUNDS][64]; /* the network in the kernel's own form */

    /* What each bit of a vector's number adds on the linear side, and on the swizzled side. */
    struct step linear_steps[MAX_ROUNDS], swizzled_steps[MAX_ROUNDS];
    struct step half; /* to the second lane set of a vector that has two */

    struct step rows[1 << ROW_BITS];
    struct step columns[2 << COLUMN_BITS]; /* with a chunk more than is moved, to prefetch */
};

struct window {
    uint8_t *linear, *swizzled; /* the buffers; only the destination is written */
    struct step origin;
    unsigned first_column, end_column, first_row, end_row;
    enum traffic traffic;
    bool plain; /* the moves are, and the buffers are as aligned as the kernel likes */
};

/* Where one vector lies in memory. */
struct place {
    uint8_t *first;
    uint8_t *second; /* its second lane set, if it has two and they are not `adjacent` */
    bool adjacent;
    bool triples; /* only the first three quarters of each lane set are there */
    bool aligned; /* to the kernel's `alignment` */
};

struct kernel {
    unsigned lane_bits;                   /* log2 of the bytes that a shuffle reaches */
    unsigned vector_bits;                 /* log2 of the bytes in a vector: the same, or one more */
    size_t alignment;                     /* that plain moves need of every address */
    void (*prepare)(struct moves *moves); /* fills `tables` from `network` */
    void (*move)(const struct moves *moves, const struct window *window);
    void (*end_stream)(void);      /* null where there are no streaming stores */
    const struct kernel *narrower; /* takes what this one cannot */
};

extern const struct kernel twzi_avx512_kernel, twzi_avx2_kernel, twzi_ssse3_kernel,
    twzi_neon_kernel, twzi_word_kernel;

/* The last resort. It has no network: a group is one run of units that stay together. */
extern const struct kernel twzi_run_kernel;

/* Shared by the kernels that are built on zip.h. */
void twzi_prepare_zips(struct moves *moves);
extern const uint8_t twzi_shear_tables[16][16];

#endif
