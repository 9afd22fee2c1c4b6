/* The stated baseline: a good scalar loop, an element at a time, by masked increments. */
#ifndef BENCH_BASELINE_H
#define BENCH_BASELINE_H

#include <stdbool.h>
#include <twizzle/twizzle.h>

struct baseline_mip {
    size_t x_mask, y_mask; /* x's goes on above the tile */
    size_t tile_row;       /* elements in a row of tiles */
    uint32_t width, height, bits;
    size_t nibble_order; /* 1 where the high nibble is first */
    size_t linear_offset, swizzled_offset;
};

/* Worked out beforehand, so that the baseline's time is its loop alone. */
struct baseline {
    struct baseline_mip mips[TWZ_MAX_MIPS];
    uint32_t mip_count;
};

/* False where masks cannot walk the layout: XOR terms, bits out of order, interleaved tiles. */
bool baseline_prepare(struct baseline *baseline, const twz_surface *surface);

/* Writes no padding. */
void baseline_run(const struct baseline *baseline, bool swizzling, uint8_t *dst,
                  const uint8_t *src);

#endif
