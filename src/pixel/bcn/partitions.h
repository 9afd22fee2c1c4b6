/* What BC6H and BC7 share: the ways to part a block, the weights of indices, and a bit reader. */
#ifndef TWZI_PARTITIONS_H
#define TWZI_PARTITIONS_H

#include "../../base/base.h"

/* Pixels are numbered 0 to 15, row by row. */
struct partition {
    uint32_t subsets;   /* 2 bits a pixel, pixel 0 lowest */
    uint8_t anchors[3]; /* for each subset, the pixel whose index has no top bit; 0 if unused */
};

/* By the number of subsets less 2. BC6H has the first 32 with two subsets. */
extern const struct partition twzi_partitions[2][64];

/* The second endpoint's share in 64ths, by the bits of an index less 2, and the index. */
extern const uint8_t twzi_index_weights[3][16];

static inline unsigned subset_of(const struct partition *partition, unsigned pixel)
{
    return partition->subsets >> 2 * pixel & 3;
}

/* The bits of a block that are still to be read, the next one lowest. */
struct block_bits {
    uint64_t low, high;
};

static ALWAYS_INLINE struct block_bits load_block_bits(const uint8_t block[16])
{
    return (struct block_bits){load_le(block, 8), load_le(block + 8, 8)};
}

/* `count` is 0 to 63. */
static ALWAYS_INLINE uint64_t take_wide_bits(struct block_bits *bits, unsigned count)
{
    uint64_t value = bits->low & (((uint64_t)1 << count) - 1);
    bits->low = bits->low >> count | bits->high << 1 << (63 - count);
    bits->high >>= count;
    return value;
}

/* `count` is 0 to 32. */
static ALWAYS_INLINE uint32_t take_bits(struct block_bits *bits, unsigned count)
{
    return (uint32_t)take_wide_bits(bits, count);
}

#endif
