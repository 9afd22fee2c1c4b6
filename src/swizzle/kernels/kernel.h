/*
 * What the planner hands to a kernel.
 *
 * A kernel moves *groups*: a few vectors that are each contiguous in linear data and that
 * together are as many contiguous vectors of swizzled data. Between loading and storing them it
 * runs a *network* of byte shuffles. A group's address is the sum of three *steps*: those of
 * the window, the row and the column.
 */
#ifndef TWZI_KERNEL_H
#define TWZI_KERNEL_H

#include "../compiler.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_LANE_BITS = 6,
    MAX_ROUNDS = 4,
    MAX_TRIPLE_ROUNDS = 2,
    MAX_GROUP = 1 << MAX_ROUNDS,
    COLUMN_BITS = 6,
    ROW_BITS = 5,
    MAX_REALIGNED_ROWS = 32, /* of the surface, in one window */
    CACHE_LINE = 64
};

/*
 * A move on both sides, in bytes. Sums wrap around, so a step may go backwards.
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

/* The lanes, of 64, whose number has that bit set. */
static ALWAYS_INLINE uint64_t lanes_with_bit(unsigned bit)
{
    static const uint64_t lanes[MAX_LANE_BITS] = {
        0xaaaaaaaaaaaaaaaaU, 0xccccccccccccccccU, 0xf0f0f0f0f0f0f0f0U,
        0xff00ff00ff00ff00U, 0xffff0000ffff0000U, 0xffffffff00000000U,
    };
    return lanes[bit];
}

/* The number of the lower vector of pair `pair` in that round. */
static ALWAYS_INLINE unsigned lower_of_pair(unsigned pair, size_t round)
{
    return pair + (pair >> round << round);
}

enum stores {
    STORES_CACHED,
    STORES_STREAMED, /* past the cache */
    STORES_REALIGNED /* the same, into linear rows that do not start on cache lines */
};

/* Each form is its own copy of a kernel's loop, so that the common one pays for nothing else. */
enum form {
    FORM_PLAIN,
    FORM_TRIPLES, /* units of 3 bytes, and no keys */
    FORM_TWISTED, /* shears, nibbles to trade, or a shuffle without a round */
    FORM_MASKED   /* any of those, on the ragged edge of a box */
};

/* Everything about moving one box that does not depend on the buffers. */
struct moves {
    bool swizzling;
    enum form form;

    bool trade_nibbles; /* vectors 2n and 2n+1 trade nibbles on the linear side */

    uint32_t sheared; /* the lane bits that a key may have */

    /* Columns are taken this many at a time, down all the rows of a window. */
    unsigned chunk;

    struct network network;
    uint8_t tables[2 * MAX_ROUNDS][64]; /* the network in the kernel's own form */

    /* From a group's address to each of its vectors. On the swizzled side they are XORed into the
     * key, like `half`, which leads to the second lane set of a vector that has two. */
    size_t linear_offsets[MAX_GROUP], swizzled_offsets[MAX_GROUP], half;
    uint8_t shears[MAX_GROUP];
    size_t source_lines[MAX_GROUP]; /* an offset into each cache line of a group, to prefetch */

    struct step rows[1 << ROW_BITS];
    struct step columns[2 << COLUMN_BITS]; /* with a chunk more than is moved, to prefetch */
};

/* The bytes of each vector of a group that lie inside the box. */
struct masks {
    uint64_t linear[MAX_GROUP], swizzled[MAX_GROUP];
};

struct window {
    uint8_t *linear, *swizzled; /* the buffers; only the destination is written */
    struct step origin;
    unsigned first_column, end_column, first_row, end_row;
    const struct masks *masks; /* for FORM_MASKED */
    enum stores stores;
    bool prefetch;  /* the source of the next chunk */
    enum form form; /* that of the moves, unless the buffers are too misaligned for it */
};

/* Where one vector lies in memory. */
struct place {
    uint8_t *first;
    uint8_t *second; /* its second lane set, if it has two and they are not `adjacent` */
    bool adjacent;
    bool triples;         /* only the first three quarters of each lane set are there */
    bool aligned;         /* to the kernel's `alignment` */
    const uint64_t *mask; /* null, or the only bytes to touch */
};

struct kernel {
    unsigned lane_bits;   /* log2 of the bytes that a shuffle reaches */
    unsigned vector_bits; /* log2 of the bytes in a vector: the same, or one more */
    /* A group has at least 2^this vectors, to spread the cost of its address. The bits of a
     * vector's number above the rounds are *passengers*: the network runs once for each value. */
    unsigned least_group_bits;
    bool has_masks;
    size_t alignment;                     /* that plain moves need of every address */
    void (*prepare)(struct moves *moves); /* fills `tables` from `network` */
    void (*move)(const struct moves *moves, const struct window *window);
    void (*end_stream)(void);      /* null where there are no streaming stores */
    const struct kernel *narrower; /* takes what this one cannot; null for the last */
};

extern const struct kernel twzi_avx512_kernel, twzi_avx2_kernel, twzi_ssse3_kernel,
    twzi_neon_kernel, twzi_word_kernel;

/* Shared by the kernels that are built on zip.h. */
void twzi_prepare_zips(struct moves *moves);
extern const uint8_t twzi_shear_tables[16][16];

#endif
